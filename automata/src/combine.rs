//! The textbook constructions that make one automaton from others over the same symbols.
//!
//! Union, concatenation and star copy their operands and join them with ε-transitions, so their cost follows the size
//! of the result. The product runs two automata at once on pairs of states, either the reachable ones or all
//! n₁ · n₂. See Sipser, "Introduction to the Theory of Computation", chapter 1.

use hashbrown::HashMap;

use crate::{Budget, Edge, Exceeded, Nfa, StateId, Symbol, Transition};

/// The product of two automata, with the pair that each of its states stands for.
#[derive(Debug)]
pub struct Product {
    pub nfa: Nfa,
    pub pairs: Vec<(StateId, StateId)>,
}

/// An automaton that is being put together from parts. Each part's states are numbered after those of the one before.
struct Assembly {
    symbols: usize,
    finals: Vec<bool>,
    transitions: Vec<Transition>,
}

impl Assembly {
    /// Pays for copying `parts`, and reserves the first `extra` ids for new states.
    fn new(parts: &[&Nfa], extra: usize, budget: &Budget) -> Result<Self, Exceeded> {
        let states = parts.iter().map(|part| part.state_count()).sum::<usize>() + extra;
        let transitions = parts.iter().map(|part| part.transition_count()).sum();
        budget.allow(states, transitions)?;
        budget.build(states, transitions)?;
        Ok(Self {
            symbols: parts.first().map_or(0, |part| part.symbol_count()),
            finals: vec![false; extra],
            transitions: Vec::new(),
        })
    }

    /// Adds `part` with no state final, and gives the new ids of its start and final states.
    fn add(&mut self, part: &Nfa) -> (Vec<StateId>, Vec<StateId>) {
        let offset = self.finals.len();
        let moved = |state: StateId| StateId::new(state.index() + offset);
        self.finals.resize(offset + part.state_count(), false);
        self.transitions.extend(
            part.transitions().map(|step| Transition::new(moved(step.source), step.symbol, moved(step.target))),
        );
        (part.starts().iter().copied().map(moved).collect(), part.finals().map(moved).collect())
    }

    fn join(&mut self, sources: &[StateId], targets: &[StateId], budget: &Budget) -> Result<(), Exceeded> {
        let added = sources.len().saturating_mul(targets.len());
        budget.allow(0, self.transitions.len().saturating_add(added))?;
        budget.build(0, added)?;
        for &source in sources {
            self.transitions.extend(targets.iter().map(|&target| Transition::new(source, Symbol::EPSILON, target)));
        }
        Ok(())
    }

    fn finish(mut self, starts: Vec<StateId>, finals: &[StateId]) -> Nfa {
        finals.iter().for_each(|state| self.finals[state.index()] = true);
        Nfa::new(self.symbols, starts, self.finals, self.transitions.iter().copied())
    }
}

impl Nfa {
    /// The same automaton over `count` symbols, each old one replaced by its `image`.
    pub fn with_symbols(&self, count: usize, image: &[Symbol]) -> Self {
        let renamed = |step: Transition| Transition {
            symbol: image.get(step.symbol.index()).copied().unwrap_or(step.symbol),
            ..step
        };
        Self::new(count, self.starts().to_vec(), self.final_flags().to_vec(), self.transitions().map(renamed))
    }

    /// A new start state 0, with an ε-transition to each part. The parts' states follow in turn.
    pub fn union(parts: &[&Self], budget: &Budget) -> Result<Self, Exceeded> {
        let (mut whole, start, mut finals) = (Assembly::new(parts, 1, budget)?, vec![StateId::new(0)], Vec::new());
        for part in parts {
            let (starts, own_finals) = whole.add(part);
            whole.join(&start, &starts, budget)?;
            finals.extend(own_finals);
        }
        Ok(whole.finish(start, &finals))
    }

    /// ε-transitions from each part's final states to the next part's start. The parts' states follow in turn.
    pub fn concat(parts: &[&Self], budget: &Budget) -> Result<Self, Exceeded> {
        let (mut whole, mut first_starts, mut finals) = (Assembly::new(parts, 0, budget)?, None, Vec::new());
        for part in parts {
            let (starts, own_finals) = whole.add(part);
            whole.join(&std::mem::replace(&mut finals, own_finals), &starts, budget)?;
            first_starts.get_or_insert(starts);
        }
        Ok(whole.finish(first_starts.unwrap_or_default(), &finals))
    }

    /// A new, final start state 0, and ε-transitions from it and from each final state to the old start.
    pub fn star(&self, budget: &Budget) -> Result<Self, Exceeded> {
        let mut whole = Assembly::new(&[self], 1, budget)?;
        let (starts, mut finals) = whole.add(self);
        finals.push(StateId::new(0));
        whole.join(&finals, &starts, budget)?;
        Ok(whole.finish(vec![StateId::new(0)], &finals))
    }

    /// Makes the final states non-final, and the others final. For a complete DFA, that gives the complement.
    pub fn with_finals_swapped(&self) -> Self {
        Self::new(
            self.symbol_count(),
            self.starts().to_vec(),
            self.final_flags().iter().map(|is_final| !is_final).collect(),
            self.transitions(),
        )
    }

    /// The product automaton, with its reachable pairs numbered breadth first. The two operands read each symbol
    /// together, and either may take an ε-transition alone.
    ///
    /// `accepts` says whether a pair is final, given whether each of its states is. It may require a state to be
    /// non-final only if that operand is a complete DFA, since otherwise one failed run does not mean that the word is
    /// rejected.
    pub fn product(
        &self,
        other: &Self,
        accepts: impl Fn(bool, bool) -> bool,
        budget: &Budget,
    ) -> Result<Product, Exceeded> {
        let (mut ids, mut pairs) = (HashMap::new(), Vec::new());
        let mut id_of = |pair, pairs: &mut Vec<_>| {
            budget.spend(Budget::STEPS_A_TRANSITION)?;
            budget.allow(pairs.len(), 0)?;
            Ok::<_, Exceeded>(*ids.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                StateId::new(pairs.len() - 1)
            }))
        };
        let starts = all_pairs(self.starts(), other.starts());
        let starts = starts.map(|pair| id_of(pair, &mut pairs)).collect::<Result<_, _>>()?;
        let (mut nfa, mut row) = (Self::empty(self.symbol_count()), Vec::new());
        while let Some(&(left, right)) = pairs.get(nfa.state_count()) {
            for (symbol, pair) in self.moves_beside(other, (left, right)) {
                row.push(Edge { symbol, target: id_of(pair, &mut pairs)? });
            }
            nfa.push_state(accepts(self.is_final(left), other.is_final(right)), &mut row);
            budget.spend(Budget::STEPS_A_STATE + 2 * self.edges(left).len())?;
            budget.allow(pairs.len(), nfa.transition_count())?;
        }
        Ok(Product { nfa: nfa.with_starts(starts), pairs })
    }

    /// As [`Nfa::product`], but with every pair, reachable or not. The pairs come as two nested loops give them, over
    /// `rows`, which lists all states of this automaton, and `other_rows`.
    pub fn full_product(
        &self,
        other: &Self,
        (rows, other_rows): (&[StateId], &[StateId]),
        accepts: impl Fn(bool, bool) -> bool,
        budget: &Budget,
    ) -> Result<Product, Exceeded> {
        let (states, transitions) = (rows.len().saturating_mul(other_rows.len()), self.transitions_beside(other));
        budget.allow(states, transitions)?;
        budget.build(states, transitions)?;
        let places = |rows: &[StateId]| {
            let mut places = vec![0; rows.len()];
            rows.iter().enumerate().for_each(|(place, state)| places[state.index()] = place);
            places
        };
        let (lefts, rights) = (places(rows), places(other_rows));
        let id_of = |(left, right): (StateId, StateId)| {
            StateId::new(lefts[left.index()] * rights.len() + rights[right.index()])
        };
        let pairs: Vec<_> = all_pairs(rows, other_rows).collect();
        let (mut nfa, mut row) = (Self::empty(self.symbol_count()), Vec::new());
        for &(left, right) in &pairs {
            row.extend(self.moves_beside(other, (left, right)).map(|(symbol, to)| Edge { symbol, target: id_of(to) }));
            nfa.push_state(accepts(self.is_final(left), other.is_final(right)), &mut row);
            budget.spend(2 * self.edges(left).len())?;
        }
        Ok(Product { nfa: nfa.with_starts(all_pairs(self.starts(), other.starts()).map(id_of).collect()), pairs })
    }

    /// The transitions that leave a pair of the product with `other`.
    fn moves_beside(
        &self,
        other: &Self,
        (left, right): (StateId, StateId),
    ) -> impl Iterator<Item = (Symbol, (StateId, StateId))> {
        let together = self
            .reading_edges(left)
            .iter()
            .flat_map(move |edge| other.targets(right, edge.symbol).map(|target| (edge.symbol, (edge.target, target))));
        let alone = (self.targets(left, Symbol::EPSILON).map(move |target| (target, right)))
            .chain(other.targets(right, Symbol::EPSILON).map(move |target| (left, target)));
        together.chain(alone.map(|pair| (Symbol::EPSILON, pair)))
    }

    /// At most how many transitions the full product with `other` has.
    fn transitions_beside(&self, other: &Self) -> usize {
        let mut reading = vec![0_usize; self.symbol_count()];
        let mut alone = 0_usize;
        for step in self.transitions() {
            match reading.get_mut(step.symbol.index()) {
                Some(count) => *count += 1,
                None => alone = alone.saturating_add(other.state_count()),
            }
        }
        let partners = |step: Transition| reading.get(step.symbol.index()).copied().unwrap_or(self.state_count());
        other.transitions().map(partners).fold(alone, usize::saturating_add)
    }
}

fn all_pairs(lefts: &[StateId], rights: &[StateId]) -> impl Iterator<Item = (StateId, StateId)> {
    lefts.iter().flat_map(move |&left| rights.iter().map(move |&right| (left, right)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_nfa, config, from_end, language, plain_accepts};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn the_full_product_has_every_pair_and_the_words_of_both(one in any_nfa(), other in any_nfa()) {
            let symbols = one.symbol_count().max(other.symbol_count());
            let (one, other) = (one.with_symbols(symbols, &[]), other.with_symbols(symbols, &[]));
            let rows = (Vec::from_iter(one.states().rev()), Vec::from_iter(other.states()));
            let full = one.full_product(&other, (&rows.0, &rows.1), |a, b| a && b, &Budget::default()).unwrap();
            prop_assert_eq!(full.pairs.len(), one.state_count() * other.state_count());
            prop_assert!(full.pairs.is_sorted_by(|a, b| a.0 > b.0 || (a.0 == b.0 && a.1 < b.1)));
            let both: Vec<_> = language(&one).into_iter().filter(|word| plain_accepts(&other, word)).collect();
            prop_assert_eq!(language(&full.nfa), both);
            prop_assert!(full.nfa.transition_count() <= one.transitions_beside(&other));
        }
    }

    #[test]
    fn too_many_pairs_are_refused_before_any_is_built() {
        let (nfa, budget) = (from_end(9), Budget::new(64));
        let rows = Vec::from_iter(nfa.states());
        assert_eq!(nfa.full_product(&nfa, (&rows, &rows), |a, b| a && b, &budget).err(), Some(Exceeded::States(64)));
        assert_eq!(budget.spent(), 0);
    }
}
