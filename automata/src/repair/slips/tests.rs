use proptest::prelude::*;
use proptest::sample::Index;

use super::{Drawing, Slip};
use crate::testing::{SYMBOLS, any_nfa, config, language};
use crate::{Budget, Kind, Nfa, Repair, StateId, Symbol, Totality, Transition};

fn drawing(nfa: Nfa, kind: Kind) -> Drawing {
    Drawing { drawn: vec![true; nfa.state_count()], nfa, kind }
}

fn slips(drawing: &Drawing, right: &Nfa) -> Option<Vec<Slip>> {
    let minimal = right.minimal_dfa(Totality::Partial, &Budget::default()).unwrap();
    drawing.slips(right, Some(&minimal), &Budget::default())
}

fn is_equivalent(one: &Nfa, other: &Nfa) -> bool {
    let minimal = |nfa: &Nfa| nfa.minimal_dfa(Totality::Partial, &Budget::default()).unwrap();
    minimal(one) == minimal(other)
}

fn arrows(states: usize, finals: &[usize], arrows: &[(usize, &str, usize)]) -> Nfa {
    let steps = arrows.iter().flat_map(|&(source, label, target)| {
        let symbols = label.bytes().map(|digit| Symbol::new(usize::from(digit - b'0')));
        symbols.map(move |symbol| Transition::new(StateId::new(source), symbol, StateId::new(target)))
    });
    Nfa::new(SYMBOLS, vec![StateId::new(0)], (0..states).map(|state| finals.contains(&state)).collect(), steps)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn mending_the_slips_gives_the_right_language(answer in any_nfa(), right in any_nfa(), is_dfa: bool) {
        let answer = if is_dfa { answer.minimal_dfa(Totality::Complete, &Budget::default()).unwrap() } else { answer };
        prop_assume!(!is_equivalent(&answer, &right));
        let drawing = drawing(answer, if is_dfa { Kind::Dfa } else { Kind::Enfa });
        if let Some(slips) = slips(&drawing, &right) {
            let mended = drawing.mended(&slips);
            prop_assert!((1..=3).contains(&slips.len()) && mended.kind() <= drawing.kind);
            prop_assert_eq!(language(&mended), language(&right));
            prop_assert!(is_equivalent(&mended, &right));
        }
    }

    #[test]
    fn wrong_labels_in_a_partial_dfa_are_found(right in any_nfa(), made in prop::collection::vec(any::<Index>(), 1..=3)) {
        let right = right.minimal_dfa(Totality::Partial, &Budget::default()).unwrap();
        let mut answer = right.clone();
        for place in made.iter().filter(|_| right.transition_count() > 0) {
            let old = answer.transitions().nth(place.index(answer.transition_count())).unwrap();
            let unused = answer.symbols().find(|&symbol| answer.targets(old.source, symbol).next().is_none());
            let Some(symbol) = unused else { continue };
            answer = answer.repaired(Repair::Move { old, new: Transition { symbol, ..old } });
        }
        if answer != right {
            let drawing = drawing(answer, Kind::Dfa);
            let found = slips(&drawing, &right).unwrap();
            let mended = drawing.mended(&found);
            prop_assert!(found.len() <= made.len() && mended.kind() == Kind::Dfa && is_equivalent(&mended, &right));
        }
    }

    #[test]
    fn the_slips_made_in_a_dfa_are_found(
        right in any_nfa(),
        made in prop::collection::vec((any::<Index>(), any::<Index>(), any::<bool>()), 1..=3),
    ) {
        let right = right.minimal_dfa(Totality::Complete, &Budget::default()).unwrap();
        let mut answer = right.clone();
        for (place, target, is_mark) in &made {
            let old = answer.transitions().nth(place.index(answer.transition_count())).unwrap();
            let new = Transition { target: StateId::new(target.index(answer.state_count())), ..old };
            answer = answer.repaired(if *is_mark { Repair::ToggleFinal(old.source) } else { Repair::Move { old, new } });
        }
        // The search does not change states that cannot be reached.
        if !is_equivalent(&answer, &right) && !answer.reachable().contains(&false) {
            let found = slips(&drawing(answer, Kind::Dfa), &right);
            prop_assert!(found.as_ref().is_some_and(|found| found.len() <= made.len()), "{:?}", found);
        }
    }
}

#[test]
fn an_arrow_with_several_symbols_is_one_slip() {
    let chain = [(0, "01", 0), (0, "0", 1), (1, "1", 2), (2, "0", 3)];
    let right = arrows(4, &[3], &[&chain[..], &[(3, "01", 3)]].concat());
    let count = |answer: Nfa| slips(&drawing(answer, Kind::Nfa), &right).map(|slips| slips.len());
    assert_eq!(count(arrows(4, &[3], &chain)), Some(1));
    assert_eq!(count(arrows(4, &[1, 3], &chain)), Some(2));
    assert_eq!(count(arrows(4, &[0, 3], &chain[1..])), Some(3));
    assert_eq!(count(arrows(2, &[1], &chain[..2])), None);
}

#[test]
fn a_wrong_label_is_one_slip() {
    let right = arrows(3, &[2], &[(0, "0", 1), (1, "1", 2)]);
    let answer = drawing(arrows(3, &[2], &[(0, "1", 1), (1, "0", 2)]), Kind::Dfa);
    let found = slips(&answer, &right).unwrap();
    assert_eq!((found.len(), answer.mended(&found)), (2, right));
}

#[test]
fn a_missing_start_mark_is_one_slip() {
    let right = arrows(2, &[1], &[(0, "0", 1), (1, "01", 1)]);
    let found = slips(&drawing(right.clone().with_starts(Vec::new()), Kind::Dfa), &right);
    assert_eq!(found, Some(vec![vec![Repair::ToggleStart(StateId::new(0))]]));
}
