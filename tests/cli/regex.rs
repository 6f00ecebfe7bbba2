use insta::assert_snapshot;

use crate::sandbox::{INTEGER, Sandbox, nth_from_end};

#[test]
fn the_expression_is_printed_alone_or_refused() {
    let (small, large) = (nth_from_end(4), nth_from_end(11));
    assert_snapshot!(Sandbox::with(&[("a.fa", INTEGER), ("small.fa", &small), ("large.fa", &large)]).transcript(&[
        "fa convert a.fa --format regex",
        "fa convert small.fa --to dfa --format regex",
        "fa convert large.fa --format regex",
        "fa convert large.fa --to dfa --format regex --max-states 5000",
        "fa convert a.fa --format regex --in-place",
    ]));
}
