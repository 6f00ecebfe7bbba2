//! Expressions, as items in prefix order.

use chumsky::prelude::*;

use super::atoms::{Rule, bare_name, gap, item, list, nested, title};
use super::regex::regex;
use super::slip::SlipKind;
use crate::{Function, Item, ItemKind, Span};

/// What follows `equals`, or the `=` of a definition.
pub(crate) fn expression<'a>() -> Rule<'a, Vec<Item>> {
    any_expression()
        .validate(|items, _, emitter| {
            if let Some(item) = items.iter().find(|item| item.kind == ItemKind::Function(Function::Subsets)) {
                emitter.emit(SlipKind::MisplacedSubsets.at(item.span));
            }
            items
        })
        .boxed()
}

/// What follows `construction`: one call, whose operands are names.
pub(crate) fn construction<'a>() -> Rule<'a, Vec<Item>> {
    use Function::{Difference, Intersect, Subsets, Union};
    use ItemKind::{Close, Reference};
    any_expression()
        .validate(|items, extra, emitter| {
            let kinds: Vec<ItemKind> = items.iter().map(|item| item.kind).collect();
            if !matches!(
                kinds[..],
                [ItemKind::Function(Subsets), Reference, Close]
                    | [ItemKind::Function(Union | Intersect | Difference), Reference, Reference, Close]
            ) {
                emitter.emit(SlipKind::BadConstruction.at(extra.span()));
            }
            items
        })
        .boxed()
}

fn any_expression<'a>() -> Rule<'a, Vec<Item>> {
    recursive(|expression| {
        let function = bare_name().then_ignore(gap().then(just('(')).rewind());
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
