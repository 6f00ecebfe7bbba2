//! Comments on the states that a construction has by its definition, although no accepted word visits them.

use fa_automata::StateId;
use fa_model::{Code, Model};
use itertools::Itertools;

#[derive(Default)]
pub(super) struct Notes {
    /// The comments that go under the header.
    pub(super) opening: Vec<String>,
    reachable: Vec<bool>,
}

impl Notes {
    pub(super) fn on(model: &Model) -> Self {
        let (nfa, reachable, live) = (&model.nfa, model.nfa.reachable(), model.nfa.live());
        let is_dead_end = |state: StateId| {
            reachable[state.index()] && !live[state.index()] && !nfa.is_sink(state) && model.state_name(state) != "∅"
        };
        let accepts_something = nfa.starts().iter().any(|start| live[start.index()]);
        let expected = [
            (Code::UnreachableState, reachable.contains(&false)),
            (Code::DeadState, accepts_something && nfa.states().any(is_dead_end)),
            (Code::EmptyLanguage, !accepts_something && nfa.finals().next().is_some()),
        ];
        let codes = expected.iter().filter(|(_, applies)| *applies).map(|(code, _)| code).join(", ");
        let rowless = model.rows().into_iter().filter(|&it| !reachable[it.index()] && nfa.edges(it).is_empty());
        let rowless = rowless.map(|state| model.spell_state(state)).join(", ");
        // A name could spell `# fa: allow`, which must not take effect.
        let rowless = rowless.replace(':', "\\:");
        let opening = [("# fa: allow ", codes), ("# unreachable, with no transitions: ", rowless)];
        let opening = opening.into_iter().filter(|(_, list)| !list.is_empty());
        Self { opening: opening.map(|(start, list)| format!("{start}{list}")).collect(), reachable }
    }

    /// What ends each line of transitions from `state`.
    pub(super) fn beside(&self, state: StateId) -> &'static str {
        if self.reachable.get(state.index()) == Some(&false) { " # unreachable" } else { "" }
    }
}
