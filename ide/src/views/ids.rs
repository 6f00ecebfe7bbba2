//! The ids of a picture's parts. The picture is drawn from [`Model::for_reading`], which numbers the states by row.

use fa_automata::{StateId, Symbol};
use fa_formats::dot::{arrow_id, start_id, state_id};
use fa_model::Model;

pub(super) struct Ids {
    /// Each state's number in the picture, indexed by its id in the model.
    rows: Vec<StateId>,
}

impl Ids {
    pub(super) fn new(model: &Model) -> Self {
        let mut rows = model.nfa.states().collect::<Vec<_>>();
        model.rows().iter().enumerate().for_each(|(row, state)| rows[state.index()] = StateId::new(row));
        Self { rows }
    }

    pub(super) fn row(&self, state: StateId) -> StateId {
        self.rows[state.index()]
    }

    pub(super) fn state(&self, state: StateId) -> String {
        state_id(self.row(state))
    }

    /// In the order of the rows.
    pub(super) fn states(&self, states: &[StateId]) -> Vec<String> {
        let mut rows = states.iter().map(|&state| self.row(state)).collect::<Vec<_>>();
        rows.sort_unstable();
        rows.into_iter().map(state_id).collect()
    }

    pub(super) fn start(&self, state: StateId) -> String {
        start_id(self.row(state))
    }

    pub(super) fn arrow(&self, source: StateId, symbol: Symbol, target: StateId) -> String {
        arrow_id(self.row(source), symbol, self.row(target))
    }
}
