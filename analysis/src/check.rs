//! Runs the rules, and decides which of their findings are shown.

use std::cell::{OnceCell, RefCell};
use std::ops::Deref;

use fa_automata::Budget;
use fa_syntax::{Claim, Span};
use hashbrown::{HashMap, HashSet};

use crate::allow::Allowed;
use crate::derive::Unusable;
use crate::phrase::counted;
use crate::repair::{self, Hint};
use crate::rules::{Stage, no_automaton, too_large};
use crate::view::View;
use crate::{Config, Document, Finding, Limit, RULES, Rule, Severity};

#[derive(Clone, Debug)]
pub struct Options {
    pub config: Config,
    /// A claim that every header is taken to make, beside its own.
    pub require: Option<Claim>,
    /// What each claim may use.
    pub budget: Budget,
    /// The findings shown for one rule; one more counts the rest.
    pub most_shown: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { config: Config::default(), require: None, budget: Budget::default(), most_shown: 100 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Only the rules that take time linear in the file.
    Quick,
    Full,
}

/// The findings of a document, in line order.
pub fn check(document: &Document, options: &Options, depth: Depth) -> Vec<Finding> {
    run(document, 0..document.automata().len(), options, |stage| depth == Depth::Full || stage != Stage::Claims)
}

/// The findings marked • of some automata.
pub(crate) fn blocking_findings(document: &Document, automata: impl IntoIterator<Item = usize>) -> Vec<Finding> {
    run(document, automata, &Options::default(), |stage| stage == Stage::Reading)
}

/// The findings of some rules alone, each of which must apply to automata that cannot be read.
pub(crate) fn findings_of(document: &Document, options: &Options, rules: &[&'static Rule]) -> Vec<Finding> {
    let sink = RefCell::default();
    for index in (0..document.automata().len()).take_while(|_| !options.budget.is_cancelled()) {
        let mut cx = Context::new(document, index, options, &sink);
        for &rule in rules {
            if cx.is_on(rule) && (rule.stage == Stage::Reading || !cx.is_derived()) {
                cx.rule = rule;
                (rule.check)(&cx);
            }
        }
    }
    sink.into_inner().findings
}

/// Whether an automaton has no finding marked •.
pub(crate) fn is_readable(document: &Document, index: usize) -> bool {
    *document.automata()[index].readable.get_or_init(|| {
        let (options, sink) = (Options { most_shown: 0, ..Options::default() }, RefCell::default());
        Context::new(document, index, &options, &sink).run(|stage| stage == Stage::Reading);
        sink.into_inner().tallies.is_empty()
    })
}

fn run(
    document: &Document,
    automata: impl IntoIterator<Item = usize>,
    options: &Options,
    wanted: impl Fn(Stage) -> bool,
) -> Vec<Finding> {
    if document.automata().is_empty() {
        return vec![no_automaton(document)];
    }
    let sink = RefCell::default();
    for index in automata.into_iter().take_while(|_| !options.budget.is_cancelled()) {
        let (readable, is_written) = (is_readable(document, index), !document.view(index).is_derived());
        Context::new(document, index, options, &sink).run(|stage| {
            wanted(stage)
                && match stage {
                    Stage::Reading => !readable,
                    Stage::Conflicts => is_written,
                    Stage::Meaning => readable && is_written,
                    Stage::Claims => readable,
                }
        });
    }
    let Sink { mut findings, tallies, .. } = sink.into_inner();
    findings.extend(tallies.into_values().filter_map(|tally| tally.rest).map(|rest| {
        let (message, code) =
            (format!("{} not shown, from here on", counted(rest.count, "more finding")), rest.rule.code);
        rest.says(message).help(format!("mend the `{code}` findings above, and check again"))
    }));
    findings.sort_by_key(|finding| (finding.span.start(), std::cmp::Reverse(finding.severity), finding.rule.code));
    findings
}

#[derive(Default)]
struct Sink {
    findings: Vec<Finding>,
    tallies: HashMap<&'static str, Tally>,
    /// The steps that the file's claims have used so far.
    spent: usize,
    /// The steps used for repair hints. They are counted apart, so that a hint never costs a verdict.
    spent_on_hints: usize,
}

#[derive(Default)]
struct Tally {
    shown: usize,
    rest: Option<Finding>,
}

/// What a rule sees of one automaton, and where it reports.
pub(crate) struct Context<'a> {
    pub(crate) document: &'a Document,
    pub(crate) index: usize,
    pub(crate) view: View<'a>,
    pub(crate) options: &'a Options,
    rule: &'static Rule,
    allowed: Allowed<'a>,
    sink: &'a RefCell<Sink>,
    /// The codes of findings that follow from another, each at one span or at all.
    withdrawn: RefCell<HashSet<(&'static str, Option<Span>)>>,
    reachable: OnceCell<Vec<bool>>,
    live: OnceCell<Vec<bool>>,
    model: OnceCell<Option<&'a crate::Model>>,
    hint: OnceCell<Option<Hint>>,
}

impl<'a> Deref for Context<'a> {
    type Target = View<'a>;

    fn deref(&self) -> &View<'a> {
        &self.view
    }
}

impl<'a> Context<'a> {
    fn new(document: &'a Document, index: usize, options: &'a Options, sink: &'a RefCell<Sink>) -> Self {
        let view = document.view(index);
        let (withdrawn, reachable, live, model, hint) = Default::default();
        Self {
            document,
            index,
            view,
            options,
            rule: RULES[0],
            allowed: Allowed::new(view),
            sink,
            withdrawn,
            reachable,
            live,
            model,
            hint,
        }
    }

    fn run(mut self, wanted: impl Fn(Stage) -> bool) {
        if wanted(Stage::Claims) {
            // A derived automaton that passes a limit is reported even if it makes no claim.
            self.model();
        }
        self.report_noted(&wanted);
        // A rule that withdraws findings must run before the rules that would make them.
        let first = &crate::rules::wrong_construction::RULE;
        for rule in [first].into_iter().chain(RULES.iter().copied().filter(|rule| !std::ptr::eq(*rule, first))) {
            if wanted(rule.stage) && self.is_on(rule) && !self.options.budget.is_cancelled() {
                self.rule = rule;
                (rule.check)(&self);
            }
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
        self.broken_lines().next().is_some() || self.document.noted(self.index).iter().any(|(rule, _)| rule.blocks())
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
        self.is_on(rule) && !self.allowed.covers(self.view, rule.code, span)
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

    fn push(&self, rule: &'static Rule, severity: Severity, span: Span, describe: impl FnOnce(Finding) -> Finding) {
        let Some(severity) = self.options.config.level(rule, severity) else { return };
        if !rule.blocks() && self.allowed.covers(self.view, rule.code, span) {
            return;
        }
        if [None, Some(span)].into_iter().any(|at| self.withdrawn.borrow().contains(&(rule.code, at))) {
            return;
        }
        let blank = Finding { severity, ..Finding::new(rule, span) };
        let mut sink = self.sink.borrow_mut();
        let tally = sink.tallies.entry(rule.code).or_default();
        if tally.shown < self.options.most_shown {
            tally.shown += 1;
            drop(sink);
            let finding = describe(blank);
            self.sink.borrow_mut().findings.push(finding);
        } else {
            let rest = tally.rest.get_or_insert(Finding { count: 0, ..blank });
            (rest.count, rest.severity) = (rest.count + 1, rest.severity.max(severity));
        }
    }

    /// Does `work` within a claim's budget. If a limit stops it, the claim at `span` is reported as undecided.
    pub(crate) fn decide<T, E: Into<Limit>>(
        &self,
        span: Span,
        work: impl FnOnce(&Budget) -> Result<T, E>,
    ) -> Option<T> {
        let undecided = |limit: Limit| {
            if self.rule.blocks() || !self.allowed.covers(self.view, self.rule.code, span) {
                self.push(&too_large::RULE, Severity::Error, span, |_| too_large::undecided(span, limit));
            }
        };
        self.within_budget(work).map_err(|limit| undecided(limit.into())).ok()
    }

    /// A file full of explosive claims gets a few whole budgets in all, and after those a sliver for each.
    pub(crate) fn within_budget<T>(&self, work: impl FnOnce(&Budget) -> T) -> T {
        const WHOLE_BUDGETS: usize = 3;
        let steps = self.options.budget.max_steps();
        let exhausted = self.sink.borrow().spent / WHOLE_BUDGETS > steps;
        let budget = self.options.budget.fresh().with_steps(if exhausted { steps / 10_000 } else { steps });
        let result = work(&budget);
        let mut sink = self.sink.borrow_mut();
        sink.spent = sink.spent.saturating_add(budget.spent());
        result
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

    /// The automaton that claims are about. If there is none, the cause is reported where it lies.
    pub(crate) fn model(&self) -> Option<&'a crate::Model> {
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
    pub(crate) fn operand(&self, name: &str, span: Span) -> Option<&'a crate::Model> {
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
    pub(crate) fn because(&self, model: &crate::Model, word: &crate::Word) -> String {
        self.within_budget(|budget| model.story(word, budget)).map(|story| format!(": {story}")).unwrap_or_default()
    }

    /// Adds to a failed claim the one change that would make all claims hold, if one is found.
    pub(crate) fn with_repair(&self, finding: Finding) -> Finding {
        let find = || {
            let mut steps_left = repair::STEPS_A_FILE - self.sink.borrow().spent_on_hints;
            let hint = Hint::find(self, &mut steps_left);
            self.sink.borrow_mut().spent_on_hints = repair::STEPS_A_FILE - steps_left;
            hint
        };
        match self.options.config.repair_hints().then(|| self.hint.get_or_init(find)) {
            Some(Some(hint)) => hint.add_to(finding),
            _ => finding,
        }
    }

    pub(crate) fn reachable(&self) -> &[bool] {
        self.reachable.get_or_init(|| self.written.nfa.reachable())
    }

    pub(crate) fn live(&self) -> &[bool] {
        self.live.get_or_init(|| self.written.nfa.live())
    }

    /// Whether any word is accepted.
    pub(crate) fn accepts_something(&self) -> bool {
        self.written.nfa.finals().any(|state| self.reachable()[state.index()])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{finds, finds_with};

    #[test]
    fn a_long_series_ends_in_a_count() {
        let findings = check(&Document::new("p -a- q\n".repeat(250)), &Options::default(), Depth::Full);
        assert_eq!((findings.len(), findings[100].count), (101, 150));
        assert_eq!(findings[100].message, "150 more findings not shown, from here on");
    }

    #[test]
    fn an_unreadable_automaton_gets_only_conflicts_and_spares_its_neighbour() {
        finds("dfa a\n->p -a-> q, r\nx -b- y\ndfa b\n->p -a-> p", "nondeterministic:2 syntax:3 no-final:4");
    }

    #[test]
    fn a_required_claim_adds_to_the_header() {
        let require = |claim| Options { require: Some(claim), ..Options::default() };
        finds_with("enfa\n->p -ε-> *q", &require(Claim::Nfa), "epsilon-transition:2");
        finds_with("partial dfa\n->p -a-> *q", &require(Claim::DFA), "missing-transition:2");
        finds_with("dfa\n->p -a-> *q", &require(Claim::Nfa), "missing-transition:2");
    }
}
