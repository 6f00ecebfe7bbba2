//! One automaton of a document: its model, and where each part of that was written.

use std::ops::Range;
use std::sync::OnceLock;

use fa_automata::{StateId, Symbol};
use fa_syntax::{Claim, Name};
use hashbrown::HashMap;

use crate::Model;
use crate::contents::Contents;
use crate::derive::Definition;
use crate::names::NameIndex;

#[derive(Debug)]
pub struct Automaton {
    pub name: Option<String>,
    pub(crate) claim: Claim,
    /// Indices into the tree's lines.
    pub(crate) lines: Range<usize>,
    pub(crate) contents: Contents,
    pub(crate) header: Option<usize>,
    /// Which block of another tool's file it comes from.
    pub(crate) block: usize,
    /// All that the lines which parse say, whether or not it is declared.
    pub(crate) written: Model,
    pub(crate) lookup: Lookup,
    /// The expression of a derived automaton. Of its `written` model, only the alphabet counts.
    pub(crate) definition: Option<Definition>,
    /// For each of its items, the id of the state or symbol that it names.
    pub(crate) ids: Vec<u32>,
    /// For each state, the index among the tree's items of its first mention.
    pub(crate) first_mentions: Vec<u32>,
    /// How many symbols, from the first on, an `alphabet` declares, if there is one.
    pub(crate) declared_symbols: Option<usize>,
    /// What `other` stands for in each state that uses it.
    pub(crate) others: HashMap<StateId, Vec<Symbol>>,
    /// The number of transitions written, counting repeats.
    pub(crate) written_transitions: usize,
    /// The line at which the labels came to stand for too many transitions. Then none is read.
    pub(crate) overflow: Option<usize>,
    /// Whether no rule marked • has a finding in it.
    pub(crate) readable: OnceLock<bool>,
    pub(crate) reachable: OnceLock<Vec<bool>>,
}

/// From names to ids.
#[derive(Debug, Default)]
pub(crate) struct Lookup {
    pub(crate) plain_states: NameIndex,
    /// Sets and tuples, by the text of their canonical form.
    pub(crate) structured_states: HashMap<String, StateId>,
    pub(crate) symbols: NameIndex,
}

impl Automaton {
    /// For each state of `written`, whether a path leads to it from a start state.
    pub(crate) fn reachable(&self) -> &[bool] {
        self.reachable.get_or_init(|| self.written.nfa.reachable())
    }

    pub(crate) fn find_state(&self, name: &Name) -> Option<StateId> {
        match name {
            Name::Plain(text) => self.lookup.plain_states.find(&self.written.states, text).map(StateId::new),
            _ => self.lookup.structured_states.get(&name.canonical_text()).copied(),
        }
    }

    pub(crate) fn find_symbol(&self, name: &str) -> Option<Symbol> {
        self.lookup.symbols.find(&self.written.alphabet, name).map(Symbol::new)
    }
}
