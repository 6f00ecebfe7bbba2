//! The rules: one file each, with its manual, its fixes and its tests.

mod manual;
mod shared;

use crate::check::Context;
use crate::document::Unread;
use crate::{Document, Finding, Severity};

/// Declares each rule's module and lists its rule, so that a new rule takes one line here.
macro_rules! rules {
    ($($name:ident,)*) => {
        $(pub(crate) mod $name;)*

        /// Every rule, in the order of the manual.
        pub static RULES: &[&Rule] = &[$(&$name::RULE),*];
    };
}

rules! {
    syntax,
    foreign_notation,
    encoding,
    empty_file,
    missing_start,
    unknown_state,
    unknown_symbol,
    set_as_list,
    long_symbol,
    missing_alphabet,
    epsilon_in_alphabet,
    unknown_automaton,
    duplicate_name,
    cyclic_definition,
    ambiguous_regex,
    too_large,
    nondeterministic,
    epsilon_transition,
    multiple_starts,
    missing_transition,
    similar_states,
    empty_set_target,
    unreachable_state,
    dead_state,
    no_final,
    empty_language,
    duplicate_transition,
    epsilon_lookalike,
    word_outside_alphabet,
    jflap_label,
    epsilon_cycle,
    equivalent_states,
    useless_allow,
    failed_example,
    contradictory_examples,
    not_equivalent,
    not_minimal,
    too_many_states,
    wrong_construction,
}

/// When a rule runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Its findings say that the automaton cannot be read; the manual marks it •.
    Reading,
    /// It compares lines that parsed, so it runs even if others did not.
    Conflicts,
    /// It doubts how something is spelled, in a written or a derived automaton, and takes linear time.
    Spelling,
    /// It needs the whole automaton, and takes linear time.
    Meaning,
    /// It needs the whole automaton, and may be slow.
    Claims,
}

#[derive(Debug)]
pub struct Rule {
    /// Its file's name, with dashes.
    pub code: &'static str,
    pub level: Severity,
    /// Whether an editor may fade what it points at.
    pub unnecessary: bool,
    /// Whether any of its fixes is [safe](crate::Fix::safe). `fa-check --fix` runs only such rules.
    pub(crate) has_safe_fixes: bool,
    /// What it finds, in one sentence.
    pub summary: &'static str,
    /// Why that matters, and what to do.
    pub(crate) why: &'static str,
    /// A file with this finding.
    pub example: &'static str,
    /// The same file, mended.
    pub mended: &'static str,
    pub(crate) stage: Stage,
    pub(crate) check: fn(&Context<'_>),
}

impl Rule {
    /// The extension of a file that holds its example.
    pub fn example_extension(&self) -> &'static str {
        if self.example.starts_with('<') { "jff" } else { "fa" }
    }

    /// Whether its findings say that the file cannot be read. Such a rule cannot be switched off.
    pub fn blocks(&self) -> bool {
        self.stage == Stage::Reading
    }
}

pub fn rule(code: &str) -> Option<&'static Rule> {
    RULES.iter().copied().find(|rule| rule.code == code)
}

/// The one finding of a document that has no automaton.
pub(crate) fn no_automaton(document: &Document) -> Finding {
    match document.unread {
        Some(Unread::Undecodable(cause)) => encoding::undecodable(cause),
        Some(Unread::TooLarge { limit }) => too_large::file(limit),
        None => empty_file::finding(),
    }
}
