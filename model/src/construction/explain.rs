//! Why a row of a construction is what it is, in words.

use fa_automata::{Closure, StateId, Symbol};
use fa_syntax::{Name, SymbolPlace, spell_symbol};
use itertools::Itertools;

use super::{Construction, Method, Place};
use crate::Model;
use crate::phrase::{clipped, listed};

const MOST_MEMBERS: usize = 12;

impl Construction<'_> {
    /// The [`Name::text`] of a state.
    pub fn name(&self, place: &Place) -> String {
        let name = |operand: &Model, state: StateId| Name::from_text(operand.state_name(state));
        match place {
            Place::Set(members) => Name::Set(members.iter().map(|&member| name(self.operands[0], member)).collect()),
            Place::Tuple(parts) => {
                let parts = parts.iter().enumerate();
                Name::Tuple(parts.map(|(at, &part)| Name::from_text(self.part_name(at, part))).collect())
            }
        }
        .text()
    }

    pub fn show(&self, place: &Place) -> String {
        clipped(&self.name(place))
    }

    pub fn show_symbol(symbol: &str) -> String {
        clipped(&spell_symbol(symbol, SymbolPlace::Label { declared: true }))
    }

    pub fn operand_name(&self, at: usize) -> String {
        self.operands[at].name.as_deref().map_or_else(|| format!("operand {}", at + 1), clipped)
    }

    fn show_part(&self, at: usize, part: Option<StateId>) -> String {
        clipped(&Name::as_member(self.part_name(at, part)))
    }

    /// How states must be named.
    pub fn naming(&self) -> String {
        match self.method {
            Method::Subsets => format!("a set of states of {}", self.operand_name(0)),
            _ => {
                let count = self.operands.len();
                let parts = listed((0..count).map(|at| format!("a state of {}", self.operand_name(at))), count, "and");
                format!("a {} of {parts}", if count == 2 { "pair" } else { "tuple" })
            }
        }
    }

    /// A set, and its closure if that is larger.
    fn show_with_closure(&self, members: Vec<StateId>) -> String {
        let closed = Closure::new(&self.operands[0].nfa).of(members.iter().copied()).to_vec();
        let closure = (closed != members).then(|| format!("; its ε-closure is {}", self.show(&Place::Set(closed))));
        self.show(&Place::Set(members)) + &closure.unwrap_or_default()
    }

    pub fn explain_start(&self, right: &Place) -> String {
        match right {
            Place::Set(_) => {
                let starts = self.operands[0].nfa.starts().to_vec();
                format!("{} starts in {}", self.operand_name(0), self.show_with_closure(starts))
            }
            Place::Tuple(parts) => (parts.iter().enumerate())
                .map(|(at, &part)| format!("{} starts in {}", self.operand_name(at), self.show_part(at, part)))
                .join(", and "),
        }
    }

    pub fn explain_step(&self, from: &Place, symbol: &str) -> String {
        let shown = Self::show_symbol(symbol);
        let targets = |at: usize, state: StateId| {
            let own = self.operands[at].alphabet.iter().position(|name| name == symbol);
            self.operands[at].nfa.targets(state, own.map_or(Symbol::FOREIGN, Symbol::new))
        };
        match from {
            Place::Set(members) => {
                let reached: Vec<_> = members.iter().flat_map(|&member| targets(0, member)).sorted().dedup().collect();
                let reached = if reached.is_empty() { "no state".into() } else { self.show_with_closure(reached) };
                format!("from {} on {shown} you reach {reached}", self.show(from))
            }
            Place::Tuple(parts) => {
                let mut moves = parts.iter().enumerate().map(|(at, &part)| {
                    let (name, source) = (self.operand_name(at), self.show_part(at, part));
                    match part.map(|state| targets(at, state).next()) {
                        None => format!("{name} stays in {source}"),
                        Some(None) => format!(
                            "{name} has no transition from {source}, so it moves to {}",
                            self.show_part(at, None)
                        ),
                        Some(target) => format!("{name} goes from {source} to {}", self.show_part(at, target)),
                    }
                });
                format!("on {shown}, {}", moves.join(", and "))
            }
        }
    }

    pub fn explain_final(&self, place: &Place) -> String {
        match place {
            Place::Set(members) => {
                let (operand, name) = (self.operands[0], self.operand_name(0));
                let finals: Vec<_> = operand.nfa.finals().collect();
                match members.iter().find(|&&member| operand.nfa.is_final(member)) {
                    Some(&member) => format!("it holds {}, which is final in {name}", operand.show_state(member)),
                    None if finals.is_empty() => format!("{name} has no final state"),
                    None => {
                        format!("it holds none of {name}'s final states, {}", operand.show_few(&finals, MOST_MEMBERS))
                    }
                }
            }
            Place::Tuple(parts) => {
                let mut facts = parts.iter().enumerate().map(|(at, &part)| {
                    let not = if part.is_some_and(|state| self.operands[at].nfa.is_final(state)) { "" } else { "not " };
                    format!("{} is {not}final in {}", self.show_part(at, part), self.operand_name(at))
                });
                let needs = match self.method {
                    Method::Intersect => "an intersection needs every part to be final",
                    Method::Difference => "a difference needs the first part to be final, and the second not",
                    Method::Union | Method::Subsets => "a union needs one final part",
                };
                format!("{}; {needs}", facts.join(", and "))
            }
        }
    }
}
