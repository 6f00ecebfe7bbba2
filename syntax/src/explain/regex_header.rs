//! The messages for mistakes in the header `regex NAME = /…/`.

use super::{Broken, SyntaxError, code};
use crate::chars::{is_name_char, trim};
use crate::parse::parses;
use crate::{Edit, Span};

impl Broken<'_> {
    /// The error for a name or a call, at `span`, in place of the regular expression.
    pub(super) fn not_one_regex(&self, span: Span) -> SyntaxError {
        let found = &self.line[span];
        let error = if self.reading.has_call() {
            let help = "write it with `|`, `*` and parentheses; only `automaton NAME = …` can use functions";
            SyntaxError::new(span, "`regex` takes one regular expression, with no function around it", help)
        } else {
            let meant = format!("/{found}/");
            let help = format!("write {}; if it names an automaton, start the line with `automaton`", code(&meant));
            SyntaxError::new(span, "`regex` takes a regular expression, between slashes", help).maybe(span, &meant)
        };
        let keyword = Edit::replace(self.reading.items[0].span, "automaton");
        error.suggest("Change the header to `automaton`", vec![keyword], false)
    }

    /// The error for a line that starts with the word `regex` and has no `=` after its name.
    pub(super) fn regex_without_equals(&self, first_word: &str) -> Option<SyntaxError> {
        if !first_word.eq_ignore_ascii_case("regex") {
            return None;
        }
        let whole = Span::of(self.line, self.line);
        let error = SyntaxError::new(
            whole,
            "a `regex` header has a name, an `=` and its expression, all on one line",
            "write it as in `regex ends_in_b = /(a|b)*b/`",
        );
        let Some((before, after)) = self.line.split_once('/') else { return Some(error) };
        let meant = format!("{} = /{after}", trim(before).trim_end_matches(|c| !is_name_char(c) && c != '"'));
        Some(if parses(&meant) { error.maybe(whole, &meant) } else { error })
    }
}
