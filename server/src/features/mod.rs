//! One module for each kind of request: plain functions from a [`Job`] to an answer.

pub(crate) mod actions;
pub(crate) mod hover;

use std::sync::Arc;

use fa_analysis::EDITOR_STATES;
use fa_automata::{Budget, Cancel};

use crate::capabilities::ClientSupport;
use crate::documents::Snapshot;

/// What a request works with.
pub(crate) struct Job {
    pub(crate) snapshot: Arc<Snapshot>,
    pub(crate) client: ClientSupport,
    pub(crate) cancel: Cancel,
}

impl Job {
    /// For reading an automaton: the same limits as a check.
    fn budget(&self) -> Budget {
        Budget::default().with_cancel(self.cancel.clone())
    }

    /// For building one that the editor must then hold as text.
    fn rewrite_budget(&self) -> Budget {
        Budget::new(EDITOR_STATES).with_cancel(self.cancel.clone())
    }
}
