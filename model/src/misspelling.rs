//! Finds states that exist only because another state's name was mistyped, such as `qO` for `q0`.
//!
//! A mistyped name usually leaves a state that is unreachable or leads nowhere. To find the state that was meant, each
//! name is folded so that characters which look alike become equal, and names are grouped by a hash of the result. Of
//! two names that look alike, the one that is used more, and is more in the style of the others, is taken to be right.
//! The time is about linear in the size of the automaton and its names.

use std::hash::{BuildHasher, Hasher};

use fa_automata::{Nfa, StateId};
use hashbrown::{DefaultHashBuilder, HashMap};
use itertools::{Either, Itertools};
use unicode_normalization::UnicodeNormalization;

use crate::Model;

/// A name is compared with only this many earlier ones that fold to the same text, which keeps the time linear.
const MOST_COMPARED: usize = 8;

/// Two states that were probably meant to be one.
#[derive(Clone, Copy, Debug)]
pub struct Misspelling {
    pub typed: StateId,
    pub meant: StateId,
}

/// The pairs of names that look alike, where one state is unreachable or leads nowhere. `is_dfa` says whether it is
/// meant to be deterministic.
pub fn misspellings(model: &Model, reachable: &[bool], live: &[bool], is_dfa: bool) -> Vec<Misspelling> {
    let nfa = &model.nfa;
    let accepts_something = nfa.finals().any(|state| reachable[state.index()]);
    // If no word is accepted, every state is dead. Then only a state with no transitions is suspect.
    let leads_nowhere = |state: StateId| {
        !live[state.index()] && (nfa.edges(state).is_empty() || (accepts_something && !nfa.is_sink(state)))
    };
    let is_stray = |state: StateId| !reachable[state.index()] || leads_nowhere(state);
    if !nfa.states().any(is_stray) {
        return Vec::new();
    }
    let (mut pairs, sound): (Vec<_>, Vec<_>) =
        lookalikes(model).into_iter().partition(|pair| pair.iter().copied().any(is_stray));
    let differ_in_case =
        |pair: &[StateId; 2]| pair.map(|state| model.state_name(state).to_lowercase()).iter().all_equal();
    // A user who has working states `a` and `A` tells names apart by case, so `b` and `B` are no misspelling.
    let case_counts = sound.iter().any(differ_in_case);
    let are_meant_to_differ =
        |pair: &[StateId; 2]| (case_counts && differ_in_case(pair)) || (is_dfa && share_a_symbol(nfa, *pair));
    pairs.retain(|pair| !are_meant_to_differ(pair));
    if pairs.is_empty() {
        return Vec::new();
    }
    let support = support(model);
    let oriented = pairs.into_iter().map(|[earlier, later]| match support[later.index()] > support[earlier.index()] {
        true => Misspelling { typed: earlier, meant: later },
        false => Misspelling { typed: later, meant: earlier },
    });
    let mut found = oriented.collect_vec();
    found.sort_by_key(|slip| (slip.typed, std::cmp::Reverse(support[slip.meant.index()])));
    found.dedup_by_key(|slip| slip.typed);
    found
}

/// The pairs of states whose names look alike, each with the earlier state first.
fn lookalikes(model: &Model) -> Vec<[StateId; 2]> {
    let hashing = DefaultHashBuilder::default();
    let mut latest: HashMap<u64, StateId> = HashMap::with_capacity(model.states.len());
    let (mut previous, mut pairs) = (Vec::with_capacity(model.states.len()), Vec::new());
    for state in model.nfa.states() {
        let (name, mut hasher) = (model.state_name(state), hashing.build_hasher());
        letters(name).for_each(|letter| hasher.write_u32(folded(letter).into()));
        previous.push(latest.insert(hasher.finish(), state));
        let earlier = std::iter::successors(previous[state.index()], |other| previous[other.index()]);
        let alike = earlier.take(MOST_COMPARED).filter(|&other| look_alike(model.state_name(other), name));
        pairs.extend(alike.map(|other| [other, state]));
    }
    pairs
}

/// Scores how likely each state's spelling is to be right: its uses, plus the number of names with its pattern.
fn support(model: &Model) -> Vec<usize> {
    let (nfa, patterns) = (&model.nfa, model.states.iter().map(pattern).collect_vec());
    let counts = patterns.iter().counts();
    let marks = |state| usize::from(nfa.is_start(state)) + usize::from(nfa.is_final(state));
    let mut support = nfa.states().map(|state| counts[&patterns[state.index()]] + marks(state)).collect_vec();
    for (source, target) in nfa.transitions().map(|step| (step.source, step.target)).dedup() {
        support[source.index()] += 1;
        support[target.index()] += 1;
    }
    support
}

/// True if both states have a transition on the same symbol. In a DFA they then cannot be meant as one state.
fn share_a_symbol(nfa: &Nfa, mut pair: [StateId; 2]) -> bool {
    pair.sort_by_key(|&state| nfa.edges(state).len());
    nfa.edges(pair[0]).iter().any(|edge| nfa.targets(pair[1], edge.symbol).next().is_some())
}

/// The characters of a name, with `q₁`, `q_1` and `"q 1"` all as `q1`. The `_` of `q1_2` stays, because it separates
/// two numbers.
fn letters(name: &str) -> impl Iterator<Item = char> {
    let plain = if name.is_ascii() { Either::Left(name.chars()) } else { Either::Right(name.nfkc().map(as_latin)) };
    let (mut plain, mut after_digit) = (plain.peekable(), false);
    std::iter::from_fn(move || {
        loop {
            let letter = plain.next()?;
            if !matches!(letter, '_' | ' ') || (after_digit && plain.peek().is_some_and(char::is_ascii_digit)) {
                after_digit = letter.is_ascii_digit();
                return Some(letter);
            }
        }
    })
}

/// Replaces a Cyrillic or Greek letter by the Latin one that looks the same, and a prime by an apostrophe.
fn as_latin(letter: char) -> char {
    const FOREIGN: &str = "АВСЕНКМОРТХасеорхуΑΒΕΖΗΙΚΜΝΟΡΤΧο′";
    const LATIN: &str = "ABCEHKMOPTXaceopxyABEZHIKMNOPTXo'";
    FOREIGN.chars().zip(LATIN.chars()).find(|&(foreign, _)| foreign == letter).map_or(letter, |(_, latin)| latin)
}

/// Letters that may look alike fold to the same one.
fn folded(letter: char) -> char {
    match letter.to_lowercase().next().unwrap_or(letter) {
        'o' => '0',
        'l' | 'i' => '1',
        lower => lower,
    }
}

/// This test is stricter than [`folded`]: `I` looks like both `i` and `l`, but those two do not look alike.
fn look_alike(one: &str, other: &str) -> bool {
    let are_alike = |(a, b): (char, char)| {
        a.to_lowercase().eq(b.to_lowercase()) || ["0Oo", "1lI"].iter().any(|kin| kin.contains(a) && kin.contains(b))
    };
    letters(one).zip_longest(letters(other)).all(|pair| pair.both().is_some_and(are_alike))
}

/// The style of a name: `q0` and `s12` have one pattern, and `Q0`, `ql0` and `q_0` each have another.
fn pattern(name: &str) -> String {
    let class = |letter| match letter {
        'a'..='z' => 'a',
        'A'..='Z' => 'A',
        '0'..='9' => '0',
        '₀'..='₉' => '₀',
        other => other,
    };
    let runs = name.chars().map(class).dedup_with_count();
    runs.flat_map(|(length, class)| std::iter::repeat_n(class, if class == 'a' { length.min(2) } else { 1 })).collect()
}
