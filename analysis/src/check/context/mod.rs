//! What a rule sees of one automaton, and where it reports.

mod claims;

use std::cell::{OnceCell, RefCell};
use std::ops::Deref;

use fa_model::{Code, Model, Severity};
use fa_syntax::{Claim, Span};
use hashbrown::HashSet;

use super::collector::Collector;
use super::derive::Models;
use super::options::Options;
use crate::diagnostic::{Finding, Fix};
use crate::document::allow::Allowed;
use crate::document::{Automaton, Document};

/// It derefs to the automaton's [`Automaton`].
pub(crate) struct Context<'a> {
    pub(crate) document: &'a Document,
    pub(crate) models: &'a Models,
    pub(crate) index: usize,
    pub(crate) automaton: Automaton<'a>,
    pub(crate) options: &'a Options,
    /// The rule that is running.
    pub(super) rule: Code,
    allowed: Allowed<'a>,
    pub(super) collector: &'a Collector,
    /// The codes of findings that follow from another, each at one span or at all.
    withdrawn: RefCell<HashSet<(Code, Option<Span>)>>,
    live: OnceCell<Vec<bool>>,
    pub(super) model: OnceCell<Option<&'a Model>>,
    /// The help and the fix of the repair hint, which all failed claims of the automaton share.
    pub(super) hint: OnceCell<Option<(String, Fix)>>,
}

impl<'a> Deref for Context<'a> {
    type Target = Automaton<'a>;

    fn deref(&self) -> &Automaton<'a> {
        &self.automaton
    }
}

impl<'a> Context<'a> {
    pub(super) fn new(models: &'a Models, index: usize, options: &'a Options, collector: &'a Collector) -> Self {
        let (document, automaton) = (&models.document, models.document.automaton(index));
        let (withdrawn, live, model, hint) = Default::default();
        Self {
            document,
            models,
            index,
            automaton,
            options,
            rule: Code::Syntax,
            allowed: Allowed::new(automaton),
            collector,
            withdrawn,
            live,
            model,
            hint,
        }
    }

    /// Whether some of the automaton could not be read, so that what it seems to lack may be there.
    pub(crate) fn has_gaps(&self) -> bool {
        self.broken_lines().next().is_some() || self.document.has_unread_parts(self.index)
    }

    /// Whether it was written in a format that has no headers.
    pub(crate) fn is_translated(&self) -> bool {
        self.document.is_translated(self.index)
    }

    pub(crate) fn is_on(&self, rule: Code) -> bool {
        self.options.config.level(rule, rule.severity()).is_some()
    }

    /// Whether a finding of `rule` at `span` is switched off neither by the settings nor by a comment.
    pub(crate) fn is_on_at(&self, rule: Code, span: Span) -> bool {
        self.is_on(rule) && !self.is_allowed(rule, span)
    }

    /// Keeps a later rule from reporting a consequence: at `span`, or else anywhere in this automaton.
    pub(crate) fn withdraw(&self, rule: Code, span: Option<Span>) {
        self.withdrawn.borrow_mut().insert((rule, span));
    }

    /// Reports a finding of the running rule. `describe` is called only if it will be shown.
    pub(crate) fn report(&self, span: Span, describe: impl FnOnce(Finding) -> Finding) {
        self.report_as(self.rule.severity(), span, describe);
    }

    pub(crate) fn report_as(&self, severity: Severity, span: Span, describe: impl FnOnce(Finding) -> Finding) {
        self.push(self.rule, severity, span, describe);
    }

    pub(super) fn push(&self, rule: Code, severity: Severity, span: Span, describe: impl FnOnce(Finding) -> Finding) {
        let Some(severity) = self.options.config.level(rule, severity) else { return };
        let is_withdrawn = |at| self.withdrawn.borrow().contains(&(rule, at));
        if !(self.is_allowed(rule, span) || is_withdrawn(None) || is_withdrawn(Some(span))) {
            self.collector.add(Finding { severity, ..Finding::new(rule, span) }, self.options.most_shown, describe);
        }
    }

    /// Whether a comment switches `rule` off at `span`.
    pub(super) fn is_allowed(&self, rule: Code, span: Span) -> bool {
        !rule.blocks() && self.allowed.covers(self.automaton, rule, span)
    }

    /// What the header claims, together with what is required of every header.
    pub(crate) fn claim(&self) -> Claim {
        match (self.automaton.claim, self.options.require) {
            (Claim::Dfa { partial, minimal }, Some(Claim::Dfa { partial: required, .. })) => {
                Claim::Dfa { partial: partial && required, minimal }
            }
            (own @ Claim::Dfa { .. }, _) | (own, None) => own,
            (_, Some(required)) => required,
        }
    }

    pub(crate) fn claims_dfa(&self) -> bool {
        matches!(self.claim(), Claim::Dfa { .. })
    }

    /// Points at the header that makes the claim, or says that the claim is required.
    pub(crate) fn with_claim(&self, finding: Finding) -> Finding {
        if self.claim() == self.automaton.claim {
            finding.related(self.header_keyword(), format!("this claims `{}`", self.claim().keyword()))
        } else {
            let message = format!("{} (`{}` is required here)", finding.message, self.claim().keyword());
            finding.says(message)
        }
    }

    /// For each state, whether a path leads from it to a final state.
    pub(crate) fn live(&self) -> &[bool] {
        self.live.get_or_init(|| self.written.nfa.live())
    }

    /// Whether any word is accepted.
    pub(crate) fn accepts_something(&self) -> bool {
        self.written.nfa.finals().any(|state| self.reachable()[state.index()])
    }
}
