//! Graphviz DOT.

mod font;
mod graph;
mod lex;
mod marks;
mod open;
mod parse;
mod read;
mod shown;
mod tools;
mod write;

pub(crate) use read::{read, read_if_automaton};
pub use write::{arrow_id, start_id, state_id, write};
