//! A regular expression, printed from its automaton and read back, has the same language.

use fa_analysis::Document;

use super::common::{assert_language, assert_located, budget, edited, findings, small_models};

pub(super) fn check(bytes: &[u8]) {
    let document = Document::new(format!("automaton r = /{}/\n", String::from_utf8_lossy(bytes)));
    let findings = findings(&document);
    assert_located(&document, &findings);
    for finding in &findings {
        for edits in finding.fixes.iter().filter_map(|fix| fix.edits(&document, finding)) {
            edited(&document, &edits);
        }
    }
    for (_, model) in small_models(&document) {
        if let Ok(printed) = model.to_regex(&budget()) {
            assert_language(&Document::new(format!("automaton r = {printed}\n")), 0, model);
        }
    }
}
