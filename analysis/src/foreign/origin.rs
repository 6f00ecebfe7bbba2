//! The file that a document was translated from, and the way back to it.

use std::borrow::Cow;
use std::cmp::Reverse;

use fa_automata::StateId;
use fa_syntax::Span;

use super::{Advice, SketchedState};
use crate::{Document, Finding, Rule};

#[derive(Debug, Default)]
pub(crate) struct Origin {
    pub(super) source: String,
    /// In the order of the translation.
    pub(super) pieces: Vec<Piece>,
    pub(super) blocks: Vec<Block>,
}

/// Where the translation, from `start` up to the next piece, comes from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) start: u32,
    pub(super) source: Span,
    /// Whether it is the same text, byte for byte.
    pub(super) is_copy: bool,
}

/// The translation of one diagram or table, or a block of `.fa` text.
#[derive(Debug)]
pub(super) struct Block {
    pub(super) start: usize,
    /// `None` for `.fa` text.
    pub(super) advice: Option<Advice>,
    pub(super) noted: Vec<Noted>,
    pub(super) inner: Vec<SketchedState>,
}

/// A reader's own finding. Of a very long series, only the rule is kept, for the count.
pub(crate) type Noted = (&'static Rule, Option<Box<Finding>>);

impl Origin {
    pub(crate) fn source(&self) -> &str {
        &self.source
    }

    pub(crate) fn block_starts(&self) -> Vec<usize> {
        self.blocks.iter().map(|block| block.start).collect()
    }

    pub(crate) fn noted(&self, block: usize) -> &[Noted] {
        &self.blocks[block].noted
    }

    /// Whether a block was written in a format that has no headers or claims.
    pub(crate) fn is_translated(&self, block: usize) -> bool {
        self.blocks[block].advice.is_some()
    }

    fn piece_at(&self, offset: usize) -> Option<&Piece> {
        self.pieces[..self.pieces.partition_point(|piece| piece.start as usize <= offset)].last()
    }

    fn locate(&self, span: Span) -> Span {
        let (Some(first), Some(last)) =
            (self.piece_at(span.start()), self.piece_at(span.end().saturating_sub(1).max(span.start())))
        else {
            return Span::default();
        };
        let copied = |piece: &Piece, offset: usize| {
            (piece.source.start() + offset - piece.start as usize).min(piece.source.end())
        };
        match first.is_copy && last.is_copy {
            true => Span::new(copied(first, span.start()), copied(last, span.end())),
            false => first.source,
        }
    }

    fn located(&self, finding: &Finding) -> Finding {
        // A fix edits the translation, which is in no file.
        let mut finding = Finding { fixes: Vec::new(), ..finding.clone() };
        if !finding.is_in_source {
            let block = self.blocks[..self.blocks.partition_point(|block| block.start <= finding.span.start())].last();
            let advice = block.and_then(|block| block.advice).unwrap_or_default();
            if let Some((_, help)) = advice.iter().find(|(code, _)| *code == finding.rule.code && finding.count == 1) {
                finding.help = Some((*help).into());
            }
            finding.span = self.locate(finding.span);
            finding.related.iter_mut().for_each(|(span, _)| *span = self.locate(*span));
            finding.related.retain(|(span, _)| *span != finding.span);
            finding.is_in_source = true;
        }
        finding
    }
}

impl Document {
    /// The text of the user's file. For another tool's format, [`Document::text`] is its translation.
    pub fn source(&self) -> &str {
        self.origin.as_ref().map_or(self.text(), Origin::source)
    }

    pub fn is_foreign(&self) -> bool {
        self.origin.is_some()
    }

    /// The findings, in order, with their places in [`Document::source`].
    pub fn in_source<'a>(&self, findings: &'a [Finding]) -> Cow<'a, [Finding]> {
        let Some(origin) = &self.origin else { return Cow::Borrowed(findings) };
        let mut located: Vec<Finding> = findings.iter().map(|finding| origin.located(finding)).collect();
        located.sort_by_key(|finding| (finding.span.start(), Reverse(finding.severity)));
        Cow::Owned(located)
    }

    /// The part of the text to print for an automaton: a whole `.fa` file, or one block of another file.
    pub fn block_of(&self, automaton: usize) -> Span {
        let Some(origin) = &self.origin else { return Span::new(0, self.text().len()) };
        let block = self.automata()[automaton].block;
        Span::new(origin.blocks[block].start, origin.blocks.get(block + 1).map_or(self.text().len(), |next| next.start))
    }

    /// What the reader of another tool's file doubted in an automaton that it could read.
    pub fn doubts(&self, automaton: usize) -> impl Iterator<Item = &Finding> {
        self.noted(automaton).iter().filter(|(rule, _)| !rule.blocks()).filter_map(|(_, finding)| finding.as_deref())
    }

    /// Whether the user made this state, and not a reader, for the inside of a label.
    pub(crate) fn is_drawn(&self, automaton: usize, state: StateId) -> bool {
        let block = self.origin.as_ref().map(|origin| &origin.blocks[self.automata()[automaton].block]);
        block.is_none_or(|block| block.inner.binary_search(&SketchedState(state.index() as u32)).is_err())
    }

    pub(crate) fn noted(&self, automaton: usize) -> &[Noted] {
        self.origin.as_ref().map_or(&[], |origin| origin.noted(self.automata()[automaton].block))
    }

    /// Whether the reader of another tool's file could not read some of this automaton.
    pub(crate) fn has_unread_parts(&self, automaton: usize) -> bool {
        self.noted(automaton).iter().any(|(rule, _)| rule.blocks())
    }

    /// Whether the user wrote this automaton in a format that has no headers or claims.
    pub fn is_translated(&self, automaton: usize) -> bool {
        self.origin.as_ref().is_some_and(|origin| origin.is_translated(self.automata()[automaton].block))
    }
}
