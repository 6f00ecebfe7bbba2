//! The words of `accepts` and `rejects`.

use std::cell::LazyCell;

use fa_syntax::LineKind;

use crate::view::{Mention, View};
use crate::{Model, Word};

pub(crate) struct Example {
    pub(crate) mention: Mention,
    pub(crate) word: Word,
    pub(crate) accepted: bool,
}

pub(crate) fn examples(view: View<'_>, model: &Model) -> Vec<Example> {
    let lexicon = LazyCell::new(|| model.lexicon());
    let lines =
        view.lines.clone().filter(|&line| matches!(view.line(line).kind, LineKind::Accepts | LineKind::Rejects));
    let words = lines.flat_map(|line| view.mentions_on(line).skip(1));
    words
        .map(|mention| Example {
            mention,
            word: lexicon.word(&mention.item.value(view.text)),
            accepted: mention.line_kind == LineKind::Accepts,
        })
        .collect()
}
