use fa_automata::Budget;
use fa_model::{Code, Sketch};
use fa_syntax::{Encoding, Span};
use itertools::Itertools;

use crate::Analysis;
use crate::check::{Depth, Options, check};
use crate::diagnostic::in_source;
use crate::document::Document;

/// Each finding as its code and the text of the file that it points at.
fn found(document: &Analysis) -> Vec<String> {
    let findings = check(document, &Options::default(), Depth::Full);
    let findings = in_source(document, &findings);
    findings.iter().map(|finding| format!("{} at {}", finding.code, &document.source()[finding.span])).collect()
}

/// Reads words of three characters as transitions; `>` before a state makes it a start, and `*` final.
fn read(source: &str) -> Analysis {
    let mut sketch = Sketch::default();
    sketch.automaton(None, Span::new(0, 1), &[(Code::MissingStart, "write >p")]);
    for word in source.split(' ') {
        let at = Span::of(word, source);
        match word.chars().map(String::from).collect_vec().iter().map(String::as_str).collect_vec()[..] {
            [mark @ (">" | "*"), name] => {
                let state = sketch.state(name, at);
                if mark == ">" { sketch.start(state, at) } else { sketch.accept(state, at) }
            }
            [from, symbol, to] => {
                let (from, to) = (sketch.state(from, at), sketch.state(to, at));
                sketch.transition(from, Some(symbol).filter(|&symbol| symbol != "_"), to, at);
            }
            _ => sketch.error(at, "no transition", "mend it"),
        }
    }
    Analysis::from(Document::from_sketch(sketch, source.into(), Encoding::UTF8))
}

#[test]
fn the_translation_is_tidy_and_findings_point_into_the_file() {
    let document = read(">p qaq pbq p_q *q x,p pbq");
    let text = "automaton\nstates p, q, x\nstart p\nfinal q\n\np -b, ε, b-> q\nq -a-> q\nx -','-> p\n";
    assert_eq!(document.text(), text);
    assert_eq!(found(&document), ["unreachable-state at x,p", "duplicate-transition at pbq"]);
}

#[test]
fn what_a_reader_cannot_read_stops_the_automaton_and_has_no_consequences() {
    let document = read("paq oops *q");
    assert_eq!(found(&document), ["syntax at oops"]);
    assert_eq!(document.model(0, &Budget::default()).unwrap_err()[0].message, "no transition");
    let findings = check(&read(&["oops"; 5000].join(" ")), &Options::default(), Depth::Full);
    assert_eq!((findings.len(), findings.iter().map(|finding| finding.count).sum()), (101, 5000));
}

#[test]
fn advice_replaces_help() {
    let document = read("paq");
    assert_eq!(in_source(&document, &document.blocking_findings())[0].help.as_deref(), Some("write >p"));
}

#[test]
fn any_name_is_one_state_and_keeps_its_text() {
    let names = ["none", "{p,q}", "p", "∅", "", "a b", "\"", "x\ny", "(p,{q})", "# fa: allow no-final"];
    let mut sketch = Sketch::default();
    sketch.automaton(Some("a\nb"), Span::default(), &[]);
    for name in names {
        let state = sketch.state(name, Span::default());
        sketch.start(state, Span::default());
        sketch.accept(state, Span::default());
    }
    assert_eq!(sketch.find_state("{q, p}"), sketch.find_state("{p,q}"));
    sketch.new_state("p", Span::default());
    let document = Analysis::from(Document::from_sketch(sketch, String::new(), Encoding::UTF8));
    let model = document.model(0, &Budget::default()).unwrap();
    assert_eq!(model.states.iter().collect_vec(), [&names[..], &["p_10"]].concat());
}

#[test]
fn each_block_starts_anew_and_a_name_means_the_nearest() {
    let blocks =
        ["dfa M\n->*p -a-> p\n", "->*q -a-> q\nequals M\n", "dfa M\n->p -a-> *q -a-> p\n", "->*r -a-> r\nequals M\n"];
    let source = blocks.join("prose\n");
    let mut sketch = Sketch::default();
    for block in source.split("prose\n") {
        sketch.fa_text(vec![Span::of(block, &source)]);
    }
    let document = Analysis::from(Document::from_sketch(sketch, source, Encoding::UTF8));
    assert_eq!((document.automata().len(), found(&document)), (4, vec!["not-equivalent at M".to_owned()]));
    assert_eq!(&document.text()[document.block_of(2)], blocks[2]);
}
