//! The limits and assertions that all targets use.

use fa_analysis::{Analysis, Depth, Finding, Options, check, in_source};
use fa_automata::Budget;
use fa_model::{Code, Model, compare};
use fa_syntax::{Edit, Span, apply};

/// Small, so that an input which explodes costs little more than any other.
pub(super) fn budget() -> Budget {
    Budget::new(64).with_steps(20_000)
}

pub(super) fn findings(document: &Analysis) -> Vec<Finding> {
    check(document, &Options { budget: budget(), most_shown: 4, ..Options::default() }, Depth::Full)
}

#[track_caller]
pub(super) fn assert_inside(text: &str, span: Span) {
    assert!(
        text.get(span.range()).is_some(),
        "a span is not on character boundaries of the text:\n{span:?} in {text:?}"
    );
}

/// Each finding says something, at a place in the user's file.
pub(super) fn assert_located(document: &Analysis, findings: &[Finding]) {
    for finding in in_source(document, findings).iter() {
        assert!(!finding.message.is_empty(), "`{}` has no message", finding.code);
        assert_inside(document.source(), finding.span);
        finding.related.iter().for_each(|(span, _)| assert_inside(document.source(), *span));
    }
}

/// The document after `edits`, which must be in order and apart.
#[track_caller]
pub(super) fn edited(document: &Analysis, edits: &[Edit]) -> Analysis {
    let text = document.text();
    for edit in edits {
        assert_inside(text, edit.span);
    }
    assert!(
        edits.is_sorted_by(|one, next| one.span.end() <= next.span.start()),
        "edits overlap:\n{edits:?} in {text:?}"
    );
    Analysis::new(apply(text, edits))
}

/// The automaton at `index` can be read and has the language of `expected`, as far as the budget can tell.
#[track_caller]
pub(super) fn assert_language(document: &Analysis, index: usize, expected: &Model) {
    let text = document.source();
    assert!(index < document.automata().len(), "an automaton is gone:\n{text}");
    match document.model(index, &budget()) {
        Ok(model) => {
            if let Ok(comparison) = compare(model, expected, &budget()) {
                assert!(comparison.is_equal(), "the language changed:\n{comparison:?}\n{text}");
            }
        }
        Err(findings) => {
            if let Some(fault) = findings.iter().find(|finding| finding.code != Code::TooLarge) {
                panic!("the result has a `{}` finding:\n{}\n{text}", fault.code, fault.message);
            }
        }
    }
}

/// The automata that can be read and are small enough to work on quickly, with their indices.
pub(super) fn small_models(document: &Analysis) -> impl Iterator<Item = (usize, &Model)> {
    let readable =
        (0..document.automata().len()).filter_map(|index| Some((index, document.model(index, &budget()).ok()?)));
    readable.filter(|(_, model)| model.nfa.transition_count() <= 200 && model.nfa.symbol_count() <= 40).take(3)
}
