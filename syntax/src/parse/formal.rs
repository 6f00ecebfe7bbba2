//! The lines of a textbook's formal definition, such as `Q = {q0, q1}` and `δ(q0, a) = {q1}`.

use chumsky::prelude::*;

use super::atoms::{Rule, bare_name, char_where, comment_mark, gap, keyword, list, name, quoted, rest, tip, title};
use super::foreign::{function_name, gives, label_until, mark};
use crate::chars::is_space;
use crate::{Name, Span};

const STATES: &[&str] = &["Q", "K", "states", "States"];
const ALPHABET: &[&str] = &["Σ", "∑", "Sigma", "sigma", "\\Sigma", "alphabet", "Alphabet"];
pub(crate) const START: &[&str] = &["q₀", "q0", "q_0", "s", "s₀", "s0", "s_0", "start", "Start", "initial", "Initial"];
pub(crate) const STARTS: &[&str] = &["Q₀", "Q0", "Q_0"];
const FINALS: &[&str] = &["F", "final", "Final", "finals", "accepting", "Accepting"];

/// What stands to the right of an `=`.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    /// One pair of braces, or `∅`. It may list states, or name one.
    Braces(Vec<Name>),
    States(Vec<Name>),
}

#[derive(Clone, Debug)]
pub(crate) enum Part<'a> {
    /// The `M` of `M = (Q, Σ, δ, q₀, F)`. Sets that are written out in the tuple follow as parts of their own.
    Title(&'a str),
    /// The fourth place of the tuple: the start state itself, or a name that another line defines.
    StartInTuple(Value),
    States(Value),
    Alphabet(Vec<&'a str>),
    Start(Value),
    /// `Q₀ = {p, q}`.
    Starts(Value),
    Finals(Value),
    /// `δ: Q × Σ → Q`, or with the subsets of Q as its values.
    Signature {
        gives_sets: bool,
    },
    Move {
        source: Name,
        label: &'a str,
        targets: Value,
    },
}

/// The parts on a line, and the span that they take before any comment.
pub(crate) fn formal<'a>() -> Rule<'a, (Vec<Part<'a>>, Span)> {
    let braced = name_list_in_braces().or(just('∅').to(Vec::new())).boxed();
    // In `q0 = p, F = {q}`, the `F` starts the next part and is no second state.
    let listed = name().then_ignore(gap().then(one_of("=(:")).not());
    let more = mark(',').then(listed.clone());
    let value = choice((
        braced.clone().then_ignore(more.not()).map(Value::Braces),
        listed.separated_by(mark(',')).at_least(1).collect().map(Value::States),
    ))
    .boxed();

    let symbol = quoted().or(char_where(|c| !is_space(c) && !",{}".contains(c)).repeated().at_least(1).to_slice());
    let symbols = list(symbol.boxed()).or_not().map(Option::unwrap_or_default).padded_by(gap());
    let symbols = symbols.delimited_by(just('{'), just('}')).or(just('∅').to(Vec::new())).boxed();

    let word = just('\\').or_not().then(bare_name()).ignored().or(just('∑').ignored()).to_slice().boxed();
    let defines = |names: &'static [&'static str]| {
        word.clone().filter(move |found: &&str| names.contains(found)).then(mark('=').or(mark(':')))
    };
    let subsets = choice((just("2^"), just("P("), just("𝒫("), just("℘("), just("2ᵠ")));
    let codomain = choice((
        subsets.then(one_of("Q{}) ").repeated()).to(true),
        just('Q').then(gap().then(one_of("^*")).not()).to(false),
    ));
    let domain = any().and_is(tip().not()).repeated();
    let signature = function_name().then(mark(':')).then(domain).then(tip()).then(gap()).ignore_then(codomain);
    let a_move = (function_name().then(mark('(')).ignore_then(name()).then_ignore(mark(',')))
        .then(label_until(mark(')').then(gives()).ignored()))
        .then_ignore(mark(')').then(gives()))
        .then(value.clone());
    let part = choice((
        a_move.map(|((source, label), targets)| Part::Move { source, label, targets }),
        signature.map(|gives_sets| Part::Signature { gives_sets }),
        defines(STATES).ignore_then(value.clone()).map(Part::States),
        defines(ALPHABET).ignore_then(symbols.clone()).map(Part::Alphabet),
        defines(START).ignore_then(value.clone()).map(Part::Start),
        // With braces, `S` is the states in some books and the start states in others.
        defines(&["S"]).ignore_then(bare_name()).map(|start| Part::Start(Value::States(vec![Name::bare(start)]))),
        defines(STARTS).ignore_then(value.clone()).map(Part::Starts),
        defines(FINALS).ignore_then(value).map(Part::Finals),
    ));

    let or_named = |written: Rule<'a, Part<'a>>| written.map(Some).or(word.clone().to(None));
    let set = braced.map(Value::Braces);
    let tuple = group((
        title().then_ignore(mark('=').then(mark('('))),
        or_named(set.clone().map(Part::States).boxed()).then_ignore(mark(',')),
        or_named(symbols.map(Part::Alphabet).boxed()).then_ignore(mark(',').then(function_name()).then(mark(','))),
        just('F')
            .then(mark(','))
            .not()
            .ignore_then(set.clone().or(name().map(|start| Value::States(vec![start]))))
            .then_ignore(mark(',')),
        or_named(set.map(Part::Finals).boxed()).then_ignore(gap().then(just(')'))),
    ))
    .map(|(title, states, alphabet, start, finals)| {
        [Some(Part::Title(title)), states, alphabet, Some(Part::StartInTuple(start)), finals].into_iter().flatten()
    })
    .map(Vec::from_iter);

    let punctuation = gap().then(one_of(",;."));
    let joining_word = gap().then(keyword(&["where", "with", "and"]));
    let joint = punctuation.clone().or_not().then(joining_word.then(just(':').or_not()).or_not());
    (tuple.boxed().or(part.map(|part| vec![part]).boxed()))
        .then_ignore(joint)
        .separated_by(gap())
        .at_least(1)
        .collect::<Vec<_>>()
        .map_with(|parts, extra| (parts.concat(), Span::from(extra.span())))
        .then_ignore(gap().then(comment_mark().then(rest()).or_not()))
        .boxed()
}

/// These braces do not count towards the depth of the names in them, so every name that a file can have fits.
fn name_list_in_braces<'a>() -> Rule<'a, Vec<Name>> {
    list(name()).or_not().map(Option::unwrap_or_default).padded_by(gap()).delimited_by(just('{'), just('}')).boxed()
}
