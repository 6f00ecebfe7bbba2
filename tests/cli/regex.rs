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

#[test]
fn an_expression_is_a_file_and_a_header() {
    let files = [("a.fa", "REGEX  r=/(a|b)*b/ # ends\n"), ("plus.re", "# bits\n  (0+1)*\n"), ("bare", "(a*b)+\n")];
    assert_snapshot!(Sandbox::with(&files).transcript(&[
        "fa convert a.fa --to min",
        "fa convert a.fa -o a.re",
        "fa equiv a.re a.fa",
        "fa run bare --from regex aab",
        "fa check plus.re",
        "fa fmt --check a.fa",
    ]));
}

#[test]
fn an_exercise_asks_for_an_expression() {
    let files = [
        ("sol/ex1.fa", "regex ex1 = /(a|b)*b/\n"),
        ("sol/ex2.re", "a*\n"),
        ("sub/bare/ex1.txt", "(a*b)+\n"),
        ("sub/both/ex1.re", "a\n"),
        ("sub/both/ex1.txt", "->p -a, b-> p -b-> *q\n"),
        ("sub/named/ex1.fa", "regex r = /Σ*b/\nalphabet a, b\nautomaton ex1 = r\n"),
        ("sub/note/ex1.txt", "todo\n"),
        ("sub/plus/ex1.txt", "(a+b)*b\n"),
        ("sub/prose/ex1.re", "I ran out of time\n"),
        ("sub/restates/ex1.fa", "automaton ex1 = complement(/ε|(a|b)*a/)\n"),
        ("sub/sigma/ex1.regex", "Σ*b\n"),
        ("sub/sigma/ex1.txt", "ab\n"),
        ("sub/typed/ex1.txt", "regex ex1 = /Σ*b/\n"),
    ];
    assert_snapshot!(Sandbox::with(&files).transcript(&["fa grade sol sub --feedback"]));
}
