//! Words, and how text is split into them.

use fa_automata::Symbol;
use fa_syntax::{is_epsilon, is_space, nfc, quote};
use hashbrown::HashMap;
use itertools::Itertools;

use crate::phrase::{clipped, code};
use crate::{Model, Names};

/// An alphabet, ready to read words.
#[derive(Debug)]
pub struct Lexicon<'a> {
    model: &'a Model,
    symbols: HashMap<&'a str, Symbol>,
    /// Whether a symbol has several characters, so that spaces must separate the symbols of a word.
    spaced: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    letters: Names,
    /// [`Symbol::FOREIGN`] for a letter outside the alphabet.
    pub symbols: Vec<Symbol>,
    spaced: bool,
}

impl Model {
    pub fn lexicon(&self) -> Lexicon<'_> {
        let spaced = self.alphabet.iter().any(|symbol| symbol.chars().nth(1).is_some());
        Lexicon { model: self, symbols: self.alphabet.iter().zip(self.nfa.symbols()).collect(), spaced }
    }
}

impl Lexicon<'_> {
    /// The word that `text` is between quotes.
    pub fn word(&self, text: &str) -> Word {
        let text = nfc(text);
        self.of_names(match self.spaced {
            true => text.split(is_space).filter(|letter| !letter.is_empty()).collect(),
            false => text.split_inclusive(|_| true).collect(),
        })
    }

    /// A word typed with no quotes to tell: a spelling of ε is the empty word unless the alphabet can spell it.
    pub fn typed_word(&self, text: &str) -> Word {
        let word = self.word(text);
        if is_epsilon(text) && word.foreign().is_some() { self.word("") } else { word }
    }

    /// The word of these symbols of the alphabet.
    pub fn spell(&self, symbols: &[Symbol]) -> Word {
        self.of_names(symbols.iter().filter_map(|&symbol| self.model.symbol_name(symbol)).collect())
    }

    pub fn of_letters(&self, letters: Vec<String>) -> Word {
        self.of_names(letters.into_iter().collect())
    }

    fn of_names(&self, letters: Names) -> Word {
        let symbols =
            letters.iter().map(|letter| self.symbols.get(letter).copied().unwrap_or(Symbol::FOREIGN)).collect();
        let spaced = self.spaced || letters.iter().any(|letter| letter.chars().nth(1).is_some());
        Word { letters, symbols, spaced }
    }
}

impl Word {
    pub fn each_letter(&self) -> impl Iterator<Item = &str> {
        self.letters.iter()
    }

    pub fn letters(&self) -> Vec<String> {
        self.each_letter().map(String::from).collect()
    }

    /// The word as it would be typed.
    pub fn text(&self) -> String {
        self.each_letter().join(if self.spaced { " " } else { "" })
    }

    /// The word as a claim spells it.
    pub fn shown(&self) -> String {
        quote(&self.text(), '"')
    }

    /// The word in a sentence.
    pub fn in_prose(&self) -> String {
        match self.text() {
            text if text.is_empty() => "the empty word".into(),
            text if text.trim() != text || is_epsilon(&text) || text.contains('`') => clipped(&self.shown()),
            text => code(&text),
        }
    }

    /// The first letter that is outside the alphabet.
    pub fn foreign(&self) -> Option<&str> {
        self.symbols.iter().position(|&symbol| symbol == Symbol::FOREIGN).map(|at| self.letters.get(at))
    }
}
