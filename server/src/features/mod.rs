//! One module for each kind of request: plain functions from a [`Job`] to an answer.

pub(crate) mod actions;
pub(crate) mod commands;
pub(crate) mod completion;
pub(crate) mod formatting;
pub(crate) mod hints;
pub(crate) mod hover;
pub(crate) mod lenses;
pub(crate) mod navigation;
pub(crate) mod structure;
pub(crate) mod views;

use std::sync::Arc;

use fa_analysis::{Config, Depth, EDITOR_STATES, Finding};
use fa_automata::{Budget, Cancel};

use crate::capabilities::ClientSupport;
use crate::config;
use crate::documents::Snapshot;

/// What a request works with.
pub(crate) struct Job {
    pub(crate) snapshot: Arc<Snapshot>,
    pub(crate) client: ClientSupport,
    pub(crate) cancel: Cancel,
}

impl Job {
    /// The findings last published for this text. If there are none yet, it is checked now.
    fn findings(&self) -> Arc<[Finding]> {
        if let Some(checked) = &*self.snapshot.checked() {
            return checked.findings.clone();
        }
        let Some(checked) = self.snapshot.check(self.config(), Depth::Full, &self.cancel) else { return Arc::new([]) };
        self.snapshot.checked().get_or_insert(checked).findings.clone()
    }

    /// The `fa.toml` that the findings come from.
    fn config(&self) -> Config {
        let published = self.snapshot.checked().as_ref().map(|checked| checked.config.clone());
        published.unwrap_or_else(|| config::nearest(&self.snapshot.uri).0)
    }

    /// For reading an automaton: the same limits as a check.
    fn budget(&self) -> Budget {
        Budget::default().with_cancel(self.cancel.clone())
    }

    /// For building one that the editor must then hold as text.
    fn rewrite_budget(&self) -> Budget {
        Budget::new(EDITOR_STATES).with_cancel(self.cancel.clone())
    }
}
