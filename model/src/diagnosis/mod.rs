//! Why an automaton has the wrong language. The editor's `not-equivalent` and `fa grade` share this.
//!
//! A [`Reference`] is the right language, prepared once for all the answers to it. Each part of a [`Diagnosis`] has a
//! share of the budget and is left out if that runs out, so whatever is said is true, but not all that is true is said.

mod misconception;
mod slips;
mod wording;

use std::sync::OnceLock;

use fa_automata::{Budget, Kind, Nfa, StateId, Symbol, Totality};
use fa_syntax::Claim;
use itertools::Itertools;

pub use self::misconception::Misconception;
use self::slips::SlipCache;
pub use self::slips::Slips;
pub use self::wording::words_in_prose;
use crate::{Comparison, Model, NameIndex, Names};

const WORDS_SHOWN: usize = 3;

/// A word, as the names of its symbols.
pub type Letters = Vec<String>;

/// The language that answers should have.
#[derive(Debug)]
pub struct Reference {
    /// The symbols in the order for people. Both automata below use these numbers.
    alphabet: Names,
    nfa: Nfa,
    /// The minimal partial DFA, unless it is too large.
    minimal: Option<Nfa>,
    /// The languages that known misconceptions lead to.
    mistaken: OnceLock<misconception::Mistaken>,
    /// The union, if the language is defined as an intersection, or the other way round.
    other_operation: Option<(Misconception, Nfa)>,
    slips: SlipCache,
}

/// An automaton with the wrong language.
#[derive(Clone, Copy, Debug)]
pub struct Attempt<'a> {
    pub model: &'a Model,
    /// For each state, whether its author drew it. An expression has no such state.
    pub drawn: &'a [bool],
    /// The kind of automaton that is asked for.
    pub claim: Claim,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagnosis {
    /// The first few words of each kind, by length and then in the order of the reference's symbols.
    pub wrongly_accepted: Vec<Letters>,
    pub wrongly_rejected: Vec<Letters>,
    pub misconception: Option<Misconception>,
    pub slips: Option<Slips>,
    pub confused: Option<Confused>,
    pub too_few_states: Option<TooFewStates>,
}

impl Diagnosis {
    /// Only the words that the comparison of an attempt with the right language has found.
    pub fn of_words(comparison: &Comparison) -> Self {
        let [wrongly_accepted, wrongly_rejected] =
            [&comparison.only_in_first, &comparison.only_in_second].map(|word| Vec::from_iter(word.clone()));
        Self { wrongly_accepted, wrongly_rejected, ..Self::default() }
    }
}

/// Two words that lead to one state. With the suffix, the first must be accepted and the second must not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Confused {
    pub state: StateId,
    pub words: [Letters; 2],
    pub suffix: Letters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooFewStates {
    /// The size of the minimal DFA, with its sink if a complete DFA is asked for.
    pub needed: usize,
    /// True if the answer does not have to be a DFA.
    pub may_choose: bool,
}

/// An attempt's automaton with the symbols numbered as the reference's are. Its other symbols come after those.
struct Renumbered {
    alphabet: Names,
    nfa: Nfa,
}

impl Renumbered {
    fn new(model: &Model, first: &Names) -> Self {
        let (mut alphabet, mut index) = (Names::default(), NameIndex::default());
        first.iter().chain(model.alphabet.iter().sorted()).for_each(|name| _ = index.intern(&mut alphabet, name));
        let image = model.alphabet.iter().map(|name| Symbol::new(index.intern(&mut alphabet, name))).collect_vec();
        Self { nfa: model.nfa.with_symbols(alphabet.len(), &image), alphabet }
    }

    fn letters(&self, word: &[Symbol]) -> Letters {
        word.iter().map(|symbol| self.alphabet.get(symbol.index()).to_owned()).collect()
    }
}

impl Reference {
    /// It is `None` if the language is too large for `budget` to copy.
    pub fn new(language: &Model, budget: &Budget) -> Option<Self> {
        budget.copy(&language.nfa).ok()?;
        let columns: Names = language.columns().into_iter().filter_map(|symbol| language.symbol_name(symbol)).collect();
        let Renumbered { alphabet, nfa } = Renumbered::new(language, &columns);
        let minimal = budget.part(budget.left() / 2, |part| nfa.minimal_dfa(Totality::Partial, part)).ok();
        Some(Self {
            alphabet,
            nfa,
            minimal,
            mistaken: OnceLock::new(),
            other_operation: None,
            slips: SlipCache::default(),
        })
    }

    /// Lets it recognise `mistaken` as the language of someone who has this misconception.
    pub fn with_mistaken(self, misconception: Misconception, mistaken: &Model) -> Self {
        Self { other_operation: Some((misconception, Renumbered::new(mistaken, &self.alphabet).nfa)), ..self }
    }

    /// The number of states of the minimal DFA, with or without its sink.
    pub fn minimal_size(&self, totality: Totality) -> Option<usize> {
        let dfa = self.minimal.as_ref()?;
        let lacks_sink = totality == Totality::Complete && !dfa.is_complete() && !dfa.accepts_nothing();
        Some(dfa.state_count() + usize::from(lacks_sink))
    }

    /// `comparison` is that of the attempt with this language, in that order.
    pub fn diagnose(&self, attempt: Attempt<'_>, comparison: &Comparison, budget: &Budget) -> Diagnosis {
        let mut diagnosis = Diagnosis::of_words(comparison);
        if budget.copy(&attempt.model.nfa).and_then(|()| budget.build(self.alphabet.len(), 0)).is_err() {
            return diagnosis;
        }
        let own = Renumbered::new(attempt.model, &self.alphabet);
        let (eighth, right) = (budget.left() / 8, self.minimal.as_ref().unwrap_or(&self.nfa));
        let mut wrong_words = Vec::new();
        for (words, accepting, rejecting, is_accepted) in [
            (&mut diagnosis.wrongly_accepted, &own.nfa, right, true),
            (&mut diagnosis.wrongly_rejected, right, &own.nfa, false),
        ] {
            let most = if words.is_empty() { 0 } else { WORDS_SHOWN };
            let listing = budget.part(eighth, |part| accepting.first_words_only_in(rejecting, most, part));
            if !listing.items.is_empty() {
                *words = listing.items.iter().map(|word| own.letters(word)).collect();
            }
            wrong_words.extend(listing.items.into_iter().map(|word| (word, is_accepted)));
        }
        let is_drawn = attempt.drawn.contains(&true);
        diagnosis.misconception =
            budget.part(eighth, |part| self.misconception(&own.nfa, is_drawn, &wrong_words, part));
        if !is_drawn {
            return diagnosis;
        }
        if let (Kind::Dfa, Some(minimal)) = (own.nfa.kind(), &self.minimal) {
            let found = budget.part(eighth, |part| own.nfa.confusion(minimal, attempt.drawn, part)).ok().flatten();
            diagnosis.confused = found.map(|found| Confused {
                state: found.state,
                words: found.words.map(|word| own.letters(&word)),
                suffix: own.letters(&found.suffix),
            });
            let is_complete = matches!(attempt.claim, Claim::Dfa { partial: false, .. });
            let needed = self.minimal_size(Totality::from_partial(!is_complete));
            let may_choose = !matches!(attempt.claim, Claim::Dfa { .. });
            diagnosis.too_few_states = needed
                .filter(|&needed| own.nfa.state_count() < needed)
                .map(|needed| TooFewStates { needed, may_choose });
        }
        // The same share whatever came before, since the result is kept for other answers with this drawing.
        diagnosis.slips = budget.part(4 * eighth, |part| self.slips_of(attempt, &own, part));
        diagnosis
    }

    /// The slips alone, which even an attempt with no start state can have.
    pub fn slips(&self, attempt: Attempt<'_>, budget: &Budget) -> Option<Slips> {
        budget.copy(&attempt.model.nfa).ok()?;
        self.slips_of(attempt, &Renumbered::new(attempt.model, &self.alphabet), budget)
    }
}
