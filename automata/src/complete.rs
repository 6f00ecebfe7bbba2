//! Finds missing transitions, and completes an automaton by leading them to a sink.

use crate::{Budget, Edge, Exceeded, Nfa, StateId, Symbol};

/// Whether a DFA gets a transition for every state and symbol, or leaves out its sink.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Totality {
    #[default]
    Complete,
    Partial,
}

impl Totality {
    pub fn from_partial(partial: bool) -> Self {
        if partial { Self::Partial } else { Self::Complete }
    }
}

impl Nfa {
    /// The symbols on which `state` has no transition.
    pub fn missing(&self, state: StateId) -> impl Iterator<Item = Symbol> {
        self.symbols().filter(move |&symbol| self.targets(state, symbol).next().is_none())
    }

    /// How many symbols `state` has no transition on, found without visiting the whole alphabet.
    pub fn missing_count(&self, state: StateId) -> usize {
        self.symbol_count() - self.reading_edges(state).chunk_by(|a, b| a.symbol == b.symbol).count()
    }

    /// Whether every state has a transition on every symbol.
    pub fn is_complete(&self) -> bool {
        self.states().all(|state| self.missing_count(state) == 0)
    }

    /// A complete copy, in which every missing transition leads to a new sink. No sink is added if nothing is missing.
    pub fn completed(&self, budget: &Budget) -> Result<Self, Exceeded> {
        self.completed_with(StateId::new(self.state_count()), budget)
    }

    /// A complete copy, in which every missing transition leads to `sink`. That must be a dead state, or the next
    /// unused id.
    pub fn completed_with(&self, sink: StateId, budget: &Budget) -> Result<Self, Exceeded> {
        budget.copy(self)?;
        let missing: usize = self.states().map(|state| self.missing_count(state)).sum();
        if missing == 0 {
            return Ok(self.clone());
        }
        budget.allow(0, missing + self.symbol_count())?;
        budget.build(0, missing)?;
        let to_sink = |symbol| Edge { symbol, target: sink };
        let mut result = Self::empty(self.symbol_count());
        let mut row = Vec::new();
        for state in self.states() {
            row.extend(self.edges(state).iter().copied().chain(self.missing(state).map(to_sink)));
            result.push_state(self.is_final(state), &mut row);
        }
        if sink.index() == self.state_count() {
            row.extend(self.symbols().map(to_sink));
            result.push_state(false, &mut row);
        }
        Ok(result.with_starts(self.starts().to_vec()))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_nfa, config, language};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn completion_leaves_no_hole(nfa in any_nfa()) {
            let whole = nfa.completed(&Budget::default()).unwrap();
            prop_assert_eq!(language(&whole), language(&nfa));
            prop_assert!(whole.states().all(|state| whole.missing(state).next().is_none()));
            prop_assert_eq!(whole.state_count(), nfa.state_count() + usize::from(!nfa.is_complete()));
        }
    }
}
