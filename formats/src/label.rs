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
