//! The tree-sitter grammar of the `.fa` language. The crate exists so that `cargo test` can hold it to the real parser.

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_fa() -> *const ();
}

// SAFETY: the function is the one that tree-sitter generates, and returns a static language.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_fa) };

pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");
pub const FOLDS_QUERY: &str = include_str!("../../queries/folds.scm");
