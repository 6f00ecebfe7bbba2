use insta::assert_snapshot;

use crate::sandbox::{INTEGER, Sandbox, nth_from_end};

#[test]
fn an_enfa_is_minimised_through_its_subsets() {
    assert_snapshot!(Sandbox::with(&[("a.fa", INTEGER)]).transcript(&["fa steps a.fa --to min"]));
}

#[test]
fn options_reach_the_solution() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    assert!(sandbox.run("fa steps a.fa --to nfa --closure before").out.contains("No closure follows the move"));
    assert!(sandbox.run("fa steps a.fa --to dfa --partial").out.contains("This is a partial DFA"));
    let latex = sandbox.run("fa steps a.fa --to dfa --format latex").out;
    assert!(latex.starts_with("\\documentclass") && latex.ends_with("\\end{document}\n"));
    let fragment = sandbox.run("fa steps a.fa --to dfa --format latex --fragment").out;
    assert!(fragment.starts_with("% In the preamble: \\usepackage{tikz}") && !fragment.contains("{document}"));
    assert!(fragment.lines().all(|line| line.len() <= 120), "{fragment}");
    assert!(sandbox.run("fa steps a.fa --to min --names short").out.contains("| Name | Stands for |"));
    assert!(sandbox.run("fa steps a.fa --to dfa --all-states").out.contains("is unreachable"));
    assert!(sandbox.run("fa steps a.fa --to regex --format text").out.starts_with("State elimination"));
    assert!(sandbox.run("fa steps a.fa --to expand").out.contains("nothing to expand"));
}

#[test]
fn refusals() {
    let lines = [
        "fa steps a.fa --to nfa --partial",
        "fa steps a.fa --to min --closure before",
        "fa steps a.fa --to regex --all-states",
        "fa steps a.fa --to dfa --fragment",
        "fa steps big.fa --to dfa",
    ];
    assert_snapshot!(Sandbox::with(&[("a.fa", INTEGER), ("big.fa", &nth_from_end(40))]).transcript(&lines));
}
