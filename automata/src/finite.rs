//! Decides whether a language is empty, and whether it is finite, in linear time.
//!
//! A language is infinite exactly if some path from a start state to a final state touches a cycle that reads a symbol.
//! A transition lies on a cycle if both its ends are in one strongly connected component. Those are found by Kosaraju's
//! algorithm, as in Cormen, Leiserson, Rivest and Stein, "Introduction to Algorithms".

use crate::{Nfa, StateId};

impl Nfa {
    pub fn accepts_nothing(&self) -> bool {
        let reachable = self.reachable();
        !self.finals().any(|state| reachable[state.index()])
    }

    /// A state on a cycle that reads a symbol and lies between a start and a final state.
    /// The language is finite exactly if there is none.
    pub fn pumping_state(&self) -> Option<StateId> {
        let (useful, component) = (self.useful(), self.components());
        self.states().filter(|state| useful[state.index()]).find(|&state| {
            self.reading_edges(state).iter().any(|edge| component[edge.target.index()] == component[state.index()])
        })
    }

    /// For each state, the one that stands for its strongly connected component, by Kosaraju's algorithm.
    fn components(&self) -> Vec<Option<StateId>> {
        let reversed = self.reversed();
        let mut component = vec![None; self.state_count()];
        let mut waiting = Vec::new();
        for root in self.postorder().into_iter().rev() {
            waiting.push(root);
            while let Some(state) = waiting.pop() {
                if component[state.index()].is_none() {
                    component[state.index()] = Some(root);
                    waiting.extend(reversed.edges(state).iter().map(|edge| edge.target));
                }
            }
        }
        component
    }

    /// The states, in the order in which a depth-first search finishes with them.
    pub(crate) fn postorder(&self) -> Vec<StateId> {
        let mut seen = vec![false; self.state_count()];
        let mut enter = |state: StateId| {
            (!std::mem::replace(&mut seen[state.index()], true)).then(|| (state, self.edges(state).iter()))
        };
        let (mut order, mut path) = (Vec::new(), Vec::new());
        for root in self.states() {
            path.extend(enter(root));
            while let Some((_, edges)) = path.last_mut() {
                match edges.next() {
                    Some(edge) => path.extend(enter(edge.target)),
                    None => order.extend(path.pop().map(|(state, _)| state)),
                }
            }
        }
        order
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::testing::{any_nfa, config, language, plain_closure};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn empty_and_finite_agree_with_the_pumping_lemma(nfa in any_nfa()) {
            prop_assert_eq!(nfa.accepts_nothing(), language(&nfa).is_empty());
            let mut reached = plain_closure(&nfa, nfa.starts().iter().copied());
            let mut accepts_a_long_word = false;
            for length in 0..2 * nfa.state_count() {
                accepts_a_long_word |= length >= nfa.state_count() && reached.iter().any(|&state| nfa.is_final(state));
                let steps = nfa.transitions().filter(|t| !t.symbol.is_epsilon() && reached.contains(&t.source));
                reached = plain_closure(&nfa, steps.map(|t| t.target));
            }
            prop_assert_eq!(nfa.pumping_state().is_some(), accepts_a_long_word);
        }
    }
}
