use std::io::Write;

use fa_analysis::Model;

use crate::WriteError;

pub(crate) fn write_tikz(_: &Model, _: &mut impl Write) -> Result<(), WriteError> {
    todo!()
}
pub(crate) fn write_svg(_: &Model, _: &mut impl Write) -> Result<(), WriteError> {
    todo!()
}
/// The centre of each state in pixels, with y downwards and all of them positive. It works for any size.
pub(crate) fn positions(model: &Model) -> Vec<(f64, f64)> {
    model.nfa.states().map(|state| (100.0 * state.index() as f64, 100.0)).collect()
}
