use insta::assert_snapshot;

use crate::sandbox::{Done, Sandbox, WITH_ERROR};

fn report(text: &str) -> String {
    Sandbox::with(&[("a.fa", text)]).run("fa-check").out
}

#[test]
fn every_rule() {
    let sandbox = Sandbox::with(&[]);
    let mut reports = String::new();
    for rule in fa_analysis::RULES {
        let file = format!("{}.{}", rule.code, rule.example_extension());
        sandbox.write(&file, rule.example);
        let report = sandbox.run(&format!("fa-check {file}")).out;
        assert!(report.contains(&format!("[{}]", rule.code)), "{}: {report}", rule.code);
        reports += &report;
    }
    assert_snapshot!(reports);
}

#[test]
fn underlines_follow_wide_and_astral_characters_and_tabs() {
    assert_snapshot!(report("start 状態\nfinal 状態\n\t状態 -𝜀, ab-> 状態\n"));
}

#[test]
fn far_lines_keep_their_numbers() {
    assert_snapshot!(report(&WITH_ERROR.replace("q -a-> q\n", &"\n".repeat(100_000))));
}

#[test]
fn a_long_line_is_clipped_but_keeps_its_column() {
    let chain = " -a-> p".repeat(5000);
    let report = report(&format!("nfa\nstart p\nfinal p\np{chain} -oops-> p{chain}\n"));
    assert!(report.contains("[ a.fa:4:35004, shown at excerpt:4:32 ]"), "{report}");
    assert!(report.lines().all(|line| line.chars().count() < 250));
}

#[test]
fn each_finding_on_a_long_line_gets_its_own_clip() {
    let gap = " ".repeat(200);
    assert_snapshot!(report(&format!("nfa\nstart p\nfinal p\np -ab-> p{gap}-cd-> p\np -ef-> p\n")));
}

#[test]
fn only_lf_crlf_and_cr_end_a_line() {
    assert_snapshot!(report("# a\x0cb\u{2028}c\rstart p\r\nfinal p\np -ab-> p # d\x0ce\u{2028}f"));
}

#[test]
fn colour_follows_the_environment() {
    let sandbox = Sandbox::with(&[("a.fa", WITH_ERROR)]);
    for line in ["fa-check", "fa-check --format concise", "fa run a.fa a"] {
        let has_colour = |variables: &[&str]| {
            let done =
                Done::from(sandbox.command(line).envs(variables.iter().map(|name| (name, "1"))).output().unwrap());
            (done.out + &done.err).contains('\x1b')
        };
        assert!(!has_colour(&[]) && has_colour(&["CLICOLOR_FORCE"]) && !has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
    }
}

#[cfg(unix)]
#[test]
fn hostile_text_stays_text() {
    let nasty = "\x1b[2J\u{9b}\u{202e}\u{200f}\x07##[error]";
    let text = format!("nfa \"{nasty}\"\nstart p\nfinal p\n\"{nasty}\" -'{nasty}'-> p # {nasty}\n");
    let name = format!("::error::{nasty}\n::error file=x,line=1::%0A.fa");
    let sandbox = Sandbox::with(&[(&name, &text), ("a.fa", &text)]);
    let checks = ["human", "concise", "json", "github"].map(|format| format!("fa-check --format {format}"));
    let others = ["fa closure a.fa", "fa closure a.fa --name x", "fa convert a.fa --format json"].map(String::from);
    for line in
        checks.into_iter().chain(others).chain([format!("fa run a.fa --trace {nasty}"), format!("fa-check {nasty}")])
    {
        let done = sandbox.run(&line);
        let shown = done.out + &done.err;
        assert!(!shown.contains(['\x1b', '\u{9b}', '\u{202e}', '\u{200f}', '\x07']), "{line}: {shown:?}");
        assert!(line.contains("json") || !shown.contains("##["), "{line}: {shown:?}");
        assert!(!shown.lines().any(|line| line.trim_start().starts_with("::error")), "{line}: {shown:?}");
    }
    assert_eq!(sandbox.run("fa-check --format json").json()["files"][0]["path"], name);
    assert_snapshot!(sandbox.run("fa-check --format github").out);
}
