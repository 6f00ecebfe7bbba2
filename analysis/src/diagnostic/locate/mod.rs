//! Findings in another tool's file. The rules see its translation, so their findings are moved back to the source.

#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Reverse;

use super::Finding;
use crate::document::Document;

/// The findings, in order, with their places in [`Document::source`].
pub fn in_source<'a>(document: &Document, findings: &'a [Finding]) -> Cow<'a, [Finding]> {
    let Some(origin) = &document.origin else { return Cow::Borrowed(findings) };
    let mut located = findings.to_vec();
    for finding in &mut located {
        // A fix edits the translation, which is in no file.
        finding.fixes.clear();
        if std::mem::replace(&mut finding.is_in_source, true) {
            continue;
        }
        if let Some(help) = origin.advice(finding.span.start(), finding.code).filter(|_| finding.count == 1) {
            finding.help = Some(help.into());
        }
        finding.span = origin.locate(finding.span);
        finding.related.iter_mut().for_each(|(span, _)| *span = origin.locate(*span));
        finding.related.retain(|(span, _)| *span != finding.span);
    }
    located.sort_by_key(|finding| (finding.span.start(), Reverse(finding.severity)));
    Cow::Owned(located)
}

/// What the reader of another tool's file doubted in an automaton that it could read.
pub fn doubts(document: &Document, index: usize) -> impl Iterator<Item = Finding> {
    document.notes(index).iter().filter(|note| !note.code.blocks()).filter_map(Finding::of_note)
}
