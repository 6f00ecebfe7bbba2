//! Expressions, as items in prefix order.

use chumsky::prelude::*;

use super::atoms::{Piece, Rule, bare_name, char_where, gap, item, keyword, list, nested, space, title};
use super::regex::regex;
use super::slip::SlipKind;
use crate::chars::is_dash;
use crate::{Function, Item, ItemKind, Span};

/// What follows `equals`, or the `=` of a definition.
pub(crate) fn expression<'a>() -> Rule<'a, Vec<Item>> {
    // Any other dash is more likely to be meant as a minus, which has a message of its own.
    any_expression(dashed_name().filter(|name| Function::named(name).is_some()).or(bare_name()).boxed())
        .validate(|items, _, emitter| {
            let misplaced = items.iter().find_map(|item| match item.kind {
                ItemKind::Function(function) if function.keeps_language() => Some((function, item.span)),
                _ => None,
            });
            if let Some((function, span)) = misplaced {
                emitter.emit(SlipKind::MisplacedConstruction(function).at(span));
            }
            items
        })
        .boxed()
}

/// What follows the `=` of a `regex` header. Any other expression is read too, so that the message can name it.
pub(crate) fn one_regex<'a>() -> Rule<'a, Vec<Item>> {
    any_expression(bare_name().boxed())
        .validate(|items, extra, emitter| {
            if !matches!(items[..], [Item { kind: ItemKind::Regex, .. }]) {
                emitter.emit(SlipKind::NotOneRegex.at(extra.span()));
            }
            items
        })
        .boxed()
}

/// What follows `construction`: one call, whose operands are names.
pub(crate) fn construction<'a>() -> Rule<'a, Vec<Item>> {
    use ItemKind::{Close, Reference};
    // `remove epsilon` is read as one unknown function, so that its message offers the right spelling.
    let spaced_name = keyword(&["remove"]).then(space()).then(bare_name()).to_slice();
    any_expression(spaced_name.or(dashed_name()).boxed())
        .validate(|items, extra, emitter| {
            let kinds: Vec<ItemKind> = items.iter().map(|item| item.kind).collect();
            if !matches!(
                kinds[..],
                [ItemKind::Function(function), Reference, Close]
                    | [ItemKind::Function(function), Reference, Reference, Close] if function.is_construction()
            ) {
                emitter.emit(SlipKind::BadConstruction.at(extra.span()));
            }
            items
        })
        .boxed()
}

fn dashed_name<'a>() -> impl Piece<'a, &'a str> {
    bare_name().separated_by(char_where(is_dash)).at_least(1).to_slice()
}

fn any_expression<'a>(function_name: Rule<'a, &'a str>) -> Rule<'a, Vec<Item>> {
    recursive(|expression| {
        let function = function_name.then_ignore(gap().then(just('(')).rewind());
        let function = function.validate(|name, extra, emitter| {
            let span = Span::new(extra.span().start, extra.span().start + name.len());
            let function = Function::named(name);
            if function.is_none() {
                emitter.emit(SlipKind::UnknownFunction.at(span));
            }
            function.map(|function| (function, span))
        });
        let operands = nested('(', list(expression.boxed()).or_not().map(Option::unwrap_or_default), ')');
        let call = function.then_ignore(gap()).then(operands).validate(|(function, operands), extra, emitter| {
            let Some((function, span)) = function else { return Vec::new() };
            let (source, end): (&str, _) = (extra.slice(), extra.span().end);
            if !function.arity().contains(&operands.len()) {
                emitter.emit(SlipKind::Arity(function, operands.len()).at(extra.span()));
            }
            let close = Item { kind: ItemKind::Close, span: Span::new(end - usize::from(source.ends_with(')')), end) };
            let open = Item { kind: ItemKind::Function(function), span };
            [open].into_iter().chain(operands.into_iter().flatten()).chain([close]).collect()
        });
        let leaf = item(regex(0), ItemKind::Regex).or(item(title(), ItemKind::Reference));
        call.or(leaf.map(|item| vec![item])).boxed()
    })
    .boxed()
}
