//! Keeps the manual true: runs its examples, follows its links, and looks for every flag in it.
//!
//! Each page runs from top to bottom in a scratch folder of its own, which holds a copy of `examples/`.
//!
//! | Block | What must hold |
//! |---|---|
//! | `fa` | It has no error or warning |
//! | `console` | Each `$` line prints exactly the lines below it |
//! | `sh` | Each `fa` or `fa-check` line exits with 0, or with 1 if its comment says `exits with 1` |
//!
//! | After the language | Effect |
//! |---|---|
//! | `file=NAME`, `append=NAME` | Saves the block for later commands, or adds it to a saved file |
//! | `finds=CODE` | The automaton is a mistake, and gets this finding |
//! | `dir=FOLDER` | Runs the commands there |
//! | `skip=REASON` | Leaves the block out |

mod examples;
mod flags;
mod links;
mod page;
mod shell;

/// Fails with all the faults at once, so that one run shows everything to mend.
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}
