//! Graphviz DOT.

mod write;

pub use write::{arrow_id, start_id, state_id, write};
