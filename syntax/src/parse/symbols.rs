//! Lists of symbols, as labels and `alphabet` have them.

use chumsky::prelude::*;

use super::atoms::{Piece, Rule, char_where, gap, list, quoted};
use super::slip::{Slip, SlipKind};
use crate::chars::{is_name_char, is_quote, is_space, is_word_char};
use crate::symbol::{is_epsilon, range, range_ends};
use crate::{Item, ItemKind};

/// A list of symbols, where `stop` ends one that has no quotes.
pub(crate) fn symbols<'a>(stop: impl Piece<'a, ()>) -> Rule<'a, Vec<Item>> {
    let plain = char_where(|c| !is_space(c) && c != ',').and_is(stop.not());
    let dots = choice((just("..."), just(".."), just("…"))).padded_by(gap());
    let spaced_range = char_where(is_word_char).then(dots).then(char_where(is_word_char)).then(plain.clone().not());
    let symbol = choice((quoted(), spaced_range.to_slice(), plain.repeated().at_least(1).to_slice()));
    let symbol = symbol.map_with(|source, extra| (source, extra.span()));
    list(symbol.boxed())
        .validate(|symbols: Vec<(&str, SimpleSpan)>, extra, emitter| {
            let (whole, offset): (&str, _) = (extra.slice(), extra.span().start);
            let mut items = Vec::with_capacity(symbols.len());
            for (index, &(source, span)) in symbols.iter().enumerate() {
                let kind = classify(source, symbols.len()).unwrap_or_else(|kind| {
                    emitter.emit(kind.at(span));
                    ItemKind::Symbol
                });
                items.push(Item { kind, span: span.into() });
                if let Some(&(previous, previous_span)) = symbols[..index].last()
                    && !whole[previous_span.end - offset..span.start - offset].contains(',')
                    && let Some(slip) = needs_commas(previous, previous_span).or(needs_commas(source, span))
                {
                    emitter.emit(slip);
                }
            }
            items
        })
        .boxed()
}

fn needs_commas(source: &str, span: SimpleSpan) -> Option<Slip> {
    let is_word = source.chars().all(is_name_char) || is_epsilon(source) || range_ends(source).is_some();
    (!is_word && !source.starts_with(is_quote)).then(|| SlipKind::PunctuationNeedsCommas.at(span))
}

fn classify(source: &str, list_length: usize) -> Result<ItemKind, SlipKind> {
    if source.starts_with(is_quote) {
        return if source.chars().count() == 2 { Err(SlipKind::EmptySymbol) } else { Ok(ItemKind::Symbol) };
    }
    if let Some((first, last)) = range_ends(source) {
        return range(first, last).map(|_| ItemKind::Range).ok_or(SlipKind::BadRange);
    }
    match source {
        "Σ" => Ok(ItemKind::Sigma),
        "…" if list_length == 1 => Ok(ItemKind::Symbol),
        _ if source.eq_ignore_ascii_case("other") => Ok(ItemKind::Other),
        _ if is_epsilon(source) => Ok(ItemKind::Epsilon),
        _ if source.contains("..") || source.contains('…') => Err(SlipKind::Ellipsis),
        _ if source.contains(char::is_control) => Err(SlipKind::ControlSymbol),
        _ => Ok(ItemKind::Symbol),
    }
}
