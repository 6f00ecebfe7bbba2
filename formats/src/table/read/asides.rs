//! Text beside a table that is at odds with its marks. Either may be what its writer meant.

use fa_model::Sketch;
use fa_model::phrase::code;

use super::Table;
use crate::table::columns::Role;
use crate::table::marks::{self, Marks};
use crate::table::{Cell, caption, heading};

impl Table<'_> {
    pub(super) fn check_asides(&self, sketch: &mut Sketch) {
        for cell in self.captions.iter().flatten() {
            let (said, words) = caption::statement(&cell.text);
            let rows: Result<Vec<_>, _> = words.into_iter().map(|word| self.states.targets(word)).collect();
            if let Some(row) = rows.into_iter().flatten().flatten().find(|&row| self.lacks(row, said)) {
                self.report_unmarked(row, cell, sketch);
            }
        }
        for (role, column) in &self.columns {
            for &(row, cell) in &column.cells {
                match *role {
                    Role::Aside
                        if heading::is_remark(column.title())
                            && marks::of_words(&cell.text).is_some_and(|said| self.lacks(row, said)) =>
                    {
                        self.report_unmarked(row, cell, sketch);
                    }
                    Role::Question(asked) if marks::answer(&cell.text) == Some(false) && self.has_all(row, asked) => {
                        let (name, title) = (code(self.rows[row].name), code(column.title()));
                        let message = format!("this says no to {title}, but {name} has that mark in its row");
                        sketch.error(cell.at, message, "remove the mark, or write `yes`");
                    }
                    _ => {}
                }
            }
        }
    }

    /// True if a caption has `said` that the row has some marks, and the row has none of them.
    fn lacks(&self, row: usize, said: Marks) -> bool {
        let own = self.rows[row].marks;
        let agrees = (said.is_start && own.is_start) || (said.is_final && (own.is_final || own.has_back_arrow));
        said != marks::NONE && !agrees
    }

    fn has_all(&self, row: usize, asked: Marks) -> bool {
        self.rows[row].marks | asked == self.rows[row].marks
    }

    fn report_unmarked(&self, row: usize, cell: &Cell, sketch: &mut Sketch) {
        let (text, name) = (code(&cell.text), code(self.rows[row].name));
        let message = format!("{text} may be meant to mark {name}, but its row has no such mark");
        let help = "put `→` or `>` before the start state's name in its row, and `*` before each final state's";
        sketch.error(cell.at, message, help);
    }
}
