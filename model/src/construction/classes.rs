//! Checks which states a minimisation by hand has merged. A class is a set of the DFA's reachable states that accept
//! the same words, and so is one state of the minimal DFA.

use fa_automata::{Budget, Exceeded, Nfa, StateId, Symbol, Totality};
use fa_syntax::Name;
use hashbrown::HashSet;
use itertools::Itertools;

use super::rows::Rows;
use super::{Place, Slip};
use crate::Model;
use crate::new_states::merged_states;

/// Finding a word that tells two states apart searches the whole DFA, so only the first slips get one.
const SLIPS_WITH_WORDS: usize = 10;

/// Why a state of the answer is not one class. Ids are the operand's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Misgrouping {
    /// It holds this state, which no word reaches.
    Unreachable(StateId),
    /// It holds two states that accept different words.
    Differ { accepting: StateId, rejecting: StateId, word: Option<Vec<Symbol>> },
    /// It holds only a part of its class, or shares that class with another state.
    Alike,
    /// It is a sink that no step needs.
    NeedlessSink,
}

/// The complete minimal DFA of the operand.
pub(super) struct Classes {
    minimal: Nfa,
    members: Vec<Vec<StateId>>,
    /// `None` for an unreachable state.
    class_of: Vec<Option<StateId>>,
    /// The class that accepts no word.
    sink: Option<StateId>,
}

impl Classes {
    pub(super) fn new(dfa: &Nfa, budget: &Budget) -> Result<Self, Exceeded> {
        let (minimal, members) = merged_states(dfa, Totality::Complete, budget)?;
        let mut class_of = vec![None; dfa.state_count()];
        for (class, members) in minimal.states().zip(&members) {
            members.iter().for_each(|member| class_of[member.index()] = Some(class));
        }
        let sink = minimal.live().iter().position(|is_live| !is_live).map(StateId::new);
        Ok(Self { minimal, members, class_of, sink })
    }

    fn place(&self, class: Option<StateId>) -> Place {
        Place::Set(class.map_or_else(Vec::new, |class| self.members[class.index()].clone()))
    }

    /// The class of the first of `members`. The empty set stands for the sink.
    fn class(&self, members: &[StateId]) -> Option<StateId> {
        members.first().map_or(self.sink, |member| self.class_of[member.index()])
    }

    fn is_class(&self, members: &[StateId]) -> bool {
        self.class(members).is_some_and(|class| self.members[class.index()] == members)
    }

    pub(super) fn start(&self) -> Place {
        self.place(self.minimal.starts().first().copied())
    }

    pub(super) fn step(&self, from: &[StateId], symbol: Symbol) -> Vec<StateId> {
        let reached = self.class(from).and_then(|class| self.minimal.targets(class, symbol).next());
        reached.map_or_else(Vec::new, |class| self.members[class.index()].clone())
    }

    /// The operand's states that each name of the answer lists, or `None` if it lists none of them.
    ///
    /// `{B}` may be written `B`. If the operand's own states are sets, a name can thus have two readings. It is then
    /// read as a set only if that set is a class which no simpler name stands for.
    fn read(&self, rows: &Rows<'_>, answer: &Model, is_partial: bool) -> Vec<Option<Vec<StateId>>> {
        let names = answer.states.iter().map(|name| Name::from_text(name).canonical()).collect_vec();
        let empty = Name::Set(Vec::new());
        let (live, has_empty_in_braces) = (answer.nfa.live(), names.contains(&Name::Set(vec![empty.clone()])));
        let (mut sets, mut taken) = (vec![None; names.len()], HashSet::new());
        for at in (0..names.len()).sorted_by_cached_key(|&at| names[at].depth()) {
            let (listed, alone) = (rows.read_set(&names[at]), rows.read_state(&names[at]).map(|state| vec![state]));
            // A partial answer has no sink, so an `∅` from which it accepts a word is the operand's own, unless no
            // word reaches that one.
            let is_reached = alone.as_ref().is_some_and(|set| self.class(set).is_some());
            let is_no_sink = is_partial && names[at] == empty && live[at] && is_reached && !has_empty_in_braces;
            let fits = listed.as_ref().is_some_and(|set| self.is_class(set) && !taken.contains(set) && !is_no_sink);
            sets[at] = if fits { listed } else { alone.or(listed) };
            taken.extend(sets[at].clone());
        }
        sets
    }

    /// The class that each state of the answer stands for, and the slips in what it merges. A state that holds only a
    /// part of a class still stands for all of it, so that its steps are checked and the slip is not reported again.
    pub(super) fn grouping(
        &self,
        rows: &Rows<'_>,
        answer: &Model,
        is_partial: bool,
    ) -> Result<(Vec<Option<Place>>, Vec<Slip>), Exceeded> {
        let sets = self.read(rows, answer, is_partial);
        let set = |state: StateId| sets[state.index()].as_deref().unwrap_or_default();
        let unreachable = |state| set(state).iter().copied().find(|member| self.class_of[member.index()].is_none());
        let (mut places, mut slips) = (vec![None; sets.len()], Vec::new());
        let (mut holders, mut mixed) = (vec![Vec::new(); self.members.len()], Vec::new());
        for state in answer.nfa.states().filter(|state| sets[state.index()].is_some()) {
            let mut classes =
                set(state).iter().filter_map(|member| self.class_of[member.index()]).unique().collect_vec();
            classes.extend(self.sink.filter(|_| set(state).is_empty()));
            match classes[..] {
                [] => {
                    let why = unreachable(state).map_or(Misgrouping::NeedlessSink, Misgrouping::Unreachable);
                    slips.push(Slip::Grouping { states: vec![state], right: None, why });
                }
                [class] => {
                    rows.budget.spend(self.members[class.index()].len())?;
                    places[state.index()] = Some(self.place(Some(class)));
                    holders[class.index()].push(state);
                }
                _ => mixed.push((state, classes)),
            }
        }

        let misplaced: HashSet<StateId> = mixed.iter().flat_map(|&(state, _)| set(state)).copied().collect();
        for (count, (state, classes)) in mixed.into_iter().enumerate() {
            let member_of =
                |class| set(state).iter().copied().find(|member| self.class_of[member.index()] == Some(class));
            let (Some(one), Some(other)) = (member_of(classes[0]), member_of(classes[1])) else { continue };
            let why = match count < SLIPS_WITH_WORDS {
                true => told_apart(&rows.construction.operands[0].nfa, one, other, rows.budget)?,
                false => Misgrouping::Differ { accepting: one, rejecting: other, word: None },
            };
            // The state is best kept for a class that has no state yet, and a start state for the start.
            let unfit = |&class: &StateId| {
                (!holders[class.index()].is_empty(), self.minimal.is_start(class) != answer.nfa.is_start(state))
            };
            let kept = classes.into_iter().min_by_key(unfit);
            rows.budget.spend(kept.map_or(0, |class| self.members[class.index()].len()))?;
            slips.push(Slip::Grouping { states: vec![state], right: Some(self.place(kept)), why });
        }

        for (class, states) in self.minimal.states().zip(holders) {
            let Some(&first) = states.first() else { continue };
            let is_placed = |member| set(first).binary_search(member).is_ok() || misplaced.contains(member);
            let why = match unreachable(first) {
                _ if states.len() > 1 => Misgrouping::Alike,
                Some(member) => Misgrouping::Unreachable(member),
                None if !self.members[class.index()].iter().all(is_placed) => Misgrouping::Alike,
                None => continue,
            };
            slips.push(Slip::Grouping { states, right: Some(self.place(Some(class))), why });
        }
        Ok((places, slips))
    }

    /// A partial answer may leave out each step to the sink, but if it leaves out all of them, the sink has to go too.
    /// Any other state that is not reached shows as a wrong step.
    pub(super) fn needless_sink(&self, answer: &Model, places: &[Option<Place>]) -> Option<Slip> {
        let (sink, reachable) = (Some(self.place(Some(self.sink?))), answer.nfa.reachable());
        let state = answer.nfa.states().find(|state| !reachable[state.index()] && places[state.index()] == sink)?;
        Some(Slip::Grouping { states: vec![state], right: None, why: Misgrouping::NeedlessSink })
    }
}

/// A shortest word that is accepted from just one of two states.
fn told_apart(dfa: &Nfa, one: StateId, other: StateId, budget: &Budget) -> Result<Misgrouping, Exceeded> {
    let from = |state| budget.copy(dfa).map(|()| dfa.clone().with_starts(vec![state]));
    let (from_one, from_other) = (from(one)?, from(other)?);
    let words =
        [(one, other, from_one.only_in(&from_other, budget)?), (other, one, from_other.only_in(&from_one, budget)?)];
    let shortest = words.into_iter().min_by_key(|(_, _, word)| word.as_ref().map_or(usize::MAX, Vec::len));
    let (accepting, rejecting, word) = shortest.unwrap_or((one, other, None));
    Ok(Misgrouping::Differ { accepting, rejecting, word })
}
