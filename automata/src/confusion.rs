//! Two words that a DFA takes to the same state, although the language tells them apart.
//!
//! By the Myhill–Nerode theorem, no choice of final marks can make such a DFA right. The DFA is run beside the minimal
//! DFA of the language, breadth first, until one of its states is reached with two different states of the other. Each
//! state is passed at most once before that, so this takes linear time. The suffix is a word on which those two differ.

use crate::trail::retraced;
use crate::{Budget, Exceeded, Nfa, StateId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Confusion {
    pub state: StateId,
    /// With the suffix, the first must be accepted and the second must not.
    pub words: [Vec<Symbol>; 2],
    pub suffix: Vec<Symbol>,
}

#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    /// The state of the minimal DFA, or `None` for its sink.
    right: Option<StateId>,
    /// The visit before, and the symbol that was read.
    via: Option<(usize, Symbol)>,
}

impl Nfa {
    /// The first confusion of this DFA in a state that is `wanted`, among words over the symbols of `minimal`, which is
    /// the minimal partial DFA of the language. Both must number their symbols alike.
    pub fn confusion(&self, minimal: &Self, wanted: &[bool], budget: &Budget) -> Result<Option<Confusion>, Exceeded> {
        let right = minimal.starts().first().copied().filter(|_| !minimal.accepts_nothing());
        let mut visits: Vec<_> = self.starts().iter().map(|&state| Visit { state, right, via: None }).collect();
        let mut first_visits = vec![None; self.state_count()];
        let mut seen = hashbrown::HashSet::new();
        let mut next = 0;
        while let Some(&visit) = visits.get(next) {
            next += 1;
            if !seen.insert((visit.state, visit.right)) {
                continue;
            }
            let first = *first_visits[visit.state.index()].get_or_insert(visit);
            if first.right != visit.right && wanted[visit.state.index()] {
                let word = |visit: Visit| retraced(visit.via, |earlier| visits[earlier].via);
                let from = |visit: Visit| minimal.clone().with_starts(Vec::from_iter(visit.right));
                budget.copy(minimal)?;
                let mut orders = Vec::new();
                for (accepting, rejecting) in [(first, visit), (visit, first)] {
                    let suffix = from(accepting).only_in(&from(rejecting), budget)?;
                    let words = [word(accepting), word(rejecting)];
                    orders.extend(suffix.map(|suffix| Confusion { state: visit.state, words, suffix }));
                }
                return Ok(orders.into_iter().min_by_key(|confusion| confusion.suffix.len()));
            }
            let edges = self.edges(visit.state);
            budget.build(1, edges.len())?;
            for edge in edges.iter().filter(|edge| edge.symbol.index() < minimal.symbol_count()) {
                let right = visit.right.and_then(|right| minimal.targets(right, edge.symbol).next());
                visits.push(Visit { state: edge.target, right, via: Some((next - 1, edge.symbol)) });
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::testing::{SYMBOLS, any_nfa, config, plain_accepts, plain_reach, words};
    use crate::{Budget, Totality};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn a_confusion_is_real_and_none_is_missed(answer in any_nfa(), right in any_nfa()) {
            let budget = Budget::default();
            let [answer, minimal] = [&answer, &right].map(|nfa| nfa.minimal_dfa(Totality::Partial, &budget).unwrap());
            match answer.confusion(&minimal, &vec![true; answer.state_count()], &budget).unwrap() {
                Some(found) => {
                    for (word, is_accepted) in found.words.iter().zip([true, false]) {
                        prop_assert_eq!(plain_reach(&answer, word), [found.state].into());
                        prop_assert_eq!(plain_accepts(&right, &[&word[..], &found.suffix].concat()), is_accepted);
                    }
                }
                None => {
                    let live = minimal.live();
                    let role = |word: &[_]| plain_reach(&minimal, word).into_iter().find(|state| live[state.index()]);
                    let mut roles = std::collections::BTreeMap::new();
                    for word in words(SYMBOLS) {
                        for state in plain_reach(&answer, &word) {
                            prop_assert_eq!(*roles.entry(state).or_insert(role(&word)), role(&word));
                        }
                    }
                }
            }
        }
    }
}
