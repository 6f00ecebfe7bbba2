//! A table in LaTeX. Wide cells break into lines, and a long table breaks across pages.

use fa_model::escape::maths::Notation;
use fa_model::steps::{Table, Text};
use itertools::Itertools;

use super::centred;
use super::line::{joined, runs, wrapped};

// Widths are counted in typewriter characters.
const COLUMN_GAP: usize = 3;
/// The greatest width of one character, which it has when it is shown by its code.
const NARROWEST_COLUMN: usize = 9;
/// Pages break only between rows, so a cell of about this many lines goes on in another row.
const TALLEST_CELL: usize = 10;
/// A `tabular` stays on one page, so a longer one would leave much of the page before it empty.
const MOST_PLAIN_LINES: usize = 24;
/// Room for the marks before a state's name, and for errors in the estimate of a width.
const SLACK: usize = 3;

/// `room` is the width of the page.
pub(super) fn table(table: &Table, notation: &Notation, room: usize) -> String {
    let width = |cell: &Text| runs(cell, notation, usize::MAX).iter().map(|run| run.width).sum::<usize>();
    let widest = |column: usize| table.rows.iter().chain([&table.header]).map(|row| width(&row[column])).max();
    let wanted = (0..table.header.len()).map(|column| widest(column).unwrap_or(0).max(1)).collect_vec();
    // The widest columns are narrowed until the table fits.
    let fits = |&most: &usize| wanted.iter().map(|&width| width.min(most) + COLUMN_GAP).sum::<usize>() <= room;
    let most = (NARROWEST_COLUMN..room).rev().find(fits).unwrap_or(NARROWEST_COLUMN);
    let lines = |row: &Vec<Text>| row.iter().map(|cell| width(cell).div_ceil(most)).max().unwrap_or(0).max(1);
    let is_short = table.rows.iter().map(lines).sum::<usize>() <= MOST_PLAIN_LINES;
    // Unless its widths are fixed, a `longtable` needs a second run of LaTeX to line up.
    let column = |&width: &usize| match is_short && width <= most {
        true => "l".into(),
        false => {
            let share = (width + 1).min(most) as f64 / room as f64;
            format!(" >{{\\raggedright\\arraybackslash}}p{{{share:.3}\\linewidth}}")
        }
    };
    let columns = format!("{}|{}", column(&wanted[0]), wanted[1..].iter().map(column).join(""));
    let begin = |environment: &str| wrapped(&format!("\\begin{{{environment}}}{{{}}}", columns.trim_start()));

    let header = rows(&table.header, notation, most);
    // A header is repeated on every page, unless it would fill them.
    let repeat = if header.len() == 1 { "\\endhead\n" } else { "" };
    let (header, body) = (header.concat(), table.rows.iter().flat_map(|cells| rows(cells, notation, most)).join(""));
    if is_short {
        centred(&format!("{}{header}\\hline\n{body}\\end{{tabular}}\n", begin("tabular")))
    } else {
        format!("{}{header}\\hline\n{repeat}{body}\\end{{longtable}}\n", begin("longtable"))
    }
}

/// One row, or several if a cell is very tall. No column is wider than `width`.
fn rows(cells: &[Text], notation: &Notation, width: usize) -> Vec<String> {
    let parts = |cell: &Text| {
        let (runs, mut filled) = (runs(cell, notation, if cell.0.len() > 1 { width - SLACK } else { width }), 0);
        let parts = runs.iter().chunk_by(|run| {
            filled += run.width;
            filled / (width * TALLEST_CELL)
        });
        parts.into_iter().map(|(_, part)| joined(part)).collect_vec()
    };
    let cells = cells.iter().map(parts).collect_vec();
    let row = |at| cells.iter().map(|parts| parts.get(at).map_or("", String::as_str)).join(" & ");
    (0..cells.iter().map(Vec::len).max().unwrap_or(0))
        .map(|at| wrapped(&format!("{} \\\\", row(at).trim_end())))
        .collect()
}
