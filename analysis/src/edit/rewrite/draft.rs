//! An automaton taken apart, so that single steps and marks can be changed.

use fa_automata::{Nfa, StateId, Symbol, Transition};
use fa_model::{Model, Names};

/// A state by its name. It is made if there is none of that name.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// A [`fa_syntax::Name::text`].
    pub name: String,
    pub(crate) final_if_new: bool,
}

pub(super) struct Draft<'a> {
    old: &'a Model,
    states: Names,
    alphabet: Names,
    finals: Vec<bool>,
    starts: Vec<StateId>,
    transitions: Vec<Transition>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(old: &'a Model) -> Self {
        Self {
            old,
            states: old.states.clone(),
            alphabet: old.alphabet.clone(),
            finals: old.nfa.final_flags().to_vec(),
            starts: old.nfa.starts().to_vec(),
            transitions: old.nfa.transitions().collect(),
        }
    }

    fn state(&mut self, target: &Target) -> StateId {
        self.old.find_state(&target.name).unwrap_or_else(|| {
            self.states.push(&target.name);
            self.finals.push(target.final_if_new);
            StateId::new(self.finals.len() - 1)
        })
    }

    fn symbol(&mut self, name: &str) -> Symbol {
        let known = self.alphabet.iter().position(|known| known == name);
        Symbol::new(known.unwrap_or_else(|| {
            self.alphabet.push(name);
            self.alphabet.len() - 1
        }))
    }

    pub(super) fn with_start(mut self, start: &Target) -> Self {
        self.starts = vec![self.state(start)];
        self
    }

    pub(super) fn with_targets(mut self, source: StateId, symbol: Option<&str>, targets: &[Target]) -> Self {
        let symbol = symbol.map_or(Symbol::EPSILON, |name| self.symbol(name));
        self.transitions.retain(|step| (step.source, step.symbol) != (source, symbol));
        for target in targets {
            let target = self.state(target);
            self.transitions.push(Transition::new(source, symbol, target));
        }
        self
    }

    /// The result, with a flag for each state to keep. A state is dropped if the change took away its last transition
    /// or start mark.
    pub(super) fn finish(self) -> (Model, Vec<bool>) {
        let nfa = Nfa::new(self.alphabet.len(), self.starts, self.finals, self.transitions);
        let (before, after) = (attached(&self.old.nfa), attached(&nfa));
        let keep = after.iter().enumerate().map(|(at, &now)| now || before.get(at) == Some(&false)).collect();
        (Model { alphabet: self.alphabet, ..self.old.with(self.states, nfa) }, keep)
    }
}

/// For each state, whether it is a start or an end of a transition.
fn attached(nfa: &Nfa) -> Vec<bool> {
    let mut attached = vec![false; nfa.state_count()];
    let ends = nfa.transitions().flat_map(|step| [step.source, step.target]);
    ends.chain(nfa.starts().iter().copied()).for_each(|state| attached[state.index()] = true);
    attached
}
