//! The productions of a grammar, and the side at which they have their variables.

use fa_automata::StateId;
use fa_syntax::{Alternative, LineKind, Span};

use super::Automaton;

/// Where the variable of an alternative stands: `aB` is right-linear, and `Ba` left-linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    Left,
}

impl Side {
    pub fn name(self) -> &'static str {
        if self == Self::Right { "right-linear" } else { "left-linear" }
    }
}

impl<'a> Automaton<'a> {
    pub fn alternatives(self) -> impl Iterator<Item = Alternative> + 'a {
        self.lines_of(LineKind::Production).flat_map(move |line| self.tree.alternatives(line))
    }

    pub(crate) fn variables_in(self, alternative: &Alternative) -> impl Iterator<Item = usize> + use<'a> {
        alternative.pieces.clone().filter(move |&item| self.tree.items[item].kind.is_state())
    }

    pub fn alternative_span(self, alternative: &Alternative) -> Span {
        self.span(alternative.pieces.start).to(self.span(alternative.pieces.end - 1))
    }

    /// Whether it has no variable but at this side.
    pub(crate) fn fits(self, alternative: &Alternative, side: Side) -> bool {
        let place = if side == Side::Right { alternative.pieces.end - 1 } else { alternative.pieces.start };
        self.variables_in(alternative).all(|item| item == place)
    }

    /// The first alternative that fits only one side. It decides the side of the whole grammar.
    pub(crate) fn deciding_alternative(self) -> Option<Alternative> {
        self.alternatives().find(|it| self.fits(it, Side::Right) != self.fits(it, Side::Left))
    }

    pub fn side(self) -> Side {
        if self.deciding_alternative().is_some_and(|it| self.fits(&it, Side::Left)) { Side::Left } else { Side::Right }
    }

    /// False for the states that a grammar's ε-NFA has beside its variables.
    pub fn is_named(self, state: StateId) -> bool {
        self.tree.items[self.first_mentions[state.index()] as usize].kind.is_state()
    }

    /// For each state, the item at which it first stands at the left of a production.
    pub(crate) fn heads(self) -> Vec<Option<usize>> {
        let mut heads = vec![None; self.written.states.len()];
        for alternative in self.alternatives() {
            heads[self.state(alternative.head).index()].get_or_insert(alternative.head);
        }
        heads
    }
}
