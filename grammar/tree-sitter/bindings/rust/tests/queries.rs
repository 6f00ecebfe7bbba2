//! The queries compile, and capture what they should.

use fa_tree_sitter::{FOLDS_QUERY, HIGHLIGHTS_QUERY, LANGUAGE};
use tree_sitter::{Query, QueryCursor, StreamingIterator};

use crate::parse;

/// Each capture, as its name and its text.
fn captures(query: &str, text: &str) -> Vec<String> {
    let query = Query::new(&LANGUAGE.into(), query).unwrap();
    let (tree, mut cursor, mut all) = (parse(text), QueryCursor::new(), Vec::new());
    cursor.captures(&query, tree.root_node(), text.as_bytes()).for_each(|(found, index)| {
        let capture = found.captures()[*index];
        all.push(format!("{} {}", query.capture_names()[capture.index as usize], &text[capture.node.byte_range()]));
    });
    all
}

#[test]
fn a_word_is_coloured_by_its_place() {
    let expected = [
        "keyword start",
        "variable start",
        "variable start",
        "operator -",
        "character #",
        "punctuation.delimiter ,",
        "constant.builtin eps",
        "operator ->",
        "keyword.modifier *",
        "variable eps",
        "comment # why",
    ];
    assert_eq!(captures(HIGHLIGHTS_QUERY, "start start\nstart -#, eps-> *eps # why"), expected);
}

#[test]
fn a_fold_leaves_out_the_comment_above_the_next_header() {
    let text = "dfa one\nstart p\n# inside\n\n# about two\nnfa two words\nstart q\n\n";
    assert_eq!(captures(FOLDS_QUERY, text), ["fold dfa one\nstart p\n# inside", "fold nfa two words\nstart q"]);
}
