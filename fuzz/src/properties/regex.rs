//! A regular expression, printed from its automaton and read back, has the same language.

use fa_analysis::Analysis;
use fa_model::to_regex;

use super::common::{assert_language, assert_located, budget, edited, findings, small_models};

pub(super) fn check(bytes: &[u8]) {
    let document = Analysis::new(format!("automaton r = /{}/\n", String::from_utf8_lossy(bytes)));
    let findings = findings(&document);
    assert_located(&document, &findings);
    for finding in &findings {
        for edits in finding.fixes.iter().filter_map(|fix| fix.edits(&document, finding)) {
            edited(&document, &edits);
        }
    }
    for (_, model) in small_models(&document) {
        if let Ok(printed) = to_regex(model, &budget()) {
            assert_language(&Analysis::new(format!("automaton r = {printed}\n")), 0, model);
        }
    }
}
