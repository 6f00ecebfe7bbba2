//! The messages for lines that would be right somewhere else: a row of a table, and a regular expression on its own.

use super::{Broken, SyntaxError, code};
use crate::chars::{is_name_char, trim};
use crate::parse::parses;
use crate::symbol::is_epsilon;
use crate::{LineKind, Span};

impl Broken<'_> {
    pub(super) fn misplaced(&self) -> Option<SyntaxError> {
        if !matches!(self.reading.kind, LineKind::Unknown | LineKind::Transition) {
            return None;
        }
        self.table_row().or_else(|| self.lone_regex())
    }

    fn table_row(&self) -> Option<SyntaxError> {
        let row = self.line.trim_start_matches(['-', '>', '→']);
        let cells = || row.split('\t').flat_map(|part| part.split("  ")).map(trim).filter(|cell| !cell.is_empty());
        let is_typical = |cell: &str| cell == "-" || cell == "∅" || cell.starts_with('{');
        let has_columns = !row.contains(['>', '→'])
            && cells().count() >= 3
            && (cells().count() > 3 || cells().skip(1).any(is_typical) || cells().last().is_some_and(is_epsilon));
        (has_columns || (self.line.starts_with('|') && self.line.ends_with('|'))).then(|| {
            SyntaxError::new(
                Span::of(self.line, self.line),
                "this looks like a row of a table, which a `.fa` file cannot hold",
                "save the table alone as `.tsv` with a tab between cells, or as `.md` with `|`; \
                 or write each move as `q0 -a-> q1`",
            )
        })
    }

    fn lone_regex(&self) -> Option<SyntaxError> {
        let in_slashes = self.line.strip_prefix('/').and_then(|rest| rest.strip_suffix('/'));
        // `q1*` is more likely a final state.
        let has_operator = self.line.contains(['*', '|']) && !self.line.trim_matches('*').chars().all(is_name_char);
        let regex = in_slashes.or((has_operator && !self.line.contains(' ')).then_some(self.line))?;
        let (whole, meant) = (Span::of(self.line, self.line), format!("automaton = /{regex}/"));
        parses(&meant).then(|| {
            SyntaxError::new(whole, "a regular expression alone is not a statement", format!("write {}", code(&meant)))
                .maybe(whole, &meant)
        })
    }
}
