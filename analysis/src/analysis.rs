//! The entry point: a document, and the automata in it that can be trusted.

use std::borrow::Cow;
use std::ops::Deref;

use fa_automata::Budget;
use fa_model::steps::{Solution, Task};
use fa_model::{Limit, Model};

use crate::check::{Models, Unusable, blocking_findings, lacks_only_a_start, models_of};
use crate::diagnostic::Finding;
use crate::document::{Body, Document};
use crate::edit::{Below, Pairs, Rewrite, Rewritten, Unions};

/// Hands out a [`Model`] only if nothing in it could have been misread, and otherwise the findings that say why not.
/// It derefs to its [`Models`], and through them to its [`Document`].
#[derive(Debug)]
pub struct Analysis(Models);

impl Deref for Analysis {
    type Target = Models;

    fn deref(&self) -> &Models {
        &self.0
    }
}

impl From<Document> for Analysis {
    fn from(document: Document) -> Self {
        Self(models_of(document))
    }
}

impl Analysis {
    pub fn new(text: String) -> Self {
        Document::new(text).into()
    }

    /// An automaton to compute with, or the findings that say why it cannot be trusted.
    pub fn model(&self, index: usize, budget: &Budget) -> Result<&Model, Vec<Finding>> {
        self.usable(index, budget).map_err(|unusable| match unusable {
            Unusable::Unreadable(culprit) => blocking_findings(self, [culprit]),
            Unusable::TooLarge(culprit, limit) => self.too_large(culprit, "this automaton", limit),
        })
    }

    /// Like [`Analysis::model`], for work that needs no start state.
    pub fn model_with_any_start(&self, index: usize, budget: &Budget) -> Result<&Model, Vec<Finding>> {
        if lacks_only_a_start(self, index) {
            Ok(&self.automaton(index).data.written)
        } else {
            self.model(index, budget)
        }
    }

    /// An automaton as far as it could be read.
    pub fn outline(&self, index: usize, budget: &Budget) -> Option<&Model> {
        let automaton = self.automaton(index).data;
        match automaton.body {
            Body::Transitions | Body::Grammar => Some(&automaton.written),
            Body::Expression(_) => self.usable(index, budget).ok(),
        }
    }

    /// The findings that say that some of the file cannot be read.
    pub fn blocking_findings(&self) -> Vec<Finding> {
        blocking_findings(self, 0..self.automata().len())
    }

    /// Rewrites one automaton. It fails with the findings that keep it from being read, or with `too-large`.
    pub fn rewrite(&self, index: usize, rewrite: &Rewrite, budget: &Budget) -> Result<Rewritten<'_>, Vec<Finding>> {
        let too_large = |limit| self.too_large(index, "the result", limit);
        let mut model = Cow::Borrowed(self.model(index, budget)?);
        let below = rewrite.keeps_original.then(|| {
            let states_are_named = !rewrite.short_names && !self.has_made_up_states(index);
            Below::new(self, index, model.nfa.kind(), &rewrite.steps, states_are_named)
        });
        let (unions, pairs) = rewrite.expansion();
        if (unions, pairs) != (Unions::Products, Pairs::Reachable) {
            model = Cow::Owned(self.expanded(index, unions, pairs, budget).map_err(too_large)?);
        }
        rewrite.apply(self.automaton(index), model, below, budget).map_err(too_large)
    }

    /// A worked solution for one automaton. It fails as [`Analysis::rewrite`] does.
    pub fn steps(&self, index: usize, task: impl Into<Task>, budget: &Budget) -> Result<Solution, Vec<Finding>> {
        let solution = self.working(index, self.model(index, budget)?, task.into(), budget);
        solution.map_err(|limit| self.too_large(index, "the worked solution", limit))
    }

    /// Says that `what`, which is made from this automaton, passes a limit.
    pub fn too_large(&self, index: usize, what: &str, limit: Limit) -> Vec<Finding> {
        vec![Finding::too_large(self.automaton(index).anchor(), what, limit)]
    }
}
