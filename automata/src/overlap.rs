//! Measures how far two languages agree, for each length of word.
//!
//! Both subset constructions are run side by side. For one length at a time, each pair of sets holds the share of all
//! words of that length that lead to it, and passes an equal part of it along each symbol. A length costs one step for
//! each pair and symbol, and there can be exponentially many pairs.

use hashbrown::HashMap;

use crate::lazy_subsets::{LazySubsets, SetId};
use crate::{Budget, Exceeded, Listing, Nfa, Symbol};

/// The shares of the words of one length, by which of two automata accept them. They add up to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Overlap {
    pub both: f64,
    pub only_first: f64,
    pub only_second: f64,
    pub neither: f64,
}

impl Nfa {
    /// The overlap for each length from 0 to `longest`, of the words over this automaton's symbols.
    /// `other` numbers those symbols alike, and may have more.
    pub fn overlaps(&self, other: &Self, longest: usize, budget: &Budget) -> Listing<Overlap> {
        let mut items = Vec::new();
        let stopped = Pairs::new(self, other).spread(longest, budget, &mut items).err();
        Listing { items, stopped }
    }
}

/// The product of two subset constructions, built as far as words reach.
struct Pairs<'a> {
    sides: [LazySubsets<'a>; 2],
    symbols: usize,
    pairs: Vec<[SetId; 2]>,
    ids: HashMap<[SetId; 2], usize>,
    /// For each pair whose transitions are known, in the order of the ids, the pair that each symbol leads to.
    rows: Vec<usize>,
}

impl<'a> Pairs<'a> {
    fn new(first: &'a Nfa, second: &'a Nfa) -> Self {
        let (sides, symbols) = ([first, second].map(LazySubsets::new), first.symbol_count());
        Self { sides, symbols, pairs: Vec::new(), ids: HashMap::new(), rows: Vec::new() }
    }

    fn id(&mut self, pair: [SetId; 2]) -> usize {
        *self.ids.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            self.pairs.len() - 1
        })
    }

    /// Appends the overlap of each length up to `longest`. Shares are added in the order in which the pairs were found,
    /// so every machine rounds them alike.
    fn spread(mut self, longest: usize, budget: &Budget, overlaps: &mut Vec<Overlap>) -> Result<(), Exceeded> {
        let start = [self.sides[0].start(budget)?, self.sides[1].start(budget)?];
        self.id(start);
        let (mut shares, mut next, mut left) = (vec![1.0], Vec::new(), 0);
        loop {
            overlaps.push(self.overlap(&shares));
            if overlaps.len() > longest || self.symbols == 0 {
                return Ok(());
            }
            budget.spend(shares.len().saturating_mul(self.symbols))?;
            budget.allow(shares.len(), shares.len().saturating_mul(self.symbols))?;
            budget.build(0, (shares.len() - left).saturating_mul(self.symbols))?;
            for pair in left..shares.len() {
                let [first, second] = self.pairs[pair];
                for symbol in (0..self.symbols).map(Symbol::new) {
                    let target =
                        [self.sides[0].step(first, symbol, budget)?, self.sides[1].step(second, symbol, budget)?];
                    let target = self.id(target);
                    self.rows.push(target);
                }
            }
            left = shares.len();
            next.clear();
            next.resize(self.pairs.len(), 0.0);
            for (share, row) in shares.iter().zip(self.rows.chunks(self.symbols)) {
                row.iter().for_each(|&target| next[target] += share / self.symbols as f64);
            }
            std::mem::swap(&mut shares, &mut next);
        }
    }

    fn overlap(&self, shares: &[f64]) -> Overlap {
        let mut overlap = Overlap::default();
        for (share, &[first, second]) in shares.iter().zip(&self.pairs) {
            match (self.sides[0].is_final(first), self.sides[1].is_final(second)) {
                (true, true) => overlap.both += share,
                (true, false) => overlap.only_first += share,
                (false, true) => overlap.only_second += share,
                (false, false) => overlap.neither += share,
            }
        }
        overlap
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{SYMBOLS, any_nfa, config, from_end, plain_accepts, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn the_shares_are_those_of_all_words_counted(first in any_nfa(), second in any_nfa()) {
            let overlaps = first.overlaps(&second, 3, &Budget::default()).items;
            prop_assert_eq!(overlaps.len(), 4);
            for (length, found) in overlaps.into_iter().enumerate() {
                let share = |wanted| {
                    let all = words(SYMBOLS).filter(|word| word.len() == length);
                    let count = all.filter(|word| (plain_accepts(&first, word), plain_accepts(&second, word)) == wanted).count();
                    count as f64 / SYMBOLS.pow(length as u32) as f64
                };
                let counted = [(true, true), (true, false), (false, true), (false, false)].map(share);
                for (found, counted) in [found.both, found.only_first, found.only_second, found.neither].into_iter().zip(counted) {
                    prop_assert!((found - counted).abs() < 1e-12);
                }
            }
        }
    }

    #[test]
    fn a_limit_keeps_the_lengths_that_were_finished() {
        let listing = from_end(30).overlaps(&from_end(31), 40, &Budget::new(1000));
        assert!(listing.stopped.is_some() && (5..15).contains(&listing.items.len()));
    }
}
