//! A row for each state and a column for each symbol.

use std::io::{self, Write};
use std::iter::once;

use fa_analysis::{Model, escape};
use fa_automata::{Kind, StateId, Symbol};
use fa_syntax::{Name, SymbolPlace, spell_symbol, width};
use itertools::Itertools;

/// Padding to a wider cell would make the text hard to read, and a large table many times larger.
const WIDEST_PADDED: usize = 24;

pub fn write_markdown(model: &Model, out: &mut impl Write) -> io::Result<()> {
    let escaped = || rows(model).map(|row| row.iter().map(|cell| escape::markdown(cell)).collect_vec());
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

/// The header, and then each state's row.
fn rows(model: &Model) -> impl Iterator<Item = Vec<String>> {
    let nfa = &model.nfa;
    let columns = nfa.symbols().chain(nfa.has_epsilon().then_some(Symbol::EPSILON));
    let heading = |symbol| {
        model
            .symbol_name(symbol)
            .map_or("ε".into(), |name| spell_symbol(name, SymbolPlace::Label { declared: true }).into())
    };
    let header = once("δ".into()).chain(columns.clone().map(heading)).collect();
    // Where states are named by sets, braces around a list would read as such a name.
    let has_braces = nfa.kind() != Kind::Dfa && !model.states.iter().any(|name| name.starts_with(['{', '∅']));
    let name = move |state: StateId| Name::spell(model.state_name(state));
    let cell = move |state, symbol| match (nfa.targets(state, symbol).map(name).join(", "), has_braces) {
        (list, true) if list.is_empty() => "∅".into(),
        (list, true) => format!("{{{list}}}"),
        (list, false) if list.is_empty() => "–".into(),
        (list, false) => list,
    };
    let row = move |state| {
        let marks = (if nfa.is_start(state) { "→" } else { "" }, if nfa.is_final(state) { "*" } else { "" });
        let cells = columns.clone().map(|symbol| cell(state, symbol));
        once(format!("{}{}{}", marks.0, marks.1, name(state))).chain(cells).collect()
    };
    once(header).chain(nfa.states().map(row))
}

#[cfg(test)]
mod tests {
    use super::write_markdown;
    use crate::testing::{AWKWARD, written};

    #[test]
    fn cells_fit_the_kind() {
        let sources = [
            "->p -a-> *q -b-> q",
            "->*p -a-> p, q\nq -ε-> p",
            "->{p} -a-> {p}, *{p, q}\n{p, q} -b-> ∅ -a-> ∅",
            AWKWARD,
        ];
        insta::assert_snapshot!(sources.map(|source| written(source, write_markdown)).join("\n"));
    }
}
