//! A diagnosis in plain sentences. They say what is wrong and where to look, and never what belongs there.

use itertools::Itertools;

use super::{Diagnosis, Letters, Misconception, Slips, TooFewStates};
use crate::phrase::{counted, listed};
use crate::{Lexicon, Model};

impl Misconception {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Complement => {
                "It has the complement of the language: it accepts exactly the words that it should reject."
            }
            Self::SwappedFinals => {
                "It looks like an automaton for the complement with its final marks swapped. Swapping works only in a \
                 complete DFA, where each word has exactly one run, so make it deterministic and complete first."
            }
            Self::Reverse => {
                "It has the reverse of the language: it accepts exactly the right words read backwards. Check which end \
                 of the word the condition is about."
            }
            Self::UnionForIntersection => {
                "It accepts the union, the words that meet either condition. The language is the intersection, so a word \
                 must meet both."
            }
            Self::IntersectionForUnion => {
                "It accepts the intersection, the words that meet both conditions. The language is the union, so meeting \
                 one is enough."
            }
            Self::ContainsForEndsIn => {
                "It accepts every word that contains a match, but what counts is what the word ends in. The symbols after \
                 a match can spoil it."
            }
            Self::ContainsForStartsWith => {
                "It accepts every word that contains a match, but what counts is what the word starts with. A bad start \
                 cannot be made good later."
            }
            Self::AnythingMayFollow => {
                "It accepts a right word followed by anything at all, but more symbols can spoil a word."
            }
            Self::AnythingMayPrecede => {
                "It accepts a right word with anything at all before it, but the start of a word counts too."
            }
            Self::NothingMayFollow => {
                "It misses only words that go on after a word that it accepts. In this language anything may follow a right \
                 word, as in “contains” or “starts with”."
            }
            Self::NothingMayPrecede => {
                "It misses only words that end in a word that it accepts. In this language anything may come before a right \
                 word, as in “contains” or “ends in”."
            }
        }
    }
}

impl Slips {
    /// It is `None` if the slips are at states that nobody drew.
    pub fn sentence(&self) -> Option<String> {
        let changes = ["One change", "Two changes", "Three changes"].get(self.count.checked_sub(1)?)?;
        let (last, others) = self.places.split_last()?;
        let others = others.iter().map(|place| format!("at {place}, ")).join("");
        let and = if others.is_empty() { "" } else { "and " };
        let missing = match (self.only_adds, self.count) {
            (false, _) => "",
            (true, 1) => " An arrow is missing there.",
            (true, _) => " Arrows are missing there.",
        };
        let choice = if self.adds_choice { " A state may have several arrows for one symbol." } else { "" };
        Some(format!("{changes} would give it the right language: look {others}{and}at {last}.{missing}{choice}"))
    }
}

impl TooFewStates {
    fn sentence(self, model: &Model) -> String {
        let (has, needed) = (counted(model.nfa.state_count(), "state"), counted(self.needed, "state"));
        let unless = if self.may_choose { ", unless you use choices (an NFA)" } else { "" };
        format!(
            "It has {has}, but a DFA for this language needs at least {needed}, so moving arrows is not enough{unless}."
        )
    }
}

impl Diagnosis {
    /// What there is to say beside the wrong words, the most useful first.
    pub fn points(&self, model: &Model) -> Vec<String> {
        let misconception = self.misconception.map(|misconception| misconception.sentence().to_owned());
        let slips = self.slips.as_ref().and_then(Slips::sentence);
        let size = self.too_few_states.filter(|_| slips.is_none()).map(|it| it.sentence(model));
        // A misconception with its places says enough, and one more point would only distract from them.
        let forgets = self.forgets(model).filter(|_| misconception.is_none() || slips.is_none());
        [misconception, slips, size, forgets].into_iter().flatten().collect()
    }

    /// Without all that says where to look. The number of slips stays.
    pub fn without_places(self) -> Self {
        Self { confused: None, slips: self.slips.map(|slips| Slips { places: Vec::new(), ..slips }), ..self }
    }

    /// What the automaton forgets, if two words show that.
    fn forgets(&self, model: &Model) -> Option<String> {
        let (confused, lexicon) = (self.confused.as_ref()?, Lexicon::new(model));
        let show = |letters: Letters| lexicon.of_letters(letters).in_prose();
        let [first, second] = confused.words.clone().map(show);
        let [accepted, rejected] = confused.words.clone().map(|word| show([word, confused.suffix.clone()].concat()));
        let state = model.show_state(confused.state);
        let then = if confused.suffix.is_empty() {
            "but".into()
        } else {
            format!("but if {} follows,", show(confused.suffix.clone()))
        };
        Some(format!(
            "It forgets something in {state}: {first} and {second} both lead there, {then} {accepted} must be accepted and \
             {rejected} must not. These two words must lead to different states."
        ))
    }

    /// "accepts too much", "accepts too little", or both.
    pub fn extent(&self) -> &'static str {
        match (self.wrongly_accepted.is_empty(), self.wrongly_rejected.is_empty()) {
            (false, true) => "accepts too much",
            (true, false) => "accepts too little",
            _ => "accepts both too much and too little",
        }
    }
}

/// "`a`, `b` and `c`", spelled as `model` reads them.
pub fn words_in_prose(model: &Model, words: &[Letters]) -> String {
    let lexicon = Lexicon::new(model);
    listed(words.iter().map(|word| lexicon.of_letters(word.clone()).in_prose()), words.len(), "and")
}
