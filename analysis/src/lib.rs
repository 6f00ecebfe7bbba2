//! What a `.fa` file means: its automata, findings, rewrites and editor features, all as plain values.
//!
//! - No I/O and no LSP: the command line and the server only convert what is computed here.
//! - A rule only reads a [`Document`], and a fix or a rewrite is a list of edits to its text.
//! - A [`Document`] always exists, whatever the text; half-written automata are read as far as they go.
//! - A [`Model`] is handed to a command only if nothing in it could have been misread.

mod allow;
mod automaton;
mod changes;
mod check;
mod compare;
mod config;
mod construction;
mod contents;
mod derive;
mod document;
pub mod escape;
mod examples;
mod finding;
mod fix_all;
mod foreign;
mod format;
pub mod grade;
pub mod ide;
mod json;
mod limit;
mod lower;
mod model;
mod names;
mod namespace;
mod naming;
pub mod phrase;
mod repair;
mod rewrite;
mod rules;
pub mod steps;
mod story;
mod summary;
#[cfg(test)]
mod testing;
mod to_regex;
mod view;
mod word;

pub use automaton::Automaton;
pub use check::{Depth, Options, check, false_epsilons};
pub use compare::Comparison;
pub use config::{Config, ConfigError};
pub use derive::Unions;
pub use document::Document;
pub use finding::{Finding, Fix, Severity};
pub use fix_all::{Mendable, Mended, mend, safe_edits};
pub use foreign::{Advice, Sketch, SketchedState};
pub use limit::{COMMAND_FILE_LIMIT, EDITOR_FILE_LIMIT, EDITOR_STATES, Limit, WRITTEN_TRANSITIONS};
pub use model::{Arrow, Model};
pub use names::Names;

pub use rewrite::{BrokenClaim, Rewrite, Rewritten, Step};
pub use rules::{RULES, Rule, rule};
pub use summary::{Extent, MinimalSize, Summary};
pub use word::{Lexicon, Word};
