//! The codes of the rules. They are here so that the readers of other tools' files can name one without knowing a rule.

use std::fmt;

use serde::{Serialize, Serializer};

/// The list of all rules, in the order of the manual. Each line gives the rule's module in `analysis`, its [`Code`], the
/// code as users write it, and its level. The macro passes the list to the macro `$receiver`.
#[macro_export]
macro_rules! with_every_rule {
    ($receiver:ident) => {
        $receiver! {
            syntax: Syntax, "syntax", Blocking;
            foreign_notation: ForeignNotation, "foreign-notation", Blocking;
            encoding: Encoding, "encoding", Blocking;
            empty_file: EmptyFile, "empty-file", Blocking;
            missing_start: MissingStart, "missing-start", Blocking;
            unknown_state: UnknownState, "unknown-state", Blocking;
            unknown_symbol: UnknownSymbol, "unknown-symbol", Blocking;
            set_as_list: SetAsList, "set-as-list", Blocking;
            long_symbol: LongSymbol, "long-symbol", Blocking;
            missing_alphabet: MissingAlphabet, "missing-alphabet", Blocking;
            epsilon_in_alphabet: EpsilonInAlphabet, "epsilon-in-alphabet", Blocking;
            unknown_automaton: UnknownAutomaton, "unknown-automaton", Blocking;
            duplicate_name: DuplicateName, "duplicate-name", Blocking;
            cyclic_definition: CyclicDefinition, "cyclic-definition", Blocking;
            ambiguous_regex: AmbiguousRegex, "ambiguous-regex", Blocking;
            not_regular: NotRegular, "not-regular", Blocking;
            too_large: TooLarge, "too-large", Blocking;
            nondeterministic: Nondeterministic, "nondeterministic", Error;
            epsilon_transition: EpsilonTransition, "epsilon-transition", Error;
            multiple_starts: MultipleStarts, "multiple-starts", Error;
            missing_transition: MissingTransition, "missing-transition", Error;
            similar_states: SimilarStates, "similar-states", Warning;
            empty_set_target: EmptySetTarget, "empty-set-target", Warning;
            unreachable_state: UnreachableState, "unreachable-state", Warning;
            dead_state: DeadState, "dead-state", Warning;
            no_final: NoFinal, "no-final", Warning;
            empty_language: EmptyLanguage, "empty-language", Warning;
            duplicate_transition: DuplicateTransition, "duplicate-transition", Warning;
            epsilon_lookalike: EpsilonLookalike, "epsilon-lookalike", Warning;
            word_outside_alphabet: WordOutsideAlphabet, "word-outside-alphabet", Warning;
            jflap_label: JflapLabel, "jflap-label", Warning;
            epsilon_cycle: EpsilonCycle, "epsilon-cycle", Hint;
            equivalent_states: EquivalentStates, "equivalent-states", Hint;
            useless_allow: UselessAllow, "useless-allow", Hint;
            failed_example: FailedExample, "failed-example", Error;
            contradictory_examples: ContradictoryExamples, "contradictory-examples", Error;
            not_equivalent: NotEquivalent, "not-equivalent", Error;
            not_minimal: NotMinimal, "not-minimal", Error;
            too_many_states: TooManyStates, "too-many-states", Error;
            wrong_construction: WrongConstruction, "wrong-construction", Error;
        }
    };
}

macro_rules! declare_codes {
    ($($module:ident: $variant:ident, $name:literal, $level:ident;)*) => {
        /// Says which rule a finding belongs to.
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The code as users write it, such as `dead-state`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            fn level(self) -> Level {
                match self {
                    $(Self::$variant => Level::$level,)*
                }
            }
        }
    };
}

with_every_rule!(declare_codes);

#[derive(PartialEq, Eq)]
enum Level {
    Hint,
    Warning,
    Error,
    /// An error that says that the file cannot be read. The manual marks such a rule with •.
    Blocking,
}

impl Code {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// True if a finding with this code stops every command. Such a rule cannot be switched off.
    pub fn blocks(self) -> bool {
        self.level() == Level::Blocking
    }

    /// How severe its findings are, unless `fa.toml` says otherwise.
    pub fn severity(self) -> Severity {
        match self.level() {
            Level::Hint => Severity::Hint,
            Level::Warning => Severity::Warning,
            Level::Error | Level::Blocking => Severity::Error,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.name(), formatter)
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Hint,
    Warning,
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Hint => "hint",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}
