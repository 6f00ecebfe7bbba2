use std::io::Write;

use fa_analysis::{Model, Sketch};

use crate::WriteError;

pub(crate) fn read(_: &str, _: crate::AttDialect, _: &mut Sketch) {}
pub(crate) fn write(_: &Model, _: crate::AttDialect, _: &mut impl Write) -> Result<(), WriteError> {
    todo!()
}
