//! What the rules `syntax`, `unknown-state`, `unreachable-state` and `dead-state` find in a grammar.

mod lines;
mod symbols;
#[cfg(test)]
mod tests;
mod variables;

pub(super) use self::lines::stray_productions;
pub(super) use self::variables::{undefined_variables, useless_variables};
use super::Context;

/// Reports what parses, but cannot stand in a grammar or could mean two things.
pub(super) fn check_syntax(cx: &Context<'_>) {
    lines::foreign_lines(cx);
    variables::ambiguous_digits(cx);
    symbols::operators(cx);
}
