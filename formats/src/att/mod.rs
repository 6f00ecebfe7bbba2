//! AT&T text: a line for each transition and each final state, as foma, HFST and OpenFst exchange them.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

/// The usual names of ε in a symbol table of OpenFst.
const NAMED_EPSILONS: [&str; 2] = ["<eps>", "<epsilon>"];

/// Whether foma or HFST takes this for something other than a symbol, as they do `@0@` and flags such as `@U.x.y@`.
pub(crate) fn is_reserved(label: &str) -> bool {
    label.len() > 2 && label.starts_with('@') && label.ends_with('@')
}
