use fa_analysis::steps::Goal;
use fa_automata::{Budget, Totality};

use crate::Readable;
use crate::testing::{means, model, read, report};

const A_THEN_B: &str = "->p -a-> *q -b-> q";

#[test]
fn findings_keep_their_lines_in_lists_and_quotes() {
    let text = "# Notes\n\n- item\n\n  ```fa\n  ->*p -a-> p\n  rejects a\n  ```\n\n> ~~~fa\n> ->*p -a-> p\n>\n> rejects aa\n> ~~~\n\n```fa ignore\noops\n```\n";
    for end in ["\n", "\r\n", "\r"] {
        let found = report(&read(Readable::Markdown, &text.replace('\n', end)));
        let places: Vec<_> = found.lines().filter_map(|line| line.split(": ").next()).collect();
        assert_eq!(places, ["failed-example:7", "failed-example:13"], "{found}");
    }
}

#[test]
fn diagrams_are_read_if_they_are_automata() {
    let others = "```mermaid\npie\n\"a\": 1\n```\n```dot\ndigraph { lexer -> parser }\n```\n";
    for block in [
        "```mermaid\nstateDiagram-v2\n[*] --> p\np --> q: a\nq --> q: b\nq --> [*]\n```",
        "```graphviz\ndigraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=a]; q -> q [label=b] }\n```",
    ] {
        let document = read(Readable::Markdown, &format!("{others}{block}"));
        assert_eq!(document.automata().len(), 1);
        means(&document, A_THEN_B);
    }
}

#[test]
fn markup_in_cells_is_not_part_of_a_name() {
    for rows in [
        "| **→p** | `q` | |\n| ***q** | | _q_ |",
        "| -> *p* | *q* | |\n| \\* *q* | | *q* |",
        "| $\\to q_0$ | $\\{q_{1}\\}$ | $\\emptyset$ |\n| $q_1^*$ | | q<sub>1</sub> |",
        "| &rarr;p | q |\n| * q | | q |\nThis sentence lacks a blank line.",
    ] {
        means(&read(Readable::Markdown, &format!("| $\\delta$ | **a** | `b` |\n|-|-|-|\n{rows}")), A_THEN_B);
    }
}

#[test]
fn ordinary_tables_are_passed_over() {
    let text = "| + | 0 | 1 |\n|-|-|-|\n| 0 | 0 | 1 |\n| 1 | 1 | 0 |\n\n\
        | Mark | Grade |\n|-|-|\n| > 70 | A |\n| 60* | B |\n\n\
        | State | Meaning |\n|-|-|\n| →p | even |\n| *q | odd |\n\n\
        | State | ε-closure |\n|-|-|\n| →p | {p} |\n\n\
        <!-- fa ignore -->\n| δ | a |\n|-|-|\n| →p | r |\n";
    assert!(report(&read(Readable::Markdown, text)).starts_with("empty-file:1:"));
}

#[test]
fn what_markdown_would_hide_is_reported() {
    let rows = ["|→p|q|\n|*q*|q|", "|→p|q|\n|**q**|q|", "|→*p|<q>|", "|→*p|p|p|", "|p|p|"];
    let reported = |rows| format!("{rows}\n{}", report(&read(Readable::Markdown, &format!("|δ|a|\n|-|-|\n{rows}"))));
    insta::assert_snapshot!(rows.map(reported).join("\n"));
}

#[test]
fn every_automaton_of_a_worked_solution_has_the_language() {
    let wide: String = ('a'..='t').enumerate().map(|(n, symbol)| format!("q{n} -{symbol}-> q{}\n", n + 1)).collect();
    for source in [
        "->p -a, b-> p -a-> q -ε, b-> *r",
        "->{p} -a-> {p}, *{q}\n{q} -b-> {p}",
        &format!("start q0\nfinal q20\n{wide}"),
    ] {
        let budget = Budget::default();
        let steps = model(source).steps(Goal::Min(Totality::Complete), &budget).unwrap().markdown();
        let document = read(Readable::Markdown, &steps);
        assert_eq!(document.automata().len(), steps.matches("\nThis is a").count(), "{steps}");
        for index in 0..document.automata().len() {
            let read = document.model(index, &budget).unwrap();
            assert!(read.compare(&model(source), &budget).unwrap().is_equal(), "{steps}");
        }
    }
}
