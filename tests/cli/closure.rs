use insta::assert_snapshot;
use serde_json::json;

use crate::sandbox::{INTEGER, Sandbox};

#[test]
fn all_states_or_those_named() {
    let lines = ["fa closure a.fa", "fa closure a.fa q2 q0 q2", "fa closure a.fa Q0"];
    assert_snapshot!(Sandbox::with(&[("a.fa", INTEGER)]).transcript(&lines));
}

#[test]
fn json_takes_any_spelling_of_a_state() {
    let sandbox = Sandbox::with(&[("a.fa", "start (p, q)\nfinal \"a b\"\n(p, q) -ε-> \"a b\"\n")]);
    assert_eq!(sandbox.run("fa closure a.fa --format json").json(), json!({"(p,q)": ["(p,q)", "a b"], "a b": ["a b"]}));
    assert_eq!(sandbox.run("fa closure a.fa (p,q) --format json").json(), json!({"(p,q)": ["(p,q)", "a b"]}));
}

#[test]
fn no_start_state_is_needed_but_the_rest_must_be_readable() {
    let sandbox = Sandbox::with(&[("a.fa", "1 -ε-> 2 -ε-> 3\n"), ("b.fa", "1 -ε-> 2 -ab-> 3\n")]);
    assert_eq!(sandbox.run("fa closure a.fa 1 --format json").json(), json!({"1": ["1", "2", "3"]}));
    assert!(sandbox.transcript(&["fa closure b.fa"]).contains("long-symbol"));
}

#[test]
fn closures_that_are_too_long_together_are_refused_before_any_is_printed() {
    let sandbox = Sandbox::with(&[("a.fa", "automaton x = /(a?){9000}/\n")]);
    let refused = sandbox.run("fa closure a.fa --max-states 100000");
    assert!(refused.out.is_empty() && refused.err.contains("listing these closures needs more than"));
    assert_eq!(sandbox.run("fa closure a.fa q1").out.lines().count(), 1);
}

#[test]
fn braces_list_states_unless_a_state_has_that_name() {
    let sandbox = Sandbox::with(&[("a.fa", "q10 -ε-> q2\nq1 -ε-> q3\n{q1, q2} -ε-> q10\n")]);
    assert_eq!(
        sandbox.run("fa closure a.fa {q10,q1} {q2,q1} {}").out,
        "ε-closure({q1, q10}) = {q1, q2, q3, q10}\nε-closure({q1,q2}) = {q2, q10, {q1,q2}}\nε-closure(∅) = ∅\n"
    );
    assert_eq!(sandbox.run("fa closure a.fa {q3,q2} --format json").json(), json!({"{q2,q3}": ["q2", "q3"]}));
    assert!(sandbox.run("fa closure a.fa {q1,x}").err.contains("no state 'x'"));
}
