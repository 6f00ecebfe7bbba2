//! The rules: one file each, with its manual, its fixes and its tests.

mod manual;
mod shared;

use fa_model::Code;

use crate::check::Context;
use crate::diagnostic::Finding;
use crate::document::{Document, Unread};

/// Declares each rule's module and lists its rule. The list itself is in `model/src/code.rs`.
macro_rules! declare_rules {
    ($($module:ident: $variant:ident, $name:literal, $level:ident;)*) => {
        $(mod $module;)*

        /// Every rule, in the order of the manual and of [`Code::ALL`].
        pub static RULES: &[&Rule] = &[$(&$module::RULE),*];
    };
}

fa_model::with_every_rule!(declare_rules);

/// When a rule runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// It finds what makes the automaton unreadable. Its code [blocks](Code::blocks) every command.
    Reading,
    /// It compares lines that parsed, so it runs even if others did not.
    Conflicts,
    /// It questions how something is spelled, in a written or a derived automaton, and takes linear time.
    Spelling,
    /// It needs the whole automaton, and takes linear time.
    Meaning,
    /// It needs the whole automaton, and may be slow.
    Claims,
}

#[derive(Debug)]
pub struct Rule {
    pub code: Code,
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

    pub fn of(code: Code) -> &'static Self {
        RULES[code as usize]
    }
}

/// The one finding of a document that has no automaton.
pub(crate) fn no_automaton(document: &Document) -> Finding {
    match document.unread {
        Some(Unread::Undecodable(cause)) => encoding::undecodable(cause),
        Some(Unread::TooLarge { limit }) => too_large::file(limit),
        None => empty_file::finding(),
    }
}
