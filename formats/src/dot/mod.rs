//! Graphviz DOT.

mod write;

pub use write::{arrow_id, start_id, state_id, write};
pub(crate) fn read(_: &crate::excerpt::Excerpt<'_>, _: &mut fa_analysis::Sketch) {}
