use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::testing::{LONGEST_WORD, any_nfa, config, from_end, language};
use crate::{StateId, Symbol, Transition};

type Words = BTreeSet<Vec<Symbol>>;

fn product(left: &Words, right: &Words) -> Words {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.len() + b.len() <= LONGEST_WORD).map(|(a, b)| [&a[..], b].concat()).collect()
}

fn power(words: &Words, count: Count) -> Words {
    let powers = std::iter::successors(Some(Words::from([vec![]])), |power| Some(product(power, words)));
    powers.take(count.most.unwrap_or(count.least + LONGEST_WORD) + 1).skip(count.least).flatten().collect()
}

/// The short words of a term, by the definitions.
fn words(terms: &Terms, id: TermId) -> Words {
    match terms.get(id) {
        Term::Nothing => Words::new(),
        Term::Epsilon => Words::from([vec![]]),
        Term::Symbols(symbols) => symbols.iter().map(|&symbol| vec![symbol]).collect(),
        Term::Concat(parts) => parts.iter().map(|&part| words(terms, part)).reduce(|a, b| product(&a, &b)).unwrap(),
        Term::Union(parts) => parts.iter().flat_map(|&part| words(terms, part)).collect(),
        Term::Repeat(inner, count) => power(&words(terms, *inner), *count),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_expression_has_the_language_of_the_automaton(nfa in any_nfa()) {
        let budget = Budget::default();
        for found in [eliminate(&nfa.trimmed().0, usize::MAX, &budget).unwrap(), nfa.to_expression(&budget).unwrap()] {
            prop_assert_eq!(words(&found.terms, found.root), language(&nfa).into_iter().collect::<Words>());
        }
    }

    #[test]
    fn simplifying_keeps_the_language(steps in prop::collection::vec((0..5, 0..99usize, 0..99usize), 14)) {
        let mut terms = Terms::new();
        let mut made = vec![Terms::EPSILON];
        made.extend([0, 1].map(|symbol| terms.intern(Term::Symbols([Symbol::new(symbol)].into()))));
        for (operation, left, right) in steps {
            let (left, right) = (made[left % made.len()], made[right % made.len()]);
            let (a, b) = (words(&terms, left), words(&terms, right));
            let (term, expected) = match operation {
                0 => (terms.star(left), power(&a, Count::ANY)),
                1 | 2 => (terms.concat(left, right), product(&a, &b)),
                _ => (terms.union(vec![left, right]), &a | &b),
            };
            prop_assert_eq!(terms.facts(term).nullable, expected.contains(&vec![]));
            prop_assert_eq!(words(&terms, term), expected);
            made.push(term);
        }
    }
}

#[test]
fn a_long_chain_takes_little_work() {
    const LENGTH: usize = 100_000;
    let step =
        |n: usize| Transition::new(StateId::new(n), Symbol::new(n.count_ones() as usize % 2), StateId::new(n + 1));
    let finals = (0..=LENGTH).map(|state| state == LENGTH).collect();
    let chain = Nfa::new(2, vec![StateId::new(0)], finals, (0..LENGTH).map(step));
    assert_eq!(chain.to_expression(&Budget::default().with_steps(100_000_000)).unwrap().size(), LENGTH);
}

#[test]
fn an_explosion_stops_early() {
    let dfa = small_minimal(&from_end(10)).unwrap();
    let budget = Budget::new(1);
    assert_eq!(dfa.to_expression(&budget).unwrap_err(), Exceeded::Characters(budget.max_characters()));
    assert!(budget.spent() < budget.max_steps() / 10);
}
