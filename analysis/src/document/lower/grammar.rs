//! The ε-NFA of a regular grammar. Its variables are states, and it has more between the symbols of a longer word.

use fa_automata::{Nfa, StateId, Symbol, Transition};
use fa_model::{NameIndex, Names};
use fa_syntax::ItemKind;

use crate::document::automaton::AutomatonData;
use crate::document::{Automaton, Side};

/// The states and transitions that the productions stand for.
pub(super) struct Built {
    names: Names,
    index: NameIndex,
    first_mentions: Vec<u32>,
    transitions: Vec<Transition>,
    starts: Vec<StateId>,
    finals: Vec<StateId>,
}

impl Built {
    /// Alternatives that are not regular are left out; `not-regular` reports them.
    pub(super) fn of(grammar: Automaton<'_>) -> Self {
        let mut built = Self {
            names: Names::default(),
            index: NameIndex::default(),
            first_mentions: grammar.first_mentions.clone(),
            transitions: Vec::new(),
            starts: Vec::new(),
            finals: Vec::new(),
        };
        grammar.written.states.iter().for_each(|name| _ = built.index.intern(&mut built.names, name));
        let (side, mut outer, mut inner_count) = (grammar.side(), None, 0);
        let first = grammar.alternatives().next().map(|first| grammar.state(first.head));
        if side == Side::Right {
            built.starts.extend(first)
        } else {
            built.finals.extend(first)
        }
        for alternative in grammar.alternatives().filter(|alternative| grammar.fits(alternative, side)) {
            let head = grammar.state(alternative.head);
            let is_symbol = |&item: &usize| grammar.tree.items[item].kind == ItemKind::Symbol;
            let word: Vec<usize> = alternative.pieces.clone().filter(is_symbol).collect();
            let other = match grammar.variables_in(&alternative).next() {
                Some(variable) => grammar.state(variable),
                None if word.is_empty() && side == Side::Right => {
                    built.finals.push(head);
                    continue;
                }
                None => *outer.get_or_insert_with(|| built.outer_state(side, alternative.pieces.start)),
            };
            let (mut source, target) = if side == Side::Right { (head, other) } else { (other, head) };
            for &item in &word[..word.len().saturating_sub(1)] {
                inner_count += 1;
                let next = built.state(format!("q{inner_count}"), item);
                built.transitions.push(Transition::new(source, grammar.symbol(item), next));
                source = next;
            }
            let last = word.last().map_or(Symbol::EPSILON, |&item| grammar.symbol(item));
            built.transitions.push(Transition::new(source, last, target));
        }
        // A left-linear grammar in which every alternative has a variable derives no word, but still needs a start.
        if let Some(first) = grammar.alternatives().next().filter(|_| built.starts.is_empty()) {
            built.outer_state(side, first.head);
        }
        built
    }

    /// Where the alternatives with no variable end, or in a left-linear grammar begin.
    fn outer_state(&mut self, side: Side, item: usize) -> StateId {
        let state = self.state(if side == Side::Right { "end" } else { "begin" }.into(), item);
        if side == Side::Right {
            self.finals.push(state)
        } else {
            self.starts.push(state)
        }
        state
    }

    fn state(&mut self, mut name: String, item: usize) -> StateId {
        while self.index.find(&self.names, &name).is_some() {
            name.push('\'');
        }
        self.first_mentions.push(item as u32);
        StateId::new(self.index.intern(&mut self.names, &name))
    }

    /// Puts all this into `automaton`, and gives the transitions in the order in which they are written.
    pub(super) fn store(self, automaton: &mut AutomatonData) -> Vec<Transition> {
        let mut is_final = vec![false; self.names.len()];
        self.finals.iter().for_each(|state| is_final[state.index()] = true);
        let written = &mut automaton.written;
        written.nfa = Nfa::new(written.alphabet.len(), self.starts, is_final, self.transitions.iter().copied());
        (written.states, automaton.first_mentions) = (self.names, self.first_mentions);
        automaton.written_transitions = self.transitions.len();
        self.transitions
    }
}
