//! The first words that one automaton accepts and another rejects.
//!
//! Both subset constructions are run side by side, breadth first and in alphabet order, so the words depend only on the
//! two languages and not on how the automata are drawn. If `k` words are wanted, a pair of sets is visited at most `k`
//! times, since the first `k` words through a pair begin with the first `k` words that lead to it. The cost is `k` times
//! the product of the two DFAs at worst, so [`Nfa::only_in`] is the way to find out whether there is any such word.

use hashbrown::HashMap;

use crate::lazy_subsets::{LazySubsets, SetId};
use crate::trail::retraced;
use crate::{Budget, Exceeded, Listing, Nfa, Symbol};

struct Visit {
    sets: [SetId; 2],
    /// The visit that this one was reached from, and the symbol that was read.
    via: Option<(usize, Symbol)>,
}

impl Nfa {
    /// The first `most` words, by length and then in alphabet order, that this automaton accepts and `other` rejects.
    /// Both must number their symbols alike.
    pub fn first_words_only_in(&self, other: &Self, most: usize, budget: &Budget) -> Listing<Vec<Symbol>> {
        Listing::filled_by(|words| self.list_only_in(other, most, budget, words))
    }

    fn list_only_in(
        &self,
        other: &Self,
        most: usize,
        budget: &Budget,
        words: &mut Vec<Vec<Symbol>>,
    ) -> Result<(), Exceeded> {
        budget.build(self.state_count() + other.state_count(), 0)?;
        let (mut first, mut second) = (LazySubsets::new(self), LazySubsets::new(other));
        let start = [first.start(budget)?, second.start(budget)?];
        let mut visits = vec![Visit { sets: start, via: None }];
        let mut times_visited: HashMap<[SetId; 2], usize> = HashMap::from([(start, 1)]);
        let mut next = 0;
        while words.len() < most
            && let Some(&Visit { sets: [left, right], via }) = visits.get(next)
        {
            if first.is_final(left) && !second.is_final(right) {
                words.push(retraced(via, |earlier| visits[earlier].via));
            }
            budget.build(1, self.symbol_count())?;
            for symbol in self.symbols() {
                let sets = [first.step(left, symbol, budget)?, second.step(right, symbol, budget)?];
                let times = times_visited.entry(sets).or_default();
                if *times < most && !first.members(sets[0]).is_empty() {
                    *times += 1;
                    visits.push(Visit { sets, via: Some((next, symbol)) });
                }
            }
            budget.allow(visits.len() / most, 0)?;
            next += 1;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::Budget;
    use crate::testing::{LONGEST_WORD, SYMBOLS, any_nfa, config, plain_accepts, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn the_words_are_the_first_that_brute_force_finds(first in any_nfa(), second in any_nfa()) {
            let differs = |word: &Vec<_>| plain_accepts(&first, word) && !plain_accepts(&second, word);
            let expected: Vec<_> = words(SYMBOLS).filter(differs).take(3).collect();
            let mut found = first.first_words_only_in(&second, 3, &Budget::default()).items;
            prop_assert!(found.iter().all(differs));
            found.retain(|word| word.len() <= LONGEST_WORD);
            prop_assert_eq!(found, expected);
        }
    }
}
