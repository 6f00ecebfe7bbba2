use std::io::Write;

use fa_analysis::{Model, Sketch};

use crate::WriteError;

pub(crate) use fa_syntax::decode;
pub(crate) fn read(_: &str, _: crate::JflapLabels, _: &mut Sketch) {}
pub(crate) fn write(_: &Model, _: &mut impl Write) -> Result<(), WriteError> {
    todo!()
}
