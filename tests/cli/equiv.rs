use insta::assert_snapshot;
use serde_json::json;

use crate::sandbox::{Sandbox, WITH_ERROR, nth_from_end};

const STAR: &str = "start s\nfinal s\ns -a-> s\n";
const PLUS_OR_B: &str = "start p\nfinal q\np -a, b-> q -a-> q\n";
const SHEET: &str = "nfa star\nstart p\nfinal p\np -a-> p\n\nnfa plus\nstart p\nfinal q\np -a-> q -a-> q\n";

fn sandbox() -> Sandbox {
    let ring: String = (0..20).map(|n| format!("q{n} -a-> q{}\nfinal q{n}\n", (n + 1) % 20)).collect();
    Sandbox::with(&[
        ("star.fa", STAR),
        ("other.fa", PLUS_OR_B),
        ("sheet.fa", SHEET),
        ("ring.fa", &format!("start q0\n{ring}")),
        ("all.fa", "start p\nfinal p\np -a, b-> p\n"),
        ("broken.fa", "start p\np -a q\n"),
    ])
}

#[test]
fn each_word_comes_with_both_runs() {
    assert_snapshot!(sandbox().transcript(&["fa equiv star.fa ring.fa", "fa equiv star.fa other.fa"]));
}

#[test]
fn each_side_can_be_picked_by_name() {
    assert_snapshot!(sandbox().transcript(&[
        "fa equiv star.fa sheet.fa --name star",
        "fa equiv sheet.fa --first star --second plus",
        "fa equiv star.fa sheet.fa",
        "fa equiv sheet.fa star.fa --first stra",
        "fa equiv star.fa ring.fa --name star",
    ]));
}

#[test]
fn what_cannot_be_decided_exits_with_two() {
    assert_snapshot!(sandbox().transcript(&[
        "fa equiv star.fa broken.fa",
        "fa equiv star.fa missing.fa",
        "fa equiv - -",
        "fa equiv star.fa ring.fa --max-states 10",
        "fa equiv ring.fa all.fa --max-states 10",
    ]));
}

#[test]
fn json_tells_the_empty_word_from_none_and_from_undecided() {
    let answer = |files: &str| sandbox().run(&format!("fa equiv {files} --format json")).json();
    assert_eq!(answer("star.fa ring.fa"), json!({"equivalent": true, "only_in_first": null, "only_in_second": null}));
    assert_eq!(answer("star.fa other.fa"), json!({"equivalent": false, "only_in_first": [], "only_in_second": ["b"]}));
    assert_eq!(
        answer("ring.fa all.fa --max-states 10"),
        json!({"equivalent": false, "only_in_first": null, "only_in_second": ["b"], "undecided": "only_in_first"})
    );
}

#[test]
fn standard_input_can_be_one_side_or_hold_both() {
    assert_eq!(sandbox().run_with_input("fa equiv ring.fa -", STAR).code, 0);
    assert_eq!(sandbox().run_with_input("fa equiv - --first star --second plus", SHEET).code, 1);
}

#[test]
fn neither_a_false_header_nor_a_huge_dfa_stops_a_comparison() {
    let sandbox = Sandbox::with(&[("x.fa", WITH_ERROR), ("40.fa", &nth_from_end(40)), ("39.fa", &nth_from_end(39))]);
    assert_eq!(sandbox.run("fa equiv x.fa x.fa").code, 0);
    let answer = sandbox.run("fa equiv 40.fa 39.fa --max-states 1000 --format json").json();
    assert_eq!(["only_in_first", "only_in_second"].map(|side| answer[side].as_array().unwrap().len()), [40, 39]);
}

#[test]
fn a_closed_pipe_keeps_the_verdict() {
    let (sandbox, (reader, writer)) = (sandbox(), std::io::pipe().unwrap());
    drop(reader);
    let done = sandbox.command("fa equiv star.fa other.fa").stdout(writer).output().unwrap();
    assert_eq!((done.status.code(), done.stderr.len()), (Some(1), 0));
}
