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
