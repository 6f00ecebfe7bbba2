//! Names for the states that a construction makes: sinks and sets.

use fa_automata::{Budget, StateId, Subsets};
use fa_syntax::{MAX_DEPTH, Name};

use crate::{Limit, Model, Names};

/// Nesting or comparing names costs this much, because the name of a set or a tuple has to be parsed.
pub(crate) const STEPS_A_BYTE_OF_NAMES: usize = 16;

/// Where the missing transitions of a product's operand lead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Sink {
    Own(StateId),
    /// A state that the operand does not have, with its name.
    New(String),
}

impl Model {
    /// Both building a product and checking one ask this, so they cannot disagree. The sink is `∅`. An operand's own
    /// state of that name serves only if no word is accepted from it; otherwise the sink needs another name.
    pub(crate) fn operand_sink(&self) -> Sink {
        match self.states.iter().position(|name| name == "∅") {
            None => Sink::New("∅".into()),
            Some(own) if self.nfa.live()[own] => Sink::New(self.states.unused("sink")),
            Some(own) => Sink::Own(StateId::new(own)),
        }
    }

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
            budget.spend(names.get(subset.index()).len())?;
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
