//! Whatever a user's text holds, it neither drives a terminal nor speaks to a CI runner.

use std::process::Command;

use crate::sandbox::{Sandbox, every_output};
use crate::terminal::Terminal;

/// Blinking, a window title, a C1 control, a bidi override, and the runners' commands. It has no space or slash.
const RAW: &str =
    "x\x1b[5m\x1b]0;t\x07\u{9b}\u{202e}\x08\r::error::forged\n::error::forged\n##[error]forged##vso[task.complete]";
/// The same, as it is written between quotes in a `.fa` file.
const QUOTED: &str = r"x\u{1b}[5m\u{1b}]0;t\u{7}\u{9b}\u{202e}\u{8}\u{d}::error::forged\n::error::forged\n##[error]forged##vso[task.complete]";
/// A name needs no control character to begin a line with a command.
const PLAIN: &str = "::error::forged";

fn automaton(name: &str) -> String {
    format!(
        "enfa \"{name}\"\n->\"{name}\" -'{name}', a-> *q -ε-> \"{name}\"\n\"{name}2\" -a-> q\nrejects a\naccepts '{name}' '{name}' b\n"
    )
}

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with(&[("key/a.fa", "->*p -a-> p\n"), ("class/s/a.fa", &automaton(QUOTED))]);
    for (raw, quoted) in [(RAW, QUOTED), (PLAIN, PLAIN)] {
        for path in
            [format!("{raw}.fa"), format!("key/{raw}.fa"), format!("class/{raw}/a.fa"), format!("class/s/{raw}.fa")]
        {
            let text = automaton(quoted);
            sandbox.write(&path, if path.starts_with("key") { text.split("rejects").next().unwrap() } else { &text });
        }
    }
    sandbox
}

/// What is wrong with output, in which only our own colours and progress line may use control characters.
fn fault(output: &str) -> Option<String> {
    let mut pieces = output.split("\x1b[");
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match rest.strip_prefix(['m', 'K']) {
            Some(rest) if !piece.starts_with("5m") => text.push_str(rest),
            _ => return Some(format!("an escape sequence: {piece:.40?}")),
        }
    }
    let acts = |line: &&str| {
        line.contains(|c: char| (c.is_control() && c != '\t') || c == '\u{202e}')
            || line.contains("##[")
            || line.contains("##vso[")
            || line.trim_start().starts_with(PLAIN)
    };
    text.split(['\r', '\n']).find(acts).map(|line| format!("{line:.200?}"))
}

/// Runs each line with pipes, as in CI, and on a terminal.
fn assert_harmless(sandbox: &Sandbox, lines: impl IntoIterator<Item = String>) {
    let piped = |mut command: Command| {
        let output = command.output().unwrap();
        assert_ne!(output.status.code(), Some(101), "{command:?}");
        String::from_utf8([output.stdout, output.stderr].join(&b'\n')).unwrap()
    };
    let mut faults = Vec::new();
    for line in lines {
        let shown = Terminal::running(sandbox.command(&line)).finish();
        assert_ne!(shown, "", "{line:?}");
        // A converted automaton or a web page is a document, whose names keep their printable characters.
        let is_document = (line.starts_with("fa convert") && line.contains("--format")) || line.ends_with("html");
        let fault = |output: &str| fault(&if is_document { output.replace("##", "") } else { output.to_owned() });
        let named = line.replace(RAW, "RAW");
        faults.extend(fault(&shown).map(|fault| format!("{named} on a terminal: {fault}")));
        faults.extend(fault(&piped(sandbox.command(&line))).map(|fault| format!("{named} in a pipe: {fault}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_test_knows_a_fault_when_it_sees_one() {
    for harmful in ["\x1b[5m", "\x1b]0;", "\u{9b}", "a\r::error::forged", "\x1b[1m  ::error::forged", "a ##[error]"] {
        assert!(fault(harmful).is_some(), "{harmful:?}");
    }
}

#[test]
fn control_characters_in_names_words_and_paths() {
    assert_harmless(&sandbox(), every_output(&format!("{RAW}.fa"), RAW));
}

#[test]
fn names_words_and_paths_that_are_commands() {
    assert_harmless(&sandbox(), every_output(&format!("{PLAIN}.fa"), PLAIN));
}

#[test]
fn arguments() {
    let lines = [
        "fa @",
        "fa-check --@",
        "fa-check --format @",
        "fa-check --require=@",
        "fa-check @",
        "fa explain @",
        "fa fmt @",
        "fa info @",
        "fa info key/a.fa --name @",
        "fa info key/a.fa @",
        "fa info key/a.fa --max-states @",
        "fa closure key/a.fa @",
        "fa run key/a.fa @",
        "fa run key/a.fa --words @",
        "fa run key/a.fa --words @.fa",
        "fa equiv key/a.fa --first @ --second @",
        "fa grade @ class",
        "fa grade key @",
        "fa grade key class --student @",
        "fa lsp @",
        "fa help @",
        "fa fmt --check",
        "fa fmt @.fa",
        "fa-check --fix",
        "fa convert @.fa --to dfa --in-place",
    ];
    for text in [RAW, PLAIN] {
        assert_harmless(&sandbox(), lines.map(|line| line.replace('@', text)));
    }
}

#[test]
fn broken_files_and_settings() {
    let sandbox = sandbox();
    let json = serde_json::to_string(RAW).unwrap();
    let files = [
        ("b.fa", format!("# {RAW}\n->\"{RAW}\" -a-> {RAW}\nequals /{RAW}/")),
        (
            "b.json",
            format!("{{\"states\": [{json}], \"start\": [{json}], \"transitions\": [[{json}, {json}, 1]], {json}: 1}}"),
        ),
        ("b.jff", format!("<structure><type>{RAW}</type></structure>")),
        ("b.dot", format!("digraph {{ \"{RAW}\" -> q [label=\"{RAW}\"] }}")),
        ("b.csv", format!("δ,\"{RAW}\"\n\"->{RAW}\",\"{RAW}\"\n")),
        ("b.att", format!("0\t1\t{RAW}\n")),
        ("key1/fa.toml", format!("[rules]\n{json} = \"off\"\n")),
        ("key2/fa.toml", format!("[rules]\nsyntax = {json}\n")),
        ("key3/fa.toml", format!("{json} = 1\n")),
        ("key4/fa.toml", RAW.to_owned()),
    ];
    let mut lines = Vec::new();
    for (name, text) in &files {
        sandbox.write(name, text);
        let checked = name.replace("fa.toml", "a.fa");
        if checked != *name {
            sandbox.write(&checked, "->*p -a-> p\n");
            lines.push(format!("fa grade {} class", name.replace("/fa.toml", "")));
        }
        let formats = ["human", "concise", "json", "github", "junit", "sarif"];
        lines.extend(formats.map(|format| format!("fa-check {checked} --format {format}")));
        lines.push(format!("fa info {checked}"));
    }
    assert_harmless(&sandbox, lines);
}
