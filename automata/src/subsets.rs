//! The subset construction, which turns any automaton into a DFA.
//!
//! Each state of the DFA is an ε-closed set of the old states: those that some word can lead to. Only reachable sets
//! are built, but n states can still give 2ⁿ of them. See Rabin and Scott, "Finite automata and their decision
//! problems" (1959).

use crate::sets::{SetInterner, Sets};
use crate::{Budget, Closure, Edge, Exceeded, Nfa, StateId, Symbol, Totality, small_subsets};

/// A DFA whose states are sets of another automaton's.
#[derive(Debug)]
pub struct Subsets {
    pub dfa: Nfa,
    sets: Stored,
}

#[derive(Debug)]
enum Stored {
    Bits(Vec<u64>),
    Lists(Sets),
}

impl Subsets {
    /// The set that a state of the DFA stands for, in order.
    pub fn members(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone {
        let (bits, list) = match &self.sets {
            Stored::Bits(sets) => (sets[state.index()], &[][..]),
            Stored::Lists(sets) => (0, sets.get(state)),
        };
        small_subsets::members(bits).chain(list.iter().copied())
    }
}

impl Nfa {
    /// The sets reachable from the closure of the start, numbered breadth first in alphabet order.
    pub fn subsets(&self, totality: Totality, budget: &Budget) -> Result<Subsets, Exceeded> {
        if !self.has_small_subsets() {
            return self.listed_subsets(totality, budget);
        }
        let (dfa, sets) = self.small_subsets(totality, budget)?;
        Ok(Subsets { dfa, sets: Stored::Bits(sets) })
    }

    fn listed_subsets(&self, totality: Totality, budget: &Budget) -> Result<Subsets, Exceeded> {
        let mut closure = Closure::new(self);
        let mut found = SetInterner::new();
        let start = found.intern(closure.of(self.starts().iter().copied()));
        let mut dfa = Self::empty(self.symbol_count());
        let mut moves = Moves::new(self);
        let mut row = Vec::new();
        while dfa.state_count() < found.sets.len() {
            let members = found.sets.get(StateId::new(dfa.state_count()));
            let is_final = self.any_final(members);
            budget.spend(Budget::STEPS_A_STATE + moves.gather(members, totality))?;
            for (symbol, targets) in moves.iter() {
                row.push(Edge { symbol, target: found.intern(closure.of(targets.iter().copied())) });
                budget.spend(Budget::STEPS_A_TRANSITION + closure.take_work())?;
                budget.allow_members(found.sets.member_count())?;
            }
            dfa.push_state(is_final, &mut row);
            budget.allow(found.sets.len(), dfa.transition_count())?;
        }
        Ok(Subsets { dfa: dfa.with_starts(vec![start]), sets: Stored::Lists(found.sets) })
    }
}

/// The targets of a set of states, sorted into a bucket for each symbol.
#[derive(Debug)]
pub(crate) struct Moves<'a> {
    nfa: &'a Nfa,
    buckets: Vec<Vec<StateId>>,
    /// The buckets in use, so that a large alphabet costs nothing where it is not read.
    used: Vec<Symbol>,
}

impl<'a> Moves<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, buckets: vec![Vec::new(); nfa.symbol_count()], used: Vec::new() }
    }

    /// Fills the buckets from `states`, and returns the steps that took.
    pub(crate) fn gather(&mut self, states: &[StateId], totality: Totality) -> usize {
        self.used.drain(..).for_each(|symbol| self.buckets[symbol.index()].clear());
        let mut steps = states.len();
        for &state in states {
            for edge in self.nfa.edges(state).iter().take_while(|edge| !edge.symbol.is_epsilon()) {
                let bucket = &mut self.buckets[edge.symbol.index()];
                if bucket.is_empty() {
                    self.used.push(edge.symbol);
                }
                bucket.push(edge.target);
                steps += 1;
            }
        }
        if totality == Totality::Complete {
            self.used.clear();
            self.used.extend(self.nfa.symbols());
        }
        self.used.sort_unstable();
        steps + self.used.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Symbol, &[StateId])> {
        self.used.iter().map(|&symbol| (symbol, self.buckets[symbol.index()].as_slice()))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_nfa, config, from_end, language, plain_reach};
    use crate::{Cancel, Kind};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn each_subset_is_what_its_word_reaches(nfa in any_nfa()) {
            for totality in [Totality::Complete, Totality::Partial] {
                let subsets = nfa.subsets(totality, &Budget::default()).unwrap();
                let listed = nfa.listed_subsets(totality, &Budget::default()).unwrap();
                prop_assert_eq!(&listed.dfa, &subsets.dfa);
                prop_assert_eq!(subsets.dfa.kind(), Kind::Dfa);
                prop_assert_eq!(language(&subsets.dfa), language(&nfa));
                prop_assert!(totality == Totality::Partial || subsets.dfa.is_complete());
                for state in subsets.dfa.states() {
                    let reached = plain_reach(&nfa, &subsets.dfa.word_to(state).unwrap());
                    prop_assert!(totality == Totality::Complete || !reached.is_empty());
                    prop_assert!(subsets.members(state).eq(reached) && listed.members(state).eq(subsets.members(state)));
                }
            }
        }
    }

    #[test]
    fn an_explosion_stops_at_the_budget_or_on_request() {
        let subsets =
            |n, budget: Budget| from_end(n).subsets(Totality::Complete, &budget).map(|done| done.dfa.state_count());
        assert_eq!(subsets(6, Budget::new(64)), Ok(64));
        assert_eq!(subsets(40, Budget::new(64)), Err(Exceeded::States(64)));
        let cancel = Cancel::default();
        cancel.cancel();
        assert_eq!(subsets(40, Budget::default().with_cancel(cancel)), Err(Exceeded::Cancelled));
    }
}
