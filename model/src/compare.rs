//! Decides whether two automata accept the same words, and finds a shortest word on each side if they do not.
//!
//! The symbols of both are first numbered alike. Then each language is tested for inclusion in the other. If one
//! automaton is a part of the other, with the same state names, that direction is settled in linear time. Otherwise
//! [`Nfa::only_in`] searches for a word. That search can take exponential time for NFAs, so it runs on a budget.

use std::borrow::Cow;

use fa_automata::{Budget, Exceeded, Nfa, StateId, Symbol, Transition};
use hashbrown::HashMap;
use itertools::Itertools;

use crate::{Model, NameIndex, Names};

/// For each of two automata, a shortest word that only it accepts. A word is given as the names of its symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub only_in_first: Option<Vec<String>>,
    pub only_in_second: Option<Vec<String>>,
    /// The limit that stopped the search on the side with no word. It is set only if the other side has one.
    pub undecided: Option<Exceeded>,
}

impl Comparison {
    pub fn is_equal(&self) -> bool {
        self.only_in_first.is_none() && self.only_in_second.is_none()
    }
}

/// Compares the languages over both alphabets together.
pub fn compare(model: &Model, other: &Model, budget: &Budget) -> Result<Comparison, Exceeded> {
    Pair::new(model, other, budget)?.compare(budget)
}

/// Two automata, with their symbols numbered alike.
struct Pair<'a> {
    alphabet: Names,
    states: [&'a Names; 2],
    nfas: [Cow<'a, Nfa>; 2],
}

impl<'a> Pair<'a> {
    fn new(first: &'a Model, second: &'a Model, budget: &Budget) -> Result<Self, Exceeded> {
        budget.build(first.alphabet.len() + second.alphabet.len(), 0)?;
        let (mut alphabet, mut index) = (Names::default(), NameIndex::default());
        first.alphabet.iter().chain(second.alphabet.iter()).for_each(|name| _ = index.intern(&mut alphabet, name));
        let mut renumbered = |model: &'a Model| {
            let image = model.alphabet.iter().map(|name| Symbol::new(index.intern(&mut alphabet, name))).collect_vec();
            if model.nfa.symbol_count() == alphabet.len() && model.nfa.symbols().eq(image.iter().copied()) {
                return Ok(Cow::Borrowed(&model.nfa));
            }
            budget.copy(&model.nfa).map(|()| Cow::Owned(model.nfa.with_symbols(alphabet.len(), &image)))
        };
        let nfas = [renumbered(first)?, renumbered(second)?];
        Ok(Self { alphabet, states: [&first.states, &second.states], nfas })
    }

    fn letters(&self, word: &[Symbol]) -> Vec<String> {
        word.iter().map(|symbol| self.alphabet.get(symbol.index()).to_owned()).collect()
    }

    /// A shortest word that the automaton on `side` accepts, and the other rejects.
    fn only_in(&self, side: usize, budget: &Budget) -> Result<Option<Vec<String>>, Exceeded> {
        let [accepting, rejecting] = [side, 1 - side].map(|side| (self.states[side], &*self.nfas[side]));
        budget.build(rejecting.1.state_count(), rejecting.1.transition_count() / 4)?;
        if is_part_of(accepting, rejecting) {
            return Ok(None);
        }
        Ok(accepting.1.only_in(rejecting.1, budget)?.map(|word| self.letters(&word)))
    }

    fn compare(&self, budget: &Budget) -> Result<Comparison, Exceeded> {
        // The first direction leaves some steps over, because a word in the second would still settle the question.
        let first = budget.part(budget.left() / 8 * 7, |part| self.only_in(0, part));
        let (only_in_first, only_in_second, undecided) = match (first, self.only_in(1, budget)) {
            (Ok(first), Ok(second)) => (first, second, None),
            (Err(Exceeded::Cancelled), _) | (_, Err(Exceeded::Cancelled)) => return Err(Exceeded::Cancelled),
            (Ok(Some(word)), Err(limit)) => (Some(word), None, Some(limit)),
            (Err(limit), Ok(Some(word))) => (None, Some(word), Some(limit)),
            (Err(limit), _) | (_, Err(limit)) => return Err(limit),
        };
        Ok(Comparison { only_in_first, only_in_second, undecided })
    }
}

/// An automaton over the common alphabet, with the names of its states.
type Named<'a> = (&'a Names, &'a Nfa);

/// True if every start state, final state and transition of `part` is also in `whole`, under the same names. This
/// settles a reordered or extended copy in linear time, where the search can be exponential.
fn is_part_of((part_names, part): Named<'_>, (whole_names, whole): Named<'_>) -> bool {
    if part.state_count() > whole.state_count() || part.transition_count() > whole.transition_count() {
        return false;
    }
    let ids: HashMap<&str, StateId> = whole_names.iter().zip(whole.states()).collect();
    let image: Option<Vec<StateId>> = part_names.iter().map(|name| ids.get(name).copied()).collect();
    let Some(image) = image else { return false };
    let twin = |state: StateId| image[state.index()];
    part.starts().iter().all(|&state| whole.is_start(twin(state)))
        && part.finals().all(|state| whole.is_final(twin(state)))
        && part.transitions().all(|step| whole.has(Transition::new(twin(step.source), step.symbol, twin(step.target))))
}
