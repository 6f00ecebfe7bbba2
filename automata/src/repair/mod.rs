//! Searches for one change that makes an automaton right.
//!
//! With n states and k symbols there are O(nk(n+k)) candidates for a DFA, which is too many to compare exactly. So each
//! is first tried on a few words whose verdicts are known, without building an automaton for it. Only a candidate that
//! passes is compared exactly. If that finds a word on which it is wrong, later candidates are tried on that word too.

mod candidates;
mod slips;
#[cfg(test)]
mod tests;
mod trial;

use self::candidates::candidates;
pub use self::slips::{Drawing, Slip};
use self::trial::Trial;
use crate::{Budget, Exceeded, Kind, Nfa, StateId, Symbol, Totality, Transition};

/// One change to an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    ToggleFinal(StateId),
    ToggleStart(StateId),
    MoveStart {
        old: StateId,
        new: StateId,
    },
    Add(Transition),
    Remove(Transition),
    /// The two differ in just one of source, symbol and target.
    Move {
        old: Transition,
        new: Transition,
    },
}

/// What a repaired automaton has to be.
#[derive(Clone, Debug)]
pub struct Goal {
    /// The automaton must accept the same words as each of these. They number its symbols as it does, and may have
    /// more.
    pub languages: Vec<Nfa>,
    /// Words, each with whether it must be accepted.
    pub examples: Vec<(Vec<Symbol>, bool)>,
    /// How many symbols, from the first on, a new transition may read.
    pub symbols: usize,
    /// The most general kind that it may have.
    pub kind: Kind,
    /// Whether it must be a complete DFA.
    pub complete: bool,
    /// Whether it must be a minimal DFA: among complete DFAs if `complete` is set, and otherwise among partial ones.
    pub minimal: bool,
}

impl Repair {
    pub fn added(self) -> Option<Transition> {
        match self {
            Self::Add(new) | Self::Move { new, .. } => Some(new),
            _ => None,
        }
    }

    pub fn removed(self) -> Option<Transition> {
        match self {
            Self::Remove(old) | Self::Move { old, .. } => Some(old),
            _ => None,
        }
    }

    fn starts(self, nfa: &Nfa) -> impl Iterator<Item = StateId> {
        let (old, new) = match self {
            Self::ToggleStart(state) if nfa.is_start(state) => (Some(state), None),
            Self::ToggleStart(state) => (None, Some(state)),
            Self::MoveStart { old, new } => (Some(old), Some(new)),
            _ => (None, None),
        };
        nfa.starts().iter().copied().filter(move |&start| Some(start) != old).chain(new)
    }

    fn is_final(self, nfa: &Nfa, state: StateId) -> bool {
        nfa.is_final(state) != (self == Self::ToggleFinal(state))
    }
}

impl Nfa {
    /// This automaton after the change. Its alphabet grows if the new transition needs that.
    pub fn repaired(&self, repair: Repair) -> Self {
        let read = repair.added().map(|new| new.symbol).filter(|symbol| !symbol.is_epsilon());
        Self::new(
            self.symbol_count().max(read.map_or(0, |symbol| symbol.index() + 1)),
            repair.starts(self).collect(),
            self.states().map(|state| repair.is_final(self, state)).collect(),
            self.transitions().filter(|&step| Some(step) != repair.removed()).chain(repair.added()),
        )
    }

    /// One change after which this automaton meets `goal`, or `None` if there is no such change.
    ///
    /// If several work, the likeliest slip is chosen. A change that makes a state unreachable is chosen only if no
    /// other is found.
    pub fn find_repair(&self, goal: &Goal, budget: &Budget) -> Result<Option<Repair>, Exceeded> {
        let mut last_resort = None;
        match self.search_repairs(goal, budget, &mut last_resort) {
            Err(Exceeded::Cancelled) => Err(Exceeded::Cancelled),
            Err(limit) => last_resort.map(Some).ok_or(limit),
            Ok(found) => Ok(found.or(last_resort)),
        }
    }

    fn search_repairs(
        &self,
        goal: &Goal,
        budget: &Budget,
        last_resort: &mut Option<Repair>,
    ) -> Result<Option<Repair>, Exceeded> {
        /// Building a candidate and checking its shape takes several passes over it.
        const PASSES: usize = 8;
        let size = PASSES * (self.state_count() + self.transition_count());
        budget.spend(size + goal.examples.iter().map(|(word, _)| 1 + word.len()).sum::<usize>())?;
        let reached = self.reachable();
        let (mut witnesses, mut trial) = (goal.examples.clone(), Trial::new(self));
        witnesses.sort_by_key(|(word, _)| word.len());
        'candidates: for repair in candidates(self, goal) {
            budget.spend(1)?;
            let Some(repair) = repair else { continue };
            for (at, (word, wanted)) in witnesses.iter().enumerate() {
                if trial.accepts(repair, word, budget)? != *wanted {
                    // A word that refutes one candidate tends to refute the next.
                    witnesses[..=at].rotate_right(1);
                    continue 'candidates;
                }
            }
            budget.spend(size)?;
            let repaired = self.repaired(repair);
            let cuts_off = repaired.reachable().iter().zip(&reached).any(|(&now, &before)| before && !now);
            if (cuts_off && last_resort.is_some()) || !goal.has_shape(&repaired, budget)? {
                continue;
            }
            match goal.difference(&repaired, budget)? {
                Some(witness) => witnesses.insert(0, witness),
                None if cuts_off => *last_resort = Some(repair),
                None => return Ok(Some(repair)),
            }
        }
        Ok(None)
    }
}

impl Goal {
    fn has_shape(&self, nfa: &Nfa, budget: &Budget) -> Result<bool, Exceeded> {
        let totality = Totality::from_partial(!self.complete);
        let kind = if self.complete || self.minimal { Kind::Dfa } else { self.kind };
        Ok(nfa.kind() <= kind
            && (!self.complete || nfa.is_complete())
            && (!self.minimal || nfa.minimised(totality, budget)?.0.state_count() == nfa.state_count()))
    }

    /// A word on which `nfa` differs from one of the languages, and whether it should be accepted.
    fn difference(&self, nfa: &Nfa, budget: &Budget) -> Result<Option<(Vec<Symbol>, bool)>, Exceeded> {
        for language in &self.languages {
            for (accepting, rejecting, wanted) in [(language, nfa, true), (nfa, language, false)] {
                if let Some(word) = accepting.only_in(rejecting, budget)? {
                    return Ok(Some((word, wanted)));
                }
            }
        }
        Ok(None)
    }
}
