use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::testing::{SYMBOLS, any_nfa, config, plain_accepts, words};

/// Every automaton one change away, straight from the definition.
fn neighbours(nfa: &Nfa) -> Vec<Nfa> {
    let (steps, starts): (BTreeSet<_>, BTreeSet<_>) =
        (nfa.transitions().collect(), nfa.starts().iter().copied().collect());
    let build = |starts: BTreeSet<StateId>, finals, steps: BTreeSet<Transition>| {
        Nfa::new(SYMBOLS, starts.into_iter().collect(), finals, steps.iter().copied())
    };
    let (finals, mut all) = (|| nfa.final_flags().to_vec(), Vec::new());
    for p in nfa.states() {
        all.push(build(starts.clone(), nfa.states().map(|q| nfa.is_final(q) != (p == q)).collect(), steps.clone()));
        for q in nfa.states() {
            if p == q || nfa.is_start(p) != nfa.is_start(q) {
                all.push(build(&starts ^ &BTreeSet::from([p, q]), finals(), steps.clone()));
            }
            for a in nfa.symbols().chain([Symbol::EPSILON]) {
                let new = Transition::new(p, a, q);
                let is_near = |old: &Transition| {
                    [old.source != p, old.symbol != a, old.target != q].iter().filter(|&&differs| differs).count() == 1
                        || (old.source == old.target && p == q && old.symbol == a)
                };
                for old in nfa.transitions().filter(|old| is_near(old) && !nfa.has(new)).chain([new]) {
                    all.push(build(starts.clone(), finals(), &steps ^ &BTreeSet::from([old, new])));
                }
            }
        }
    }
    all.retain(|near| !near.starts().is_empty());
    all
}

fn meets(nfa: &Nfa, goal: &Goal) -> bool {
    let minimal = |nfa: &Nfa, totality| nfa.minimal_dfa(totality, &Budget::default()).unwrap();
    let totality = if goal.complete { Totality::Complete } else { Totality::Partial };
    nfa.kind() <= goal.kind
        && (!goal.complete || nfa.is_complete())
        && goal.examples.iter().all(|(word, wanted)| plain_accepts(nfa, word) == *wanted)
        && goal.languages.iter().all(|language| minimal(language, totality) == minimal(nfa, totality))
        && (!goal.minimal || minimal(nfa, totality).state_count() == nfa.state_count())
}

fn goal(languages: Vec<Nfa>, kind: Kind) -> Goal {
    Goal { languages, examples: Vec::new(), symbols: SYMBOLS, kind, complete: false, minimal: false }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_repair_is_found_exactly_if_brute_force_finds_one(
        right in any_nfa(),
        slips in prop::collection::vec(any::<Index>(), 1..=2),
        shape in 0..6usize,
        by_examples in prop::bool::weighted(0.3),
    ) {
        let kind = [Kind::Enfa, Kind::Nfa].get(shape).copied().unwrap_or(Kind::Dfa);
        let (complete, minimal) = (shape >= 4, shape == 3 || shape == 5);
        let totality = if complete { Totality::Complete } else { Totality::Partial };
        let right = if kind == Kind::Dfa { right.minimal_dfa(totality, &Budget::default()).unwrap() } else { right };
        prop_assume!(right.state_count() <= 6);
        let nfa = slips.iter().fold(right.clone(), |nfa, slip| slip.get(&neighbours(&nfa)).clone());
        let mut goal = Goal { complete, minimal, ..goal(Vec::new(), kind) };
        if by_examples {
            goal.examples = words(SYMBOLS).take(15).map(|word| (word.clone(), plain_accepts(&right, &word))).collect();
        } else {
            goal.languages.push(right);
        }
        let near = neighbours(&nfa);
        match nfa.find_repair(&goal, &Budget::default()).unwrap().map(|repair| nfa.repaired(repair)) {
            Some(repaired) => prop_assert!(near.contains(&repaired) && meets(&repaired, &goal)),
            None => prop_assert!(!near.iter().any(|near| meets(near, &goal))),
        }
    }
}

#[test]
fn witnesses_keep_the_work_small_and_a_limit_is_an_error() {
    // Binary numbers that are multiples of 61.
    let step = |from: usize, bit: usize| {
        Transition::new(StateId::new(from), Symbol::new(bit), StateId::new((2 * from + bit) % 61))
    };
    let steps = (0..61).flat_map(|from| [step(from, 0), step(from, 1)]);
    let right = Nfa::new(SYMBOLS, vec![StateId::new(0)], (0..61).map(|state| state == 0).collect(), steps);
    let (old, new) = (step(60, 1), Transition { target: StateId::new(7), ..step(60, 1) });
    let (wrong, goal) = (right.repaired(Repair::Move { old, new }), goal(vec![right], Kind::Dfa));
    let within = |steps| wrong.find_repair(&goal, &Budget::default().with_steps(steps));
    assert_eq!(within(500_000), Ok(Some(Repair::Move { old: new, new: old })));
    assert_eq!(within(1000), Err(Exceeded::Steps(1000)));
}
