use std::io::Write;

use fa_analysis::{Model, Sketch};

use crate::WriteError;

pub(crate) fn read(_: &crate::excerpt::Excerpt<'_>, _: &mut Sketch) {}
pub(crate) fn write(_: &Model, _: &mut impl Write) -> Result<(), WriteError> {
    todo!()
}
