use insta::assert_snapshot;

use crate::sandbox::{INTEGER, Sandbox, nth_from_end};

#[test]
fn each_flag_reaches_the_rewrite() {
    assert_snapshot!(Sandbox::with(&[("a.fa", INTEGER)]).transcript(&[
        "fa convert a.fa --to nfa",
        "fa convert a.fa --to dfa",
        "fa convert a.fa --to dfa --partial --names short",
        "fa convert a.fa --to min",
        "fa convert a.fa --to min --partial --names short",
        "fa convert a.fa --format json",
    ]));
}

#[test]
fn a_kind_with_a_dot_is_the_second_form_of_its_own_step() {
    let sandbox = Sandbox::with(&[("a.fa", "start p\nfinal r\np -a-> q\nq -ε-> r\n")]);
    let out = |flags: &str| sandbox.run(&format!("fa convert a.fa {flags}")).out;
    for (kind, flags) in
        [("nfa.before", "--closure before"), ("dfa.partial", "--partial"), ("min.partial", "--partial")]
    {
        assert_eq!(out(&format!("--to {kind}")), out(&format!("--to {} {flags}", &kind[..3])));
        assert_ne!(out(&format!("--to {kind}")), out(&format!("--to {}", &kind[..3])));
    }
    assert!(out("--to dfa.partial --to min").starts_with("start") && out("--to dfa.partial --to min").contains('∅'));
}

#[test]
fn all_states_are_marked_and_pass_as_their_construction() {
    let product = "automaton x = intersect(a, b)\ndfa a\n->*p -0-> q -0-> p\ndfa b\n->*s -0-> t -0-> s\n";
    let sandbox = Sandbox::with(&[("n.fa", "enfa n\n->p -ε-> q -a-> *r\n"), ("x.fa", product)]);
    assert_snapshot!(sandbox.transcript(&[
        "fa convert n.fa --to dfa --all-states",
        "fa convert n.fa --to dfa.partial --all-states",
        "fa convert n.fa --to dfa --all-states --max-states 7",
        "fa convert n.fa --to dfa --all-states --keep --in-place",
        "fa check n.fa",
        "fa convert x.fa --name x --all-states",
        "fa convert x.fa --name a --all-states",
        "fa convert x.fa --name a --to min --all-states",
        "fa convert x.fa --name a --keep",
        "fa convert x.fa --name a --to min --keep --format json",
    ]));
    let pairs = sandbox.run("fa convert x.fa --name x --to expand --all-states").out;
    let claimed = pairs.replacen("dfa x\n", "dfa x\nconstruction intersect(a, b)\n", 1);
    assert_ne!(claimed, pairs);
    assert_eq!(Sandbox::with(&[("x.fa", &claimed)]).run("fa check x.fa --format concise").out, "");
}

#[test]
fn the_two_closure_forms_differ() {
    let sandbox = Sandbox::with(&[("a.fa", "start p\nfinal r\np -a-> q\nq -ε-> r\n")]);
    let arrows = |form| {
        let result = sandbox.run(&format!("fa convert a.fa --to nfa --closure {form} --format json")).json();
        result["transitions"].as_array().unwrap().len()
    };
    assert_eq!([arrows("both"), arrows("before")], [2, 1]);
}

#[test]
fn steps_apply_in_order() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    let states = |steps| {
        sandbox.run(&format!("fa convert a.fa {steps} --format json")).json()["states"].as_array().unwrap().len()
    };
    assert_eq!([states("--to dfa --to trim"), states("--to trim --to dfa")], [3, 4]);
}

#[test]
fn with_no_step_the_file_is_printed_as_it_is() {
    assert_eq!(Sandbox::with(&[("a.fa", INTEGER)]).run("fa convert a.fa").out, INTEGER);
}

#[test]
fn max_states_is_exact() {
    let sandbox = Sandbox::with(&[("a.fa", &nth_from_end(6))]);
    assert_eq!(sandbox.run("fa convert a.fa --to dfa --max-states 64").code, 0);
    assert_snapshot!(sandbox.transcript(&["fa convert a.fa --to dfa --max-states 63"]));
}

#[test]
fn flags_that_would_do_nothing_are_refused() {
    assert_snapshot!(Sandbox::with(&[("a.fa", INTEGER), ("a.txt", INTEGER)]).transcript(&[
        "fa convert a.fa --to nfa --partial",
        "fa convert a.fa --to dfa --closure before",
        "fa convert a.fa --in-place",
        "fa convert a.fa --to dfa --in-place --format json",
        "fa convert a.txt --to dfa --in-place",
        "fa convert - --to dfa --in-place",
    ]));
}
