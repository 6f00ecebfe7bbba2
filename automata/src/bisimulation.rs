//! Proves that one language is included in another by showing that the two automata are bisimilar.
//!
//! Two states are bisimilar if both or neither are final, and each can match every transition of the other with one
//! that leads to a bisimilar state. Such states accept the same words. This settles a renamed copy, or an automaton
//! against its own ε-free form, where a search through sets of states can take exponential time.
//!
//! The classes are found by partition refinement, as in Kanellakis and Smolka, "CCS expressions, finite state
//! processes, and three problems of equivalence" (1990). A pass handles each of the m transitions O(log n) times for n
//! states. A few passes usually suffice, but there can be n.

use hashbrown::HashSet;

use crate::partition::Partition;
use crate::{Budget, ClosureForm, Exceeded, Nfa, StateId, Transition};

impl Nfa {
    /// True if this automaton is bisimilar to a part of `other`, either as they are or after both have lost their
    /// ε-transitions. That proves inclusion; `false` proves nothing.
    pub(crate) fn is_mirrored_in(&self, other: &Nfa, budget: &Budget) -> Result<bool, Exceeded> {
        if self.is_bisimilar_to_part_of(other, budget)? {
            return Ok(true);
        }
        for form in [ClosureForm::Before, ClosureForm::Both] {
            if (self.has_epsilon() || other.has_epsilon())
                && self
                    .without_epsilon(form, budget)?
                    .is_bisimilar_to_part_of(&other.without_epsilon(form, budget)?, budget)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// True if each start state is bisimilar to a start state of `other`. Here ε counts as an ordinary symbol.
    fn is_bisimilar_to_part_of(&self, other: &Nfa, budget: &Budget) -> Result<bool, Exceeded> {
        budget.copy(self).and_then(|()| budget.copy(other))?;
        let (first, second) = (self.trimmed().0, other.trimmed().0);
        budget.allow(first.state_count().max(second.state_count()), 0)?;
        let shifted = |state: StateId| StateId::new(first.state_count() + state.index());
        let moved =
            second.transitions().map(|old| Transition::new(shifted(old.source), old.symbol, shifted(old.target)));
        let finals = [first.final_flags(), second.final_flags()].concat();
        let backwards = first.transitions().chain(moved).map(Transition::reversed);
        let classes = bisimilar_states(&Nfa::new(self.symbol_count(), Vec::new(), finals, backwards), budget)?;
        let offered: HashSet<usize> = second.starts().iter().map(|&start| classes.block_of(shifted(start))).collect();
        Ok(first.starts().iter().all(|&start| offered.contains(&classes.block_of(start))))
    }
}

/// Groups the states that are bisimilar. The automaton is passed with its arrows reversed, so that the transitions into
/// a block are easy to find.
fn bisimilar_states(backwards: &Nfa, budget: &Budget) -> Result<Partition, Exceeded> {
    let mut keyed: Vec<_> = backwards.states().map(|state| (u32::from(backwards.is_final(state)), state)).collect();
    keyed.sort_unstable();
    let (mut classes, mut entering, mut settled) = (Partition::by_key(&keyed), Vec::new(), 0);
    // After a split, only the smaller part is queued. That is enough for a DFA but can miss splits in an NFA, so the
    // pass is repeated until it splits nothing.
    while settled < classes.block_count() {
        settled = classes.block_count();
        let mut waiting: Vec<usize> = (0..settled).collect();
        while let Some(splitter) = waiting.pop() {
            entering.clear();
            classes.members(splitter).iter().for_each(|&state| entering.extend_from_slice(backwards.edges(state)));
            budget.spend(4 * (classes.members(splitter).len() + entering.len()))?;
            entering.sort_unstable_by_key(|edge| edge.symbol);
            let known = classes.block_count();
            for same in entering.chunk_by(|one, next| one.symbol == next.symbol) {
                classes.refine(same.iter().map(|edge| edge.target));
            }
            waiting.extend(known..classes.block_count());
        }
    }
    Ok(classes)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_nfa, config, language, plain_accepts};

    fn renumbered(nfa: &Nfa) -> Nfa {
        nfa.mapped(nfa.state_count(), &nfa.states().rev().map(Some).collect::<Vec<_>>())
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn a_changed_copy_is_mirrored_only_if_it_is_included(nfa in any_nfa(), dropped in 0..12usize) {
            let kept = nfa.transitions().enumerate().filter(|&(place, _)| place != dropped).map(|(_, step)| step);
            let less = renumbered(&Nfa::new(nfa.symbol_count(), nfa.starts().to_vec(), nfa.final_flags().to_vec(), kept));
            if nfa.is_mirrored_in(&less, &Budget::default()).unwrap() {
                prop_assert!(language(&nfa).iter().all(|word| plain_accepts(&less, word)));
            }
        }

        #[test]
        fn a_renumbered_copy_and_either_nfa_are_mirrored(nfa in any_nfa()) {
            prop_assume!(nfa.useful().contains(&true));
            let budget = Budget::default();
            let [before, both] = [ClosureForm::Before, ClosureForm::Both].map(|form| nfa.without_epsilon(form, &budget));
            for copy in [&nfa, &before.unwrap(), &both.unwrap()].map(renumbered) {
                prop_assert!(nfa.is_mirrored_in(&copy, &budget).unwrap() && copy.is_mirrored_in(&nfa, &budget).unwrap());
            }
        }
    }

    #[test]
    fn two_rings_are_compared_without_their_product() {
        let ring = |length: usize| {
            let step = |at| Transition::new(StateId::new(at), crate::Symbol::new(0), StateId::new((at + 1) % length));
            Nfa::new(1, vec![StateId::new(0)], vec![true; length], (0..length).map(step))
        };
        assert_eq!(ring(3000).only_in(&ring(3001), &Budget::default().with_steps(20_000_000)), Ok(None));
    }
}
