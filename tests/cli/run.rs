use insta::assert_snapshot;
use serde_json::json;

use crate::sandbox::{INTEGER, Sandbox};

#[test]
fn verdicts_reasons_and_traces() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    assert_snapshot!(sandbox.transcript(&["fa run a.fa 10 ε + 1+ 1x", "fa run a.fa --trace -- -10 1x1"]));
}

#[test]
fn json_has_one_set_more_than_symbols() {
    assert_eq!(
        Sandbox::with(&[("a.fa", INTEGER)]).run("fa run a.fa +1 x1 --format json").json(),
        json!([
            {"word": ["+", "1"], "accepted": true, "trace": [["q0", "q1"], ["q1"], ["q2"]], "moves": [["q1"], ["q2"]]},
            {"word": ["x", "1"], "accepted": false, "trace": [["q0", "q1"], [], []], "moves": [[], []]},
        ])
    );
}

#[test]
fn a_list_has_one_word_a_line() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER), ("list", "\u{feff}1\r\n\r\n-0\r\n"), ("none", "")]);
    let answers = sandbox.run("fa run a.fa 0 --words list --format json").json();
    let words: Vec<_> = answers.as_array().unwrap().iter().map(|answer| answer["word"].clone()).collect();
    assert_eq!(words, [json!(["0"]), json!(["1"]), json!([]), json!(["-", "0"])]);
    assert_eq!(sandbox.run("fa run a.fa --words none --format json").json(), json!([]));
    assert_eq!(sandbox.run_with_input("fa run a.fa --words -", "1").out, "accepted \"1\"\n");
}

#[test]
fn words_must_come_from_somewhere() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    for line in ["fa run a.fa", "fa run - --words -", "fa run a.fa --words gone"] {
        assert_eq!(sandbox.run(line).code, 2, "{line}");
    }
}

#[test]
fn a_run_may_begin_anywhere_and_then_needs_no_start_state() {
    let sandbox = Sandbox::with(&[("a.fa", "p -a-> q -ε-> r\nr -b-> *s\n")]);
    assert_eq!(sandbox.run("fa run a.fa b --start q").out, "accepted \"b\"\n  δ̂(q, \"b\") = {s}\n");
    assert_eq!(
        sandbox.run("fa run a.fa a --start {p,r} --format json").json(),
        json!([{"word": ["a"], "accepted": false, "trace": [["p", "r"], ["q", "r"]], "moves": [["q"]]}])
    );
    for line in ["fa run a.fa b --start x", "fa run a.fa b --start {}", "fa run a.fa b --start q --tree --format json"]
    {
        assert_eq!(sandbox.run(line).code, 2, "{line}");
    }
}

#[test]
fn trees() {
    let sandbox = Sandbox::with(&[
        ("a.fa", "->p -0, 1-> p\np -1-> q -0-> *r\n"),
        ("cycle.fa", "start p, r\np -ε-> q -ε-> p\nq -a-> *r\n"),
    ]);
    assert_snapshot!(sandbox.transcript(&["fa run a.fa 110 1x --tree", "fa run cycle.fa a --tree"]));
}

#[test]
fn a_large_tree_shares_its_subtrees_and_a_cut_one_tells_the_verdict() {
    let sandbox = Sandbox::with(&[("a.fa", "->p -a-> p, q\nq -a-> p, q\nq -b-> *r\n")]);
    let tree = |word: String| sandbox.run(&format!("fa run a.fa {word} --tree")).out;
    let shared = tree("a".repeat(20) + "b");
    assert!(shared.contains("↑ goes on as above") && shared.contains('✓') && !shared.contains("not shown"));
    assert!(tree("a".repeat(900) + "b").ends_with("A branch that is not shown accepts.\n"));
    assert!(tree("a".repeat(900)).ends_with("No branch accepts, shown or not.\n"));
}
