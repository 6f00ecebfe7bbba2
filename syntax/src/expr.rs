//! Expressions and regular expressions. The tree holds them as items; these are their decoded forms.

use std::ops::RangeInclusive;

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Union,
    Intersect,
    Difference,
    Concat,
    Complement,
    Star,
    Reverse,
    Subsets,
    RemoveEpsilon,
    Minimise,
}

impl Function {
    pub const ALL: [Self; 10] = [
        Self::Union,
        Self::Intersect,
        Self::Difference,
        Self::Concat,
        Self::Complement,
        Self::Star,
        Self::Reverse,
        Self::Subsets,
        Self::RemoveEpsilon,
        Self::Minimise,
    ];

    /// The function with this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case("minimize") { "minimise" } else { name };
        Self::ALL.into_iter().find(|function| function.keyword().eq_ignore_ascii_case(name))
    }

    /// Whether it changes only the states of its operand. Such a function is allowed only in a `construction`.
    pub fn keeps_language(self) -> bool {
        matches!(self, Self::Subsets | Self::RemoveEpsilon | Self::Minimise)
    }

    /// Whether a `construction` can claim it.
    pub fn is_construction(self) -> bool {
        self.keeps_language() || matches!(self, Self::Union | Self::Intersect | Self::Difference)
    }

    /// How many operands it takes.
    pub fn arity(self) -> RangeInclusive<usize> {
        match self {
            Self::Union | Self::Intersect | Self::Concat => 2..=usize::MAX,
            Self::Difference => 2..=2,
            Self::Complement | Self::Star | Self::Reverse | Self::Subsets | Self::RemoveEpsilon | Self::Minimise => {
                1..=1
            }
        }
    }

    /// The canonical spelling.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Intersect => "intersect",
            Self::Difference => "difference",
            Self::Concat => "concat",
            Self::Complement => "complement",
            Self::Star => "star",
            Self::Reverse => "reverse",
            Self::Subsets => "subsets",
            Self::RemoveEpsilon => "remove-epsilon",
            Self::Minimise => "minimise",
        }
    }
}

/// An expression. A call has as many operands as its function takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Reference(String, Span),
    Regex(Regex, Span),
    Call(Function, Vec<Expr>),
}

/// A regular expression. Its spans count from the start of the file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Regex {
    /// `∅`
    #[default]
    Nothing,
    Epsilon,
    /// One of these symbols, each with where it is written, or if `negated` any other symbol of the alphabet.
    /// So `a` and `[a-c]` are not negated, `[^a]` is, and `Σ` is negated and empty.
    Symbols {
        listed: Vec<(String, Span)>,
        negated: bool,
    },
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    /// `*`, `+`, `?` and `{n,m}`. A count that is too large to hold is `usize::MAX`.
    Repeat {
        inner: Box<Regex>,
        least: usize,
        most: Option<usize>,
    },
}
