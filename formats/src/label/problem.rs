//! Why a list of symbols cannot be read, and what to write instead.

use fa_model::phrase::code;
use fa_model::{Code, Sketch};
use fa_syntax::{Span, SymbolPlace, is_space, quote, spell_symbol};
use itertools::Itertools;

/// Each variant holds the part of the label that has the problem.
#[derive(Clone, Copy, Debug)]
pub(super) enum Problem<'a> {
    Empty,
    Comma(&'a str),
    Quotes(&'a str),
    Range(&'a str),
    Dots(&'a str),
    Skips(&'a str),
    Wildcard(&'a str),
    Long(&'a str),
}

impl Problem<'_> {
    pub(super) fn report(self, at: Span, sketch: &mut Sketch) {
        let (message, help) = match self {
            Self::Empty => ("this label has no symbol".into(), "write the symbol that is read, or `ε` for none"),
            Self::Comma(list) => (
                format!("{} has a comma with no symbol on one side", code(list)),
                "remove the comma or, if it is itself a symbol, put it in quotes: `','`",
            ),
            Self::Quotes(text) => (
                format!("the quotes in {} do not hold one symbol", code(text)),
                r"write quoted symbols as in `'if', '\'', '\\'`, with commas between them, and `ε` for no symbol",
            ),
            Self::Range(text) => (
                format!("{} is not a range", code(text)),
                "a range goes upwards through digits, or letters of one case: `0..9`, `a..z`",
            ),
            Self::Dots(list) => (
                format!("the dots in {} do not say which symbols are left out", code(list)),
                "put them between two digits or two letters of one case, as in `0, ..., 9`, or list every symbol",
            ),
            Self::Skips(list) => (
                format!("the dots in {} may stand for every symbol between, or go on skipping some", code(list)),
                "list every symbol, or write a range such as `2..8` for all of them",
            ),
            Self::Wildcard(text) => (
                format!("{} may stand for several symbols or be one itself", code(text)),
                "list the symbols, as in `a, b` or `0..9`; if it is one symbol, put it in single quotes",
            ),
            Self::Long(text) => {
                let (message, help) = long_symbol(text);
                return sketch.note(Code::LongSymbol, at, message, help);
            }
        };
        sketch.error(at, message, help);
    }
}

fn long_symbol(text: &str) -> (String, String) {
    const LONGEST_WORD: usize = 3;
    let (shown, as_one) = (code(text), format!("for one symbol, write {}", code(&quote(text, '\''))));
    let start = text.chars().take(200).collect::<String>();
    let choices = start.split(|c| is_space(c) || "|/+;∪".contains(c)).filter(|part| !["", "or"].contains(part));
    let choices = choices.map(String::from).collect_vec();
    let listed = |parts: &[String]| {
        let spelled = |part: &String| match fa_syntax::is_epsilon(part) {
            true => "ε".into(),
            false => spell_symbol(part, SymbolPlace::Label { declared: false }).into_owned(),
        };
        code(&parts.iter().map(spelled).join(", "))
    };
    let is_short = |part: &String| part.chars().count() == 1 || fa_syntax::is_epsilon(part);
    if choices.len() > 1 && choices.iter().all(is_short) {
        let other = match text {
            _ if text.contains('/') => "an input with its output",
            _ if text.contains(['|', '+', ';', '∪']) || text.contains(" or ") => "one symbol with a long name",
            _ => "one symbol after another",
        };
        let output = if text.contains('/') { "; a finite automaton has no output, so leave that out" } else { "" };
        let message = format!("{shown} may mean a choice of symbols, or {other}");
        (message, format!("for a choice, write {}; {as_one}{output}", listed(&choices)))
    } else if start.chars().count() <= LONGEST_WORD {
        let letters = start.chars().filter(|&c| !is_space(c)).map(String::from).collect_vec();
        let message = format!("{shown} may mean a choice of symbols, one symbol after another, or a single symbol");
        let in_turn = "for one after another, put a state between them";
        (message, format!("for a choice, write {}; {in_turn}; {as_one}", listed(&letters)))
    } else {
        let message = format!("{shown} may be one symbol with a long name, or stand for several symbols");
        (message, format!("{as_one}; for several, list them, as in `a, b` or `0..9`: a transition reads one at a time"))
    }
}
