pub(crate) fn read(_: &str, _: &mut fa_analysis::Sketch) {}
