//! How variables, symbols and whole productions are spelled.

use std::borrow::Cow;

use super::scan::variable;
use super::{is_capital, is_ornament};
use crate::chars::{only_char, trim};
use crate::{Encoding, Item, ItemKind, is_epsilon, quote, spell_regex_symbol};

/// The variable with this [`Name::text`](crate::Name::text). `None` if not even `<…>` can hold it.
pub fn spell_variable(name: &str) -> Option<String> {
    if name.strip_prefix(is_capital).is_some_and(|rest| rest.chars().all(is_ornament)) {
        return Some(name.into());
    }
    Some(format!("<{name}>")).filter(|spelled| variable(spelled) == Some(spelled) && trim(name) == name)
}

/// A symbol as a production spells it. After a capital, a digit or a quote needs a space before it.
pub fn spell_terminal(symbol: &str) -> Cow<'_, str> {
    let is_bare = only_char(symbol).is_some_and(|c| !c.is_uppercase() && !is_ornament(c));
    if is_bare && spell_regex_symbol(symbol) == symbol { symbol.into() } else { quote(symbol, '\'').into() }
}

/// Appends the canonical spelling of a production, and gives the length of its variable.
pub(crate) fn spell_production(text: &str, items: &[Item], encoding: Encoding, out: &mut String) -> usize {
    let Some((head, rest)) = items.split_first() else { return 0 };
    out.push_str(&text[head.span]);
    for (place, pieces) in rest.split(|item| item.kind == ItemKind::Alternative).skip(1).enumerate() {
        out.push_str(if place == 0 { " -> " } else { " | " });
        let joins_to_epsilon = is_epsilon(&pieces.iter().map(|item| &text[item.span]).collect::<String>());
        for (at, item) in pieces.iter().enumerate() {
            let before = pieces[..at].last().filter(|before| before.span.end() < item.span.start());
            if before.is_some_and(|before| joins_to_epsilon || !may_touch(text, before, item)) {
                out.push(' ');
            }
            let is_respelled = item.kind == ItemKind::Epsilon && encoding != Encoding::Windows1252;
            out.push_str(if is_respelled { "ε" } else { &text[item.span] });
        }
    }
    head.span.range().len()
}

/// Whether the space between two items can go. It stays beside brackets, quotes and signs, and in `S 1`.
fn may_touch(text: &str, before: &Item, after: &Item) -> bool {
    let is_plain = |item: &Item| text[item.span].starts_with(|c: char| c.is_ascii_alphanumeric());
    let is_digit = text[after.span].starts_with(|c: char| c.is_ascii_digit());
    is_plain(before) && is_plain(after) && !(before.kind.is_state() && is_digit)
}
