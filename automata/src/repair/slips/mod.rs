//! Searches for a few changes to a drawing that give it the right language.
//!
//! Changes are counted as a person would count them. A *slip* is one final mark, the start, or one arrow that is missing,
//! needless, or has the wrong ends or label, however many symbols are on it. No slip adds a state. Each search tries one
//! slip, then two, and then three, and stops when its budget is spent, so finding none does not prove that there is none.

mod deterministic;
mod nondeterministic;
#[cfg(test)]
mod tests;

use super::{Goal, Repair};
use crate::{Budget, Exceeded, Kind, Nfa};

const MOST_SLIPS: usize = 3;

/// The searches keep sets of states, and of symbols with ε, in one machine word.
const MOST_IN_A_SET: usize = u64::BITS as usize - 1;

/// The changes that mend one slip. There are several if an arrow has several symbols.
pub type Slip = Vec<Repair>;

/// An automaton to mend, and what may be done to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Drawing {
    pub nfa: Nfa,
    /// For each state, whether its author drew it. A search for several slips changes only such states.
    pub drawn: Vec<bool>,
    /// The most general kind that the result may have.
    pub kind: Kind,
}

impl Drawing {
    /// The fewest slips that were found to separate the drawing from `language`, which must be another language than its
    /// own. `minimal` is the minimal partial DFA of `language`, if that is known. All three number their symbols alike.
    pub fn slips(&self, language: &Nfa, minimal: Option<&Nfa>, budget: &Budget) -> Option<Vec<Slip>> {
        let sizes = |dfa: &Nfa| [self.nfa.state_count(), self.nfa.symbol_count(), dfa.state_count()];
        let minimal = minimal.filter(|dfa| sizes(dfa).iter().all(|&size| size <= MOST_IN_A_SET));
        let single = || budget.part(budget.left() / 4 * 3, |part| self.single_change(language, part)).ok().flatten();
        match minimal {
            Some(dfa) if self.kind == Kind::Dfa && self.nfa.kind() == Kind::Dfa => {
                // Only the search for a single change sees an arrow that leaves the wrong state as one slip.
                let found = budget.part(budget.left() / 2, |part| deterministic::search(self, dfa, part));
                match found.ok().flatten() {
                    Some(slips) if slips.len() == 1 => Some(slips),
                    several if self.nfa.state_count() < dfa.state_count() => several,
                    several => single().or(several),
                }
            }
            Some(dfa) => single().or_else(|| nondeterministic::search(self, dfa, budget).ok().flatten()),
            None => single(),
        }
    }

    fn single_change(&self, language: &Nfa, budget: &Budget) -> Result<Option<Vec<Slip>>, Exceeded> {
        budget.copy(language)?;
        let goal = Goal {
            languages: vec![language.clone()],
            examples: Vec::new(),
            symbols: self.nfa.symbol_count(),
            kind: self.kind,
            complete: false,
            minimal: false,
        };
        Ok(self.nfa.find_repair(&goal, budget)?.map(|repair| vec![vec![repair]]))
    }

    /// For each state, whether a search for several slips may change its marks and arrows. A state that cannot be
    /// reached must be right as it is, or else a few blank states would bring any small language within three slips.
    fn editable(&self) -> Vec<bool> {
        let has_start = !self.nfa.starts().is_empty();
        let reachable = self.nfa.reachable().into_iter();
        reachable.zip(&self.drawn).map(|(is_reached, &is_drawn)| is_drawn && (is_reached || !has_start)).collect()
    }

    /// The automaton with these slips mended.
    pub fn mended(&self, slips: &[Slip]) -> Nfa {
        slips.iter().flatten().fold(self.nfa.clone(), |nfa, &repair| nfa.repaired(repair))
    }
}
