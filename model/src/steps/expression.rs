//! Regular expressions as a solution shows them. Little is simplified, so that a reader can see how each was made.

use fa_syntax::{Regex, spell_regex_symbol};
use itertools::Itertools;

use super::{Piece, Text};

/// How tightly an expression holds together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Expression {
    /// Its alternatives as text. There are none in `∅`.
    alternatives: Vec<String>,
    binding: Binding,
}

impl Expression {
    pub(super) const NOTHING: Self = Self { alternatives: Vec::new(), binding: Binding::Atom };

    fn new(text: impl Into<String>, binding: Binding) -> Self {
        Self { alternatives: vec![text.into()], binding }
    }

    pub(super) fn epsilon() -> Self {
        Self::new("ε", Binding::Atom)
    }

    pub(super) fn symbol(name: &str) -> Self {
        Self::new(spell_regex_symbol(name), Binding::Atom)
    }

    /// An expression of the user's, with nothing simplified.
    pub(super) fn written(regex: &Regex) -> Self {
        match regex {
            Regex::Nothing => Self::NOTHING,
            Regex::Epsilon => Self::epsilon(),
            Regex::Symbols { listed, negated } => match (&listed[..], negated) {
                ([(only, _)], false) => Self::symbol(only),
                ([], true) => Self::new("Σ", Binding::Atom),
                _ => {
                    let members = listed.iter().map(|(symbol, _)| spell_regex_symbol(symbol)).join("");
                    Self::new(format!("[{}{members}]", if *negated { "^" } else { "" }), Binding::Atom)
                }
            },
            Regex::Concat(parts) => {
                let factor = |(place, part): (usize, &Regex)| {
                    // Before another operand, a bare `+` could be read as union.
                    let is_plus = matches!(part, Regex::Repeat { least: 1, most: None, .. }) && place + 1 < parts.len();
                    Self::written(part).bound(if is_plus { Binding::Atom } else { Binding::Repeat })
                };
                Self::new(parts.iter().enumerate().map(factor).join(""), Binding::Concat)
            }
            Regex::Union(parts) => {
                Self::new(parts.iter().map(|part| Self::written(part).bound(Binding::Concat)).join("|"), Binding::Union)
            }
            Regex::Repeat { inner, least, most } => {
                let count = match (least, most) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (_, None) => format!("{{{least},}}"),
                    (_, Some(most)) if least == most => format!("{{{least}}}"),
                    (_, Some(most)) => format!("{{{least},{most}}}"),
                };
                Self::new(Self::written(inner).bound(Binding::Atom) + &count, Binding::Repeat)
            }
        }
    }

    /// An alternative that both have is kept once.
    pub(super) fn or(&self, other: &Self) -> Self {
        let alternatives = self.alternatives.iter().chain(&other.alternatives).unique().cloned().collect_vec();
        let binding = if alternatives.len() > 1 { Binding::Union } else { self.binding.min(other.binding) };
        Self { alternatives, binding }
    }

    /// A factor `ε` is left out.
    pub(super) fn then(&self, other: &Self) -> Self {
        match (self, other) {
            (only, empty) | (empty, only) if *empty == Self::epsilon() => only.clone(),
            _ => Self::new(self.bound(Binding::Concat) + &other.bound(Binding::Concat), Binding::Concat),
        }
    }

    /// `∅*` and `ε*` are `ε`.
    pub(super) fn star(&self) -> Self {
        match self.alternatives.iter().all(|text| text == "ε") {
            true => Self::epsilon(),
            false if self.binding == Binding::Repeat => self.clone(),
            false => Self::new(self.bound(Binding::Atom) + "*", Binding::Repeat),
        }
    }

    pub(super) fn text(&self) -> String {
        if self.alternatives.is_empty() { "∅".into() } else { self.alternatives.join("|") }
    }

    /// In parentheses, if it binds less tightly than `needed`.
    fn bound(&self, needed: Binding) -> String {
        if self.binding < needed { format!("({})", self.text()) } else { self.text() }
    }
}

impl From<&Expression> for Text {
    fn from(expression: &Expression) -> Self {
        Piece::Expression(expression.text()).into()
    }
}
