//! Symbols that are easily taken for ε.

use fa_model::Severity;
use fa_syntax::is_false_epsilon;

/// How likely it is that ε was meant by this symbol, or `None` if it is an ordinary one.
pub fn lookalike_severity(symbol: &str) -> Option<Severity> {
    match symbol {
        "e" | "E" | "&" | "$" => Some(Severity::Hint),
        _ => is_false_epsilon(symbol).then_some(Severity::Warning),
    }
}
