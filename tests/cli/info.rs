use insta::assert_snapshot;
use serde_json::json;

use crate::sandbox::{INTEGER, Sandbox, nth_from_end};

#[test]
fn infinite_finite_empty_and_universal_languages() {
    let sandbox = Sandbox::with(&[
        ("a.fa", INTEGER),
        ("idle-cycles.fa", "alphabet go, stop\n->p -ε-> *q -ε-> p -go-> *r -stop-> dead -go-> dead\n"),
        ("empty.fa", "final none\n->p -a-> p\n"),
        ("all.fa", "->*p -a, b-> p, *q\n"),
    ]);
    let lines = ["a.fa", "idle-cycles.fa --first 2", "empty.fa", "all.fa"];
    let lines = lines.map(|rest| format!("fa info {rest} --max-length 2"));
    assert_snapshot!(sandbox.transcript(&lines.each_ref().map(String::as_str)));
}

#[test]
fn json_has_every_part() {
    let done = Sandbox::with(&[("a.fa", INTEGER)]).run("fa info a.fa --first 3 --max-length 2 --format json");
    let expected = json!({
        "name": "integer", "kind": "enfa", "states": 3, "transitions": 7, "alphabet": ["+", "-", "0", "1"],
        "empty": false, "finite": false, "universal": false, "shortest_rejected": [],
        "minimal_states": 4, "minimal_partial_states": 3,
        "first_words": [["0"], ["1"], ["+", "0"]], "counts": ["0", "2", "8"], "too_large": [],
    });
    assert_eq!((done.code, done.json()), (0, expected));
}

#[test]
fn a_part_past_a_limit_says_so_and_the_rest_is_shown() {
    let sandbox = Sandbox::with(&[("a.fa", &nth_from_end(40))]);
    let done = sandbox.run("fa info a.fa --max-states 100 --max-length 41 --format json");
    let answer = done.json();
    assert_eq!((done.code, &answer["too_large"]), (1, &json!(["minimal_states"])));
    assert_eq!((&answer["minimal_states"], &answer["counts"][41]), (&json!(null), &json!("1099511627776")));
    assert_snapshot!(sandbox.transcript(&["fa info a.fa --max-states 8 --first 2 --max-length 90"]));
}

#[test]
fn people_get_the_words_in_the_order_of_the_sorted_symbols() {
    let sandbox = Sandbox::with(&[("a.fa", "->p -b, a-> *q\n")]);
    assert!(sandbox.run("fa info a.fa").out.contains("all words    \"a\", \"b\"\n"));
    assert_eq!(sandbox.run("fa info a.fa --format json").json()["first_words"], serde_json::json!([["b"], ["a"]]));
}
