//! The kinds of rewrite, under the names that the command line and the editors share.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Nfa,
    NfaBefore,
    Dfa,
    PartialDfa,
    Min,
    PartialMin,
    Complete,
    Trim,
    /// Writes out a derived automaton; any other step does that too.
    Expand(Unions),
}

/// How the union of two DFAs is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unions {
    Products,
    WithEpsilon,
}

/// Which pairs of states a product has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pairs {
    Reachable,
    All,
}

impl Step {
    pub const ALL: [Self; 10] = [
        Self::Nfa,
        Self::NfaBefore,
        Self::Dfa,
        Self::PartialDfa,
        Self::Min,
        Self::PartialMin,
        Self::Complete,
        Self::Trim,
        Self::Expand(Unions::Products),
        Self::Expand(Unions::WithEpsilon),
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Nfa => "nfa",
            Self::NfaBefore => "nfa.before",
            Self::Dfa => "dfa",
            Self::PartialDfa => "dfa.partial",
            Self::Min => "min",
            Self::PartialMin => "min.partial",
            Self::Complete => "complete",
            Self::Trim => "trim",
            Self::Expand(Unions::Products) => "expand",
            Self::Expand(Unions::WithEpsilon) => "expand.epsilon",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|step| step.name() == name)
    }

    /// The step that this one is a second form of, or else itself.
    pub fn plain(self) -> Self {
        match self {
            Self::NfaBefore => Self::Nfa,
            Self::PartialDfa => Self::Dfa,
            Self::PartialMin => Self::Min,
            Self::Expand(_) => Self::Expand(Unions::Products),
            step => step,
        }
    }
}
