//! Transition tables.

mod write;

pub use write::write_markdown;
