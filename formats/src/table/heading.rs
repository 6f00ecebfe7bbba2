//! What the text above a column says.

use fa_model::Sketch;
use fa_model::phrase::code;
use fa_syntax::{is_epsilon, is_false_epsilon, is_name_char};

use super::converted::looks_converted;
use super::{Cell, is_among, marks};
use crate::label;

/// Whether this is a usual heading for the column of states.
pub(super) fn is_corner(text: &str) -> bool {
    let first = text.split(['\\', '/', '(']).next().unwrap_or(text).trim();
    let words = ["δ", "Δ", "𝛿", "delta", "state", "states", "present state", "current state"];
    is_among(first, &words) || first.starts_with('δ') || (first == "Q" && text.ends_with('Σ'))
}

/// Whether this stands above all the symbols, which have the next row.
pub(super) fn is_group(text: &str) -> bool {
    is_among(text, &["input", "inputs", "symbol", "symbols", "input symbol", "input symbols", "next state"])
}

/// Closures hold states, as transitions do, so only the heading tells them apart.
pub(super) fn is_closure(text: &str) -> bool {
    let text = text.to_lowercase().replace(' ', "");
    text.contains("closure") || text.contains("eclose") || is_among(&text, &["e(q)", "ε(q)", "ε*", "λ*", "cl(q)"])
}

pub(super) fn is_remark(text: &str) -> bool {
    let text = text.strip_suffix('s').unwrap_or(text);
    is_among(text, &["meaning", "comment", "note", "remark", "description", "explanation", "invariant"])
}

pub(super) fn is_output(text: &str) -> bool {
    is_among(text, &["output", "outputs"])
}

/// Whether a symbol could be taken for ε, in an alphabet that `has` these symbols.
pub(super) fn is_like_epsilon(symbol: &str, has: impl Fn(&str) -> bool) -> bool {
    is_false_epsilon(symbol) || (symbol == "e" && !has("d")) || (symbol == "E" && !has("D"))
}

/// Whether a symbol needs quotes to be read as one.
pub(super) fn is_reserved(symbol: &str) -> bool {
    [is_group, is_closure, is_remark, is_output].iter().any(|is| is(symbol)) || marks::of_words(symbol).is_some()
}

/// The symbols alone, out of `δ(q, a)`, `on a` or `Next state for input a`.
pub(super) fn label(text: &str) -> &str {
    let call = text.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')?.split_once(','));
    let mut label = call.map_or(text, |(_, symbols)| symbols.trim());
    for lead in ["next state ", "for ", "on ", "input ", "symbol ", "= "] {
        let rest = label.split_at_checked(lead.len()).filter(|(head, _)| head.eq_ignore_ascii_case(lead));
        label = rest.map_or(label, |(_, rest)| rest.trim_start());
    }
    label
}

/// Declares the symbols of a heading, and gives them with `None` for ε.
pub(super) fn read(heading: &Cell, sketch: &mut Sketch) -> Vec<Option<String>> {
    let label = label(&heading.text);
    if looks_converted(label) {
        let message = format!("the heading {} looks like a number or a date, not like symbols", code(label));
        let help = "a spreadsheet does that to `0,1` and `1-3`: write `0, 1` or `1..3`; if it is one symbol, put it in double quotes";
        sketch.error(heading.at, message, help);
        return Vec::new();
    }
    // The header is the table's alphabet, so a word in it is one symbol.
    let is_word = |word: &&str| word.chars().all(|c| is_name_char(c) && !matches!(c, '\'' | '’'));
    if !label.contains(['"', '\'', '“', '‘']) {
        let words = label.split(',').map(str::trim).filter(is_word);
        for word in words.filter(|word| word.chars().count() > 1 && !is_epsilon(word) && !is_among(word, &["other"])) {
            sketch.declare_symbol(word, heading.at);
        }
    }
    let symbols = label::read_symbols(label, heading.at, sketch);
    symbols.iter().flatten().for_each(|symbol| sketch.declare_symbol(symbol, heading.at));
    symbols
}
