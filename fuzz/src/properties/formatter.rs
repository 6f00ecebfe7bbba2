//! Formatting changes no automaton and no fault, and a second pass changes nothing.

use fa_analysis::{Document, Model};

use super::common::{budget, edited};

pub(super) fn check(bytes: &[u8]) {
    let document = Document::from_bytes(bytes.to_vec());
    let edits = document.formatting();
    if edits.is_empty() {
        return;
    }
    // Through the bytes, as `fa fmt` goes: the result may be taken for another encoding.
    let saved = document.encoding().encode(edited(&document, &edits).text());
    let formatted = Document::from_bytes(saved.expect("the file's encoding cannot hold the formatted text"));
    let text = formatted.text();
    assert!(automata(&formatted) == automata(&document), "formatting changed an automaton:\n{text}");
    assert_eq!(faults(&formatted), faults(&document), "formatting changed the faults:\n{text}");
    assert_eq!(formatted.formatting(), [], "a second pass changes more:\n{text}");
}

fn automata(document: &Document) -> Vec<Option<&Model>> {
    (0..document.automata().len()).map(|index| document.outline(index, &budget())).collect()
}

fn faults(document: &Document) -> Vec<&'static str> {
    let mut codes: Vec<&str> = document.blocking_findings().iter().map(|finding| finding.rule.code).collect();
    codes.sort_unstable();
    codes.dedup();
    codes
}
