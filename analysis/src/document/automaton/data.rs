//! What is stored for one automaton: its model, and where each part of that was written.

use std::ops::Range;
use std::sync::OnceLock;

use fa_automata::{StateId, Symbol};
use fa_model::{Model, NameIndex};
use fa_syntax::{Claim, Name};
use hashbrown::HashMap;

use super::survey::Survey;
use crate::document::expression::Definition;

/// What a document stores for each of its automata. An [`Automaton`] joins it with the text.
#[derive(Debug)]
pub struct AutomatonData {
    pub name: Option<String>,
    pub claim: Claim,
    /// Indices into the tree's lines.
    pub lines: Range<usize>,
    pub(crate) survey: Survey,
    pub header: Option<usize>,
    /// Which block of another tool's file it comes from.
    pub block: usize,
    /// The automaton as its parsed lines describe it, including states and symbols that were not declared.
    pub written: Model,
    pub(crate) lookup: Lookup,
    pub body: Body,
    /// For each of its items, the id of the state or symbol that it names.
    pub ids: Vec<u32>,
    /// For each state, the index among the tree's items of its first mention.
    pub(crate) first_mentions: Vec<u32>,
    /// The number of symbols that the `alphabet` declares, if there is one. They have the lowest ids.
    pub declared_symbols: Option<usize>,
    /// What `other` stands for in each state that uses it.
    pub others: HashMap<StateId, Vec<Symbol>>,
    /// The number of transitions written, counting repeats.
    pub(crate) written_transitions: usize,
    /// The line at which the file passed its limit on transitions, if it did. Then none of this automaton's transitions
    /// is read.
    pub overflow: Option<usize>,
    pub reachable: OnceLock<Vec<bool>>,
}

/// How an automaton is given.
#[derive(Debug)]
pub enum Body {
    /// By its states and transitions.
    Transitions,
    /// By an expression in its header, which is `None` if it did not parse. Of the `written` model of such an
    /// automaton, only the alphabet counts.
    Expression(Option<Definition>),
    /// By the productions of a regular grammar. The `written` model is its ε-NFA, which has a state for each variable
    /// and may have more.
    Grammar,
}

impl Body {
    /// True if the `written` model is the automaton, and all its states have places in the text.
    pub fn has_written_states(&self) -> bool {
        match self {
            Self::Transitions => true,
            Self::Expression(_) | Self::Grammar => false,
        }
    }

    /// True if a fix can change the automaton by editing its transitions and marks.
    pub fn is_editable(&self) -> bool {
        match self {
            Self::Transitions => true,
            Self::Expression(_) | Self::Grammar => false,
        }
    }

    pub fn is_grammar(&self) -> bool {
        matches!(self, Self::Grammar)
    }

    pub fn definition(&self) -> Option<&Definition> {
        match self {
            Self::Transitions | Self::Grammar => None,
            Self::Expression(definition) => definition.as_ref(),
        }
    }
}

/// From names to ids.
#[derive(Debug, Default)]
pub(crate) struct Lookup {
    pub(crate) plain_states: NameIndex,
    /// Sets and tuples, by the text of their canonical form.
    pub(crate) structured_states: HashMap<String, StateId>,
    pub symbols: NameIndex,
}

impl AutomatonData {
    /// For each state of `written`, whether a path leads to it from a start state.
    pub fn reachable(&self) -> &[bool] {
        self.reachable.get_or_init(|| self.written.nfa.reachable())
    }

    pub fn find_state(&self, name: &Name) -> Option<StateId> {
        match name {
            Name::Plain(text) => self.lookup.plain_states.find(&self.written.states, text).map(StateId::new),
            _ => self.lookup.structured_states.get(&name.canonical_text()).copied(),
        }
    }

    pub fn find_symbol(&self, name: &str) -> Option<Symbol> {
        self.lookup.symbols.find(&self.written.alphabet, name).map(Symbol::new)
    }
}
