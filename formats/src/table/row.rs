//! A state's own cell: its name and its marks.

use fa_model::phrase::code;
use fa_model::{Sketch, SketchedState};
use fa_syntax::is_name_char;

use super::marks::Marks;
use super::states::{self, is_no_move};
use super::{Cell, Style};

pub(super) struct Row<'a> {
    /// The cell of its name, or its first if it has none.
    pub(super) cell: &'a Cell,
    pub(super) name: &'a str,
    pub(super) marks: Marks,
    pub(super) is_repeated: bool,
}

impl Row<'_> {
    pub(super) fn read(&self, has_start: bool, sketch: &mut Sketch) -> Option<SketchedState> {
        let (name, at) = (self.name, self.cell.at);
        if let Some((message, help)) = self.fault(has_start) {
            sketch.error(at, message, help);
            return None;
        }
        let state = sketch.state(&states::name(name), at);
        if self.marks.is_start {
            sketch.start(state, at);
        }
        if self.marks.is_final || self.marks.has_back_arrow {
            sketch.accept(state, at);
        }
        Some(state)
    }

    fn fault(&self, has_start: bool) -> Option<(String, &'static str)> {
        let name = self.name;
        let is_clear = name.starts_with(|c| is_name_char(c) || "\"{([".contains(c))
            && name.ends_with(|c| is_name_char(c) || "\"})]".contains(c))
            && name.starts_with('(') == name.ends_with(')')
            && (name.contains('"') || !name.contains(['*', '→', '>', '\n', '\r']));
        Some(if name.is_empty() {
            ("this row names no state".into(), "write its state first; several targets share one cell: `{p, q}`")
        } else if self.is_repeated {
            (
                format!("{} has a row already", code(name)),
                "give each state one row, and list several targets in one cell: `{p, q}`",
            )
        } else if self.marks.has_back_arrow && !has_start {
            (
                "`←` may mark the start state or a final state".into(),
                "write `→` for the start state, and `*` for a final state",
            )
        } else if !is_clear && !is_no_move(name) {
            let help = if name.starts_with('?') {
                "a spreadsheet saves `→` as `?` unless the file is UTF-8: write `>` in its place"
            } else {
                "only `→`, `->` and `>` mark a start state, and `*` a final one; put a name with other signs in double quotes"
            };
            (format!("{} may be a name, or a name with a mark", code(name)), help)
        } else {
            return None;
        })
    }
}

/// Markup that sets only some states apart may have been meant to make them final.
pub(super) fn check_styles(rows: &[Row<'_>], sketch: &mut Sketch) {
    let has_final = rows.iter().any(|row| row.marks.is_final || row.marks.has_back_arrow);
    if rows.iter().all(|row| row.cell.style == rows[0].cell.style) {
        return;
    }
    for row in rows.iter().filter(|row| !row.marks.is_final) {
        let message = match row.cell.style {
            Style::Starred => "is between two stars, which may be italics or the mark of a final state",
            Style::Strong if !has_final => "stands out, which may be for looks or because it is final",
            _ => continue,
        };
        let help =
            "if the state is final, put one `*` before its name (`\\*` in Markdown); if not, write the name plainly";
        sketch.error(row.cell.at, format!("{} {message}", code(row.name)), help);
    }
}
