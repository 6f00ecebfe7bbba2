//! The one limit on nesting, for the formats whose libraries have none.

use fa_model::{Code, Sketch};
use fa_syntax::{MAX_DEPTH, Span};

/// `what` is a plural, such as "lists and objects".
pub(crate) fn report(what: &str, at: Span, sketch: &mut Sketch) {
    let message = format!("{what} are nested more than {MAX_DEPTH} deep here");
    sketch.note(Code::TooLarge, at, message, "an automaton needs only a few levels, so remove the rest");
}
