//! An automaton as the text of a regular expression, which reads back as the same language over any alphabet.

use fa_automata::{Budget, Count, Exceeded, Expression, Symbol, Term, TermId};
use fa_syntax::{MAX_DEPTH, spell_regex_symbol};
use itertools::Itertools;

use crate::{Limit, Model};

/// Fewer letters and digits than this read better as `a|b|c` than in brackets.
const SMALLEST_CLASS: usize = 4;
/// The most factors in a block whose repetitions are counted, as in `(ab){9}`.
const LONGEST_PERIOD: usize = 8;
/// Up to this many characters, a run is written out.
const SHORT_RUN: usize = 4;

/// A regular expression for the language, between slashes.
pub fn to_regex(model: &Model, budget: &Budget) -> Result<String, Limit> {
    let expression = model.nfa.to_expression(budget)?;
    let printer = Printer { model, expression: &expression, longest: budget.max_characters() };
    Ok(format!("/{}/", printer.term(expression.root(), 0)?.text))
}

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

struct Piece {
    text: String,
    binding: Binding,
    /// How deeply parentheses are nested in the text.
    depth: usize,
}

impl Piece {
    fn atom(text: impl Into<String>) -> Self {
        Self { text: text.into(), binding: Binding::Atom, depth: 0 }
    }

    /// In parentheses, if it binds less tightly than `needed`.
    fn bound(self, needed: Binding) -> Result<Self, Limit> {
        match () {
            () if self.binding >= needed => Ok(self),
            () if self.depth >= MAX_DEPTH => Err(Limit::Parentheses),
            () => Ok(Self { text: format!("({})", self.text), binding: Binding::Atom, depth: self.depth + 1 }),
        }
    }

    /// `is_followed` says that an operand comes next, before which a `+` could be read as union.
    fn repeated(self, count: Count, is_followed: bool) -> Result<Self, Limit> {
        let Self { text: x, depth, .. } = self.bound(Binding::Atom)?;
        let is_short = x.chars().nth(1).is_none();
        let (text, binding) = match (count.least, count.most) {
            (0, None) => (format!("{x}*"), Binding::Repeat),
            (0, Some(1)) => (format!("{x}?"), Binding::Repeat),
            (1, None) if is_followed && is_short => (format!("{x}{x}*"), Binding::Concat),
            (1, None) => {
                let plus = Self { text: format!("{x}+"), binding: Binding::Repeat, depth };
                return plus.bound(if is_followed { Binding::Atom } else { Binding::Repeat });
            }
            (1, Some(2)) if is_short => (format!("{x}{x}?"), Binding::Concat),
            (least, None) => (format!("{x}{{{least},}}"), Binding::Repeat),
            (least, Some(most)) if least == most => (format!("{x}{{{least}}}"), Binding::Repeat),
            (least, Some(most)) => (format!("{x}{{{least},{most}}}"), Binding::Repeat),
        };
        Ok(Self { text, binding, depth })
    }
}

struct Printer<'a> {
    model: &'a Model,
    expression: &'a Expression,
    longest: usize,
}

impl Printer<'_> {
    /// `level` counts the terms around this one. At least every third level needs parentheses, so the limit on their
    /// nesting also bounds the recursion.
    fn term(&self, id: TermId, level: usize) -> Result<Piece, Limit> {
        if level > 3 * (MAX_DEPTH + 1) {
            return Err(Limit::Parentheses);
        }
        match self.expression.term(id) {
            Term::Nothing => Ok(Piece::atom("∅")),
            Term::Epsilon => Ok(Piece::atom("ε")),
            Term::Symbols(symbols) => self.symbols(symbols),
            Term::Concat(factors) => self.concat(factors, level + 1),
            Term::Union(parts) => self.join(Binding::Union, parts.iter().map(|&part| self.term(part, level + 1))),
            Term::Repeat(inner, count) => self.term(*inner, level + 1)?.repeated(*count, false),
        }
    }

    fn join(&self, binding: Binding, pieces: impl Iterator<Item = Result<Piece, Limit>>) -> Result<Piece, Limit> {
        let mut pieces = pieces.peekable();
        let first = pieces.next().unwrap_or_else(|| Ok(Piece::atom("ε")))?;
        if pieces.peek().is_none() {
            return Ok(first);
        }
        let mut whole = Piece { binding, ..first.bound(binding)? };
        for piece in pieces {
            let piece = piece?.bound(binding)?;
            whole.text.extend([if binding == Binding::Union { "|" } else { "" }, &piece.text]);
            whole.depth = whole.depth.max(piece.depth);
            // A character takes up to four bytes.
            if whole.text.len() / 4 > self.longest {
                return Err(Exceeded::Characters(self.longest).into());
            }
        }
        Ok(whole)
    }

    fn concat(&self, mut rest: &[TermId], level: usize) -> Result<Piece, Limit> {
        let next = || {
            let (period, times) = longest_run(rest)?;
            let block = &rest[..period];
            if times > 1 {
                match self.counted(block, times, level) {
                    Ok(None) => {}
                    counted => {
                        rest = &rest[period * times..];
                        return counted.transpose();
                    }
                }
            }
            rest = &rest[1..];
            Some(match self.expression.term(block[0]) {
                Term::Repeat(inner, count) => {
                    self.term(*inner, level + 1).and_then(|inner| inner.repeated(*count, !rest.is_empty()))
                }
                _ => self.term(block[0], level),
            })
        };
        self.join(Binding::Concat, std::iter::from_fn(next))
    }

    /// `block{times}`, unless it is shorter written out.
    fn counted(&self, block: &[TermId], times: usize, level: usize) -> Result<Option<Piece>, Limit> {
        let once = self.concat(block, level)?.bound(Binding::Concat)?;
        let written_out = once.text.chars().count().saturating_mul(times);
        let counted = once.repeated(Count::exactly(times), false)?;
        Ok((written_out > counted.text.chars().count().max(SHORT_RUN)).then_some(counted))
    }

    fn symbols(&self, symbols: &[Symbol]) -> Result<Piece, Limit> {
        let names = || symbols.iter().filter_map(|&symbol| self.model.symbol_name(symbol));
        let plain = |name: &str| name.bytes().exactly_one().ok().filter(u8::is_ascii_alphanumeric);
        let members: Vec<u8> = names().filter_map(plain).sorted().collect();
        let class = (members.len() >= SMALLEST_CLASS).then(|| class(&members));
        let has_class = class.is_some();
        let others = names().filter(|name| !has_class || plain(name).is_none()).sorted().map(spell_regex_symbol);
        self.join(Binding::Union, class.into_iter().chain(others).map(|text| Ok(Piece::atom(text))))
    }
}

/// The length of the block whose repetitions cover most of the start of `factors`, and how often it comes.
fn longest_run(factors: &[TermId]) -> Option<(usize, usize)> {
    let times = |period| factors.chunks_exact(period).take_while(|block| *block == &factors[..period]).count();
    let runs = (1..=LONGEST_PERIOD.min(factors.len())).rev().map(|period| (period, times(period)));
    runs.max_by_key(|&(period, times)| if times > 1 { period * times } else { 0 })
}

/// `[0-9a-fx]`, from sorted ASCII letters and digits.
fn class(members: &[u8]) -> String {
    let spell = |run: &[u8]| match *run {
        [first, _, .., last] => format!("{}-{}", char::from(first), char::from(last)),
        _ => run.iter().copied().map(char::from).collect(),
    };
    format!("[{}]", members.chunk_by(|a, b| a + 1 == *b).map(spell).join(""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nesting_stops_where_the_parser_does() {
        let wrap = |piece: Piece, _| piece.repeated(Count::ANY, false);
        let nested = |depth| (0..=depth).try_fold(Piece::atom("a"), wrap).map(|piece| piece.text);
        let deepest = format!("automaton r = /{}/", nested(fa_syntax::MAX_DEPTH).unwrap());
        assert_eq!(fa_syntax::parse(&deepest).lines[0].error, None);
        assert_eq!(nested(fa_syntax::MAX_DEPTH + 1), Err(Limit::Parentheses));
    }
}
