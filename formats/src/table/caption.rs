//! The lines under a table that are not rows, such as captions.

use super::marks::{self, Marks};
use super::{Line, is_among};

/// Whether a line under the table is a caption or a key to its marks.
pub(super) fn is_caption(line: &Line) -> bool {
    let [cell] = &line[..] else { return false };
    let text = marks::split(&cell.text).1;
    let is_sentence = !text.starts_with(['"', '{', '(', '['])
        && text.split(' ').filter(|word| !word.ends_with(',')).count() > 1
        && text.split(' ').count() > 2;
    is_sentence
        || cell.text.split_once(':').is_some_and(|(head, rest)| marks::of_words(head).is_some() && !rest.is_empty())
}

/// The marks that a caption such as `Final states: p, q` speaks of, and its other words, which may be states.
pub(super) fn statement(caption: &str) -> (Marks, Vec<&str>) {
    const FILLERS: [&str; 10] = ["", "a", "an", "the", "is", "are", "also", "and", "state", "states"];
    let (mut said, mut others) = (marks::NONE, Vec::new());
    for word in marks::split(caption).1.split([' ', ',', ':', '=', '{', '}', '.']) {
        match marks::of_words(word) {
            // `Accepts 0 and 1` is about words, even if states have those names.
            Some(_) if is_among(word, &["accepts", "accepted"]) => others.push(word),
            Some(marks) => said = said | marks,
            // `A` is a usual name for a state.
            None if word == "A" || !is_among(word, &FILLERS) => others.push(word),
            None => {}
        }
    }
    (said, others)
}
