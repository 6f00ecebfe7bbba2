//! What a rule sees of one automaton, and where it reports.

use std::cell::{OnceCell, RefCell};
use std::ops::Deref;

use fa_syntax::{Claim, Span};
use hashbrown::HashSet;

use super::Options;
use super::sink::Sink;
use crate::allow::Allowed;
use crate::repair::Hint;
use crate::rules::{Stage, wrong_construction};
use crate::view::View;
use crate::{Document, Finding, Model, RULES, Rule, Severity};

/// It derefs to the automaton's [`View`].
pub(crate) struct Context<'a> {
    pub(crate) document: &'a Document,
    pub(crate) index: usize,
    pub(crate) view: View<'a>,
    pub(crate) options: &'a Options,
    /// The rule that is running.
    pub(super) rule: &'static Rule,
    allowed: Allowed<'a>,
    pub(super) sink: &'a Sink,
    /// The codes of findings that follow from another, each at one span or at all.
    withdrawn: RefCell<HashSet<(&'static str, Option<Span>)>>,
    live: OnceCell<Vec<bool>>,
    pub(super) model: OnceCell<Option<&'a Model>>,
    pub(super) hint: OnceCell<Option<Hint>>,
}

impl<'a> Deref for Context<'a> {
    type Target = View<'a>;

    fn deref(&self) -> &View<'a> {
        &self.view
    }
}

impl<'a> Context<'a> {
    pub(super) fn new(document: &'a Document, index: usize, options: &'a Options, sink: &'a Sink) -> Self {
        let view = document.view(index);
        let (withdrawn, live, model, hint) = Default::default();
        Self {
            document,
            index,
            view,
            options,
            rule: RULES[0],
            allowed: Allowed::new(view),
            sink,
            withdrawn,
            live,
            model,
            hint,
        }
    }

    pub(super) fn run(mut self, wanted: impl Fn(Stage) -> bool) {
        if wanted(Stage::Claims) {
            // A derived automaton that passes a limit is reported even if it makes no claim.
            self.model();
        }
        self.report_noted(&wanted);
        // A rule that withdraws findings must run before the rules that would make them.
        let first = &wrong_construction::RULE;
        for rule in [first].into_iter().chain(RULES.iter().copied().filter(|rule| !std::ptr::eq(*rule, first))) {
            if wanted(rule.stage) {
                self.run_rule(rule);
            }
        }
    }

    pub(super) fn run_rule(&mut self, rule: &'static Rule) {
        if self.is_on(rule) && !self.options.budget.is_cancelled() {
            self.rule = rule;
            (rule.check)(self);
        }
    }

    /// Passes on what the reader of another tool's file found.
    fn report_noted(&self, wanted: impl Fn(Stage) -> bool) {
        let stage = if self.is_derived() { Stage::Claims } else { Stage::Conflicts };
        for (rule, noted) in self.document.noted(self.index) {
            if wanted(if rule.blocks() { Stage::Reading } else { stage }) {
                self.push(rule, rule.level, self.anchor(), |blank| match noted {
                    Some(finding) => Finding { severity: blank.severity, ..(**finding).clone() },
                    None => blank.says(rule.summary),
                });
            }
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

    pub(crate) fn is_on(&self, rule: &Rule) -> bool {
        self.options.config.level(rule, rule.level).is_some()
    }

    /// Whether a finding of `rule` at `span` is switched off neither by the settings nor by a comment.
    pub(crate) fn is_on_at(&self, rule: &Rule, span: Span) -> bool {
        self.is_on(rule) && !self.is_allowed(rule, span)
    }

    /// Keeps a later rule from reporting a consequence: at `span`, or else anywhere in this automaton.
    pub(crate) fn withdraw(&self, rule: &Rule, span: Option<Span>) {
        self.withdrawn.borrow_mut().insert((rule.code, span));
    }

    /// Reports a finding of the running rule. `describe` is called only if it will be shown.
    pub(crate) fn report(&self, span: Span, describe: impl FnOnce(Finding) -> Finding) {
        self.report_as(self.rule.level, span, describe);
    }

    pub(crate) fn report_as(&self, severity: Severity, span: Span, describe: impl FnOnce(Finding) -> Finding) {
        self.push(self.rule, severity, span, describe);
    }

    pub(super) fn push(
        &self,
        rule: &'static Rule,
        severity: Severity,
        span: Span,
        describe: impl FnOnce(Finding) -> Finding,
    ) {
        let Some(severity) = self.options.config.level(rule, severity) else { return };
        let is_withdrawn = |at| self.withdrawn.borrow().contains(&(rule.code, at));
        if !(self.is_allowed(rule, span) || is_withdrawn(None) || is_withdrawn(Some(span))) {
            self.sink.add(Finding { severity, ..Finding::new(rule, span) }, self.options.most_shown, describe);
        }
    }

    /// Whether a comment switches `rule` off at `span`.
    pub(super) fn is_allowed(&self, rule: &Rule, span: Span) -> bool {
        !rule.blocks() && self.allowed.covers(self.view, rule.code, span)
    }

    /// What the header claims, together with what is required of every header.
    pub(crate) fn claim(&self) -> Claim {
        match (self.view.claim, self.options.require) {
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
        if self.claim() == self.view.claim {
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
