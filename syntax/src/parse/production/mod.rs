//! The productions of a grammar, such as `S -> aS | ε`: how they are read and spelled.

mod digits;
mod scan;
mod spell;

pub(crate) use self::digits::split_digits;
pub use self::digits::variable_readings;
pub(crate) use self::scan::{Fault, Scanned, scan, starts_like_production};
pub(crate) use self::spell::spell_production;
pub use self::spell::{spell_terminal, spell_variable};
use crate::{ItemKind, is_epsilon};

/// Whether `c` is a variable when it has no quotes.
pub fn is_capital(c: char) -> bool {
    c.is_uppercase() && !is_epsilon(c.encode_utf8(&mut [0; 4]))
}

/// Primes and subscripts always belong to the capital before them.
fn is_ornament(c: char) -> bool {
    matches!(c, '\'' | '’' | '′' | '″' | '‴' | '₀'..='₉')
}

/// How much a broken line that stands under no `grammar` header looks like a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    Unlike,
    /// As `A -> B`, which is as likely to be a transition with no label.
    Possible,
    /// As `A -> b`, where `b` could still be a state.
    Likely,
    /// As `A -> bB` or `A -> b | c`.
    Sure,
}

impl Likeness {
    pub fn of(line: &str) -> Self {
        if !starts_like_production(line) {
            return Self::Unlike;
        }
        let Scanned { items, code, .. } = scan(line);
        let body = items.get(2..).unwrap_or_default();
        let has_bar = body.iter().any(|item| item.kind == ItemKind::Alternative);
        match body {
            _ if has_bar || line[code].contains("::=") => Self::Sure,
            [first, .., last] if first.kind == ItemKind::Symbol && last.kind.is_state() => Self::Sure,
            [only] if only.kind.is_state() => Self::Possible,
            [first, .., last] if line[first.span.to(last.span)].contains([' ', ',', ':']) => Self::Possible,
            [] => Self::Possible,
            _ => Self::Likely,
        }
    }
}
