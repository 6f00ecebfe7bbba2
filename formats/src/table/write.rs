//! A row for each state and a column for each symbol.

use std::io::{self, Write};
use std::iter::once;

use fa_automata::{Kind, StateId, Symbol};
use fa_model::{Model, escape};
use fa_syntax::{Name, SymbolPlace, quote, spell_symbol, width};
use itertools::Itertools;

use super::heading::{is_like_epsilon, is_reserved};
use crate::WriteError;

struct Signs {
    corner: &'static str,
    start: &'static str,
    epsilon: &'static str,
    empty_set: &'static str,
    no_move: &'static str,
    /// Whether a symbol that is not a letter, a digit or a word always gets double quotes.
    quotes_signs: bool,
}

const PRINTED: Signs =
    Signs { corner: "δ", start: "→", epsilon: "ε", empty_set: "∅", no_move: "–", quotes_signs: false };
/// ASCII survives a spreadsheet's code page, and none of this starts a formula, as `->`, `-` and `+` would.
const TYPED: Signs =
    Signs { corner: "state", start: ">", epsilon: "eps", empty_set: "", no_move: "", quotes_signs: true };

/// Padding to a wider cell would make the text hard to read, and a large table many times larger.
const WIDEST_PADDED: usize = 24;

/// Empty cells are written too, so a small automaton with many states and many symbols has a vast table.
const MOST_CELLS: usize = 50_000_000;

pub(crate) fn check_size(model: &Model) -> Result<(), WriteError> {
    let cells = model.nfa.state_count().saturating_mul(model.nfa.symbol_count());
    if cells <= MOST_CELLS {
        return Ok(());
    }
    Err(WriteError::TooLarge {
        reason: "a table holds at most 50,000,000 cells, one for each state and symbol, and this one needs more".into(),
        help: "use `--format json` or `--format dot`, which list only the transitions".into(),
    })
}

pub fn write_markdown(model: &Model, out: &mut impl Write) -> io::Result<()> {
    let escaped = || rows(model, &PRINTED).map(|row| row.iter().map(|cell| escape::markdown(cell)).collect_vec());
    let mut widths = Vec::new();
    for row in escaped() {
        widths.resize(row.len(), 1);
        for (most, cell) in widths.iter_mut().zip(&row) {
            *most = width(cell).min(WIDEST_PADDED).max(*most);
        }
    }
    for (number, row) in escaped().enumerate() {
        for (cell, &most) in row.iter().zip(&widths) {
            write!(out, "| {cell}{:1$} ", "", most.saturating_sub(width(cell)))?;
        }
        writeln!(out, "|")?;
        if number == 0 {
            writeln!(out, "|{}|", widths.iter().map(|most| "-".repeat(most + 2)).join("|"))?;
        }
    }
    Ok(())
}

/// The table as plain text, with its columns aligned.
pub fn plain_text(model: &Model) -> String {
    let shown = |row: Vec<String>| row.iter().map(|cell| escape::text(cell).into()).collect();
    aligned(&rows(model, &PRINTED).map(shown).collect_vec())
}

/// Pads the cells into columns, and draws a rule under the first row. A cell that is wider than a screen is left to
/// stick out, or else every row would be as wide.
pub(crate) fn aligned(rows: &[Vec<String>]) -> String {
    const SCREEN: usize = 80;
    let Some((header, body)) = rows.split_first() else { return String::new() };
    let widest = |column: usize| rows.iter().map(|row| width(&row[column])).filter(|&it| it <= SCREEN).max();
    let widths = (0..header.len()).map(|column| widest(column).unwrap_or(0).max(1)).collect_vec();
    let padded = |(cell, most): (&String, &usize)| format!("{cell}{:1$}", "", most.saturating_sub(width(cell)));
    let line = |row: &Vec<String>| format!("{}\n", row.iter().zip(&widths).map(padded).join("   ").trim_end());
    let rule = widths.iter().map(|&most| "─".repeat(most)).collect();
    [header, &rule].into_iter().chain(body).map(line).collect()
}

pub(crate) fn write_csv(model: &Model, out: &mut impl Write) -> Result<(), WriteError> {
    // Without a byte-order mark, Excel reads UTF-8 in a code page.
    if !model.states.iter().chain(model.alphabet.iter()).all(str::is_ascii) {
        out.write_all("\u{FEFF}".as_bytes())?;
    }
    let mut writer = csv::Writer::from_writer(out);
    for row in rows(model, &TYPED) {
        // Some spreadsheets split at every semicolon, and what follows could be a formula. A semicolon occurs only
        // inside a quoted name or symbol.
        let cells = row.iter().map(|cell| cell.replace(';', "\\u{3b}"));
        writer.write_record(cells).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })?;
    }
    Ok(writer.flush()?)
}

fn heading(model: &Model, symbol: Symbol, signs: &Signs) -> String {
    let Some(name) = model.symbol_name(symbol) else { return signs.epsilon.into() };
    let spelled = spell_symbol(name, SymbolPlace::Label { declared: true });
    let is_misread =
        is_reserved(name) || is_like_epsilon(name, |other| model.alphabet.iter().any(|symbol| symbol == other));
    if signs.quotes_signs && (is_misread || !spelled.starts_with(char::is_alphanumeric)) {
        quote(name, '"')
    } else if is_misread {
        quote(name, '\'')
    } else {
        spelled.into()
    }
}

/// The header, and then each state's row.
fn rows(model: &Model, signs: &'static Signs) -> impl Iterator<Item = Vec<String>> {
    let nfa = &model.nfa;
    let columns = nfa.symbols().chain(nfa.has_epsilon().then_some(Symbol::EPSILON));
    let header = once(signs.corner.into()).chain(columns.clone().map(|symbol| heading(model, symbol, signs))).collect();
    // Where states are named by sets, braces around a list would read as such a name.
    let has_braces = nfa.kind() != Kind::Dfa && !model.states.iter().any(|name| name.starts_with(['{', '∅']));
    let name = move |state: StateId| Name::spell(model.state_name(state));
    let cell = move |state, symbol| match (nfa.targets(state, symbol).map(name).join(", "), has_braces) {
        (list, true) if list.is_empty() => signs.empty_set.into(),
        (list, true) => format!("{{{list}}}"),
        (list, false) if list.is_empty() => signs.no_move.into(),
        (list, false) => list,
    };
    let row = move |state| {
        let marks = (if nfa.is_start(state) { signs.start } else { "" }, if nfa.is_final(state) { "*" } else { "" });
        let cells = columns.clone().map(|symbol| cell(state, symbol));
        once(format!("{}{}{}", marks.0, marks.1, name(state))).chain(cells).collect()
    };
    once(header).chain(nfa.states().map(row))
}
