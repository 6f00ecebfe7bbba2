//! A text with its tree and its automata.

use std::sync::atomic::AtomicUsize;

use fa_automata::Budget;
use fa_syntax::{Encoding, Tree, Undecodable, decode, parse};

use crate::check::{blocking_findings, lacks_only_a_start};
use crate::derive::{Unusable, link};
use crate::foreign::Origin;
use crate::limit::{WRITTEN_TRANSITIONS, written_transitions};
use crate::lower::lower;
use crate::namespace::Namespace;
use crate::view::View;
use crate::{Automaton, Finding, Model};

#[derive(Debug)]
pub struct Document {
    text: String,
    encoding: Encoding,
    pub(crate) tree: Tree,
    automata: Vec<Automaton>,
    pub(crate) names: Namespace,
    pub(crate) origin: Option<Origin>,
    /// The states and transitions of the derived automata computed so far.
    pub(crate) derived_size: AtomicUsize,
    pub(crate) unread: Option<Unread>,
    /// The most transitions that its text may stand for.
    pub(crate) most_transitions: usize,
}

/// Why a file has no text.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unread {
    Undecodable(Undecodable),
    TooLarge { limit: usize },
}

impl Document {
    pub fn new(text: String) -> Self {
        Self::within(text, Encoding::UTF8, WRITTEN_TRANSITIONS)
    }

    /// The text may stand for at most `most_transitions`, and for fewer if it is short.
    fn within(text: String, encoding: Encoding, most_transitions: usize) -> Self {
        let most_transitions = most_transitions.min(written_transitions(text.len()));
        Self { encoding, ..Self::in_blocks(text, &[0], most_transitions) }
    }

    pub(crate) fn translated(text: String, encoding: Encoding, origin: Origin, most_transitions: usize) -> Self {
        let document = Self::in_blocks(text, &origin.block_starts(), most_transitions);
        Self { encoding, origin: Some(origin), ..document }
    }

    fn in_blocks(text: String, block_starts: &[usize], most_transitions: usize) -> Self {
        let tree = parse(&text);
        let mut automata = lower(&text, &tree, block_starts, most_transitions);
        let names = Namespace::new(&automata);
        link(&text, &tree, &mut automata, &names, most_transitions);
        let (encoding, derived_size) = (Encoding::UTF8, AtomicUsize::new(0));
        Self { text, encoding, tree, automata, names, origin: None, unread: None, derived_size, most_transitions }
    }

    /// Another text from the same file, so that a guess at its encoding stays a guess.
    pub(crate) fn with_text(&self, text: String) -> Self {
        Self { encoding: self.encoding, ..Self::in_blocks(text, &[0], self.most_transitions) }
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Self {
        Self::from_bytes_within(bytes, WRITTEN_TRANSITIONS)
    }

    /// The file may stand for at most `most_transitions`.
    pub fn from_bytes_within(bytes: Vec<u8>, most_transitions: usize) -> Self {
        match decode(bytes) {
            Ok(decoded) => Self::within(decoded.text, decoded.encoding, most_transitions),
            Err(cause) => Self::undecodable(cause),
        }
    }

    /// Stands for a file whose bytes are no text.
    pub fn undecodable(cause: Undecodable) -> Self {
        Self { unread: Some(Unread::Undecodable(cause)), ..Self::new(String::new()) }
    }

    /// Stands for a file of more than `limit` bytes.
    pub fn too_large(limit: usize) -> Self {
        Self { unread: Some(Unread::TooLarge { limit }), ..Self::new(String::new()) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    pub fn automata(&self) -> &[Automaton] {
        &self.automata
    }

    /// The name of each automaton. One with no name goes by its place in the file, as in `#2`.
    pub fn titles(&self) -> impl Iterator<Item = String> {
        (self.automata.iter().zip(1..))
            .map(|(automaton, place)| automaton.name.clone().unwrap_or_else(|| format!("#{place}")))
    }

    /// The automaton that a position belongs to.
    pub fn automaton_at(&self, offset: usize) -> Option<usize> {
        let line_end = self.text[offset..].find(['\n', '\r']).map_or(self.text.len(), |at| offset + at);
        let line = self.tree.line_before(line_end).unwrap_or(0);
        self.automata.partition_point(|automaton| automaton.lines.start <= line).checked_sub(1)
    }

    /// An automaton to compute with, or the findings that say why it cannot be trusted.
    pub fn model(&self, index: usize, budget: &Budget) -> Result<&Model, Vec<Finding>> {
        self.usable(index, budget).map_err(|unusable| match unusable {
            Unusable::Unreadable(culprit) => blocking_findings(self, [culprit]),
            Unusable::TooLarge(culprit, limit) => {
                vec![Finding::too_large(self.view(culprit).anchor(), "this automaton", limit)]
            }
        })
    }

    /// Like [`Document::model`], for work that needs no start state.
    pub fn model_with_any_start(&self, index: usize, budget: &Budget) -> Result<&Model, Vec<Finding>> {
        if lacks_only_a_start(self, index) { Ok(&self.automata[index].written) } else { self.model(index, budget) }
    }

    /// An automaton as far as it could be read.
    pub fn outline(&self, index: usize, budget: &Budget) -> Option<&Model> {
        if self.view(index).is_derived() {
            self.usable(index, budget).ok()
        } else {
            Some(&self.automata[index].written)
        }
    }

    /// The findings that say that some of the file cannot be read.
    pub fn blocking_findings(&self) -> Vec<Finding> {
        blocking_findings(self, 0..self.automata.len())
    }

    pub(crate) fn view(&self, index: usize) -> View<'_> {
        View { text: &self.text, tree: &self.tree, automaton: &self.automata[index] }
    }
}
