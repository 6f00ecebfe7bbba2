//! Parses regular expressions. Some rule accepts every character between the slashes, if only to report it as a
//! mistake, so the parser never has to go back and read a group again.

use chumsky::prelude::*;
use unicode_normalization::char::is_combining_mark;

use super::atoms::{Piece, Rule, char_where, comment_mark, gap, nested, quoted, required, rest, slip};
use super::slip::{RegexSlip, SlipKind};
use crate::chars::{is_dash, is_quote, is_raised, is_space, is_unprintable, is_word_char, nfc, only_char};
use crate::quote::unquote;
use crate::symbol::{is_epsilon, is_regex_letter, range};
use crate::{MAX_DEPTH, Regex, Span};

type Listed = Vec<(String, Span)>;

/// The least and the most times that something is repeated.
type Count = (usize, Option<usize>);

/// A regular expression, and how many parentheses and stacked operators it nests.
#[derive(Clone, Default)]
struct Node {
    regex: Regex,
    height: usize,
}

/// `/…/`, in a text that starts at `offset` of the file.
pub(crate) fn regex<'a>(offset: usize) -> Rule<'a, Regex> {
    let body = recursive(|body| {
        let group = nested('(', body, ')').map(|inner: Node| Node { height: inner.height + 1, ..inner });
        let operand = group.or(atom(offset).map(|regex| Node { regex, height: 0 })).boxed();
        let sequence = repeated(operand).then_ignore(gap()).repeated().at_least(1).collect();
        let branch = required(sequence.map(|parts| joined(parts, Regex::Concat)), RegexSlip::EmptyBranch.into());
        let branches = gap().ignore_then(branch).separated_by(one_of("|∪")).at_least(1).collect();
        branches.map(|parts| joined(parts, Regex::Union)).boxed()
    });
    let unopened = wrong(just(')'), RegexSlip::Unopened).then_ignore(rest());
    comment_mark()
        .not()
        .then(just('/'))
        .ignore_then(body)
        .then_ignore(required(just('/').ignored().or(unopened), RegexSlip::Unclosed.into()))
        .map(|node: Node| node.regex)
        .boxed()
}

fn wrong<'a, O: 'a>(piece: impl Piece<'a, O>, kind: RegexSlip) -> impl Piece<'a, ()> {
    slip(piece, kind.into())
}

fn joined(mut parts: Vec<Node>, join: fn(Vec<Regex>) -> Regex) -> Node {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let height = parts.iter().map(|part| part.height).max().unwrap_or(0);
    Node { regex: join(parts.into_iter().map(|part| part.regex).collect()), height }
}

/// An operand and the operators after it.
fn repeated<'a>(operand: Rule<'a, Node>) -> Rule<'a, Node> {
    let starts_operand = char_where(|c| is_word_char(c) || is_quote(c) || "([\\.∅".contains(c));
    let ambiguous = just('+').then(gap().then(starts_operand).rewind());
    let operator = choice((
        ambiguous.to(None),
        just('*').to(Some((0, None))),
        just('+').to(Some((1, None))),
        just('?').to(Some((0, Some(1)))),
        count().map(Some),
    ));
    let operator = gap().ignore_then(operator.map_with(|count, extra| (count, extra.span())));
    operand
        .then(operator.repeated().collect::<Vec<(Option<Count>, SimpleSpan)>>())
        .validate(|(Node { mut regex, height }, operators), extra, emitter| {
            let (start, depth) = (extra.span().start, *extra.ctx());
            let mut reached = height;
            for (stacked, (count, span)) in operators.into_iter().enumerate() {
                reached = height + stacked;
                if depth + reached > MAX_DEPTH {
                    emitter.emit(SlipKind::TooDeep.at(span));
                    return Node::default();
                }
                match count {
                    Some((least, most)) => regex = Regex::Repeat { inner: Box::new(regex), least, most },
                    None => emitter.emit(SlipKind::from(RegexSlip::Plus).at(Span::new(start, span.end))),
                }
            }
            Node { regex, height: reached }
        })
        .boxed()
}

/// A number that stops growing at `usize::MAX`.
pub(crate) fn number<'a>() -> impl Piece<'a, usize> {
    let digits = char_where(|c| c.is_ascii_digit()).repeated().at_least(1).to_slice();
    digits.map(|digits: &str| digits.parse().unwrap_or(usize::MAX))
}

/// `{n}`, `{n,m}` or `{n,}`.
fn count<'a>() -> Rule<'a, Count> {
    let most = just(',').then(gap()).ignore_then(number().then_ignore(gap()).or_not());
    just('{')
        .ignore_then(number().padded_by(gap()))
        .then(most.or_not())
        .then_ignore(just('}'))
        .validate(|(least, most), extra, emitter| {
            let most = most.unwrap_or(Some(least));
            if most.is_some_and(|most| most < least) {
                emitter.emit(SlipKind::from(RegexSlip::BackwardCount).at(extra.span()));
            }
            (least, most)
        })
        .boxed()
}

/// An operand without parentheses.
fn atom<'a>(offset: usize) -> Rule<'a, Regex> {
    let one_of_these = |listed| Regex::Symbols { listed, negated: false };
    // A letter whose accent has no composed form is several symbols, as it is in a word.
    let symbols = symbols(offset).map(move |mut listed| match listed.len() {
        1 => one_of_these(listed),
        _ => Regex::Concat(listed.drain(..).map(|symbol| one_of_these(vec![symbol])).collect()),
    });
    let braces = just('{').then(none_of("{}/").repeated()).then(just('}'));
    let exponent = choice((
        braces.ignored(),
        char_where(|c| c.is_ascii_digit()).repeated().at_least(1),
        char_where(|c| "*+∗".contains(c) || c.is_alphabetic()).ignored(),
    ));
    let power = just('^').then(gap()).then(exponent).ignored().or(char_where(is_raised).repeated().at_least(1));
    let mistake = choice((
        wrong(just('.'), RegexSlip::Dot),
        wrong(power, RegexSlip::Power),
        wrong(one_of("*+?"), RegexSlip::NothingToRepeat),
        wrong(braces, RegexSlip::Braces),
        wrong(none_of("/|∪)"), RegexSlip::Punctuation),
    ));
    choice((symbols, constant(), class(offset), mistake.to(Regex::Nothing))).boxed()
}

/// `ε`, `∅` or `Σ`.
fn constant<'a>() -> impl Piece<'a, Regex> {
    choice((
        any().to_slice().filter(|found: &&str| is_epsilon(found)).to(Regex::Epsilon),
        just('∅').to(Regex::Nothing),
        just('Σ').to(Regex::Symbols { listed: Vec::new(), negated: true }),
    ))
}

fn letter<'a>() -> impl Piece<'a, &'a str> {
    let accents = char_where(|c| !c.is_ascii() && is_combining_mark(c)).repeated();
    char_where(|c| c.is_ascii_alphanumeric() || (!c.is_ascii() && is_regex_letter(c))).then(accents).to_slice()
}

/// A letter, escaped punctuation or a quoted symbol.
fn symbols<'a>(offset: usize) -> Rule<'a, Listed> {
    let punctuation = char_where(|c| !is_word_char(c) && !is_space(c) && !is_unprintable(c)).to_slice();
    let in_quotes = quoted().map(unquote).validate(|symbol, extra, emitter| {
        if symbol.is_empty() {
            emitter.emit(SlipKind::EmptySymbol.at(extra.span()));
        }
        vec![symbol]
    });
    let command = char_where(|c| c.is_ascii_alphabetic()).repeated().at_least(1).or(any().or_not().ignored());
    choice((
        letter().or(just('\\').ignore_then(punctuation)).map(|found| nfc(found).chars().map(String::from).collect()),
        in_quotes,
        wrong(just('\\').then(command), RegexSlip::Escape).to(Vec::new()),
    ))
    .map_with(move |symbols: Vec<String>, extra| {
        let span = Span::from(extra.span()).shifted(offset);
        symbols.into_iter().map(|symbol| (symbol, span)).collect()
    })
    .boxed()
}

/// `[a-z]` or `[^a]`.
fn class<'a>(offset: usize) -> Rule<'a, Regex> {
    let dash = char_where(is_dash).padded_by(gap());
    let span = letter().then_ignore(dash).then(letter()).validate(move |(first, last), extra, emitter| {
        let ends = only_char(&nfc(first)).zip(only_char(&nfc(last)));
        let symbols = ends.and_then(|(first, last)| range(first, last));
        if symbols.is_none() {
            emitter.emit(SlipKind::BadRange.at(extra.span()));
        }
        let span = Span::from(extra.span()).shifted(offset);
        symbols.into_iter().flatten().map(|symbol| (symbol.to_string(), span)).collect()
    });
    let dots = choice((just("..."), just(".."), just("…")));
    let mistake = wrong(dots.ignored().or(none_of("]/").ignored()), RegexSlip::InClass);
    let member = choice((span, symbols(offset), mistake.to(Vec::new()))).then_ignore(gap());
    just('[')
        .ignore_then(just('^').or_not().padded_by(gap()))
        .then(member.repeated().collect::<Vec<Listed>>())
        .then(just(']').or_not())
        .validate(|((caret, members), closed), extra, emitter| {
            if closed.is_none() {
                emitter.emit(SlipKind::UnclosedBracket.at(extra.span()));
            } else if members.is_empty() {
                emitter.emit(SlipKind::from(RegexSlip::EmptyClass).at(extra.span()));
            }
            Regex::Symbols { listed: members.into_iter().flatten().collect(), negated: caret.is_some() }
        })
        .boxed()
}
