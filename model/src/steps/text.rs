//! A line of a solution, in which our words, notation and the user's names are kept apart.

use std::ops::Add;

use fa_automata::{StateId, Symbol, Transition};
use fa_syntax::Name;
use itertools::Itertools;

use crate::Model;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// Our own words, never the user's.
    Prose(String),
    /// Our own notation, such as `δ(S, x)`.
    Formula(String),
    /// A state or a set of states. This and the pieces below may hold any character.
    Name(String),
    /// A list of symbols, or a word in quotes.
    Symbols(String),
    /// A regular expression, or a word of plain letters and digits.
    Expression(String),
}

impl Text {
    pub(super) fn name(name: &str) -> Self {
        Piece::Name(spelled(name)).into()
    }

    pub(super) fn state(model: &Model, state: StateId) -> Self {
        Self::name(model.state_name(state))
    }

    pub(super) fn set(model: &Model, states: &[StateId]) -> Self {
        let members = model.sorted(states).into_iter().map(|state| spelled(model.state_name(state))).join(", ");
        Piece::Name(if states.is_empty() { "∅".into() } else { format!("{{{members}}}") }).into()
    }

    /// The states that pass `test`, in the order of the rows, or else the word "none".
    pub(super) fn states(model: &Model, test: impl Fn(StateId) -> bool) -> Self {
        let states = model.rows().into_iter().filter(|&state| test(state));
        let list = Self::list(states.map(|state| Self::state(model, state)));
        if list.0.is_empty() { "none".into() } else { list }
    }

    pub(super) fn symbols(model: &Model, symbols: &[Symbol]) -> Self {
        Piece::Symbols(model.show_symbols(symbols)).into()
    }

    /// `p → q on a, b`, for each pair of states that some of `transitions` join.
    pub(super) fn transitions(model: &Model, transitions: impl Iterator<Item = Transition>) -> Self {
        let arrows = transitions.map(|step| ((step.source, step.target), step.symbol)).into_group_map();
        let arrow = |((source, target), symbols): (_, Vec<_>)| {
            Self::state(model, source) + "$ → $" + Self::state(model, target) + " on " + Self::symbols(model, &symbols)
        };
        Itertools::intersperse(arrows.into_iter().sorted().map(arrow), "; ".into()).fold(Self::default(), Add::add)
    }

    /// With commas between the items.
    pub(super) fn list(items: impl Iterator<Item = Self>) -> Self {
        Itertools::intersperse(items, ", ".into()).fold(Self::default(), Add::add)
    }

    /// How many characters it has.
    pub(super) fn length(&self) -> usize {
        self.0.iter().map(|piece| piece.text().chars().count()).sum()
    }
}

impl Piece {
    pub fn text(&self) -> &str {
        let (Self::Prose(text) | Self::Formula(text) | Self::Name(text) | Self::Symbols(text) | Self::Expression(text)) =
            self;
        text
    }
}

/// A state that is named by a set is spelled just as that set is.
fn spelled(name: &str) -> String {
    Name::from_text(&Name::sorted_text(name)).spelled()
}

/// Our own words, in which notation stands between dollar signs.
impl From<&str> for Text {
    fn from(prose: &str) -> Self {
        let parts = prose.split('$').zip([Piece::Prose, Piece::Formula].into_iter().cycle());
        Self(parts.filter(|(part, _)| !part.is_empty()).map(|(part, piece)| piece(part.into())).collect())
    }
}

impl From<String> for Text {
    fn from(prose: String) -> Self {
        prose.as_str().into()
    }
}

impl From<Piece> for Text {
    fn from(piece: Piece) -> Self {
        Self(vec![piece])
    }
}

impl<T: Into<Self>> Add<T> for Text {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        self.0.extend(more.into().0);
        self
    }
}
