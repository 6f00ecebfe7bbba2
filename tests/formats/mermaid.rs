use fa_formats::Readable::Mermaid;
use fa_formats::Writable;
use itertools::Itertools;

use crate::common::{AWKWARD, means, model, read, report, written};

const DECORATED: &str = r#"---
title: Signs
---
%%{init: {
  "theme": "dark"
}}%%
stateDiagram-v2
  accTitle: a --> b
  accDescr {
    x --> y : z
  }
  direction LR
  classDef hot fill:#f00;
  [*] --> a:::hot : start
  a:::hot-->p,q:+,-,#epsilon; %% a sign
  p,q --> {p, q} : #59;
  {q,p} --> b : "0,1";
  b : the last one
  state "100%% done" as b
  note left of b : x --> y
  note right of b
    b --> a : x
  end note
  class a, b hot
  b --> [*]
"#;

#[test]
fn only_states_and_arrows_count() {
    for line_end in ["\n", "\r\n", "\r"] {
        let document = read(Mermaid, &DECORATED.replace('\n', line_end));
        means(&document, "->a -+, '-', ε-> p -';'-> q -0, 1-> *b");
        assert!(document.text().contains(r#"final "100%% done""#), "{}", document.text());
    }
}

#[test]
fn states_that_are_shown_alike_stay_apart() {
    let diagram = "stateDiagram\nstate \"q\" as p\n[*] --> p\np --> q : a\nq --> [*]";
    means(&read(Mermaid, diagram), "->p -a-> *q");
}

#[test]
fn errors_name_their_cause() {
    let bodies = [
        "a --> b : 0",
        "[*] --> a",
        "a --> b",
        "[*] --> a : 0\na --> [*] : reject\n[*] --> [*]",
        "state a {\nb\n--\nc\n}",
        "state a <<fork>>\nstate \"a b\"",
        "a -> b : 0\na -->|0| b\na --> b --> c\na --> b 0\nmy state --> b : 0\n--> a\nsome words",
        "[*] --> p\np --> q : a\np --> p,q : b\nq,p --> [*]",
        "note left of a\na --> b : 0",
    ];
    let diagrams = bodies.map(|body| format!("stateDiagram-v2\n{body}"));
    let texts = diagrams.iter().map(String::as_str).chain(["", "graph LR\na --> b", "a --> b : 0", "---\ntitle: x"]);
    insta::assert_snapshot!(texts.map(|text| format!("{text}\n⇒\n{}", report(&read(Mermaid, text)))).join("\n"));
}

#[test]
fn names_and_symbols_stay_text() {
    insta::assert_snapshot!(written(AWKWARD, Writable::Mermaid));
}

#[test]
fn what_is_written_reads_back() {
    let keywords = r##"nfa "a;b"
        start note, s0, "[*]"
        states note, s0, "[*]", "direction LR", "#59;", " ", {note, s0}, alone
        note -'-'-> "direction LR" -';', '%', '#'-> "#59;" -':'-> *" "
        s0 -'$', '{', '}', 0..9-> {note, s0} -'-->'-> *"[*]""##;
    for source in [AWKWARD, keywords, "start q"] {
        let diagram = written(source, Writable::Mermaid);
        let document = read(Mermaid, &diagram);
        means(&document, source);
        let (before, after) = (model(source).for_reading().into_owned(), model(document.text()));
        let names = |model: &fa_model::Model| model.nfa.states().map(|state| model.show_state(state)).collect_vec();
        assert_eq!((names(&before), &before.name), (names(&after), &after.name));
    }
}
