//! Decides whether the `1` of `S1` is a symbol or part of a variable. That depends on the grammar's other lines.

use std::collections::HashSet;

use super::scan::variable;
use crate::{Item, ItemKind, LineKind, Name, Span, Tree};

/// More digits than this are never part of a name, which keeps a long run of them from taking quadratic time.
const MOST_DIGITS: usize = 20;

/// The variables that `source`, a capital and the digits after it, may start with. The longest comes first.
pub fn variable_readings(source: &str) -> impl Iterator<Item = &str> {
    let shortest = source.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    (shortest..=source.len().min(shortest + MOST_DIGITS)).rev().map(|length| &source[..length])
}

/// Cuts each variable at the right of an arrow down to the longest name that has a production, and makes symbols of
/// the digits that are left.
pub(crate) fn split_digits(text: &str, tree: &mut Tree) {
    let (mut items, mut heads) = (Vec::with_capacity(tree.items.len()), HashSet::new());
    for line in 0..tree.lines.len() {
        let (kind, old) = (tree.lines[line].kind, tree.item_range(line));
        if kind == LineKind::Grammar {
            let below = tree.lines[line + 1..].iter().take_while(|line| !line.kind.is_header());
            let productions = below.filter(|line| line.kind == LineKind::Production);
            heads = productions.filter_map(|line| variable(&text[line.code])).map(Name::of_variable).collect();
        }
        tree.lines[line].first_item = items.len() as u32;
        for (place, &item) in tree.items[old].iter().enumerate() {
            let source = &text[item.span];
            if kind != LineKind::Production || place == 0 || !item.kind.is_state() {
                items.push(item);
                continue;
            }
            let known = variable_readings(source).find(|name| heads.contains(&Name::of_variable(name)));
            let name = Span::of(known.or(variable_readings(source).last()).unwrap_or(source), text);
            items.push(Item { span: name, ..item });
            let digit = |at| Item { kind: ItemKind::Symbol, span: Span::new(at, at + 1) };
            items.extend((name.end()..item.span.end()).map(digit));
        }
    }
    tree.items = items;
}
