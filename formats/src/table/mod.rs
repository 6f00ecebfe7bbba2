//! Transition tables.

mod write;

use std::io::Write;
pub use write::write_markdown;

use fa_analysis::{Model, Sketch};

use crate::WriteError;

pub(crate) fn read_csv(_: &str, _: &mut Sketch) {}
pub(crate) fn write_csv(_: &Model, _: &mut impl Write) -> Result<(), WriteError> {
    todo!()
}
