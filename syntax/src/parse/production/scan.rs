//! Splits one production into items. A capital takes all the digits after it here; `digits` hands some back.

use chumsky::Parser;
use unicode_normalization::char::is_combining_mark;

use super::{is_capital, is_ornament};
use crate::chars::{is_dash, is_quote, is_space, is_unprintable, starts_comment, trim};
use crate::parse::atoms::{Extra, quoted};
use crate::quote::unquote;
use crate::{ErrorClass, Item, ItemKind, Marks, Span, is_epsilon};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The left side has a variable, and more.
    LongHead,
    NoHead,
    WrongArrow,
    SecondArrow,
    /// The span is the arrow or bar that opens it.
    EmptyAlternative,
    EpsilonAmongOthers,
    BadQuotes,
    EmptySymbol,
    NeedsQuotes,
}

/// Spans count from the line's start.
pub(crate) struct Scanned {
    pub(crate) items: Vec<Item>,
    pub(crate) code: Span,
    pub(crate) comment: Span,
    /// The first mistake.
    pub(crate) fault: Option<(Fault, Span)>,
}

impl Scanned {
    pub(crate) fn error(&self) -> Option<ErrorClass> {
        self.fault.map(|(fault, _)| if fault == Fault::LongHead { ErrorClass::NotRegular } else { ErrorClass::Syntax })
    }
}

const VARIABLE: ItemKind = ItemKind::State(Marks { start: false, accepting: false });

/// Whether a trimmed line starts with a variable and an arrow.
pub(crate) fn starts_like_production(line: &str) -> bool {
    variable(line).is_some_and(|head| arrow(skip_spaces(&line[head.len()..])).is_some())
}

/// Reads a trimmed line.
pub(crate) fn scan(line: &str) -> Scanned {
    let whole = Span::of(line, line);
    let mut scanned = Scanned { items: Vec::new(), code: whole, comment: Span::empty(line.len()), fault: None };
    scanned.fault = scanned.read(line).err().map(|(fault, part)| (fault, Span::of(part, line)));
    scanned
}

type Mistake<'a> = (Fault, &'a str);

impl Scanned {
    fn read<'a>(&mut self, line: &'a str) -> Result<(), Mistake<'a>> {
        let (head, mut opening) = head(line)?;
        let after = |part: &str| &line[Span::of(part, line).end()..];
        self.items.push(Item { kind: VARIABLE, span: Span::of(head, line) });
        loop {
            self.items.push(Item { kind: ItemKind::Alternative, span: Span::of(opening, line) });
            let (first, mut rest) = (self.items.len(), skip_spaces(after(opening)));
            while !rest.starts_with('|') && comment_at_end(rest).is_none() {
                let starts_word = self.items.len() == first || line[..line.len() - rest.len()].ends_with(is_space);
                let (kind, source) = piece(rest, starts_word)?;
                self.items.push(Item { kind, span: Span::of(source, line) });
                // In `a#b`, the rest of the word must not silently become a comment.
                if starts_comment(after(source)) {
                    return Err((Fault::NeedsQuotes, &after(source)[..1]));
                }
                rest = skip_spaces(after(source));
            }
            let pieces = &self.items[first..];
            let last = pieces.last().ok_or((Fault::EmptyAlternative, opening))?;
            if let Some(epsilon) = pieces.iter().find(|item| item.kind == ItemKind::Epsilon && pieces.len() > 1) {
                return Err((Fault::EpsilonAmongOthers, &line[epsilon.span]));
            }
            if let Some(comment) = comment_at_end(rest) {
                (self.code, self.comment) = (Span::new(0, last.span.end()), Span::of(comment, line));
                return Ok(());
            }
            opening = &rest[..1];
        }
    }
}

/// The variable at the left, and the arrow after it.
fn head(line: &str) -> Result<(&str, &str), Mistake<'_>> {
    if let Some(head) = variable(line) {
        let rest = skip_spaces(&line[head.len()..]);
        if let Some(arrow) = arrow(rest) {
            return Ok((head, arrow));
        }
        let sign = run(rest, |c| is_dash(c) || "=:>⇒⟶".contains(c));
        if !sign.is_empty() {
            return Err((Fault::WrongArrow, sign));
        }
    }
    let left = line.char_indices().find(|&(at, _)| arrow(&line[at..]).is_some()).map(|(at, _)| trim(&line[..at]));
    match left.filter(|left| !left.is_empty()) {
        Some(left) if left.contains(is_capital) => Err((Fault::LongHead, left)),
        left => Err((Fault::NoHead, left.unwrap_or(line))),
    }
}

/// The symbol, variable or ε that `rest` starts with.
fn piece(rest: &str, starts_word: bool) -> Result<(ItemKind, &str), Mistake<'_>> {
    let word = if starts_word { run(rest, |c| !is_space(c) && !"|;#".contains(c)) } else { "" };
    if is_epsilon(word) {
        return Ok((ItemKind::Epsilon, word));
    } else if let Some(variable) = variable(rest) {
        return Ok((VARIABLE, variable));
    } else if let Some(arrow) = arrow(rest) {
        return Err((Fault::SecondArrow, arrow));
    } else if rest.starts_with(is_quote) {
        return match Parser::<_, _, Extra>::parse(&quoted().lazy(), rest).into_result() {
            Ok(source) if unquote(source).is_empty() => Err((Fault::EmptySymbol, source)),
            Ok(source) => Ok((ItemKind::Symbol, source)),
            Err(_) => Err((Fault::BadQuotes, rest)),
        };
    }
    match first_and(rest, is_combining_mark) {
        symbol if is_epsilon(symbol) => Ok((ItemKind::Epsilon, symbol)),
        symbol if symbol.starts_with(|c| "<>;\\".contains(c) || is_unprintable(c)) => Err((Fault::NeedsQuotes, symbol)),
        symbol => Ok((ItemKind::Symbol, symbol)),
    }
}

/// The variable that `text` starts with.
pub(super) fn variable(text: &str) -> Option<&str> {
    let Some(inside) = text.strip_prefix('<') else {
        let belongs = |c: char| is_ornament(c) || c.is_ascii_digit() || is_combining_mark(c);
        return text.starts_with(is_capital).then(|| first_and(text, belongs));
    };
    let name = run(inside, |c| !"<>|".contains(c) && !is_unprintable(c));
    (inside[name.len()..].starts_with('>') && !trim(name).is_empty()).then(|| &text[..name.len() + 2])
}

/// The arrow that `text` starts with.
fn arrow(text: &str) -> Option<&str> {
    let after_tip = || text.strip_prefix(is_dash)?.strip_prefix('>');
    let after = text.strip_prefix('→').or_else(|| text.strip_prefix("::=")).or_else(after_tip)?;
    Some(&text[..text.len() - after.len()])
}

/// If only a `;` and a comment are left, that comment, which may be empty.
fn comment_at_end(rest: &str) -> Option<&str> {
    Some(skip_spaces(rest.strip_prefix(';').unwrap_or(rest))).filter(|rest| rest.is_empty() || starts_comment(rest))
}

fn skip_spaces(text: &str) -> &str {
    text.trim_start_matches(is_space)
}

fn run(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !test(c)).unwrap_or(text.len())]
}

/// The first character, and those after it that pass `test`.
fn first_and(text: &str, test: impl Fn(char) -> bool) -> &str {
    let first = text.chars().next().map_or(0, char::len_utf8);
    &text[..first + run(&text[first..], test).len()]
}
