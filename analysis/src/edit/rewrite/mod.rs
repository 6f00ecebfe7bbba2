//! Rewrites: a construction on an automaton's model, and then the fewest edits that make the text say so.

mod change;
mod draft;
mod print;
mod reconcile;
mod respell;
mod revision;
mod splice;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use fa_automata::{Budget, ClosureForm, Totality};
use fa_model::to_regex;
use fa_syntax::Edit;

pub(crate) use self::change::Change;
pub(crate) use self::draft::Target;
use fa_model::{Limit, Model};

use self::respell::with_sets_sorted;
use self::revision::Revision;
use crate::document::Automaton;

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

/// How the union of two DFAs is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unions {
    Products,
    WithEpsilon,
}

/// Which pairs of states a product has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pairs {
    Reachable,
    All,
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
    automaton: Automaton<'a>,
    revision: Revision<'a>,
    budget: Budget,
    untouched: bool,
}

impl Rewrite {
    /// Rewrites `automaton`, whose model is `model`.
    pub(crate) fn apply<'a>(
        &self,
        automaton: Automaton<'a>,
        model: Cow<'a, Model>,
        budget: &Budget,
    ) -> Result<Rewritten<'a>, Limit> {
        let mut revision = Revision::of(automaton, model);
        for &step in &self.steps {
            revision = revision.step(step, self, budget)?;
        }
        if self.short_names {
            revision = revision.with_short_names();
        }
        Ok(Rewritten {
            automaton,
            revision,
            budget: budget.fresh().with_steps(budget.left()),
            untouched: self.steps.is_empty() && !self.short_names,
        })
    }
}

impl Rewritten<'_> {
    pub fn model(&self) -> &Model {
        &self.revision.model
    }

    /// The result as a regular expression, between slashes.
    pub fn to_regex(&self) -> Result<String, Limit> {
        to_regex(self.model(), &self.budget)
    }

    /// The edits, in order, that put the result into the document.
    pub fn edits(&self) -> Result<Vec<Edit>, Limit> {
        if self.untouched {
            return Ok(Vec::new());
        }
        let edits = reconcile::edits(self.automaton, &self.revision, &self.budget)?;
        let edits = if self.revision.fresh { edits } else { with_sets_sorted(self.automaton, edits) };
        Ok(super::format::keep_formatted(self.automaton, edits))
    }
}
