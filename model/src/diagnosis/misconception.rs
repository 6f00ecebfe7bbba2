//! Known misconceptions. Each leads to a language that can be built from the right one, so it is recognised by an exact
//! comparison. The words on which an answer is known to be wrong rule out most of them before any comparison is made.

use fa_automata::{Budget, Closure, Exceeded, Kind, Nfa, Symbol};

use super::Reference;
use crate::summary::every_word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misconception {
    Complement,
    /// The final marks of an automaton for the complement were swapped, although it is not a complete DFA.
    SwappedFinals,
    Reverse,
    UnionForIntersection,
    IntersectionForUnion,
    ContainsForEndsIn,
    ContainsForStartsWith,
    /// It accepts every word that begins with a right one.
    AnythingMayFollow,
    AnythingMayPrecede,
    /// Whatever follows a right word is right, and those longer words are all that it misses.
    NothingMayFollow,
    NothingMayPrecede,
}

#[derive(Debug, Default)]
pub(super) struct Mistaken {
    languages: Vec<(Misconception, Nfa)>,
    complement: Option<Nfa>,
    /// Whether a right word stays right with anything after it, and with anything before it.
    allows_after: bool,
    allows_before: bool,
}

/// The steps for building the mistaken languages, which is done once for a reference.
const STEPS_TO_PREPARE: usize = 1_000_000;

fn are_equivalent(one: &Nfa, other: &Nfa, budget: &Budget) -> Result<bool, Exceeded> {
    Ok(one.only_in(other, budget)?.is_none() && other.only_in(one, budget)?.is_none())
}

/// The words of `nfa` with any word over the symbols of `reference` after them, or else before them.
fn with_anything(nfa: &Nfa, reference: &Nfa, is_after: bool, budget: &Budget) -> Result<Nfa, Exceeded> {
    let anything = every_word(reference).with_symbols(nfa.symbol_count(), &[]);
    Nfa::concat(&if is_after { [nfa, &anything] } else { [&anything, nfa] }, budget)
}

impl Mistaken {
    fn new(minimal: &Nfa, budget: &Budget) -> Result<Self, Exceeded> {
        let [followed, preceded] = [true, false].map(|it| with_anything(minimal, minimal, it, budget));
        let (followed, preceded) = (followed?, preceded?);
        let allows_after = followed.only_in(minimal, budget)?.is_none();
        let allows_before = preceded.only_in(minimal, budget)?.is_none();
        let complement = minimal.completed(budget)?.with_finals_swapped();
        let languages = vec![
            (Misconception::Complement, complement.clone()),
            (Misconception::Reverse, minimal.reversed()),
            (if allows_before { Misconception::ContainsForEndsIn } else { Misconception::AnythingMayFollow }, followed),
            (
                if allows_after { Misconception::ContainsForStartsWith } else { Misconception::AnythingMayPrecede },
                preceded,
            ),
        ];
        Ok(Self { languages, complement: Some(complement), allows_after, allows_before })
    }
}

impl Reference {
    /// `wrong_words` are words on which `answer` is wrong, each with whether it accepts them.
    pub(super) fn misconception(
        &self,
        answer: &Nfa,
        is_drawn: bool,
        wrong_words: &[(Vec<Symbol>, bool)],
        budget: &Budget,
    ) -> Option<Misconception> {
        let minimal = self.minimal.as_ref()?;
        let prepare = || Mistaken::new(minimal, &budget.fresh().with_steps(STEPS_TO_PREPARE)).unwrap_or_default();
        let mistaken = self.mistaken.get_or_init(prepare);
        let equals = |one: &Nfa, other: &Nfa| are_equivalent(one, other, budget) == Ok(true);
        // An answer that accepts nothing, or everything, has the language of many misconceptions without having them.
        if answer.accepts_nothing() {
            return None;
        }
        let is_its_language = |language: &Nfa| {
            let mut closure = Closure::new(language);
            let agrees =
                |(word, is_accepted): &(Vec<_>, _)| language.accepts(word, &mut closure, budget) == Ok(*is_accepted);
            wrong_words.iter().all(agrees) && equals(answer, language)
        };
        let known = self.other_operation.iter().chain(&mistaken.languages).find(|(_, it)| is_its_language(it));
        let rejects_something = || matches!(every_word(minimal).only_in(answer, budget), Ok(Some(_)));
        if let Some((misconception, _)) = known.filter(|_| rejects_something()) {
            return Some(*misconception);
        }
        let is_complete_dfa = answer.kind() == Kind::Dfa && answer.is_complete();
        let complement = mistaken.complement.as_ref().filter(|_| is_drawn && !is_complete_dfa);
        if complement.is_some_and(|complement| equals(&answer.with_finals_swapped(), complement)) {
            return Some(Misconception::SwappedFinals);
        }
        // A DFA with too few states may fit the last two by chance, and is better told that it has too few.
        if is_drawn && answer.kind() == Kind::Dfa && answer.state_count() < minimal.state_count() {
            return None;
        }
        let accepts_too_much = wrong_words.iter().any(|(_, is_accepted)| *is_accepted);
        let extensions = [
            (Misconception::NothingMayFollow, mistaken.allows_after, true),
            (Misconception::NothingMayPrecede, mistaken.allows_before, false),
        ];
        let mends = |&(_, is_allowed, is_after): &(Misconception, bool, bool)| {
            let extended = || with_anything(answer, minimal, is_after, budget);
            is_allowed && !accepts_too_much && extended().is_ok_and(|extended| equals(minimal, &extended))
        };
        extensions.into_iter().find(mends).map(|(misconception, ..)| misconception)
    }
}
