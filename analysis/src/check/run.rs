//! Decides which rules run on which automata, and runs them.

use fa_model::Code;

use super::collector::Collector;
use super::context::Context;
use super::derive::Models;
use super::options::Options;
use super::rules::{RULES, Rule, Stage, no_automaton};
use crate::diagnostic::Finding;
use crate::document::Document;

/// Runs the rules of the stage `Reading`, to learn which automata of `document` can be computed with.
pub(crate) fn models_of(document: Document) -> Models {
    let (mut models, options) = (Models::new(document), Options { most_shown: 0, ..Options::default() });
    let count = models.automata().len();
    for index in 0..count {
        let collector = Collector::default();
        run_stages(Context::new(&models, index, &options, &collector), |stage| stage == Stage::Reading);
        models.readable[index] = collector.is_empty();
    }
    models
}

/// The findings of the `wanted` stages in some automata, with their fixes in the order that the rules gave them.
pub(super) fn collect(
    models: &Models,
    automata: impl IntoIterator<Item = usize>,
    options: &Options,
    wanted: impl Fn(Stage) -> bool,
) -> Vec<Finding> {
    if models.has_no_automaton() {
        return vec![no_automaton(models)];
    }
    let collector = Collector::default();
    for index in automata.into_iter().take_while(|_| !options.budget.is_cancelled()) {
        run_stages(Context::new(models, index, options, &collector), |stage| {
            wanted(stage) && applies(stage, models, index)
        });
        if wanted(Stage::Meaning) && models.automaton(index).body.is_grammar() && models.is_readable(index) {
            super::grammar::useless_variables(&Context::new(models, index, options, &collector));
        }
    }
    collector.into_findings()
}

/// The findings of the rules that have safe fixes. Describing all those of the others could take more than linear time.
pub(super) fn mendable_findings(models: &Models, options: &Options) -> Vec<Finding> {
    let collector = Collector::default();
    for index in (0..models.automata().len()).take_while(|_| !options.budget.is_cancelled()) {
        let mut cx = Context::new(models, index, options, &collector);
        let rules = RULES.iter().filter(|rule| rule.has_safe_fixes && applies(rule.stage, models, index));
        rules.for_each(|rule| run_rule(&mut cx, rule));
    }
    collector.into_findings()
}

/// The findings of one rule in one automaton, whatever the rule's stage.
pub(super) fn findings_of(code: Code, models: &Models, index: usize) -> Vec<Finding> {
    let (options, collector) = (Options::default(), Collector::default());
    run_rule(&mut Context::new(models, index, &options, &collector), Rule::of(code));
    collector.into_findings()
}

/// Whether the rules of a stage have anything to say about an automaton.
fn applies(stage: Stage, models: &Models, index: usize) -> bool {
    let has_transitions = models.automaton(index).body.is_editable();
    match stage {
        Stage::Reading => !models.is_readable(index),
        Stage::Conflicts => has_transitions,
        Stage::Meaning => has_transitions && models.is_readable(index),
        Stage::Spelling | Stage::Claims => models.is_readable(index),
    }
}

fn run_stages(mut cx: Context<'_>, wanted: impl Fn(Stage) -> bool) {
    if wanted(Stage::Claims) {
        // A derived automaton that passes a limit is reported even if it makes no claim.
        cx.model();
    }
    report_notes(&cx, &wanted);
    // This rule withdraws the findings that follow from its own, so it must run before the rules that would make them.
    let first = Code::WrongConstruction;
    let others = RULES.iter().copied().filter(|rule| rule.code != first);
    for rule in [Rule::of(first)].into_iter().chain(others).filter(|rule| wanted(rule.stage)) {
        run_rule(&mut cx, rule);
    }
}

fn run_rule(cx: &mut Context<'_>, rule: &Rule) {
    if cx.is_on(rule.code) && !cx.options.budget.is_cancelled() {
        cx.rule = rule.code;
        (rule.check)(cx);
    }
}

/// Passes on what the reader of another tool's file found.
fn report_notes(cx: &Context<'_>, wanted: impl Fn(Stage) -> bool) {
    let stage = if cx.body.is_editable() { Stage::Conflicts } else { Stage::Claims };
    for note in cx.document.notes(cx.index) {
        if wanted(if note.code.blocks() { Stage::Reading } else { stage }) {
            cx.push(note.code, note.code.severity(), cx.anchor(), |blank| match Finding::of_note(note) {
                Some(finding) => Finding { severity: blank.severity, ..finding },
                None => blank.says(Rule::of(note.code).summary),
            });
        }
    }
}
