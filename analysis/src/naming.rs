//! Names for the states that a construction makes: sinks and sets.

use fa_automata::{Budget, Subsets};
use fa_syntax::{MAX_DEPTH, Name};

use crate::{Limit, Model, Names};

impl Model {
    /// With a sink that takes the missing transitions, if any is missing.
    pub(crate) fn completed(&self, budget: &Budget) -> Result<Self, Limit> {
        let (nfa, mut states) = (self.nfa.completed(budget)?, self.states.clone());
        if nfa.state_count() > states.len() {
            states.push(&self.sink_name());
        }
        Ok(self.with(states, nfa))
    }

    /// Among subsets, the sink is the empty one.
    pub(crate) fn sink_name(&self) -> String {
        if self.states.iter().all(|name| name.starts_with('{')) { "∅".into() } else { self.states.unused("sink") }
    }

    /// Names each subset of this automaton's states by its set.
    pub(crate) fn subset_names(&self, subsets: &Subsets, budget: &Budget) -> Result<Names, Limit> {
        let members = self.member_names()?;
        let mut names = Names::default();
        for subset in subsets.dfa.states() {
            let parts = subsets.members(subset).enumerate();
            match subsets.members(subset).next() {
                None => names.push("∅"),
                _ => names.push_parts(
                    parts
                        .flat_map(|(at, member)| [if at == 0 { "{" } else { "," }, members.get(member.index())])
                        .chain(["}"]),
                ),
            }
            Limit::allow_text(names.bytes(), budget)?;
        }
        Ok(names)
    }

    /// Each state's name as a set or tuple spells it.
    pub(crate) fn member_names(&self) -> Result<Names, Limit> {
        let too_deep =
            |name: &str| name.matches(['{', '(']).count() >= MAX_DEPTH && Name::from_text(name).depth() >= MAX_DEPTH;
        if self.states.iter().any(too_deep) {
            Err(Limit::Nesting)
        } else {
            Ok(self.states.iter().map(Name::as_member).collect())
        }
    }
}
