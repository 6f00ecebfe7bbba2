//! Removing ε-transitions.

use crate::{Budget, Closure, Edge, Exceeded, Nfa, StateId, Symbol};

/// Where the closure is taken; textbooks differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClosureForm {
    /// δ′(q, a) = ε(δ(ε(q), a))
    #[default]
    Both,
    /// δ′(q, a) = δ(ε(q), a), which has fewer arrows.
    Before,
}

impl Nfa {
    /// The same states, start and language, with no ε-transition.
    pub fn without_epsilon(&self, form: ClosureForm, budget: &Budget) -> Result<Self, Exceeded> {
        let shortcuts = self.shortcuts();
        let shortened = self.with_epsilon_targets(&shortcuts);
        let (mut before, mut after) = (Closure::new(&shortened), Closure::new(self));
        let mut result = Self::empty(self.symbol_count());
        let (mut moves, mut row) = (Vec::new(), Vec::new());
        for state in self.states() {
            let closure = before.unsorted([state]);
            let is_final = self.any_final(closure);
            closure.iter().for_each(|&member| moves.extend_from_slice(self.reading_edges(member)));
            budget.spend(before.take_work() + moves.len())?;
            match form {
                ClosureForm::Before => row.append(&mut moves),
                ClosureForm::Both => {
                    moves.sort_unstable();
                    for same in moves.chunk_by(|a: &Edge, b| a.symbol == b.symbol) {
                        let reached = after.unsorted(same.iter().map(|edge| edge.target));
                        row.extend(reached.iter().map(|&target| Edge { symbol: same[0].symbol, target }));
                        budget.spend(after.take_work())?;
                        budget.allow(0, row.len())?;
                    }
                    moves.clear();
                }
            }
            result.push_state(is_final, &mut row);
            budget.allow(0, result.transition_count())?;
        }
        Ok(result.with_starts(self.starts().to_vec()))
    }

    /// For each state, the first one on from it that does more than pass on by a single ε.
    /// Skipping the others keeps a long ε-chain linear.
    fn shortcuts(&self) -> Vec<StateId> {
        let passes_to = |state| match self.edges(state) {
            [edge] if edge.symbol.is_epsilon() && !self.is_final(state) => Some(edge.target),
            _ => None,
        };
        let mut ends: Vec<StateId> = self.states().collect();
        let mut seen = vec![false; self.state_count()];
        let mut chain = Vec::new();
        for mut state in self.states() {
            while let Some(next) = passes_to(state).filter(|_| !seen[state.index()]) {
                seen[state.index()] = true;
                chain.push(state);
                state = next;
            }
            let end = ends[state.index()];
            chain.drain(..).for_each(|link| ends[link.index()] = end);
        }
        ends
    }

    /// Only the ε-transitions, each led on to the `image` of its target.
    fn with_epsilon_targets(&self, image: &[StateId]) -> Self {
        let mut result = Self::empty(0);
        let mut row = Vec::new();
        for state in self.states() {
            let targets = self.targets(state, Symbol::EPSILON);
            row.extend(targets.map(|target| Edge { symbol: Symbol::EPSILON, target: image[target.index()] }));
            result.push_state(false, &mut row);
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_nfa, config, language, plain_closure};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn both_forms_follow_their_formula(nfa in any_nfa()) {
            for form in [ClosureForm::Both, ClosureForm::Before] {
                let result = nfa.without_epsilon(form, &Budget::default()).unwrap();
                prop_assert!(!result.has_epsilon());
                prop_assert_eq!(language(&result), language(&nfa));
                for (state, symbol) in nfa.states().flat_map(|state| nfa.symbols().map(move |symbol| (state, symbol))) {
                    let closure = plain_closure(&nfa, [state]);
                    let moved: BTreeSet<_> = closure.iter().flat_map(|&member| nfa.targets(member, symbol)).collect();
                    let wanted = if form == ClosureForm::Both { plain_closure(&nfa, moved) } else { moved };
                    prop_assert_eq!(result.targets(state, symbol).collect::<BTreeSet<_>>(), wanted);
                    prop_assert_eq!(result.is_final(state), closure.iter().any(|&member| nfa.is_final(member)));
                }
            }
        }
    }
}
