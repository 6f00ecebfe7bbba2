//! Formatting changes no automaton and no fault, and a second pass changes nothing.

use fa_analysis::{Analysis, Document};
use fa_model::Model;
use fa_syntax::{Encoding, Undecodable, decode};

use super::common::{budget, edited};

pub(super) fn check(bytes: &[u8]) {
    let document = Analysis::from(Document::from_bytes(bytes.to_vec()));
    let edits = document.formatting();
    if edits.is_empty() {
        return;
    }
    // Through the bytes, as `fa fmt` goes: the result may be taken for another encoding.
    let result = edited(&document, &edits);
    let bytes = saved(result.text(), document.encoding());
    // Without the blank lines above it, a line such as `%PDF-1.7` shows what the file is.
    if matches!(decode(bytes.clone()), Err(Undecodable::NotText(_))) {
        assert!(!document.blocking_findings().is_empty(), "a sound file became unreadable:\n{}", result.text());
        return;
    }
    let formatted = Analysis::from(Document::from_bytes(bytes));
    let text = formatted.text();
    assert!(automata(&formatted) == automata(&document), "formatting changed an automaton:\n{text}");
    assert_eq!(faults(&formatted), faults(&document), "formatting changed the faults:\n{text}");
    assert_eq!(formatted.formatting(), [], "a second pass changes more:\n{text}");
}

/// A Windows-1252 file that loses its last character outside ASCII is UTF-8 from then on, and may gain an `ε`.
fn saved(text: &str, encoding: Encoding) -> Vec<u8> {
    encoding.encode(text).unwrap_or_else(|| {
        assert!(text.replace('ε', "").is_ascii(), "the file's encoding cannot hold the formatted text:\n{text}");
        text.into()
    })
}

fn automata(document: &Analysis) -> Vec<Option<&Model>> {
    (0..document.automata().len()).map(|index| document.outline(index, &budget())).collect()
}

fn faults(document: &Analysis) -> Vec<&'static str> {
    let mut codes: Vec<&str> = document.blocking_findings().iter().map(|finding| finding.code.name()).collect();
    codes.sort_unstable();
    codes.dedup();
    codes
}
