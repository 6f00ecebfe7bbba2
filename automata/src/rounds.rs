//! Groups the equivalent states of a DFA round by round, as people do by hand, for worked solutions.
//!
//! Round 0 parts the final states from the others. Each later round parts two states if some symbol leads them to
//! different blocks. For n states and m transitions there are up to n rounds of O(m) each, plus the words that explain
//! the splits, so `minimise` is faster. See Moore, "Gedanken-experiments on sequential machines" (1956).

use std::collections::HashMap;
use std::hash::Hash;

use crate::{Budget, Exceeded, Nfa, StateId, Symbol};

/// A block falls in two, because `word` is accepted from some of its states and not from the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    pub word: Vec<Symbol>,
    pub accepting: Vec<StateId>,
    pub rejecting: Vec<StateId>,
}

/// After round `k`, two states share a block if no word of up to `k` symbols tells them apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    /// Each state's block. Blocks are numbered in the order of their first members.
    pub block_of: Vec<usize>,
    /// How the blocks of the round before became these. A later split may divide a part of an earlier one.
    pub splits: Vec<Split>,
}

impl Round {
    pub fn blocks(&self) -> Vec<Vec<StateId>> {
        let mut blocks = vec![Vec::new(); self.block_of.iter().max().map_or(0, |last| last + 1)];
        self.block_of.iter().enumerate().for_each(|(state, &block)| blocks[block].push(StateId::new(state)));
        blocks
    }
}

impl Nfa {
    /// Round 0, and each later round that splits a block. The automaton must be a complete DFA.
    pub fn rounds(&self, budget: &Budget) -> Result<Vec<Round>, Exceeded> {
        let mut rounds: Vec<Round> = Vec::new();
        let mut blocks = vec![Vec::from_iter(self.states())];
        let mut block_of = numbered(self.final_flags().iter());
        loop {
            budget.spend(self.state_count() + self.transition_count())?;
            let splits = self.splits(blocks, &block_of, &rounds, budget)?;
            if splits.is_empty() && !rounds.is_empty() {
                return Ok(rounds);
            }
            let round = Round { block_of, splits };
            block_of = numbered(self.states().map(|state| {
                let targets = self.edges(state).iter().map(|edge| edge.target);
                Vec::from_iter([state].into_iter().chain(targets).map(|state| round.block_of[state.index()]))
            }));
            blocks = round.blocks();
            rounds.push(round);
        }
    }

    /// Splits `blocks` in two, by one word at a time, until they are the blocks of `goal`.
    fn splits(
        &self,
        mut blocks: Vec<Vec<StateId>>,
        goal: &[usize],
        earlier: &[Round],
        budget: &Budget,
    ) -> Result<Vec<Split>, Exceeded> {
        let mut splits = Vec::new();
        blocks.reverse();
        while let Some(block) = blocks.pop() {
            let Some(&other) = block.iter().find(|state| goal[state.index()] != goal[block[0].index()]) else {
                continue;
            };
            budget.spend((block.len() + self.symbol_count()) * (earlier.len() + 1))?;
            let word = self.word_between(block[0], other, earlier);
            let accepts = |&state: &StateId| {
                let end = word.iter().try_fold(state, |state, &symbol| self.targets(state, symbol).next());
                end.is_some_and(|end| self.is_final(end))
            };
            let (accepting, rejecting): (Vec<_>, Vec<_>) = block.into_iter().partition(accepts);
            // A part can be empty only if the automaton is not a complete DFA. Queuing the block again would then loop
            // for ever.
            if !accepting.is_empty() && !rejecting.is_empty() {
                blocks.extend([rejecting.clone(), accepting.clone()]);
                splits.push(Split { word, accepting, rejecting });
            }
        }
        Ok(splits)
    }

    /// A word that tells apart two states that are first parted in the round after `earlier`. Each of its symbols leads
    /// to two states that were parted one round sooner.
    fn word_between(&self, mut one: StateId, mut other: StateId, earlier: &[Round]) -> Vec<Symbol> {
        let step = |round: &Round| {
            let mut pairs = self.edges(one).iter().zip(self.edges(other));
            let (a, b) = pairs.find(|(a, b)| round.block_of[a.target.index()] != round.block_of[b.target.index()])?;
            (one, other) = (a.target, b.target);
            Some(a.symbol)
        };
        earlier.iter().rev().map_while(step).collect()
    }
}

/// Gives equal keys equal numbers, counting up from 0.
fn numbered<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    keys.map(|key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::Totality;
    use crate::testing::{LONGEST_WORD, SYMBOLS, any_nfa, config, from_end, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn round_k_parts_what_words_of_k_symbols_tell_apart(nfa in any_nfa()) {
            let dfa = nfa.subsets(Totality::Complete, &Budget::default()).unwrap().dfa;
            let accepts = |state, word: &[Symbol]| {
                dfa.is_final(word.iter().fold(state, |state, &symbol| dfa.targets(state, symbol).next().unwrap()))
            };
            let rounds = dfa.rounds(&Budget::default()).unwrap();
            for k in 0..=LONGEST_WORD {
                let verdicts = |state| {
                    Vec::from_iter(words(SYMBOLS).take_while(|word| word.len() <= k).map(|word| accepts(state, &word)))
                };
                prop_assert_eq!(&rounds[k.min(rounds.len() - 1)].block_of, &numbered(dfa.states().map(verdicts)));
            }
            let mut blocks = BTreeSet::from([Vec::from_iter(dfa.states())]);
            for (k, round) in rounds.iter().enumerate() {
                for Split { word, accepting, rejecting } in &round.splits {
                    prop_assert_eq!(word.len(), k);
                    prop_assert!(accepting.iter().all(|&state| accepts(state, word)));
                    prop_assert!(rejecting.iter().all(|&state| !accepts(state, word)));
                    let mut whole = [accepting.clone(), rejecting.clone()].concat();
                    whole.sort();
                    prop_assert!(blocks.remove(&whole));
                    blocks.extend([accepting.clone(), rejecting.clone()]);
                }
                prop_assert_eq!(&blocks, &BTreeSet::from_iter(round.blocks()));
            }
        }
    }

    #[test]
    fn rounds_stop_at_the_budget() {
        let dfa = from_end(6).subsets(Totality::Complete, &Budget::default()).unwrap().dfa;
        assert_eq!(dfa.rounds(&Budget::default().with_steps(500)), Err(Exceeded::Steps(500)));
    }
}
