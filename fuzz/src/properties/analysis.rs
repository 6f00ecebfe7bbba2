//! A `.fa` file: its findings, their fixes, and the rewrites.

use fa_analysis::{Analysis, Config, Finding, Rewrite, Step, Unions, safe_edits};
use fa_automata::{ClosureForm, Totality};
use fa_ide as ide;

use super::common::{assert_language, assert_located, budget, edited, findings, small_models};
use super::editor;

const STEPS: [Step; 6] =
    [Step::Nfa, Step::Dfa, Step::Min, Step::Complete, Step::Trim, Step::Expand(Unions::WithEpsilon)];

pub(super) fn check(bytes: &[u8]) {
    let (document, cursor) = editor::with_cursor(bytes);
    let findings = findings(&document);
    assert_located(&document, &findings);
    check_fixes(&document, &findings);
    check_safe_fixes(&document);
    editor::check(&document, cursor);
    check_rewrites(&without_faulty_lines(&document, &findings), bytes.len());
}

fn check_fixes(document: &Analysis, findings: &[Finding]) {
    for fix in findings.iter().flat_map(|finding| ide::quick_fixes_of(document, finding)) {
        if let Ok(edits) = fix.edits(document) {
            let fixed = edited(document, &edits);
            assert!(
                fixed.text() != document.text(),
                "a fix of `{}` changes nothing:\n{}",
                fix.finding.code,
                fix.title()
            );
        }
    }
}

fn check_safe_fixes(document: &Analysis) {
    let edits = safe_edits(document, &Config::default(), &budget());
    if edits.is_empty() {
        return;
    }
    let mended = edited(document, &edits);
    assert!(mended.broken_line_count() <= document.broken_line_count(), "safe fixes broke a line:\n{}", mended.text());
    if document.blocking_findings().is_empty() {
        small_models(document).for_each(|(index, model)| assert_language(&mended, index, model));
    }
}

/// Most random files have a fault somewhere, and would never reach a rewrite.
fn without_faulty_lines(document: &Analysis, findings: &[Finding]) -> Analysis {
    let (mut kept, mut start) = (String::new(), 0);
    for line in document.text().split_inclusive(['\n', '\r']) {
        let range = start..start + line.len();
        start = range.end;
        if !findings.iter().any(|finding| finding.code.blocks() && range.contains(&finding.span.start())) {
            kept.push_str(line);
        }
    }
    Analysis::new(kept)
}

/// The bits of `variant` choose the options.
fn check_rewrites(document: &Analysis, variant: usize) {
    let closure = if variant & 1 == 0 { ClosureForm::default() } else { ClosureForm::Before };
    let totality = if variant & 2 == 0 { Totality::Complete } else { Totality::Partial };
    for (index, model) in small_models(document) {
        for step in STEPS {
            let rewrite = Rewrite {
                steps: vec![step],
                closure,
                totality,
                short_names: variant & 12 == 12,
                keeps_original: false,
                all_states: false,
            };
            let Ok(Ok(edits)) = document.rewrite(index, &rewrite, &budget()).map(|result| result.edits()) else {
                continue;
            };
            let rewritten = edited(document, &edits);
            assert_eq!(rewritten.automata().len(), document.automata().len(), "in\n{}", rewritten.text());
            assert_language(&rewritten, index, model);
        }
    }
}
