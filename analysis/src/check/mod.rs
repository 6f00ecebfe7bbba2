//! Decides which rules run on which automata.

mod account;
mod claims;
mod context;
mod ranking;
mod sink;

use fa_automata::Budget;
use fa_syntax::{Claim, Garbled};

pub(crate) use self::context::Context;
use self::sink::Sink;
use crate::rules::{Stage, epsilon_lookalike, missing_start, no_automaton};
use crate::{Config, Document, Finding, RULES, Severity};

#[derive(Clone, Debug)]
pub struct Options {
    pub config: Config,
    /// A claim that every header is taken to make, beside its own.
    pub require: Option<Claim>,
    /// What the claims of one file may use together.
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

/// The findings of the rules that have safe fixes. Describing all those of the others could take more than linear time.
pub(crate) fn mendable_findings(document: &Document, options: &Options) -> Vec<Finding> {
    let sink = Sink::default();
    for index in (0..document.automata().len()).take_while(|_| !options.budget.is_cancelled()) {
        let mut cx = Context::new(document, index, options, &sink);
        for rule in RULES.iter().filter(|rule| rule.has_safe_fixes) {
            // Asking whether the automaton is readable would run these rules a second time.
            if rule.stage == Stage::Reading || applies(rule.stage, document, index) {
                cx.run_rule(rule);
            }
        }
    }
    sink.into_findings()
}

/// The symbols of an automaton that were very likely meant as ε, and so make any result from it misleading.
pub fn false_epsilons(document: &Document, index: usize) -> Vec<Finding> {
    let (options, sink) = (Options::default(), Sink::default());
    if is_readable(document, index) || lacks_only_a_start(document, index) {
        Context::new(document, index, &options, &sink).run_rule(&epsilon_lookalike::RULE);
    }
    let (mut findings, view) = (sink.into_findings(), document.view(index));
    let lacks_epsilon = !findings.is_empty() && view.claim == Claim::Enfa && !view.written.nfa.has_epsilon();
    findings.retain(|finding| match document.is_translated(index) {
        true => Garbled::all_in(view.text, finding.span).next().is_some(),
        false => lacks_epsilon || finding.severity >= Severity::Warning,
    });
    findings
}

/// Whether an automaton is written out, and `missing-start` is its only finding marked •.
pub(crate) fn lacks_only_a_start(document: &Document, index: usize) -> bool {
    let options = Options { most_shown: 0, ..Options::default() };
    let findings = collect(document, [index], &options, |stage| stage == Stage::Reading);
    matches!(&findings[..], [only] if only.rule.code == missing_start::RULE.code)
}

/// Whether an automaton has no finding marked •.
pub(crate) fn is_readable(document: &Document, index: usize) -> bool {
    *document.automata()[index].readable.get_or_init(|| {
        let (options, sink) = (Options { most_shown: 0, ..Options::default() }, Sink::default());
        Context::new(document, index, &options, &sink).run(|stage| stage == Stage::Reading);
        sink.is_empty()
    })
}

fn run(
    document: &Document,
    automata: impl IntoIterator<Item = usize>,
    options: &Options,
    wanted: impl Fn(Stage) -> bool,
) -> Vec<Finding> {
    let mut findings = collect(document, automata, options, wanted);
    ranking::rank_fixes(document, options, &mut findings);
    findings
}

/// The findings, with their fixes in the order that the rules gave them.
fn collect(
    document: &Document,
    automata: impl IntoIterator<Item = usize>,
    options: &Options,
    wanted: impl Fn(Stage) -> bool,
) -> Vec<Finding> {
    if document.automata().is_empty() {
        return vec![no_automaton(document)];
    }
    let sink = Sink::default();
    for index in automata.into_iter().take_while(|_| !options.budget.is_cancelled()) {
        Context::new(document, index, options, &sink).run(|stage| wanted(stage) && applies(stage, document, index));
    }
    sink.into_findings()
}

/// Whether the rules of a stage have anything to say about an automaton.
fn applies(stage: Stage, document: &Document, index: usize) -> bool {
    let is_written = !document.view(index).is_derived();
    match stage {
        Stage::Reading => !is_readable(document, index),
        Stage::Conflicts => is_written,
        Stage::Meaning => is_written && is_readable(document, index),
        Stage::Spelling | Stage::Claims => is_readable(document, index),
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
