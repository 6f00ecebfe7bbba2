//! Other tools' ways to write a transition. They are errors, but recognising them lets us offer ours.

use std::borrow::Cow;

use chumsky::prelude::*;

use super::atoms::{Piece, Rule, char_where, comment_mark, gap, keyword, list, quoted, rest, space, state, tip};
use crate::chars::{is_dash, is_space, only_char, trim};
use crate::{SymbolPlace, spell_symbol};

/// The parts of a foreign line, as written.
pub(crate) enum Foreign<'a> {
    Transition {
        source: &'a str,
        label: &'a str,
        targets: &'a str,
        ending: &'a str,
    },
    /// Mermaid's `[*] --> q0` or `q0 --> [*]`.
    Marker {
        keyword: &'static str,
        state: &'a str,
        ending: &'a str,
    },
}

pub(crate) fn foreign<'a>() -> Rule<'a, Foreign<'a>> {
    let source = state().to_slice();
    let targets = list(state()).to_slice();
    let comment = comment_mark().then(rest()).ignored().or(end());
    let ending = mark(';').or_not().ignore_then(gap().then(comment.clone()).to_slice()).boxed();
    // `q0 --> q1 : #` reads `#`, so a label that ends the line always takes its first character.
    let last_label =
        quoted().ignored().or(any().ignored()).then(label_until(ending.clone().ignored()).or_not()).to_slice();

    let pair = source.clone().then_ignore(mark(','));
    let function = function_name().or_not().then(mark('('));
    let label_first = choice((
        function.ignore_then(pair.clone()).then(label_until(mark(')').then(gives()).ignored())).then_ignore(mark(')')),
        pair.then(label_until(gives())),
    ))
    .then_ignore(gives())
    .then(targets.clone())
    .map(|((source, label), targets)| (source, label, targets));

    let dot_label = quoted().map(|source: &str| source.trim_matches('"')).or(label_until(mark(']')));
    let dot =
        mark('[').then(keyword(&["label"])).then(mark('=')).ignore_then(dot_label).then_ignore(gap().then(just(']')));
    let on = space().then(keyword(&["on"])).then(space()).ignore_then(last_label.clone());
    let label_last = choice((
        targets.clone().then(mark(':').ignore_then(last_label).or(dot)),
        source.clone().then(on),
        mark('|')
            .ignore_then(label_until(mark('|')))
            .then_ignore(mark('|'))
            .then(targets)
            .map(|(label, to)| (to, label)),
    ));
    let label_last =
        source.clone().then_ignore(arrow()).then(label_last).map(|(source, (to, label))| (source, label, to));

    let marker = choice((
        just("[*]").then(arrow()).ignore_then(source.clone()).map(|state| ("start", state)),
        source.then_ignore(arrow().then(just("[*]"))).map(|state| ("final", state)),
    ));
    label_first
        .or(label_last)
        .boxed()
        .then(ending.clone())
        .map(|((source, label, targets), ending)| Foreign::Transition { source, label, targets, ending })
        .or(marker.then(ending).map(|((keyword, state), ending)| Foreign::Marker { keyword, state, ending }))
        .boxed()
}

pub(super) fn mark<'a>(sign: char) -> impl Piece<'a, ()> {
    just(sign).padded_by(gap()).ignored()
}

fn arrow<'a>() -> impl Piece<'a, ()> {
    char_where(is_dash).and_is(tip().not()).repeated().at_most(2).then(tip()).padded_by(gap()).ignored()
}

/// The sign between a function's arguments and its value.
pub(super) fn gives<'a>() -> Rule<'a, ()> {
    arrow().or(just("=>").padded_by(gap()).ignored()).or(mark('=')).boxed()
}

/// What textbooks call the transition function.
pub(super) fn function_name<'a>() -> Rule<'a, ()> {
    keyword(&["δ", "Δ", "𝛿", "delta", "d", "t", "f"]).or(just("\\delta").ignored()).boxed()
}

/// A foreign label as it must stand on our arrow.
pub(crate) fn spell_label(label: &str) -> Cow<'_, str> {
    match only_char(trim(label)) {
        Some('-' | '>' | ',') => spell_symbol(trim(label), SymbolPlace::Label { declared: true }),
        _ => trim(label).into(),
    }
}

/// A label with no arrow in it. `stop` is tried once for each run of spaces, which keeps a long run linear.
pub(super) fn label_until<'a>(stop: impl Piece<'a, ()>) -> Rule<'a, &'a str> {
    let plain =
        char_where(|c| !is_space(c)).and_is(tip().not()).and_is(char_where(is_dash).then(just(',').not()).not());
    let piece = choice((
        quoted().ignored(),
        space(),
        plain.ignored(),
        just('-').then(tip().not()).ignored().and_is(lone_dash()),
    ));
    stop.not().then(piece).repeated().at_least(1).to_slice().boxed()
}

/// A dash that is a symbol or joins a range, and so does not open a labelled arrow.
fn lone_dash<'a>() -> impl Piece<'a, ()> {
    let word = char_where(|c| !is_space(c) && !is_dash(c) && c != '→');
    just('-').then(word.repeated().at_least(1).then(tip()).not()).ignored().and_is(tip().not())
}
