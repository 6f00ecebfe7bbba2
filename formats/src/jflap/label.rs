//! What the label of a transition reads.

use fa_model::phrase::{code, listed};
use fa_model::{Code, Sketch, SketchedState};
use fa_syntax::{Span, is_epsilon, nfc};
use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::DOUBT;
use crate::JflapLabels;

const ONE_EACH: &str = "draw one transition for each symbol";

pub(super) struct Labels {
    reading: JflapLabels,
    /// The states inside strings. `ab` and `ac` share one, so there is a choice only where JFLAP sees one.
    inner: HashMap<(SketchedState, char), SketchedState>,
    /// The states that a range leads to.
    after_range: HashSet<SketchedState>,
    /// The source and the place of each λ-move to another state.
    empty_moves: Vec<(SketchedState, Span)>,
}

impl Labels {
    pub(super) fn new(reading: JflapLabels) -> Self {
        Self { reading, inner: HashMap::new(), after_range: HashSet::new(), empty_moves: Vec::new() }
    }

    pub(super) fn add(&mut self, from: SketchedState, label: &str, to: SketchedState, at: Span, sketch: &mut Sketch) {
        if label.contains(char::REPLACEMENT_CHARACTER) {
            let message = "a character of this label was lost when the file was read or saved in another encoding";
            return sketch.note(Code::Encoding, at, message, "type the label again in JFLAP");
        }
        // Words are in NFC, where a letter and its accent are one symbol.
        let label = nfc(label);
        let takes_lists = self.reading == JflapLabels::Lists;
        match takes_lists.then(|| choices(&label)).flatten() {
            Some(choices) => {
                let meant = choices.map(|choice| if is_epsilon(choice) { "" } else { choice });
                meant.for_each(|choice| self.run(from, choice, to, at, sketch));
            }
            None => self.run(from, &label, to, at, sketch),
        }
    }

    /// Adds what JFLAP does with `label`.
    fn run(&mut self, from: SketchedState, label: &str, to: SketchedState, at: Span, sketch: &mut Sketch) {
        if let Some((message, help)) = doubt(label) {
            sketch.note(DOUBT, at, message, help);
        }
        let mut bytes = [0; 4];
        if let Some((first, last)) = range_ends(label) {
            self.after_range.extend((first <= last).then_some(to));
            for symbol in (first..=last).filter_map(|unit| char::from_u32(unit.into())) {
                sketch.transition(from, Some(symbol.encode_utf8(&mut bytes)), to, at);
            }
            return;
        }
        self.empty_moves.extend((label.is_empty() && from != to).then_some((from, at)));
        let (mut state, mut symbols) = (from, label.chars());
        let last = symbols.next_back();
        for symbol in symbols {
            if sketch.is_full() {
                return;
            }
            let number = self.inner.len() + 1;
            state = *self.inner.entry((state, symbol)).or_insert_with(|| {
                let next = sketch.inner_state(&format!("via{number}"), at);
                sketch.transition(state, Some(symbol.encode_utf8(&mut bytes)), next, at);
                next
            });
        }
        sketch.transition(state, last.map(|symbol| &*symbol.encode_utf8(&mut bytes)), to, at);
    }

    /// Warns of the λ-moves on which JFLAP's ways of running a word disagree. All labels must have been added.
    pub(super) fn check_empty_moves(&self, sketch: &mut Sketch) {
        for &(_, at) in self.empty_moves.iter().filter(|(from, _)| self.after_range.contains(from)) {
            let message = "JFLAP 7.0's Multiple Run does not take this λ-move straight after a range such as `[0-9]`, \
                           so it may reject a word that is accepted here";
            let help = format!("in place of the range that leads to this move, {ONE_EACH}");
            sketch.note(DOUBT, at, message, help);
        }
    }
}

/// The items of `label` as a list, unless its commas may be something else, as in `,` or `[0,1]`.
fn choices(label: &str) -> Option<impl Iterator<Item = &str> + Clone> {
    let items = label.split(',').map(str::trim);
    let is_item = |item: &str| !item.is_empty() && (item == "[" || !item.contains('[') || is_plain_range(item));
    items.clone().all(is_item).then_some(items)
}

/// JFLAP takes the first and third UTF-16 unit after a `[` as the ends of a range, and ignores all the rest.
fn range_ends(label: &str) -> Option<(u16, u16)> {
    let (first, _, last) = label.split_once('[')?.1.encode_utf16().next_tuple()?;
    Some((first, last))
}

/// Like `[0-9]`, and unlike `[9-0]` or `[A-z]`.
fn is_plain_range(label: &str) -> bool {
    let Some(('[', first, '-', last, ']')) = label.chars().collect_tuple() else { return false };
    last.len_utf16() == 1 && (first == last || fa_syntax::range(first, last).is_some())
}

pub(super) fn shown(symbol: char) -> String {
    match symbol {
        ' ' => "a space".into(),
        ',' => "a comma".into(),
        '\t' => "a tab".into(),
        '\n' | '\r' => "a line break".into(),
        _ => code(symbol.encode_utf8(&mut [0; 4])),
    }
}

/// The message and help for a label that may not mean what it shows.
fn doubt(label: &str) -> Option<(String, String)> {
    if matches!(label.as_bytes(), [] | [b'!'..=b'Z' | b'\\'..=b'~']) || is_plain_range(label) {
        return None;
    }
    if label.contains('[') {
        return Some(bracket_doubt(label));
    }
    let (quoted, length) = (code(label), label.chars().count());
    let characters = listed(label.chars().map(shown), length, "and then");
    let or_lists = "or pass `--jflap-labels lists` to read it as";
    Some(if label.trim().is_empty() {
        let message = format!("this label looks empty, but JFLAP reads {characters}, not ε");
        (message, "for a move that reads nothing, delete all that is in the label".into())
    } else if is_epsilon(label.trim()) {
        let letters = if length == 1 { "a letter" } else { "letters" };
        let message =
            format!("JFLAP reads a typed {quoted} as {letters} of the word, not as a move that reads nothing");
        (message, format!("leave the label empty, {or_lists} ε"))
    } else if length == 1 {
        return None;
    } else {
        let runs = format!("JFLAP reads {quoted} as one string of {length} characters ({characters})");
        match (choices(label), label.trim().chars().collect_tuple()) {
            (Some(choices), _) if label.contains(',') => {
                let meant = listed(choices.clone().map(code), choices.count(), "or");
                (format!("{runs}, not as {meant}"), format!("{ONE_EACH}, {or_lists} a choice"))
            }
            (_, Some((first, '-', last))) if fa_syntax::range(first, last).is_some() => {
                (format!("{runs}, not as a range"), format!("a range is written `[{first}-{last}]`"))
            }
            _ if label.trim().chars().count() == 1 => {
                (format!("{runs}, not as {} alone", code(label.trim())), "delete the space around it".into())
            }
            _ => (
                format!("{runs}, not as one symbol or a choice"),
                format!("for a choice, {ONE_EACH}; for a string, put a state between each character and the next"),
            ),
        }
    })
}

fn bracket_doubt(label: &str) -> (String, String) {
    let quoted = code(label);
    let Some((first, last)) = range_ends(label) else {
        let message =
            format!("JFLAP takes `[` to start a range, and cannot run {quoted}; here it is read as plain text");
        return (message, "write a range as `[0-9]`, and the bracket itself as `[[-[]`".into());
    };
    let [from, to] = [first, last].map(|unit| char::from_u32(unit.into()).map_or("half a character".into(), shown));
    let effect = if first > last { "which is empty, so it reads no symbol at all" } else { "whatever else it shows" };
    (
        format!("JFLAP reads {quoted} as the range of character codes from {from} to {to}, {effect}"),
        format!("give each range, such as `[0-9]` or `[a-z]`, a transition of its own, or {ONE_EACH}"),
    )
}
