//! Runs a word, by keeping the set of all states that the automaton can be in. Each symbol costs at most one pass over
//! the automaton, and no DFA is built.

use std::collections::VecDeque;

use hashbrown::hash_map::{Entry, HashMap};

use crate::{Budget, Closure, Exceeded, Nfa, StateId, Symbol, Transition};

/// The sets of states that a word leads through.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The set before any symbol, and the set after each.
    pub trace: Vec<Vec<StateId>>,
    pub accepted: bool,
}

impl Run {
    /// How many symbols were read before no state was left, if that happened.
    pub fn stuck_after(&self) -> Option<usize> {
        self.trace.iter().skip(1).position(Vec::is_empty)
    }

    /// The set that the symbol at one place of `word` leads to, before the closure is taken.
    pub fn moved(&self, nfa: &Nfa, word: &[Symbol], place: usize) -> Vec<StateId> {
        let mut targets: Vec<_> = self.trace[place].iter().flat_map(|&state| nfa.targets(state, word[place])).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// The start and the path of this run on `word`, if it was always in exactly one state.
    pub fn only_path(&self, word: &[Symbol]) -> Option<(StateId, Vec<Transition>)> {
        let step = |(pair, &symbol): (&[Vec<StateId>], _)| Transition::new(pair[0][0], symbol, pair[1][0]);
        let is_single = self.trace.iter().all(|states| states.len() == 1);
        is_single.then(|| (self.trace[0][0], self.trace.windows(2).zip(word).map(step).collect()))
    }
}

impl Nfa {
    /// Whether `word` is accepted. `closure` is this automaton's, and is lent so that many words can share it.
    pub fn accepts(&self, word: &[Symbol], closure: &mut Closure<'_>, budget: &Budget) -> Result<bool, Exceeded> {
        self.follow(word, closure, budget, |_| Ok(()))
    }

    /// Runs `word`, keeping each set. `closure` is this automaton's.
    pub fn run(&self, word: &[Symbol], closure: &mut Closure<'_>, budget: &Budget) -> Result<Run, Exceeded> {
        let (mut trace, mut members) = (Vec::new(), 0);
        let accepted = self.follow(word, closure, budget, |states| {
            members += states.len();
            trace.push(states.to_vec());
            budget.allow_members(members)
        })?;
        Ok(Run { trace, accepted })
    }

    fn follow(
        &self,
        word: &[Symbol],
        closure: &mut Closure<'_>,
        budget: &Budget,
        mut visit: impl FnMut(&[StateId]) -> Result<(), Exceeded>,
    ) -> Result<bool, Exceeded> {
        // With no steps left, not even the first closure is taken.
        budget.spend(1)?;
        let mut states = closure.of(self.starts().iter().copied()).to_vec();
        visit(&states)?;
        for &symbol in word {
            closure.step(&states, symbol).clone_into(&mut states);
            budget.spend(closure.take_work())?;
            visit(&states)?;
        }
        budget.spend(closure.take_work())?;
        Ok(self.any_final(&states))
    }

    /// A path with the fewest transitions that reads `word` and ends in a final state, with the state it starts in.
    pub fn accepting_path(
        &self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<(StateId, Vec<Transition>)>, Exceeded> {
        let mut parents: HashMap<(usize, StateId), Option<Transition>> =
            self.starts().iter().map(|&start| ((0, start), None)).collect();
        let mut queue: VecDeque<_> = self.starts().iter().map(|&start| (0, start)).collect();
        while let Some((mut read, mut state)) = queue.pop_front() {
            if read == word.len() && self.is_final(state) {
                let mut path = Vec::new();
                while let Some(transition) = parents[&(read, state)] {
                    (read, state) = (read - usize::from(!transition.symbol.is_epsilon()), transition.source);
                    path.push(transition);
                }
                path.reverse();
                return Ok(Some((state, path)));
            }
            budget.allow(parents.len(), 0)?;
            let next_symbol = word.get(read).map(|&symbol| (symbol, read + 1));
            for (symbol, read) in next_symbol.into_iter().chain([(Symbol::EPSILON, read)]) {
                for target in self.targets(state, symbol) {
                    budget.spend(Budget::STEPS_A_STATE)?;
                    if let Entry::Vacant(entry) = parents.entry((read, target)) {
                        entry.insert(Some(Transition::new(state, symbol, target)));
                        queue.push_back((read, target));
                    }
                }
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_nfa, config, plain_reach, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn runs_and_paths_agree_with_the_definition(nfa in any_nfa()) {
            let budget = Budget::default();
            for word in words(nfa.symbol_count()).take(20) {
                let run = nfa.run(&word, &mut Closure::new(&nfa), &budget).unwrap();
                let plain: Vec<Vec<_>> = (0..=word.len()).map(|read| plain_reach(&nfa, &word[..read]).into_iter().collect()).collect();
                prop_assert_eq!(run.accepted, nfa.any_final(&plain[word.len()]));
                for (place, &symbol) in word.iter().enumerate() {
                    let is_hit = |&to: &StateId| plain[place].iter().any(|&from| nfa.has(Transition::new(from, symbol, to)));
                    prop_assert_eq!(run.moved(&nfa, &word, place), nfa.states().filter(is_hit).collect::<Vec<_>>());
                }
                prop_assert_eq!(run.trace, plain);
                let path = nfa.accepting_path(&word, &budget).unwrap();
                let read = path.map(|(_, path)| path.iter().map(|step| step.symbol).filter(|s| !s.is_epsilon()).collect());
                prop_assert_eq!(read, run.accepted.then_some(word));
            }
        }
    }
}
