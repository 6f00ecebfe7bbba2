//! A line of a solution, in which our words, notation and the user's names are kept apart.

use std::ops::Add;

use fa_automata::{StateId, Symbol};
use fa_syntax::Name;
use itertools::Itertools;

use crate::Model;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// Our own words, never the user's.
    Prose(String),
    /// A state, set, symbol or word, which may hold any character.
    Name(String),
    Sign(Sign),
}

/// Notation that each format draws in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Start,
    Final,
    DeltaHat,
}

impl Text {
    pub(super) fn name(name: impl Into<String>) -> Self {
        Self(vec![Piece::Name(name.into())])
    }

    pub(super) fn state(model: &Model, state: StateId) -> Self {
        Self::name(Name::as_member(model.state_name(state)))
    }

    pub(super) fn set(model: &Model, states: &[StateId]) -> Self {
        Self::name(model.show_set(states))
    }

    pub(super) fn symbols(model: &Model, symbols: &[Symbol]) -> Self {
        Self::name(model.show_symbols(symbols))
    }

    /// With commas between the items.
    pub(super) fn list(items: impl Iterator<Item = Self>) -> Self {
        Itertools::intersperse(items, ", ".into()).fold(Self::default(), Add::add)
    }

    /// How many characters it has.
    pub(super) fn length(&self) -> usize {
        let length = |piece: &Piece| match piece {
            Piece::Prose(text) | Piece::Name(text) => text.chars().count(),
            Piece::Sign(_) => 1,
        };
        self.0.iter().map(length).sum()
    }
}

impl From<&str> for Text {
    fn from(prose: &str) -> Self {
        prose.to_owned().into()
    }
}

impl From<String> for Text {
    fn from(prose: String) -> Self {
        Self(vec![Piece::Prose(prose)])
    }
}

impl From<Sign> for Text {
    fn from(sign: Sign) -> Self {
        Self(vec![Piece::Sign(sign)])
    }
}

impl<T: Into<Self>> Add<T> for Text {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        self.0.extend(more.into().0);
        self
    }
}
