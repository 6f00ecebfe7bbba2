//! A state, or a set of states, that is named on the command line.

use fa_automata::StateId;
use fa_model::Model;
use fa_syntax::Name;
use itertools::Itertools;

use crate::failure::Failure;
use crate::input::did_you_mean;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum States {
    One(StateId),
    Set(Vec<StateId>),
}

impl States {
    /// Braces list states, unless a state has that very name.
    pub(super) fn find(model: &Model, typed: &str) -> Result<Self, Failure> {
        let state = |name: &str| {
            model.find_state(name).ok_or_else(|| {
                let guess = did_you_mean(name, model.states.iter());
                Failure::Unable(format!(
                    "this automaton has no state '{name}'.{guess} `fa closure FILE` lists them all"
                ))
            })
        };
        match (state(typed), Name::from_text(typed)) {
            (Err(_), Name::Set(members)) => (members.iter().map(|member| state(&member.text())))
                .process_results(|members| Self::Set(members.sorted().dedup().collect())),
            (found, _) => found.map(Self::One),
        }
    }

    pub(super) fn members(&self) -> Vec<StateId> {
        match self {
            Self::One(state) => vec![*state],
            Self::Set(members) => members.clone(),
        }
    }

    pub(super) fn show(&self, model: &Model) -> String {
        match self {
            Self::One(state) => model.show_state(*state),
            Self::Set(members) => model.show_set(members),
        }
    }

    /// The name in JSON.
    pub(super) fn name(&self, model: &Model) -> String {
        match self {
            Self::One(state) => model.state_name(*state).into(),
            Self::Set(members) => {
                Name::Set(members.iter().map(|&state| Name::from_text(model.state_name(state))).collect()).text()
            }
        }
    }
}
