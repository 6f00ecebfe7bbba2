//! Tables that hold an automaton, but not as a row for each state.

use fa_syntax::is_bare_name;
use hashbrown::HashSet;

use super::Table;
use crate::table::columns::Column;
use crate::table::{heading, is_among, marks};

fn is_marked_state(text: &str) -> bool {
    matches!(marks::split(text), (marks, name) if marks != marks::NONE && is_bare_name(name))
}

impl Table<'_> {
    pub(super) fn wrong_shape(&self) -> Option<&'static str> {
        let corner = self.corner.map_or("", |cell| &cell.text);
        if is_marked_state(corner) && !heading::is_corner(marks::split(corner).1) {
            Some("this table has no header: its first row is a state's")
        } else if self.symbol_columns().any(|column| is_marked_state(column.title())) || self.leads_to_headings() {
            Some("this table has its states along the top, where the symbols belong")
        } else if self.lists_transitions() {
            Some("this table has a row for each transition, not for each state")
        } else if self.columns.is_empty() && !heading::is_corner(corner) {
            Some("this table has only one column; commas, semicolons or tabs separate the cells of a CSV file")
        } else {
            None
        }
    }

    /// Whether most cells name headings and not rows, in a table that has a mark or a `δ` to show what it is.
    pub(super) fn leads_to_headings(&self) -> bool {
        let has_sign = self.corner.is_some_and(|cell| heading::is_corner(&cell.text))
            || self.symbol_columns().any(|column| is_marked_state(column.title()));
        if !has_sign || self.rows.iter().any(|row| row.marks != marks::NONE) {
            return false;
        }
        let names: HashSet<&str> = self.symbol_columns().map(|column| marks::split(column.title()).1).collect();
        let names_headings = |text: &&str| {
            let mut members = text.trim_matches(['{', '}']).split(',');
            members.all(|member| names.contains(member.trim())) && self.states.targets(text).is_err()
        };
        self.moves().filter(names_headings).count() * 2 > self.moves().count()
    }

    /// Its headings are like `from | symbol | to`, or `from | to | symbol`.
    pub(super) fn lists_transitions(&self) -> bool {
        let is_target = |title| is_among(title, &["to", "to state", "target", "next", "next state", "destination"]);
        let is_label = |title| heading::is_group(title) || is_among(title, &["label", "letter", "read", "reads", "on"]);
        let titles: Vec<_> = self.symbol_columns().map(Column::title).collect();
        let corner = self.corner.map_or("", |cell| &cell.text);
        let is_source = is_among(corner, &["from", "from state", "source"]);
        match titles[..] {
            [one, two] if is_source => (is_label(one) && is_target(two)) || (is_target(one) && is_label(two)),
            // In other positions, `on` and `next` may be symbols, such as the buttons of a machine.
            [symbol, target] => heading::is_group(symbol) && is_target(target),
            _ => false,
        }
    }
}
