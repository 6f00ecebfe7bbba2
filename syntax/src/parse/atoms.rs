//! The small pieces that all statements share: spaces, quotes, lists and names.

use chumsky::prelude::*;

use super::slip::{Slip, SlipKind};
use crate::chars::{is_dash, is_double_quote, is_name_char, is_name_start, is_single_quote, is_space};
use crate::quote::{escape, unquote};
use crate::{Item, ItemKind, MAX_DEPTH, Marks, Name, Span};

/// chumsky's settings for our parsers: an error is a `Slip`, and the context is the current depth of nesting.
pub(crate) type Extra = extra::Full<Slip, (), usize>;
pub(crate) type Rule<'a, O> = Boxed<'a, 'a, &'a str, O, Extra>;

pub(crate) trait Piece<'a, O>: Parser<'a, &'a str, O, Extra> + Clone + 'a {}
impl<'a, O, P: Parser<'a, &'a str, O, Extra> + Clone + 'a> Piece<'a, O> for P {}

pub(crate) fn char_where<'a>(test: impl Fn(char) -> bool + Clone + 'a) -> impl Piece<'a, char> {
    any().filter(move |&c| test(c))
}

pub(crate) fn gap<'a>() -> impl Piece<'a, ()> {
    char_where(is_space).repeated()
}

pub(crate) fn space<'a>() -> impl Piece<'a, ()> {
    char_where(is_space).repeated().at_least(1)
}

pub(crate) fn rest<'a>() -> impl Piece<'a, ()> {
    any().repeated()
}

/// `->` or `→`.
pub(crate) fn tip<'a>() -> impl Piece<'a, ()> {
    char_where(is_dash).then(just('>')).ignored().or(just('→').ignored())
}

pub(crate) fn comment_mark<'a>() -> impl Piece<'a, ()> {
    just("#").or(just("//")).ignored()
}

/// Accepts what `wrong` matches and reports it, so that the grammar itself names the common mistakes.
pub(crate) fn slip<'a, O: 'a>(wrong: impl Piece<'a, O>, kind: SlipKind) -> impl Piece<'a, ()> {
    wrong.to_span().validate(move |span, _, emitter| emitter.emit(kind.at(span)))
}

/// `wanted`, or else a report that it is missing.
pub(crate) fn required<'a, O: Default + 'a>(wanted: impl Piece<'a, O>, kind: SlipKind) -> impl Piece<'a, O> {
    wanted.or(slip(empty(), kind).map(|()| O::default()))
}

pub(crate) fn item<'a, O: 'a>(piece: impl Piece<'a, O>, kind: ItemKind) -> impl Piece<'a, Item> {
    piece.to_span().map(move |span: SimpleSpan| Item { kind, span: span.into() })
}

pub(crate) fn bare_name<'a>() -> impl Piece<'a, &'a str> {
    char_where(is_name_start).then(char_where(is_name_char).repeated()).to_slice()
}

/// One of `words`, whole, in any letter case.
pub(crate) fn keyword<'a>(words: &'static [&'static str]) -> impl Piece<'a, ()> {
    bare_name().filter(move |found| words.iter().any(|word| word.eq_ignore_ascii_case(found))).ignored()
}

pub(crate) fn quoted_by<'a>(is_mark: fn(char) -> bool) -> Rule<'a, &'a str> {
    let escaped = custom(|input| {
        let start = input.cursor();
        input.check(just('\\'))?;
        let after: &str = input.slice_from(&input.cursor()..);
        let known = escape(after).map(|(_, length)| after[..length].chars().count());
        (0..known.unwrap_or(1)).for_each(|_| input.skip());
        if known.is_none() {
            let span = input.span_since(&start);
            input.emit(SlipKind::BadEscape.at(span));
        }
        Ok(())
    });
    let body = char_where(move |c| !is_mark(c) && c != '\\').ignored().or(escaped).repeated();
    char_where(is_mark)
        .then(body)
        .ignore_then(char_where(is_mark).or_not())
        .validate(|closed, extra, emitter| {
            if closed.is_none() {
                emitter.emit(SlipKind::UnclosedQuote.at(extra.span()));
            }
            extra.slice()
        })
        .boxed()
}

pub(crate) fn quoted<'a>() -> impl Piece<'a, &'a str> {
    quoted_by(is_double_quote).or(quoted_by(is_single_quote))
}

/// One or more of `element`, separated by commas, or by spaces where `after_space` follows.
pub(crate) fn list_with<'a, O: 'a>(element: Rule<'a, O>, after_space: Rule<'a, O>) -> Rule<'a, Vec<O>> {
    let after_comma = just(',').padded_by(gap()).ignore_then(element.clone());
    element
        .map(|first| vec![first])
        .foldl(after_comma.or(space().ignore_then(after_space)).repeated(), |mut all, next| {
            all.push(next);
            all
        })
        .then_ignore(gap().then(slip(just(','), SlipKind::StrayComma)).or_not())
        .boxed()
}

pub(crate) fn list<'a, O: 'a>(element: Rule<'a, O>) -> Rule<'a, Vec<O>> {
    list_with(element.clone(), element)
}

/// `inner` between brackets, one level deeper. At the limit it gives up on the line, which bounds the recursion.
pub(crate) fn nested<'a, O: Default + 'a>(open: char, inner: impl Piece<'a, O>, close: char) -> Rule<'a, O> {
    let at_limit = empty().map_with(|(), extra| *extra.ctx()).filter(|&depth: &usize| depth >= MAX_DEPTH);
    let too_deep = at_limit.then(slip(just(open), SlipKind::TooDeep)).then(rest()).map(|_| O::default());
    let deeper = map_ctx::<_, _, _, Extra, Extra, _>(|depth| depth + 1, inner);
    let whole = just(open).then(gap()).ignore_then(deeper).then(gap().then(just(close)).or_not());
    too_deep
        .or(whole.validate(|(inner, closed), extra, emitter| {
            if closed.is_none() {
                emitter.emit(SlipKind::UnclosedBracket.at(extra.span()));
            }
            inner
        }))
        .boxed()
}

pub(crate) fn name<'a>() -> Rule<'a, Name> {
    recursive(|name| {
        let members = list(name.boxed()).or_not().map(Option::unwrap_or_default);
        let tuple = nested('(', members.clone(), ')').validate(|parts: Vec<Name>, extra, emitter| {
            if parts.len() < 2 {
                emitter.emit(SlipKind::ShortTuple.at(extra.span()));
            }
            Name::Tuple(parts)
        });
        choice((
            bare_name().map(Name::bare),
            quoted_by(is_double_quote).map_with(|source, extra| Name::from_text_at(&unquote(source), *extra.ctx())),
            just('∅').to(Name::Set(Vec::new())),
            nested('{', members, '}').map(Name::Set),
            tuple,
        ))
    })
    .boxed()
}

/// The name of an automaton.
pub(crate) fn title<'a>() -> impl Piece<'a, &'a str> {
    bare_name().or(quoted_by(is_double_quote))
}

/// A state with its marks.
pub(crate) fn state<'a>() -> Rule<'a, Item> {
    let (start, star) = (tip().then(gap()), just('*').then(gap()));
    let marks = choice((
        start.clone().ignore_then(star.clone().or_not()).map(|star| Marks { start: true, accepting: star.is_some() }),
        star.ignore_then(start.or_not()).map(|tip| Marks { start: tip.is_some(), accepting: true }),
        empty().to(Marks::default()),
    ));
    marks
        .then(bare_name().ignored().or(name().ignored()).to_span())
        .map(|(marks, span): (_, SimpleSpan)| Item { kind: ItemKind::State(marks), span: Span::from(span) })
        .boxed()
}
