//! Transition tables. A Markdown table and a spreadsheet both become [`Line`]s, which one reader takes.

mod caption;
mod columns;
mod converted;
mod heading;
mod marks;
mod read;
mod row;
mod spreadsheet;
mod states;
mod write;

use fa_syntax::{Span, is_space};

pub(crate) use self::read::{Likeness, Table};
pub(crate) use self::spreadsheet::read_csv;
pub(crate) use self::write::{aligned, check_size, write_csv};
pub use self::write::{plain_text, write_markdown};

/// The cells of a row that are not empty, from left to right.
pub(crate) type Line = Vec<Cell>;

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) column: usize,
    /// What a reader sees, without its markup.
    pub(crate) text: String,
    pub(crate) at: Span,
    pub(crate) style: Style,
}

/// Markup that its writer may have meant as the mark of a final state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    /// `*q*`
    Starred,
    /// Bold or underlined.
    Strong,
}

impl Cell {
    /// `None` for an empty cell.
    pub(crate) fn new(column: usize, text: &str, at: Span, style: Style) -> Option<Self> {
        let text = text.trim_matches(is_space);
        (!text.is_empty()).then(|| Self { column, text: text.into(), at, style })
    }
}

/// Whether `text` is one of `words`, in any letter case.
fn is_among(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
