//! The work that claims need, which may be slow.

use fa_automata::Budget;
use fa_model::{Code, Limit, Model, Severity, Word, story};
use fa_syntax::Span;

use super::Context;
use crate::check::Unusable;
use crate::diagnostic::Finding;

impl<'a> Context<'a> {
    /// Does `work` within a claim's budget. If a limit stops it, the claim at `span` is reported as undecided.
    pub(crate) fn decide<T, E: Into<Limit>>(
        &self,
        span: Span,
        work: impl FnOnce(&Budget) -> Result<T, E>,
    ) -> Option<T> {
        let undecided = |limit: Limit| {
            if !self.is_allowed(self.rule, span) {
                self.push(Code::TooLarge, Severity::Error, span, |_| Finding::undecided(span, limit));
            }
        };
        self.within_budget(span, work).map_err(|limit| undecided(limit.into())).ok()
    }

    /// Does `work` with the steps that are left to the claim at `span`.
    pub(crate) fn within_budget<T>(&self, span: Span, work: impl FnOnce(&Budget) -> T) -> T {
        self.collector.account.charge(self.document, &self.options.budget, (self.index, span), work)
    }

    /// The automaton that claims are about. If there is none, the cause is reported where it lies.
    pub(crate) fn model(&self) -> Option<&'a Model> {
        *self.model.get_or_init(|| {
            let result = self.within_budget(self.anchor(), |budget| self.models.usable(self.index, budget));
            if let Err(Unusable::TooLarge(culprit, limit)) = result
                && (culprit == self.index || self.has_model(culprit))
            {
                self.push(Code::TooLarge, Severity::Error, self.anchor(), |blank| {
                    Finding::too_large(blank.span, "this automaton", limit)
                });
            }
            result.ok()
        })
    }

    /// The automaton that the claim at `span` names. If there is none, the cause is reported where it lies.
    pub(crate) fn operand(&self, name: &str, span: Span) -> Option<&'a Model> {
        let index = self.document.scope.operand(name, self.index)?;
        match self.within_budget(span, |budget| self.models.usable(index, budget)) {
            Err(Unusable::TooLarge(culprit, limit)) if self.has_model(culprit) => self.decide(span, |_| Err(limit)),
            result => result.ok(),
        }
    }

    /// True if the automaton can be built with its own steps. Then it gets no `too-large` of its own, so whatever
    /// failed because of it has to report that itself.
    fn has_model(&self, index: usize) -> bool {
        self.within_budget(self.document.automaton(index).anchor(), |budget| self.models.usable(index, budget)).is_ok()
    }

    /// A colon and the run that decides `word`, for the claim at `span`. It is empty if there is no run to show.
    pub(crate) fn because(&self, span: Span, model: &Model, word: &Word) -> String {
        if self.models.has_made_up_states(self.index) && word.foreign().is_none() {
            return String::new();
        }
        // The run only illustrates a verdict, so it must not use up the steps that other verdicts need.
        let story = self.within_budget(span, |budget| budget.part(budget.left() / 10, |part| story(model, word, part)));
        story.map(|story| format!(": {story}")).unwrap_or_default()
    }
}
