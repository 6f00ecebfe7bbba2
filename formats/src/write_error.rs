//! Why an automaton could not be written.

use std::io;

/// A writer refuses before it has written anything.
#[derive(Debug, thiserror::Error)]
pub enum WriteError {
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The format cannot say what the automaton means.
    #[error("{reason}; {help}")]
    Unfit { reason: String, help: String },
    /// The automaton passes a limit of this writer, which `reason` names.
    #[error("{reason}; {help}")]
    TooLarge { reason: String, help: String },
}
