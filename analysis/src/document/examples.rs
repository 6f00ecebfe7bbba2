//! The words of `accepts` and `rejects`.

use std::cell::LazyCell;

use fa_model::{Lexicon, Model, Word};
use fa_syntax::LineKind;

use crate::document::{Automaton, Mention};

pub(crate) struct Example {
    pub mention: Mention,
    pub word: Word,
    pub accepted: bool,
}

pub(crate) fn examples(automaton: Automaton<'_>, model: &Model) -> Vec<Example> {
    let lexicon = LazyCell::new(|| Lexicon::new(model));
    let lines = automaton
        .lines
        .clone()
        .filter(|&line| matches!(automaton.line(line).kind, LineKind::Accepts | LineKind::Rejects));
    let words = lines.flat_map(|line| automaton.arguments_on(line));
    words
        .map(|mention| Example {
            mention,
            word: lexicon.word(&mention.item.value(automaton.text)),
            accepted: mention.line_kind == LineKind::Accepts,
        })
        .collect()
}
