//! JFLAP's grammars. A capital letter is a variable, any other character a symbol, and an empty right side is ε.

use fa_model::phrase::code;
use fa_model::{Advice, Code, Sketch};
use fa_syntax::{is_capital, is_epsilon, is_false_epsilon, is_space, spell_terminal};
use itertools::Itertools;
use roxmltree::Node;

use super::DOUBT;
use super::xml::{self, opening, tag, whole};
use crate::JflapLabels;

const ADVICE: Advice = &[(Code::UnknownState, "in JFLAP every capital letter is a variable, so add a row for it")];

pub(super) fn read(root: Node<'_, '_>, reading: JflapLabels, sketch: &mut Sketch) {
    sketch.automaton(None, opening(root), ADVICE);
    sketch.grammar();
    let mut is_empty = true;
    for element in root.descendants().filter(|node| node.has_tag_name("production")) {
        let sides = side(element, "left", sketch).zip(side(element, "right", sketch));
        let Some((left, right)) = sides.filter(|&sides| sides != ("", "")) else {
            is_empty &= sides.is_some();
            continue;
        };
        is_empty = false;
        if left.trim().chars().exactly_one().is_ok_and(is_capital) {
            let alternatives = alternatives(right, element, reading, sketch);
            sketch.production(format!("{} -> {alternatives}", left.trim()), whole(element));
        } else {
            let fault = if left.is_empty() { "is empty".into() } else { format!("{} is not one variable", code(left)) };
            let message = format!("this grammar is not regular: the left side {fault}");
            sketch.note(Code::NotRegular, whole(element), message, "put one capital letter at the left of the arrow");
        }
    }
    if is_empty {
        let help = "in JFLAP, choose Grammar, type the productions, and save them";
        sketch.note(Code::EmptyFile, opening(root), "this JFLAP grammar has no productions", help);
    }
}

/// The text of one side of a production, or `None` after an error.
fn side<'a>(production: Node<'a, '_>, name: &str, sketch: &mut Sketch) -> Option<&'a str> {
    if let Ok(side) = production.children().filter(|node| node.has_tag_name(name)).exactly_one() {
        return xml::text(side, sketch);
    }
    let message = format!("this {} needs exactly one `<{name}>`", tag(production));
    sketch.error(opening(production), message, "write `<left>S</left><right>aS</right>`, or `<right/>` for ε");
    None
}

/// The right side, as a `.fa` file spells it.
fn alternatives(right: &str, production: Node<'_, '_>, reading: JflapLabels, sketch: &mut Sketch) -> String {
    if reading == JflapLabels::Lists {
        let meant = right.split('|').map(|alternative| alternative.replace(is_space, ""));
        return meant.map(|word| spelled(if is_epsilon(&word) { "" } else { &word })).join(" | ");
    }
    let doubt = match right {
        _ if right.contains('|') => {
            Some(("`|` as a symbol, not as \"or\"".into(), "give each alternative its own row"))
        }
        _ if right.contains(is_space) => Some(("a space as a symbol".into(), "delete the spaces")),
        _ if is_epsilon(right) || is_false_epsilon(right) => {
            Some((format!("{} as it stands, not as the empty word", code(right)), "leave the right side empty"))
        }
        _ => None,
    };
    if let Some((read, help)) = doubt {
        sketch.note(DOUBT, whole(production), format!("JFLAP reads {read}"), help);
    }
    spelled(right)
}

fn spelled(word: &str) -> String {
    let pieces =
        word.chars().map(|c| if is_capital(c) { c.into() } else { spell_terminal(&c.to_string()).into_owned() });
    let pieces = pieces.collect_vec();
    match pieces.concat() {
        joined if joined.is_empty() => "ε".into(),
        // Spaces keep a quote from being a prime, and the symbols e, p and s from being ε.
        joined if joined != word || is_epsilon(word) => pieces.join(" "),
        joined => joined,
    }
}
