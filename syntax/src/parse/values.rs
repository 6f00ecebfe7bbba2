//! The methods that parse a name or an expression on demand. They are here so that the types need not import the parser.

use std::borrow::Cow;

use super::{parse_name, parse_regex};
use crate::chars::{nfc, trim};
use crate::quote::unquote;
use crate::{Expr, Function, Item, ItemKind, Name, Regex, Span, is_bare_name};

impl Item {
    /// The name of a state or an automaton.
    pub fn name(&self, text: &str) -> Name {
        let source = &text[self.span];
        if self.is_quoted(text) {
            Name::from_text(&unquote(source))
        } else if source.starts_with('<') {
            Name::of_variable(source)
        } else {
            source
                .starts_with(['{', '(', '∅'])
                .then(|| parse_name(source, 0))
                .flatten()
                .unwrap_or_else(|| Name::bare(source))
        }
    }
}

impl Name {
    /// The name that a file means by `text` in quotes. This is the inverse of [`Name::text`].
    pub fn from_text(text: &str) -> Self {
        Self::from_text_at(text, 0)
    }

    /// The name of a grammar's variable, so `<S>` is `S`.
    pub fn of_variable(source: &str) -> Self {
        Self::from_text(source.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).map_or(source, trim))
    }

    pub(crate) fn from_text_at(text: &str, depth: usize) -> Self {
        if is_bare_name(text) {
            return Self::bare(text);
        }
        let structured = text.starts_with(['{', '(', '∅']).then(|| parse_name(text, depth)).flatten();
        structured.unwrap_or_else(|| Self::Plain(nfc(text).into_owned()))
    }

    /// Turns the [`text`](Name::text) of a name into its spelling in a file.
    pub fn spell(text: &str) -> Cow<'_, str> {
        if is_bare_name(text) {
            Cow::Borrowed(text)
        } else if flat_set_members(text).is_some() {
            Cow::Owned(text.replace(',', ", "))
        } else {
            Cow::Owned(Self::from_text(text).spelled())
        }
    }

    /// Turns the [`text`](Name::text) of a name into the form that it has inside a set, a tuple or a sentence.
    pub fn as_member(text: &str) -> Cow<'_, str> {
        if is_bare_name(text) || flat_set_members(text).is_some() {
            Cow::Borrowed(text)
        } else {
            Cow::Owned(Self::from_text(text).joined(","))
        }
    }
}

/// The members of `text` if it is a set of bare names, as the subset construction makes by the million.
pub(crate) fn flat_set_members(text: &str) -> Option<impl Iterator<Item = &str> + Clone> {
    let members = text.strip_prefix('{')?.strip_suffix('}')?.split(',');
    members.clone().all(is_bare_name).then_some(members)
}

impl Expr {
    /// The expression among the `items` of a line, if it has one.
    pub fn read(text: &str, items: &[Item]) -> Option<Self> {
        let mut open: Vec<(Function, Vec<Self>)> = Vec::new();
        for item in items {
            let done = match item.kind {
                ItemKind::Reference => Self::Reference(item.value(text).into_owned(), item.span),
                ItemKind::Regex => Self::Regex(Regex::read(text, item.span)?, item.span),
                ItemKind::Function(function) => {
                    open.push((function, Vec::new()));
                    continue;
                }
                ItemKind::Close => open.pop().map(|(function, operands)| Self::Call(function, operands))?,
                _ => continue,
            };
            match open.last_mut() {
                Some((_, operands)) => operands.push(done),
                None => return Some(done),
            }
        }
        None
    }
}

impl Regex {
    /// The regular expression that `span` of `text` holds, slashes included.
    pub fn read(text: &str, span: Span) -> Option<Self> {
        parse_regex(text.get(span.range())?, span.start())
    }
}
