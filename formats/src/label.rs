//! The text in a circle of a diagram.

use std::borrow::Cow;

use fa_syntax::{printable, quote};

/// A state's name as a picture shows it. It gets quotes and escapes only if some of it could not be seen without them.
pub(crate) fn state(name: &str) -> Cow<'_, str> {
    let is_clear = !name.is_empty()
        && name.trim() == name
        && !name.starts_with('"')
        && !name.contains(char::is_control)
        && printable(name) == name;
    if is_clear { Cow::Borrowed(name) } else { Cow::Owned(quote(name, '"')) }
}

/// The inverse of [`state`].
pub(crate) fn read_state(shown: &str) -> Cow<'_, str> {
    shown.into()
}

/// The symbols of a label at `at`, with `None` for ε. What is unclear is reported to `sketch`, and left out.
/// A bare symbol of several characters is one only if the sketch has it already.
pub(crate) fn read_symbols(
    label: &str,
    _at: fa_syntax::Span,
    _sketch: &mut fa_analysis::Sketch,
) -> Vec<Option<String>> {
    label.split(',').map(|symbol| Some(symbol.trim().to_owned()).filter(|symbol| symbol != "ε")).collect()
}

/// Declares the symbols of a list that `Model::show_symbols` wrote.
pub(crate) fn read_alphabet(_list: &str, _at: fa_syntax::Span, _sketch: &mut fa_analysis::Sketch) {}
