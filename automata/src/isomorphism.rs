//! Finds out whether two automata differ only in how their states are numbered.

use crate::{Budget, Exceeded, Nfa, StateId, Transition};

impl Nfa {
    /// For each state, its counterpart in `other`, if the two are the same automaton up to renaming. They must number
    /// their symbols alike.
    ///
    /// The search pairs one state after another, and goes back when a state has no counterpart that fits the earlier
    /// pairs. It takes neighbours first, so that a wrong pair is soon noticed.
    pub fn renaming_to(&self, other: &Self, budget: &Budget) -> Result<Option<Vec<StateId>>, Exceeded> {
        let count = self.state_count();
        if (count, self.transition_count()) != (other.state_count(), other.transition_count()) {
            return Ok(None);
        }
        budget.copy(self)?;
        let (touching, other_touching) = (self.touching(), other.touching());
        let outline = |nfa: &Self, touching: &[Vec<Transition>], state: StateId| {
            (nfa.is_start(state), nfa.is_final(state), nfa.edges(state).len(), touching[state.index()].len())
        };
        let order = self.neighbours_first(&touching);
        let (mut image, mut is_taken) = (vec![None::<StateId>; count], vec![false; count]);
        let mut paired = 0;
        while let Some(&state) = order.get(paired) {
            let given_up = image[state.index()].take();
            given_up.iter().for_each(|it| is_taken[it.index()] = false);
            let steps = &touching[state.index()];
            for candidate in (given_up.map_or(0, |it| it.index() + 1)..count).map(StateId::new) {
                budget.spend(1 + steps.len())?;
                let counterpart = |end: StateId| if end == state { Some(candidate) } else { image[end.index()] };
                let is_kept = |step: &Transition| match (counterpart(step.source), counterpart(step.target)) {
                    (Some(source), Some(target)) => other.has(Transition::new(source, step.symbol, target)),
                    _ => true,
                };
                if !is_taken[candidate.index()]
                    && outline(self, &touching, state) == outline(other, &other_touching, candidate)
                    && steps.iter().all(is_kept)
                {
                    (image[state.index()], is_taken[candidate.index()]) = (Some(candidate), true);
                    break;
                }
            }
            match image[state.index()] {
                Some(_) => paired += 1,
                None if paired == 0 => return Ok(None),
                None => paired -= 1,
            }
        }
        Ok(image.into_iter().collect())
    }

    /// For each state, the transitions that leave or enter it.
    fn touching(&self) -> Vec<Vec<Transition>> {
        let mut touching = vec![Vec::new(); self.state_count()];
        for step in self.transitions() {
            touching[step.source.index()].push(step);
            touching[step.target.index()].push(step);
        }
        touching
    }

    /// All states, breadth first from the starts, along transitions in either direction.
    fn neighbours_first(&self, touching: &[Vec<Transition>]) -> Vec<StateId> {
        let (mut order, mut is_listed) = (Vec::new(), vec![false; self.state_count()]);
        let mut is_new = |state: &StateId| !std::mem::replace(&mut is_listed[state.index()], true);
        let mut next = 0;
        for root in self.starts().iter().copied().chain(self.states()) {
            order.extend(Some(root).filter(&mut is_new));
            while let Some(&state) = order.get(next) {
                let ends = touching[state.index()].iter().flat_map(|step| [step.source, step.target]);
                order.extend(ends.filter(&mut is_new));
                next += 1;
            }
        }
        order
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_nfa, config};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn a_renaming_is_found_exactly_if_some_permutation_is_one(nfa in any_nfa(), pick in 0..720usize, turn: bool) {
            let count = nfa.state_count();
            let renamed = |nfa: &Nfa, image: &[StateId]| nfa.mapped(count, &image.iter().copied().map(Some).collect_vec());
            let permutations = nfa.states().permutations(count).collect_vec();
            let turned = nfa.transitions().enumerate().map(|(at, step)| if turn && at == 0 { step.reversed() } else { step });
            let other = Nfa::new(nfa.symbol_count(), nfa.starts().to_vec(), nfa.final_flags().to_vec(), turned.collect_vec());
            let other = renamed(&other, &permutations[pick % permutations.len()]);
            let found = nfa.renaming_to(&other, &Budget::new(1000)).unwrap();
            prop_assert_eq!(found.is_some(), permutations.iter().any(|image| renamed(&nfa, image) == other));
            prop_assert!(found.is_none_or(|image| renamed(&nfa, &image) == other));
        }
    }
}
