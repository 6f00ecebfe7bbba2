//! The tokens of DOT.

use std::borrow::Cow;

use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::Span;

/// What stops the reading of a file.
#[derive(Debug)]
pub(super) struct Fault {
    pub(super) rule: Code,
    pub(super) at: Span,
    pub(super) message: String,
    pub(super) help: &'static str,
}

impl Fault {
    pub(super) fn syntax(at: Span, message: impl Into<String>, help: &'static str) -> Self {
        Self { rule: Code::Syntax, at, message: message.into(), help }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    Bare,
    Quoted,
    Html,
    /// Punctuation, or an arrow.
    Sign,
    #[default]
    End,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    /// Without the quotes or the outer angle brackets.
    pub(super) text: Cow<'a, str>,
    pub(super) at: Span,
}

impl Token<'_> {
    /// Whether this is the given sign or keyword.
    pub(super) fn is(&self, word: &str) -> bool {
        matches!(self.kind, Kind::Bare | Kind::Sign) && self.text.eq_ignore_ascii_case(word)
    }

    pub(super) fn is_keyword(&self) -> bool {
        ["node", "edge", "graph", "digraph", "subgraph", "strict"].iter().any(|word| self.is(word))
    }

    pub(super) fn is_name(&self) -> bool {
        !matches!(self.kind, Kind::Sign | Kind::End) && !self.is_keyword()
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    pub(super) fn token(&mut self) -> Result<Token<'a>, Fault> {
        let end_of_last = self.ahead(0);
        self.skip_blanks()?;
        let rest = self.rest;
        let Some(first) = rest.chars().next() else { return Ok(Token { at: end_of_last, ..Token::default() }) };
        let (kind, length, text) = match first {
            '"' => self.quoted().map(|(length, text)| (Kind::Quoted, length, text))?,
            '<' => self.html().map(|length| (Kind::Html, length, rest[1..length - 1].into()))?,
            '-' if rest[1..].starts_with(['>', '-']) => (Kind::Sign, 2, rest[..2].into()),
            _ => match self.bare()? {
                0 => (Kind::Sign, first.len_utf8(), rest[..first.len_utf8()].into()),
                length => (Kind::Bare, length, rest[..length].into()),
            },
        };
        let at = self.ahead(length);
        self.rest = &rest[length..];
        Ok(Token { kind, text, at })
    }

    fn ahead(&self, length: usize) -> Span {
        Span::of(&self.rest[..length], self.text)
    }

    fn skip_blanks(&mut self) -> Result<(), Fault> {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r');
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let open = || Fault::syntax(self.ahead(2), "this comment is never closed", "end it with `*/`");
                self.rest = comment.split_once("*/").ok_or_else(open)?.1;
            } else {
                return Ok(());
            }
        }
    }

    /// The length of the word or number that comes next, if one does.
    fn bare(&self) -> Result<usize, Fault> {
        let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || c.is_whitespace());
        let is_digit = |c: char| c.is_ascii_digit();
        let after_whole = self.rest.strip_prefix('-').unwrap_or(self.rest).trim_start_matches(is_digit);
        let after = after_whole.strip_prefix('.').map_or(after_whole, |rest| rest.trim_start_matches(is_digit));
        let number = &self.rest[..self.rest.len() - after.len()];
        let number = if number.contains(is_digit) { number.len() } else { 0 };
        let after = self.rest[number..].trim_start_matches(|c| is_letter(c) || (number > 0 && c == '.'));
        let word = &self.rest[..self.rest.len() - after.len()];
        let fault = |problem: &str, help| Fault::syntax(self.ahead(word.len()), code(word) + problem, help);
        if number > 0 && word.len() > number {
            return Err(fault(" looks like one name, but Graphviz splits it after the number", "put it in quotes"));
        }
        if word.contains(['“', '”', '„']) {
            return Err(fault(" has a curly quote, which Graphviz takes for a letter", "use straight quotes: `\"`"));
        }
        if word.contains('→') {
            return Err(fault(" has `→`, which Graphviz takes for a letter", "write an arrow as `->`"));
        }
        Ok(word.len())
    }

    /// Only `\"` and a backslash that ends a line are resolved here; other escapes belong to labels.
    fn quoted(&self) -> Result<(usize, Cow<'a, str>), Fault> {
        let (mut text, mut rest) = (Cow::Borrowed(""), &self.rest[1..]);
        while let Some(stop) = rest.find(['"', '\\']) {
            text += &rest[..stop];
            let after = &rest[stop + 1..];
            let (kept, skipped) = match rest.as_bytes()[stop..] {
                [b'"', ..] => return Ok((self.rest.len() - after.len(), text)),
                [_, b'"', ..] => ("\"", 1),
                [_, b'\\', ..] => ("\\\\", 1),
                [_, b'\r', b'\n', ..] => ("", 2),
                [_, b'\r' | b'\n', ..] => ("", 1),
                _ => ("\\", 0),
            };
            text += kept;
            rest = &after[skipped..];
        }
        Err(Fault::syntax(self.ahead(1), "this quote is never closed", "add the missing `\"`, here or further up"))
    }

    fn html(&self) -> Result<usize, Fault> {
        let mut depth = 0_usize;
        for (offset, bracket) in self.rest.match_indices(['<', '>']) {
            depth = if bracket == "<" { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(offset + 1);
            }
        }
        let help = "end it with `>`; an arrow is always written `->`";
        Err(Fault::syntax(self.ahead(1), "this `<` starts an HTML label that is never closed", help))
    }
}
