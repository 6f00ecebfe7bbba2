use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::sandbox::{INTEGER, Sandbox, WITH_ERROR, WITH_HINT, WITH_WARNING};

fn one_of_each() -> Sandbox {
    Sandbox::with(&[("ok.fa", INTEGER), ("error.fa", WITH_ERROR), ("warning.fa", WITH_WARNING), ("hint.fa", WITH_HINT)])
}

fn sarif(sandbox: &Sandbox, arguments: &str) -> Value {
    sandbox.run(&format!("fa-check --format sarif {arguments}")).json()["runs"][0].take()
}

fn place(run: &Value) -> &Value {
    &run["results"][0]["locations"][0]["physicalLocation"]
}

#[test]
fn junit() {
    assert_snapshot!(one_of_each().transcript(&[
        "fa-check --format junit",
        "fa-check --format junit --deny-warnings warning.fa hint.fa",
        "fa-check --format junit ok.fa absent.fa",
    ]));
}

#[test]
fn junit_holds_only_what_xml_can() {
    let sandbox = Sandbox::with(&[("a&b.fa", "start p\nfinal p\n\"<]]>\u{ffff}\" -a-> p\n\x01\n")]);
    let out = sandbox.run("fa-check --format junit a&b.fa \u{ffff}\x01<]]>.fa").out;
    assert!(out.contains("a&amp;b.fa") && out.contains(r"\u{ffff}\u{1}&lt;]]&gt;.fa"), "{out}");
    assert!(!out.contains(['\x01', '\u{ffff}']), "{out}");
}

#[test]
fn sarif_results() {
    let mut run = sarif(&one_of_each(), ". absent.fa");
    let tool = run["tool"].take();
    for result in run["results"].as_array_mut().unwrap() {
        let rule = &tool["driver"]["rules"][result["ruleIndex"].take().as_u64().unwrap() as usize];
        assert_eq!(rule["id"], result["ruleId"]);
        assert_eq!(
            rule["help"]["markdown"],
            fa_analysis::Rule::of(fa_model::Code::named(rule["id"].as_str().unwrap()).unwrap()).manual()
        );
    }
    assert_snapshot!(serde_json::to_string_pretty(&run).unwrap());
}

#[test]
fn sarif_of_a_clean_file_is_a_successful_run_with_no_results() {
    let run = sarif(&one_of_each(), "ok.fa");
    assert_eq!([&run["results"], &run["invocations"][0]["executionSuccessful"]], [&json!([]), &json!(true)]);
}

#[test]
fn sarif_makes_a_denied_warning_an_error() {
    assert_eq!(sarif(&one_of_each(), "warning.fa --deny-warnings")["results"][0]["level"], "error");
}

#[test]
fn sarif_keeps_the_most_severe_results_that_github_takes() {
    let lost: String = (0..50).map(|number| format!("lost{number} -a-> p\n")).collect();
    let (fifty_warnings, names) = (format!("->*p -a-> p\n{lost}"), (0..500).map(|number| format!("m{number}.fa")));
    let names: Vec<_> = names.collect();
    let mut files = vec![("a.fa", WITH_HINT), ("z.fa", WITH_ERROR)];
    files.extend(names.iter().map(|name| (name.as_str(), fifty_warnings.as_str())));
    let done = Sandbox::with(&files).run("fa-check --format sarif");
    let run = done.json()["runs"][0].take();

    let levels = run["results"].as_array().unwrap().iter().map(|result| result["level"].as_str().unwrap());
    assert!(levels.eq(std::iter::repeat_n("warning", 24_999).chain(["error"])));
    let invocation = &run["invocations"][0];
    let told = invocation["toolExecutionNotifications"][0]["message"]["text"].as_str().unwrap();
    assert!(told.contains("Left out: 1 warning, 1 hint.") && done.err.contains(told), "{told}\n{}", done.err);
    assert_eq!(invocation["executionSuccessful"], true);
}

#[test]
fn sarif_uris_are_relative_and_encoded() {
    let sandbox = Sandbox::with(&[("week/é #1%.fa", WITH_WARNING)]);
    for folder in ["./week".into(), sandbox.path("week").canonicalize().unwrap()] {
        let done: crate::sandbox::Done =
            sandbox.command("fa-check --format sarif").arg(folder).output().unwrap().into();
        assert_eq!(place(&done.json()["runs"][0])["artifactLocation"]["uri"], "week/%C3%A9%20%231%25.fa");
    }
}

#[test]
fn sarif_columns_count_code_points() {
    let run = sarif(&Sandbox::with(&[("a.fa", "start p\nfinal p\n\"𝜀𝜀\" -a-> p\n")]), "a.fa");
    assert_eq!(place(&run)["region"], json!({"startLine": 3, "startColumn": 1, "endLine": 3, "endColumn": 5}));
}

#[test]
fn sarif_messages_hold_no_placeholder_or_link() {
    let run = sarif(&Sandbox::with(&[("a.fa", "start p\nfinal p\n\"{0}[a](b)\" -a-> p\n")]), "a.fa");
    let message = run["results"][0]["message"]["text"].as_str().unwrap();
    assert!(message.contains(r"{{0}}\[a\](b)"), "{message}");
}
