//! Splits a half-typed line into tokens. The grammar cannot do this job, because it stops at the first mistake, which
//! is usually where the cursor is.

use crate::Span;
use crate::chars::{is_dash, is_double_quote, is_name_char, is_quote, is_single_quote, is_space, starts_comment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a symbol or a word, with or without quotes.
    Word,
    Open,
    Close,
    Comma,
    /// The dash that opens a label.
    Dash,
    Tip,
    Regex {
        closed: bool,
    },
    Comment,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

/// What the characters of a line are read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Names,
    Transition,
    Label,
    Alphabet,
    Expression,
}

/// The tokens of `part` of `text`. A quote that is left open ends at `cursor`.
pub(super) fn tokens(text: &str, part: Span, mut mode: Mode, cursor: usize) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = text[part].trim_start_matches(is_space);
    while let Some(first) = rest.chars().next() {
        let start = Span::of(rest, text).start();
        let previous = tokens.last().map(|token| token.kind);
        let (kind, length) = match first {
            ',' => (Kind::Comma, 1),
            _ if is_quote(first) => {
                let to_cursor = cursor.checked_sub(start).filter(|length| (1..=rest.len()).contains(length));
                (Kind::Word, quoted(rest).or(to_cursor).unwrap_or(rest.len()))
            }
            // To the grammar this is a comment, but here it is a pair of slashes about to be filled.
            '/' if mode == Mode::Expression && cursor == start + 1 => regex(rest),
            _ if mode == Mode::Label => in_label(rest, first, previous),
            _ => outside_label(rest, first, mode),
        };
        mode = match (mode, kind) {
            (Mode::Transition, Kind::Dash) => Mode::Label,
            (Mode::Label, Kind::Tip) => Mode::Transition,
            _ => mode,
        };
        tokens.push(Token { kind, span: Span::new(start, start + length) });
        rest = rest[length..].trim_start_matches(is_space);
    }
    tokens
}

fn outside_label(rest: &str, first: char, mode: Mode) -> (Kind, usize) {
    let one = first.len_utf8();
    match first {
        _ if starts_comment(rest) => (Kind::Comment, rest.len()),
        ';' | '=' | ':' => (Kind::Other, one),
        '{' => (Kind::Open, one),
        '}' => (Kind::Close, one),
        _ if mode == Mode::Alphabet => {
            (Kind::Word, symbol(rest, |after| starts_comment(after) || after.starts_with([';', '=', ':', '{', '}'])))
        }
        '(' => (Kind::Open, one),
        ')' => (Kind::Close, one),
        '/' if mode == Mode::Expression => regex(rest),
        '∅' => (Kind::Word, one),
        _ if first == '\\' || is_name_char(first) => {
            let mut after = rest[one..].trim_start_matches(is_name_char);
            if mode == Mode::Expression && rest[..rest.len() - after.len()].eq_ignore_ascii_case("remove") {
                after = after.strip_prefix('-').map_or(after, |tail| tail.trim_start_matches(is_name_char));
            }
            (Kind::Word, rest.len() - after.len())
        }
        _ => match tip(rest) {
            Some(length) => (Kind::Tip, length),
            None if mode == Mode::Transition && is_dash(first) => (Kind::Dash, one),
            None => (Kind::Other, one),
        },
    }
}

fn in_label(rest: &str, first: char, previous: Option<Kind>) -> (Kind, usize) {
    match (tip(rest), previous) {
        (Some(length), _) => (Kind::Tip, length),
        (_, Some(Kind::Dash)) if is_dash(first) => (Kind::Dash, first.len_utf8()),
        (_, Some(Kind::Word | Kind::Other)) if is_dash(first) => (Kind::Other, first.len_utf8()),
        // As a symbol, `#` would need a comma before it. So the arrow is unfinished, and this is the line's comment.
        (_, Some(Kind::Word | Kind::Other)) if starts_comment(rest) => (Kind::Comment, rest.len()),
        _ => {
            let length = symbol(rest, |after| tip(after).is_some());
            (Kind::Word, rest[..length].trim_end_matches(is_dash).len().max(first.len_utf8()))
        }
    }
}

/// The length of the `->` or `→` that starts `text`.
pub(super) fn tip(text: &str) -> Option<usize> {
    let after = text.strip_prefix('→').or_else(|| text.strip_prefix(is_dash)?.strip_prefix('>'))?;
    Some(text.len() - after.len())
}

/// The length of the unquoted symbol that starts `text`.
fn symbol(text: &str, stops: impl Fn(&str) -> bool) -> usize {
    let end = text.char_indices().skip(1).find(|&(at, c)| is_space(c) || c == ',' || stops(&text[at..]));
    end.map_or(text.len(), |(at, _)| at)
}

/// The length of the quoted text that starts `text`, if it is closed.
fn quoted(text: &str) -> Option<usize> {
    let closes = if text.starts_with(is_double_quote) { is_double_quote } else { is_single_quote };
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        if closes(c) {
            return Some(at + c.len_utf8());
        } else if c == '\\' {
            chars.next();
        }
    }
    None
}

fn regex(text: &str) -> (Kind, usize) {
    let mut rest = &text[1..];
    while let Some(first) = rest.chars().next() {
        if first == '/' {
            return (Kind::Regex { closed: true }, text.len() - rest.len() + 1);
        }
        rest = &rest[regex_piece(rest, first).unwrap_or(rest.len())..];
    }
    (Kind::Regex { closed: false }, text.len())
}

/// The length of the character, escape or quoted symbol that starts `text`, unless its quote is left open.
fn regex_piece(text: &str, first: char) -> Option<usize> {
    match first {
        '\\' => Some(1 + text[1..].chars().next().map_or(0, char::len_utf8)),
        _ if is_quote(first) => quoted(text),
        _ => Some(first.len_utf8()),
    }
}

/// Whether this start of a regular expression ends inside quotes, a class or a count.
pub(super) fn ends_enclosed(mut regex: &str) -> bool {
    let mut enclosed = false;
    while let Some(first) = regex.chars().next() {
        enclosed = matches!(first, '[' | '{') || (enclosed && !matches!(first, ']' | '}'));
        let Some(length) = regex_piece(regex, first) else { return true };
        regex = &regex[length..];
    }
    enclosed
}
