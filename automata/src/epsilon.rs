//! Removes ε-transitions, keeping the states and the language.
//!
//! In the textbook construction, each state gets the transitions of every state in its ε-closure (Hopcroft and Ullman,
//! "Introduction to Automata Theory, Languages, and Computation", 1979, chapter 2). Computing each closure would be
//! quadratic on a long ε-chain. Here the strongly connected components of the ε-transitions are visited from the sinks
//! upwards, and each one's row is its own transitions plus the finished rows of its ε-targets. The cost is that of
//! merging those rows, and does not depend on the size of the closures.

use std::ops::Range;

use crate::{Budget, Closure, Edge, Exceeded, Nfa, StateId, Symbol, Transition};

/// Where the closure is taken; textbooks differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClosureForm {
    /// δ′(q, a) = ε(δ(ε(q), a))
    #[default]
    Both,
    /// δ′(q, a) = δ(ε(q), a), which has fewer arrows.
    Before,
}

/// The new transitions of one strongly connected component of the ε-transitions. Its states all have the same closure,
/// so they share the row.
struct Row {
    edges: Range<usize>,
    is_final: bool,
}

impl Nfa {
    /// An automaton with the same states, start states and language, and no ε-transition.
    pub fn without_epsilon(&self, form: ClosureForm, budget: &Budget) -> Result<Self, Exceeded> {
        budget.copy(self)?;
        let mut row_of: Vec<Option<usize>> = vec![None; self.state_count()];
        let (mut rows, mut edges): (Vec<Row>, Vec<Edge>) = Default::default();
        let (mut members, mut later, mut row) = (Vec::new(), Vec::new(), Vec::new());
        let (mut closure, mut transitions) = (Closure::new(self), 0);
        for root in self.epsilon_sinks_first() {
            if row_of[root.index()].is_some() {
                continue;
            }
            row_of[root.index()] = Some(rows.len());
            members.push(root);
            let (mut count, mut is_final) = (0, false);
            while let Some(member) = members.pop() {
                count += 1;
                is_final |= self.is_final(member);
                row.extend_from_slice(self.reading_edges(member));
                for target in self.targets(member, Symbol::EPSILON) {
                    match row_of[target.index()] {
                        Some(known) if known < rows.len() => later.push(known),
                        // The target is in the component that is being built.
                        Some(_) => {}
                        None => {
                            row_of[target.index()] = Some(rows.len());
                            members.push(target);
                        }
                    }
                }
            }
            budget.spend(count + row.len() + later.len())?;
            if form == ClosureForm::Both {
                close_targets(&mut row, &mut closure, budget)?;
            }
            later.sort_unstable();
            later.dedup();
            for known in later.drain(..).map(|known| &rows[known]) {
                budget.spend(4 * known.edges.len())?;
                row.extend_from_slice(&edges[known.edges.clone()]);
                is_final |= known.is_final;
            }
            // The stable sort merges the sorted rows that this one is made of.
            row.sort();
            row.dedup();
            transitions += count * row.len();
            budget.allow(0, transitions)?;
            budget.build(0, count * row.len())?;
            rows.push(Row { edges: edges.len()..edges.len() + row.len(), is_final });
            edges.append(&mut row);
        }
        let mut result = Self::empty(self.symbol_count());
        for known in row_of.into_iter().flatten().map(|known| &rows[known]) {
            row.extend_from_slice(&edges[known.edges.clone()]);
            result.push_state(known.is_final, &mut row);
        }
        Ok(result.with_starts(self.starts().to_vec()))
    }

    /// The states in the order of Kosaraju's algorithm. A search along ε-transitions from each in turn, which skips the
    /// states already seen, finds exactly one strongly connected component, after all those that it leads to.
    fn epsilon_sinks_first(&self) -> Vec<StateId> {
        let silent = self.transitions().filter(|step| step.symbol.is_epsilon()).map(Transition::reversed);
        let mut order = Self::new(0, Vec::new(), vec![false; self.state_count()], silent).postorder();
        order.reverse();
        order
    }
}

/// Replaces each of the `moves` by one move to every state in the ε-closure of its target.
fn close_targets(moves: &mut Vec<Edge>, closure: &mut Closure<'_>, budget: &Budget) -> Result<(), Exceeded> {
    let mut open = std::mem::take(moves);
    open.sort_unstable();
    for same in open.chunk_by(|a, b| a.symbol == b.symbol) {
        let reached = closure.unsorted(same.iter().map(|edge| edge.target));
        moves.extend(reached.iter().map(|&target| Edge { symbol: same[0].symbol, target }));
        budget.spend(closure.take_work())?;
        budget.allow(0, moves.len())?;
    }
    Ok(())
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

    #[test]
    fn a_ladder_of_epsilons_takes_linear_work() {
        const N: usize = 5000;
        let step = |from, symbol, to| Transition::new(StateId::new(from), symbol, StateId::new(to));
        let rungs = (0..N).flat_map(|at| (at..=N.min(at + 2)).map(move |to| step(at, Symbol::EPSILON, to)));
        let ladder = Nfa::new(1, Vec::new(), vec![false; N + 1], rungs.chain([step(N, Symbol::new(0), N)]));
        let result = ladder.without_epsilon(ClosureForm::Both, &Budget::default().with_steps(200 * N));
        assert_eq!(result.map(|nfa| nfa.transition_count()), Ok(N + 1));
    }
}
