//! Rewrites: a construction on an automaton's model, and then the fewest edits that make the text say so.

mod broken;
mod change;
mod draft;
mod print;
mod reconcile;
mod splice;
mod stage;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use fa_automata::{Budget, ClosureForm, Totality};
use fa_syntax::Edit;

pub use self::broken::BrokenClaim;
pub(crate) use self::change::Change;
pub(crate) use self::draft::Target;
use self::stage::Stage;
use crate::view::View;
use crate::{Document, Finding, Limit, Model, Unions};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Nfa,
    Dfa,
    Min,
    Complete,
    Trim,
    /// Writes out a derived automaton; any other step does that too.
    Expand(Unions),
}

#[derive(Clone, Debug, Default)]
pub struct Rewrite {
    /// Applied in order.
    pub steps: Vec<Step>,
    pub closure: ClosureForm,
    pub totality: Totality,
    /// Whether the result's states are renamed `q0`, `q1`, …
    pub short_names: bool,
}

/// The result of a rewrite.
#[derive(Debug)]
pub struct Rewritten<'a> {
    view: View<'a>,
    stage: Stage<'a>,
    budget: Budget,
    untouched: bool,
}

impl Rewrite {
    /// Rewrites one automaton. It fails with the findings marked • that stand in the way, or with `too-large`.
    pub fn apply<'a>(
        &self,
        document: &'a Document,
        index: usize,
        budget: &Budget,
    ) -> Result<Rewritten<'a>, Vec<Finding>> {
        let view = document.view(index);
        let mut stage = Stage::new(view, document.model(index, budget)?);
        if self.steps.first() == Some(&Step::Expand(Unions::WithEpsilon)) {
            let model = document.expanded(index, Unions::WithEpsilon, budget).map_err(|limit| refusal(view, limit))?;
            stage = Stage::of(view, Cow::Owned(model));
        }
        for &step in &self.steps {
            stage = stage.step(step, self, budget).map_err(|limit| refusal(view, limit))?;
        }
        if self.short_names {
            stage = stage.with_short_names();
        }
        Ok(Rewritten {
            view,
            stage,
            budget: budget.fresh().with_steps(budget.left()),
            untouched: self.steps.is_empty() && !self.short_names,
        })
    }
}

impl Rewritten<'_> {
    pub fn model(&self) -> &Model {
        &self.stage.model
    }

    /// The result as a regular expression, between slashes.
    pub fn to_regex(&self) -> Result<String, Vec<Finding>> {
        let too_large = |limit| vec![Finding::too_large(self.view.anchor(), "the regular expression", limit)];
        self.model().to_regex(&self.budget).map_err(too_large)
    }

    /// The edits, in order, that put the result into the document.
    pub fn edits(&self) -> Result<Vec<Edit>, Vec<Finding>> {
        if self.untouched {
            return Ok(Vec::new());
        }
        let edits =
            reconcile::edits(self.view, &self.stage, &self.budget).map_err(|limit| refusal(self.view, limit))?;
        Ok(crate::format::keep_formatted(self.view, edits))
    }
}

fn refusal(view: View<'_>, limit: Limit) -> Vec<Finding> {
    vec![Finding::too_large(view.anchor(), "the result", limit)]
}
