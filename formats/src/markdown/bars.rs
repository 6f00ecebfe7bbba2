//! Lines with bars that were meant as a table, but that Markdown takes for plain text.

use fa_model::Sketch;
use fa_syntax::{Span, is_space};
use itertools::Itertools;

use super::grid::Grid;
use crate::table::{Likeness, Table};

/// Markdown allows only plain spaces in a table's rule and after a row's last bar, and nobody can see the difference.
/// Offsets stay as they are.
pub(super) fn with_plain_spaces(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let row = line.trim_end_matches(is_space);
        let kept = match () {
            () if line.is_ascii() => line.len(),
            () if row.contains('|') && is_rule(row) => 0,
            () if row.ends_with('|') => row.len(),
            () => line.len(),
        };
        plain.push_str(&line[..kept]);
        for c in line[kept..].chars() {
            if is_space(c) && !c.is_ascii() {
                plain.extend(std::iter::repeat_n(' ', c.len_utf8()));
            } else {
                plain.push(c);
            }
        }
    }
    plain
}

/// Whether this is the line under a header, or an attempt at one.
fn is_rule(line: &str) -> bool {
    line.contains(['-', '–', '—', '=']) && line.chars().all(|c| is_space(c) || "|:>-–—=+".contains(c))
}

/// Lines that have a bar, with only blank lines between them.
pub(super) struct Bars(Vec<Span>);

impl Bars {
    /// The line with the bar at `offset`, without the marks of the quote or list that it is in.
    pub(super) fn around(text: &str, offset: usize) -> Self {
        let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
        let line = text[start..].lines().next().unwrap_or(&text[start..]);
        let line = line.trim_start_matches(|c| is_space(c) || c == '>').trim_end_matches(is_space);
        let item = ["* ", "- ", "+ "].iter().find_map(|bullet| line.strip_prefix(bullet));
        Self(vec![Span::of(item.unwrap_or(line), text)])
    }

    pub(super) fn end(&self) -> usize {
        self.0.last().map_or(0, |line| line.end())
    }

    /// Adds the lines of `next` if nothing stands between, and otherwise gives it back.
    pub(super) fn join(&mut self, next: Self, text: &str) -> Option<Self> {
        let gap = next.0.first().and_then(|line| text.get(self.end()..line.start()));
        if !gap.is_some_and(|gap| gap.chars().all(|c| is_space(c) || ">*-+".contains(c))) {
            return Some(next);
        }
        self.0.extend(next.0);
        None
    }

    /// Reports these lines if a good rule under the first would make them a transition table.
    pub(super) fn report_if_table(&self, text: &str, sketch: &mut Sketch) {
        let [first, rest @ ..] = &self.0[..] else { return };
        let header = &text[*first];
        let header = header.strip_prefix('|').unwrap_or(header);
        let header = header.strip_suffix('|').unwrap_or(header);
        let width = header.matches('|').count() - header.matches("\\|").count() + 1;
        let rows = rest.iter().map(|&line| &text[line]).filter(|line| !is_rule(line)).join("\n");
        let mended = format!("|{header}|\n{}|\n{rows}", "|-".repeat(width));
        let grid = Grid::of(&mut super::events(&mended), &mended);
        if Table::new(&grid.lines).is_some_and(|table| table.likeness() == Likeness::Alike) {
            let message = "this looks like a transition table, but Markdown takes it for plain text";
            let help = format!(
                "under the header, write `|---|` with a `---` for each of its {width} columns, and leave no blank line \
                 or indent; if it is no automaton, put `<!-- fa ignore -->` above it"
            );
            sketch.automaton(None, *first, &[]);
            sketch.error(*first, message, help);
        }
    }
}
