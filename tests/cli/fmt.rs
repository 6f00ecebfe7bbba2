use std::fs;

use crate::sandbox::{Done, INTEGER, Sandbox};

const UNTIDY: &str = "START: p\np--eps-->q # kept\n";
const TIDY: &str = "start p\np -ε-> q # kept\n";

#[test]
fn a_folder_is_checked_and_then_formatted() {
    let files = [("a.fa", INTEGER), ("in/b.fa", UNTIDY), ("in/c.fa", "Start p\n  p -a\n"), ("notes.txt", UNTIDY)];
    let sandbox = Sandbox::with(&files);
    let lines = ["fa fmt --check", "fa fmt", "fa fmt --check a.fa in/b.fa", "fa fmt notes.txt gone.fa a.fa"];
    insta::assert_snapshot!(sandbox.transcript(&lines));
    for (name, text) in [("a.fa", INTEGER), ("in/b.fa", TIDY), ("in/c.fa", "start p\n  p -a\n"), ("notes.txt", UNTIDY)]
    {
        assert_eq!(sandbox.read(name), text.as_bytes(), "{name}");
    }
}

#[test]
fn standard_input_goes_to_standard_output() {
    let sandbox = Sandbox::with(&[]);
    for (line, input, code, out) in [
        ("fa fmt -", UNTIDY, 0, TIDY),
        ("fa fmt -", TIDY, 0, TIDY),
        ("fa fmt -", "", 0, ""),
        ("fa fmt - --check", UNTIDY, 1, "<stdin>\n"),
    ] {
        let done = sandbox.run_with_input(line, input);
        assert_eq!((done.code, done.out.as_str()), (code, out), "{line}");
    }
}

#[test]
fn encodings_marks_and_line_ends_stay() {
    let utf16 = |text: &str| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let sandbox = Sandbox::with(&[]);
    for (before, after) in [
        (utf16("p-eps->q\r\n"), utf16("p -ε-> q\r\n")),
        ("\u{FEFF}p-eps->q\r".into(), "\u{FEFF}p -ε-> q\r".into()),
        (b"\xE9-eps->q\n".into(), b"\xE9 -eps-> q\n".into()),
    ] {
        sandbox.write("a.fa", before);
        assert_eq!(sandbox.run("fa fmt a.fa").code, 0);
        assert_eq!(sandbox.read("a.fa"), after);
    }
}

#[test]
fn a_file_that_cannot_be_decoded_is_reported_and_kept() {
    let (sandbox, bytes) = (Sandbox::with(&[]), b"\xFF\xFE\0\0a\0\0\0");
    sandbox.write("a.fa", bytes);
    let done = sandbox.run("fa fmt a.fa");
    assert!(done.code == 1 && done.err.contains("encoding"), "{}", done.err);
    assert_eq!(sandbox.read("a.fa"), bytes);
}

#[test]
fn only_a_file_that_changes_is_written() {
    let sandbox = Sandbox::with(&[("tidy.fa", TIDY), ("untidy.fa", UNTIDY)]);
    for (name, code) in [("tidy.fa", 0), ("untidy.fa", 2)] {
        let mut permissions = fs::metadata(sandbox.path(name)).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(sandbox.path(name), permissions).unwrap();
        assert_eq!(sandbox.run(&format!("fa fmt {name}")).code, code, "{name}");
    }
    assert_eq!(sandbox.read("untidy.fa"), UNTIDY.as_bytes());
}

#[test]
fn the_examples_are_formatted() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");
    let done = Done::from(Sandbox::with(&[]).command("fa fmt --check").arg(examples).output().unwrap());
    assert_eq!((done.code, done.out.as_str()), (0, ""));
}
