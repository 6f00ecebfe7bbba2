//! Compares two small DFAs by running them side by side.
//!
//! This is a breadth-first search of their product, in O(n₁ · n₂ · symbols) steps. It needs none of the preparation
//! that the general search in `inclusion` does, which matters because marking a class compares small DFAs thousands of
//! times.

use crate::trail::retraced;
use crate::{Budget, Exceeded, Kind, Nfa, StateId, Symbol};

/// DFAs count as small if their pairs of states, times their symbols, are at most this many.
const MOST_MOVES: usize = 4096;

/// One state of each DFA. `None` stands for the sink that a partial DFA leaves out.
type Pair = [Option<StateId>; 2];

pub(crate) fn applies(first: &Nfa, second: &Nfa, budget: &Budget) -> bool {
    let sizes = [first.state_count() + 1, second.state_count() + 1, first.symbol_count().max(second.symbol_count())];
    sizes.into_iter().fold(1, usize::saturating_mul) <= MOST_MOVES.min(budget.max_states())
        && first.kind() == Kind::Dfa
        && second.kind() == Kind::Dfa
}

/// A shortest word that the first accepts and the second rejects.
pub(crate) fn only_in(first: &Nfa, second: &Nfa, budget: &Budget) -> Result<Option<Vec<Symbol>>, Exceeded> {
    let (sides, symbols) = ([first, second], first.symbol_count().max(second.symbol_count()));
    let number = |state: Option<StateId>| state.map_or(0, |state| state.index() + 1);
    let place = |[one, other]: Pair| number(one) * (second.state_count() + 1) + number(other);
    let mut seen = vec![false; (first.state_count() + 1) * (second.state_count() + 1)];
    let start = sides.map(|dfa| dfa.starts().first().copied());
    seen[place(start)] = true;
    // Each pair found, with the index of the pair that it was reached from and the symbol that was read.
    let mut found: Vec<(Pair, Option<(usize, Symbol)>)> = vec![(start, None)];
    let mut next = 0;
    while let Some(&(pair, from)) = found.get(next) {
        let accepts = [0, 1].map(|side| pair[side].is_some_and(|state| sides[side].is_final(state)));
        if accepts == [true, false] {
            return Ok(Some(retraced(from, |at| found[at].1)));
        }
        budget.spend(symbols)?;
        for symbol in (0..symbols).map(Symbol::new) {
            let target = [0, 1].map(|side| sides[side].targets(pair[side]?, symbol).next());
            if !std::mem::replace(&mut seen[place(target)], true) {
                found.push((target, Some((next, symbol))));
            }
        }
        next += 1;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Totality;
    use crate::testing::{SYMBOLS, any_nfa, config, plain_accepts, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn it_finds_the_first_word_in_order(first in any_nfa(), second in any_nfa()) {
            let budget = Budget::default();
            let [first, second] = [first, second].map(|nfa| nfa.subsets(Totality::Partial, &budget).unwrap().dfa);
            let differs = |word: &Vec<Symbol>| plain_accepts(&first, word) && !plain_accepts(&second, word);
            let found = only_in(&first, &second, &budget).unwrap();
            prop_assert!(found.iter().all(differs));
            prop_assert!(words(SYMBOLS).find(differs).is_none_or(|word| Some(word) == found));
        }
    }
}
