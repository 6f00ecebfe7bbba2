//! `*` and `?` in paths. No shell runs here, so the programs get them as they do on Windows.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

const UNTIDY: &str = "->*p   -*-> p\n";

fn sandbox() -> Sandbox {
    let names = ["a.fa", "é.fa", "long.fa", ".hidden.fa", "w1/x.fa", "w2/deep/y.fa", "w[1]/z.fa"];
    Sandbox::with(&names.map(|name| (name, UNTIDY)))
}

#[test]
fn a_pattern_stands_for_its_files_and_folders() {
    let sandbox = sandbox();
    for (pattern, files) in [
        ("*.fa", "a.fa long.fa é.fa"),
        ("?.fa", "a.fa é.fa"),
        ("l**.fa", "long.fa"),
        (".h*", ".hidden.fa"),
        ("w?", "w1/x.fa w2/deep/y.fa"),
        ("w[1]/*.fa", "w[1]/z.fa"),
        ("**/y.fa", "w2/deep/y.fa"),
        ("L*.FA", if cfg!(windows) { "long.fa" } else { "" }),
    ] {
        let listed = sandbox.run(&format!("fa fmt --check {pattern}")).out.replace('\\', "/");
        assert_eq!(listed.lines().collect::<Vec<_>>().join(" "), files, "{pattern}");
    }
}

#[test]
fn one_file_may_be_a_pattern_but_a_word_never_is() {
    assert_snapshot!(sandbox().transcript(&[
        "fa run l*.fa *",
        "fa equiv l*.fa a*",
        "fa info ?.fa",
        "fa info *.jff",
        "fa-check *.jff a*",
    ]));
}

#[cfg(target_os = "linux")]
#[test]
fn odd_names_are_no_patterns_and_stop_none() {
    use std::os::unix::ffi::OsStrExt;
    let sandbox = sandbox();
    sandbox.write("?.fa", UNTIDY);
    std::fs::write(sandbox.path("").join(std::ffi::OsStr::from_bytes(b"caf\xe9.txt")), "").unwrap();
    assert_eq!(sandbox.run("fa fmt --check ?.fa l*").out, "?.fa\nlong.fa\n");
}
