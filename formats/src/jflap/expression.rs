//! JFLAP's regular expressions, which have only `+` for union, `*`, parentheses, and `!` or `λ` for the empty word.

use fa_model::{Code, Sketch};
use fa_syntax::{MAX_DEPTH, is_epsilon, is_false_epsilon, spell_regex_symbol};
use itertools::Itertools;
use roxmltree::Node;

use super::label::shown;
use super::{DOUBT, xml};
use crate::JflapLabels;

const UNION: &str = "in JFLAP `+` means \"or\": write `a+b` for a or b, `a+!` for a or nothing, `aa*` for one or more";

struct Mistake {
    /// Counted in characters.
    index: usize,
    rule: Code,
    message: String,
    help: &'static str,
}

fn mistake<T>(index: usize, message: &str, help: &'static str) -> Result<T, Mistake> {
    Err(Mistake { index, rule: Code::Syntax, message: message.into(), help })
}

pub(super) fn read(element: Node<'_, '_>, reading: JflapLabels, sketch: &mut Sketch) {
    sketch.automaton(None, xml::whole(element), &[]);
    let Some(text) = xml::text(element, sketch) else { return };
    let is_empty_word =
        |c: char| matches!(c, '!' | 'λ') || (reading == JflapLabels::Lists && is_epsilon(c.encode_utf8(&mut [0; 4])));
    match translated(text, is_empty_word) {
        Ok(expression) => sketch.expression(expression, xml::whole(element)),
        Err(Mistake { index, rule, message, help }) => {
            return sketch.note(rule, xml::character(element, index), message, help);
        }
    }
    if let Some(index) = joined_empty_word(text) {
        let message = "JFLAP refuses an expression that joins `!` to something else; here it is read as the empty word";
        let help = "delete the `!`, since `a!b` means `ab`; for a choice, write `(a+!)`";
        sketch.note(DOUBT, xml::character(element, index), message, help);
    }
    let mut reported = Vec::new();
    for (index, c) in text.chars().enumerate().filter(|&(_, c)| !is_empty_word(c)) {
        if let Some((meant, help)) = other_meaning(c).filter(|_| !reported.contains(&c)) {
            reported.push(c);
            let message = format!("JFLAP reads {} as a letter of the word, not as {meant}", shown(c));
            sketch.note(DOUBT, xml::character(element, index), message, help);
        }
    }
}

/// The first `!` that is not a whole choice. JFLAP does not test the first character, nor a typed `λ`.
fn joined_empty_word(text: &str) -> Option<usize> {
    let is_joined = |(before, c, after)| c == '!' && !(matches!(before, '(' | '+') && matches!(after, ')' | '+' | '*'));
    text.chars().chain([')']).tuple_windows().position(is_joined).map(|before| before + 1)
}

/// What other notations mean by a character, and how JFLAP says that.
fn other_meaning(c: char) -> Option<(&'static str, &'static str)> {
    Some(match c {
        '|' | '∪' | ',' => ("\"or\"", "write `a+b` for a or b"),
        '[' | '{' => ("the start of a set or a count", "write `(a+b)` for a or b, and `aa` for a twice"),
        'Σ' => ("any symbol", "list the symbols, as in `(a+b)`"),
        '?' => ("\"optional\"", "write `(a+!)` for a or nothing"),
        '^' | '⁺' | '∗' => ("repetition", "write `a*` for any number of a, and `aa*` for one or more"),
        '.' | '·' | '∘' => ("\"and then\"", "write `ab` for a and then b"),
        '∅' | 'ø' | 'Ø' => ("the empty language", "leave out each choice that contains it"),
        _ if c.is_whitespace() => ("layout", "delete it, unless words really contain it"),
        _ if is_epsilon(c.encode_utf8(&mut [0; 4])) => ("the empty word", "write `!`, or pass `--jflap-labels lists`"),
        _ if is_false_epsilon(c.encode_utf8(&mut [0; 4])) => ("the empty word", "write `!`"),
        _ => return None,
    })
}

/// The same expression in the syntax of `.fa`.
fn translated(text: &str, is_empty_word: impl Fn(char) -> bool) -> Result<String, Mistake> {
    let (mut out, mut open, mut previous) = (String::from("/"), Vec::new(), '(');
    for (index, c) in text.chars().enumerate() {
        match (previous, c) {
            ('(' | '+', '*') => {
                return mistake(index, "this `*` has nothing to repeat", "put it after a symbol or `)`");
            }
            ('(' | '+', '+') => return mistake(index, "this `+` has nothing before it", UNION),
            ('+', ')') => return mistake(index - 1, "this `+` has nothing after it", UNION),
            (_, ')') if open.is_empty() => return mistake(index, "this `)` closes nothing", "remove it, or add a `(`"),
            ('(', ')') => return mistake(index - 1, "these parentheses are empty", "the empty word is written `!`"),
            (_, '(') if open.len() == MAX_DEPTH => {
                let message = format!("these parentheses are nested more than {MAX_DEPTH} deep");
                return Err(Mistake { index, rule: Code::TooLarge, message, help: "remove those that are not needed" });
            }
            (_, '(') => {
                open.push(index);
                out.push(c);
            }
            (_, ')') => {
                open.pop();
                out.push(c);
            }
            ('*', '*') => {}
            (_, '*') => out.push(c),
            (_, '+') => out.push('|'),
            _ if is_empty_word(c) => out.push('ε'),
            _ => out.push_str(&spell_regex_symbol(c.encode_utf8(&mut [0; 4]))),
        }
        previous = c;
    }
    match open.pop() {
        Some(index) => mistake(index, "this `(` is never closed", "add a `)`, or remove it"),
        None if previous == '+' => mistake(text.chars().count() - 1, "this `+` has nothing after it", UNION),
        None => Ok(out + "/"),
    }
}
