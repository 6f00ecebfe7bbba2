//! Why a row of a construction is what it is, in words.

use fa_automata::{Closure, ClosureForm, StateId, Symbol};
use fa_syntax::{Name, SymbolPlace, spell_symbol};
use itertools::Itertools;

use super::{Construction, Method, Misgrouping, Place, WrongTargets};
use crate::phrase::{clipped, listed};
use crate::{Lexicon, Model};

const MOST_MEMBERS: usize = 12;

impl Construction<'_> {
    /// The [`Name::text`] of a state.
    pub fn name(&self, place: &Place) -> String {
        let name = |operand: &Model, state: StateId| Name::from_text(operand.state_name(state));
        match place {
            Place::State { state, .. } => name(self.operands[0], *state),
            Place::Set(members) => Name::Set(members.iter().map(|&member| name(self.operands[0], member)).collect()),
            Place::Tuple(parts) => {
                let parts = parts.iter().enumerate();
                Name::Tuple(parts.map(|(at, &part)| Name::from_text(self.part_name(at, part))).collect())
            }
        }
        .sorted()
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
            Method::Subsets | Method::Minimise => format!("a set of states of {}", self.operand_name(0)),
            Method::RemoveEpsilon => format!("a state of {}", self.operand_name(0)),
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

    /// `q`, `q and r`, or the first few of many states of the operand.
    pub fn list_states(&self, states: &[StateId]) -> String {
        let operand = self.operands[0];
        listed(operand.sorted(states).into_iter().map(|state| operand.show_state(state)), states.len(), "and")
    }

    pub fn explain_starts(&self) -> String {
        format!("{} starts in {}", self.operand_name(0), self.list_states(self.operands[0].nfa.starts()))
    }

    pub fn explain_start(&self, right: &Place) -> String {
        match right {
            Place::Set(_) if self.method == Method::Subsets => {
                let starts = self.operands[0].nfa.starts().to_vec();
                format!("{} starts in {}", self.operand_name(0), self.show_with_closure(starts))
            }
            Place::Set(_) | Place::State { .. } => self.explain_starts(),
            Place::Tuple(parts) => (parts.iter().enumerate())
                .map(|(at, &part)| format!("{} starts in {}", self.operand_name(at), self.show_part(at, part)))
                .join(", and "),
        }
    }

    /// Where the transitions of operand `at` lead from `states` on `symbol`.
    fn moved(&self, at: usize, states: &[StateId], symbol: &str) -> Vec<StateId> {
        let Model { alphabet, nfa, .. } = self.operands[at];
        let own = alphabet.iter().position(|name| name == symbol).map_or(Symbol::FOREIGN, Symbol::new);
        states.iter().flat_map(|&state| nfa.targets(state, own)).sorted().dedup().collect()
    }

    pub fn explain_targets(&self, WrongTargets { from, symbol, form, .. }: &WrongTargets) -> String {
        let operand = self.operands[0];
        let (show, mut closure) = (|set: &[StateId]| operand.show_few(set, MOST_MEMBERS), Closure::new(&operand.nfa));
        let before = closure.of([*from]).to_vec();
        let reached = self.moved(0, &before, symbol);
        let after = match (closure.of(reached.iter().copied()), form) {
            (closed, _) if closed == reached => String::new(),
            (closed, ClosureForm::Both) => format!(", whose ε-closure is {}", show(closed)),
            (_, ClosureForm::Before) => "; your other steps take no closure after the move".into(),
        };
        format!(
            "the ε-closure of {} is {}, and from there on {} you reach {}{after}",
            operand.show_state(*from),
            show(&before),
            Self::show_symbol(symbol),
            if reached.is_empty() { "no state".into() } else { show(&reached) },
        )
    }

    /// `right` is the class that the state should be.
    pub fn explain_grouping(&self, why: &Misgrouping, right: Option<&Place>) -> String {
        let (operand, name) = (self.operands[0], self.operand_name(0));
        match (why, right) {
            (Misgrouping::Unreachable(state), _) => {
                format!("in {name}, no word reaches {}, so it is dropped", operand.show_state(*state))
            }
            (Misgrouping::Differ { accepting, rejecting, word }, _) => {
                let (one, other) = (operand.show_state(*accepting), operand.show_state(*rejecting));
                match word.as_ref().map(|word| Lexicon::new(operand).spell(word).in_prose()) {
                    Some(word) => format!("in {name}, {word} is accepted from {one}, but not from {other}"),
                    None => format!("in {name}, {one} and {other} accept different words"),
                }
            }
            (Misgrouping::NeedlessSink, _) => "no step has to lead to a sink".into(),
            (Misgrouping::Alike, Some(Place::Set(members)))
                if members.first().is_some_and(|member| !operand.nfa.live()[member.index()]) =>
            {
                format!("the sink merges the dead states of {name}, from which no word is accepted")
            }
            (Misgrouping::Alike, Some(Place::Set(members))) if members.len() > 1 => {
                format!("in {name}, the same words are accepted from {}", self.list_states(members))
            }
            (Misgrouping::Alike, _) => format!("they stand for the same state of {name}"),
        }
    }

    pub fn explain_step(&self, from: &Place, symbol: &str) -> String {
        let shown = Self::show_symbol(symbol);
        match from {
            Place::State { state, .. } => self.explain_step(&Place::Set(vec![*state]), symbol),
            Place::Set(members) if self.method == Method::Minimise => {
                let (operand, name) = (self.operands[0], self.operand_name(0));
                let Some(&member) = operand.sorted(members).first() else { return "the sink is never left".into() };
                let source = operand.show_state(member);
                match self.moved(0, &[member], symbol)[..] {
                    [target] => format!("on {shown}, {name} goes from {source} to {}", operand.show_state(target)),
                    _ => format!("on {shown}, {name} has no transition from {source}, so it moves to the sink"),
                }
            }
            Place::Set(members) => {
                let reached = self.moved(0, members, symbol);
                let reached = if reached.is_empty() { "no state".into() } else { self.show_with_closure(reached) };
                format!("from {} on {shown} you reach {reached}", self.show(from))
            }
            Place::Tuple(parts) => {
                let mut moves = parts.iter().enumerate().map(|(at, &part)| {
                    let (name, source) = (self.operand_name(at), self.show_part(at, part));
                    match part.map(|state| self.moved(at, &[state], symbol).pop()) {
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
            &Place::State { state, is_final } => {
                let (operand, name) = (self.operands[0], self.operand_name(0));
                let closure = Closure::new(&operand.nfa).of([state]).to_vec();
                let shown = operand.show_few(&closure, MOST_MEMBERS);
                match operand.sorted(&closure).into_iter().find(|&member| operand.nfa.is_final(member)) {
                    _ if operand.nfa.is_final(state) => format!("it is final in {name}"),
                    Some(member) if is_final => {
                        format!("its ε-closure {shown} holds {}, which is final in {name}", operand.show_state(member))
                    }
                    Some(_) => "your other marks follow the form in which only the start state becomes final".into(),
                    None => format!("its ε-closure {shown} holds no final state of {name}"),
                }
            }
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
                    _ => "a union needs one final part",
                };
                format!("{}; {needs}", facts.join(", and "))
            }
        }
    }
}
