//! An automaton with names for its states and symbols.

use fa_automata::{Edge, Kind, Nfa, StateId, Symbol, Transition};
use fa_syntax::{Name, SymbolPlace, spell_symbol, spell_symbols};
use itertools::Itertools;

use crate::Names;
use crate::phrase::{clipped, counted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub name: Option<String>,
    /// Each is a [`Name::text`], and no two are the same name.
    pub states: Names,
    pub alphabet: Names,
    pub nfa: Nfa,
}

/// One arrow of a diagram: all the symbols that lead from one state to another, or else ε alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrow {
    pub source: StateId,
    /// Never empty.
    pub symbols: Vec<Symbol>,
    pub target: StateId,
}

const SHOWN: SymbolPlace = SymbolPlace::Label { declared: true };

impl Model {
    /// The name as JSON has it.
    pub fn state_name(&self, state: StateId) -> &str {
        self.states.get(state.index())
    }

    /// `None` is ε.
    pub fn symbol_name(&self, symbol: Symbol) -> Option<&str> {
        (symbol.index() < self.alphabet.len()).then(|| self.alphabet.get(symbol.index()))
    }

    /// The state that `typed` names, in any spelling, with or without quotes.
    pub fn find_state(&self, typed: &str) -> Option<StateId> {
        let unquoted = typed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        [Some(typed), unquoted].into_iter().flatten().find_map(|text| {
            let wanted = Name::from_text(text).canonical();
            let is_plain = matches!(wanted, Name::Plain(_));
            let text = wanted.text();
            self.nfa.states().find(|&state| match self.state_name(state) {
                name if is_plain || !name.starts_with(['{', '(']) => name == text,
                name => name.len() == text.len() && Name::from_text(name).canonical() == wanted,
            })
        })
    }

    pub fn show_state(&self, state: StateId) -> String {
        clipped(&Name::as_member(self.state_name(state)))
    }

    /// `{q0, q2}`, or `∅`.
    pub fn show_set(&self, states: &[StateId]) -> String {
        let members = || states.iter().map(|&state| Name::as_member(self.state_name(state))).join(", ");
        if states.is_empty() { "∅".into() } else { format!("{{{}}}", members()) }
    }

    /// As [`Model::show_set`], but of a large set only the first members.
    pub fn show_few(&self, states: &[StateId], most: usize) -> String {
        let shown = states.iter().take(most).map(|&state| self.show_state(state));
        let more = (states.len() > most).then(|| format!("… {} more", states.len() - most));
        if states.is_empty() { "∅".into() } else { format!("{{{}}}", shown.chain(more).join(", ")) }
    }

    pub fn show_symbol(&self, symbol: Symbol) -> String {
        self.symbol_name(symbol).map_or("ε".into(), |name| clipped(&spell_symbol(name, SHOWN)))
    }

    /// The symbols as a label lists them.
    pub fn show_symbols(&self, symbols: &[Symbol]) -> String {
        let names: Vec<&str> = symbols.iter().filter_map(|&symbol| self.symbol_name(symbol)).collect();
        let read = Some(spell_symbols(&names, SHOWN)).filter(|list| !list.is_empty());
        read.into_iter().chain(symbols.contains(&Symbol::EPSILON).then(|| "ε".into())).join(", ")
    }

    /// `q0 -a-> q1`.
    pub fn show_transition(&self, Transition { source, symbol, target }: Transition) -> String {
        format!("{} -{}-> {}", self.show_state(source), self.show_symbol(symbol), self.show_state(target))
    }

    /// By source, and then by target.
    pub fn arrows(&self) -> impl Iterator<Item = Arrow> {
        self.nfa.states().flat_map(|source| {
            let edges = self.nfa.edges(source).iter().sorted_by_key(|edge| edge.target).collect_vec();
            let together = edges.chunk_by(|one, next| one.target == next.target && !next.symbol.is_epsilon());
            let arrow = |edges: &[&Edge]| Arrow {
                source,
                symbols: edges.iter().map(|edge| edge.symbol).collect(),
                target: edges[0].target,
            };
            together.map(arrow).collect_vec()
        })
    }

    /// The kind as JSON has it.
    pub fn kind_name(&self) -> &'static str {
        match self.nfa.kind() {
            Kind::Dfa => "dfa",
            Kind::Nfa => "nfa",
            Kind::Enfa => "enfa",
        }
    }

    /// The kind as people say it.
    pub fn kind_title(&self) -> &'static str {
        match self.nfa.kind() {
            Kind::Dfa if self.nfa.is_complete() => "DFA",
            Kind::Dfa => "partial DFA",
            Kind::Nfa => "NFA",
            Kind::Enfa => "ε-NFA",
        }
    }

    /// `ε-NFA with 3 states and 5 transitions`.
    pub fn describe(&self) -> String {
        let (states, transitions) =
            (counted(self.nfa.state_count(), "state"), counted(self.nfa.transition_count(), "transition"));
        format!("{} with {states} and {transitions}", self.kind_title())
    }

    /// Another automaton of the same name over the same alphabet.
    pub fn with(&self, states: Names, nfa: Nfa) -> Self {
        Self { name: self.name.clone(), states, alphabet: self.alphabet.clone(), nfa }
    }
}
