//! Rewrites: a construction on an automaton's model, and then the fewest edits that make the text say so.

mod below;
mod change;
mod draft;
mod notes;
mod print;
mod reconcile;
mod respell;
mod revision;
mod splice;
mod step;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use fa_automata::{Budget, ClosureForm, Totality};
use fa_model::to_regex;
use fa_syntax::{Edit, Function};

pub(crate) use self::below::Below;
pub(crate) use self::change::Change;
pub(crate) use self::draft::Target;
pub use self::step::{Pairs, Step, Unions};
use fa_model::{Limit, Model};

use self::respell::with_sets_sorted;
use self::revision::Revision;
use crate::document::Automaton;

#[derive(Clone, Debug, Default)]
pub struct Rewrite {
    /// Applied in order.
    pub steps: Vec<Step>,
    /// The form of each [`Step::Nfa`].
    pub closure: ClosureForm,
    /// The form of each [`Step::Dfa`] and [`Step::Min`].
    pub totality: Totality,
    /// Whether the result's states are renamed `q0`, `q1`, …
    pub short_names: bool,
    /// Whether the subset construction has its unreachable states too. Without that step, products have theirs.
    pub all_states: bool,
    /// Whether the result is added below the automaton, and does not replace it.
    pub keeps_original: bool,
}

/// The result of a rewrite.
#[derive(Debug)]
pub struct Rewritten<'a> {
    automaton: Automaton<'a>,
    revision: Revision<'a>,
    budget: Budget,
    untouched: bool,
    below: Option<Below>,
}

impl Rewrite {
    /// How a derived automaton is built for this rewrite.
    pub(crate) fn expansion(&self) -> (Unions, Pairs) {
        let unions = if let Some(&Step::Expand(unions)) = self.steps.first() { unions } else { Unions::Products };
        let has_all_pairs = self.all_states && self.steps.iter().all(|step| step.plain() != Step::Dfa);
        (unions, if has_all_pairs { Pairs::All } else { Pairs::Reachable })
    }

    /// Rewrites `automaton`, whose model is `model`.
    pub(crate) fn apply<'a>(
        &self,
        automaton: Automaton<'a>,
        model: Cow<'a, Model>,
        below: Option<Below>,
        budget: &Budget,
    ) -> Result<Rewritten<'a>, Limit> {
        let mut revision = if below.is_some() { Revision::apart(model) } else { Revision::of(automaton, model) };
        revision.has_notes = self.all_states;
        let is_by_sets = below.as_ref().is_some_and(|below| below.construction == Some(Function::Minimise));
        for &step in &self.steps {
            revision = match is_by_sets {
                true => revision.minimised_by_sets(self.totality_of(step), budget)?,
                false => revision.step(step, self, budget)?,
            };
        }
        if self.short_names {
            revision = revision.with_short_names();
        }
        Ok(Rewritten {
            automaton,
            revision,
            budget: budget.fresh().with_steps(budget.left()),
            untouched: self.steps.is_empty() && !self.short_names,
            below,
        })
    }

    fn totality_of(&self, step: Step) -> Totality {
        if matches!(step, Step::PartialDfa | Step::PartialMin) { Totality::Partial } else { self.totality }
    }
}

impl Rewritten<'_> {
    pub fn model(&self) -> &Model {
        &self.revision.model
    }

    /// The name of the result, if it is added below the original.
    pub fn added_name(&self) -> Option<&str> {
        Some(&self.below.as_ref()?.name)
    }

    /// The result as a regular expression, between slashes.
    pub fn to_regex(&self) -> Result<String, Limit> {
        to_regex(self.model(), &self.budget)
    }

    /// The edits, in order, that put the result into the document.
    pub fn edits(&self) -> Result<Vec<Edit>, Limit> {
        if let Some(below) = &self.below {
            let edits = below.edits(self.automaton, &self.revision, &self.budget)?;
            return Ok(super::format::keep_formatted(self.automaton, edits));
        }
        if self.untouched {
            return Ok(Vec::new());
        }
        let edits = reconcile::edits(self.automaton, &self.revision, &self.budget)?;
        let edits = if self.revision.fresh { edits } else { with_sets_sorted(self.automaton, edits) };
        Ok(super::format::keep_formatted(self.automaton, edits))
    }
}
