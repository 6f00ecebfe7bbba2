//! The reports on a marked class.

mod export;
mod html;
mod table;

pub use export::{csv, gradescope, json};
pub use html::write as html;
pub use table::{Tone, table};
