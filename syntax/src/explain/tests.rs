use std::fmt::Write;

use super::*;
use crate::parse;

/// Each line with its error, and what each suggestion makes of it.
fn report(lines: &str) -> String {
    let mut report = String::new();
    for text in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let line = parse(text).lines[0];
        let class = line.error.unwrap_or_else(|| panic!("{text} parses"));
        let error = explain(text, &line);
        writeln!(report, "{text}\n  {class:?} at `{}`: {}\n  help: {}", &text[error.span], error.message, error.help)
            .unwrap();
        for fix in error.suggestions {
            writeln!(report, "  {}: {}", if fix.safe { "safe" } else { "fix" }, apply(text, &fix.edits)).unwrap();
        }
    }
    report
}

#[test]
fn transitions() {
    let report = report(
        r#"
        p -> q
        p ---> q
        p -a-> q ->r
        p -a- q
        p -a> q
        start -a
        p -a->
        p -a-> q, r -b-> s
        p, q -a-> r
        p -a | b-> q
        p -0 - 9-> q
        p -,-> q
        p - >-> q
        p -{a, b}-> q
        p -a,-> q
        p -a,,b-> q
        p -''-> q
        p -'a''b'-> q
        p -'-> q
        p -9..0-> q
        p -a..Z-> q
        p -0, 1, ..., 9-> q
        p -0,1..,9-> q
        p -0, 2, …, 8-> q
        p -10..12-> q
        p -a-> q*
        p -a-> 'q'
        p -a-> q.1
        p.1 -a-> q
        p -a-> (q)
        p -a-> {q, r
        p -a-> q; q -b-> p
        >p -a-> q
        p a q
        p =a=> q
        "#,
    );
    insta::assert_snapshot!(report);
}

#[test]
fn statements() {
    let report = report(
        r#"
        accept q2
        strat q0
        F = {q1}
        *q2
        final
        final none, q
        final -> q
        start state q0
        start p,
        start p -a-> q
        start "a\d"
        alphabet 0, 1, #
        alphabet 0 1 #
        alphabet a, =
        alphabet other
        accepts -12
        accepts "ab
        dfa: m
        dfa my-dfa
        dfa m {
        dfa m = /a/
        minimal nfa
        e-nfa
        hello world, again
        >chr1 sample
        "#,
    );
    insta::assert_snapshot!(report);
}

#[test]
fn other_notations() {
    let report = report(
        r#"
        p, a -> q # kept
        p, q1 -> r
        p, - -> q
        p --> q : a, b
        p -> q : #
        p -> q on 0-9
        p -->|a| q
        p -> q [label="a"];
        δ(p, ε) = q
        δ(p, a) = {q, r}
        δ({p}, a) = {q, r}
        (p, a) → q
        [*] --> p
        p --> [*]
        "#,
    );
    insta::assert_snapshot!(report);
}
