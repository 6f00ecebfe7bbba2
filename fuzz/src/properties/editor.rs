//! What an editor asks for at a cursor.

use fa_analysis::{Analysis, Document};
use fa_ide as ide;
use fa_syntax::Span;

use super::common::{assert_inside, assert_language, budget, edited, small_models};

/// The cursor stands in place of the first `$0`, or else where a checksum of the bytes puts it.
pub(super) fn with_cursor(bytes: &[u8]) -> (Analysis, usize) {
    let document = Analysis::from(Document::from_bytes(bytes.to_vec()));
    let text = document.text();
    if let Some(cursor) = text.find("$0") {
        return (Analysis::new(text.replacen("$0", "", 1)), cursor);
    }
    let checksum: usize = bytes.iter().copied().map(usize::from).sum();
    let cursor = text.floor_char_boundary(checksum % (text.len() + 1));
    (document, cursor)
}

pub(super) fn check(document: &Analysis, cursor: usize) {
    let text = document.text();
    let whole = Span::new(0, text.len());
    if let Some(hover) = ide::hover(document, cursor, &budget()) {
        assert_inside(text, hover.span);
    }
    if let Some(completions) = ide::completions(document, cursor) {
        assert_inside(text, completions.span);
        assert!(completions.span.touches(cursor), "a completion is away from its cursor:\n{completions:?}");
    }
    for occurrence in ide::references(document, cursor).unwrap_or_default() {
        assert_inside(text, occurrence.span);
    }
    ide::tokens(document, whole).iter().for_each(|token| assert_inside(text, token.span));
    ide::hints(document, whole).iter().for_each(|hint| assert_inside(text, Span::empty(hint.offset)));
    check_rename(document, cursor);
}

/// Whatever is renamed, every line still parses. If it is a state, every language stays too.
fn check_rename(document: &Analysis, cursor: usize) {
    const NAME: &str = "ŋ";
    let Some(Ok(edits)) = ide::rename(document, cursor, NAME, &budget()) else { return };
    let renamed = edited(document, &edits);
    assert!(renamed.broken_line_count() <= document.broken_line_count(), "a rename broke a line:\n{}", renamed.text());
    let mut outlines = (0..renamed.automata().len()).filter_map(|index| renamed.outline(index, &budget()));
    if outlines.any(|model| model.states.iter().any(|name| name.contains(NAME))) && !document.text().contains(NAME) {
        small_models(document).for_each(|(index, model)| assert_language(&renamed, index, model));
    }
}
