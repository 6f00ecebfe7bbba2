//! The work that claims need, which may be slow, and how a file's budget is shared among them.

use fa_automata::Budget;
use fa_syntax::Span;

use super::Context;
use crate::derive::Unusable;
use crate::repair::{self, Hint};
use crate::rules::too_large;
use crate::{Finding, Limit, Model, Severity, Word};

impl<'a> Context<'a> {
    /// Does `work` within a claim's budget. If a limit stops it, the claim at `span` is reported as undecided.
    pub(crate) fn decide<T, E: Into<Limit>>(
        &self,
        span: Span,
        work: impl FnOnce(&Budget) -> Result<T, E>,
    ) -> Option<T> {
        let undecided = |limit: Limit| {
            if !self.is_allowed(self.rule, span) {
                self.push(&too_large::RULE, Severity::Error, span, |_| too_large::undecided(span, limit));
            }
        };
        self.within_budget(work).map_err(|limit| undecided(limit.into())).ok()
    }

    /// A file full of explosive claims gets a few whole budgets in all, and after those a sliver for each.
    pub(crate) fn within_budget<T>(&self, work: impl FnOnce(&Budget) -> T) -> T {
        const WHOLE_BUDGETS: usize = 3;
        let steps = self.options.budget.max_steps();
        let exhausted = self.sink.spent.get() / WHOLE_BUDGETS > steps;
        let budget = self.options.budget.fresh().with_steps(if exhausted { steps / 10_000 } else { steps });
        let result = work(&budget);
        self.sink.spent.update(|spent| spent.saturating_add(budget.spent()));
        result
    }

    /// The automaton that claims are about. If there is none, the cause is reported where it lies.
    pub(crate) fn model(&self) -> Option<&'a Model> {
        *self.model.get_or_init(|| {
            let result = self.within_budget(|budget| self.document.usable(self.index, budget));
            if let Err(Unusable::TooLarge(culprit, limit)) = result
                && (culprit == self.index || self.has_model(culprit))
            {
                self.push(&too_large::RULE, Severity::Error, self.anchor(), |blank| {
                    Finding::too_large(blank.span, "this automaton", limit)
                });
            }
            result.ok()
        })
    }

    /// The automaton that a claim names at `span`. If there is none, the cause is reported where it lies.
    pub(crate) fn operand(&self, name: &str, span: Span) -> Option<&'a Model> {
        let index = self.document.names.operand(name, self.index)?;
        self.decide(span, |budget| match self.document.usable(index, budget) {
            Err(Unusable::TooLarge(culprit, limit)) if self.has_model(culprit) => Err(limit),
            result => Ok(result.ok()),
        })?
    }

    /// Whether an automaton fits a budget of its own, so that it will have no `too-large` to explain another's.
    fn has_model(&self, index: usize) -> bool {
        self.within_budget(|budget| self.document.usable(index, budget)).is_ok()
    }

    /// A colon and the run that decides `word`, or nothing if that passes a limit.
    pub(crate) fn because(&self, model: &Model, word: &Word) -> String {
        self.within_budget(|budget| model.story(word, budget)).map(|story| format!(": {story}")).unwrap_or_default()
    }

    /// Adds to a failed claim the one change that would make all claims hold, if one is found.
    pub(crate) fn with_repair(&self, finding: Finding) -> Finding {
        let find = || {
            let mut steps_left = repair::STEPS_A_FILE - self.sink.spent_on_hints.get();
            let hint = Hint::find(self, &mut steps_left);
            self.sink.spent_on_hints.set(repair::STEPS_A_FILE - steps_left);
            hint
        };
        match self.options.config.repair_hints().then(|| self.hint.get_or_init(find)) {
            Some(Some(hint)) => hint.add_to(finding),
            _ => finding,
        }
    }
}
