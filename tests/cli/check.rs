use insta::assert_snapshot;

use crate::sandbox::{INTEGER, Sandbox, WITH_ERROR, WITH_HINT, WITH_WARNING};

fn checked(sandbox: &Sandbox, line: &str) -> Vec<String> {
    let report = sandbox.run(&format!("{line} --format json")).json();
    let files = report["files"].as_array().unwrap().iter();
    files.map(|file| file["path"].as_str().unwrap().replace('\\', "/")).collect()
}

fn one_of_each() -> Sandbox {
    Sandbox::with(&[("ok.fa", INTEGER), ("error.fa", WITH_ERROR), ("warning.fa", WITH_WARNING), ("hint.fa", WITH_HINT)])
}

#[test]
fn formats() {
    let lines = ["fa-check", "fa check --format concise", "fa-check --format json", "fa-check --format github"];
    assert_snapshot!(one_of_each().transcript(&lines));
}

#[test]
fn errors_fail_warnings_fail_on_request_and_hints_never_do() {
    let sandbox = one_of_each();
    for (file, codes) in [("ok", [0, 0]), ("hint", [0, 0]), ("warning", [0, 1]), ("error", [1, 1])] {
        let found = ["", " --deny-warnings"].map(|flag| sandbox.run(&format!("fa-check {file}.fa{flag}")).code);
        assert_eq!(found, codes, "{file}");
    }
}

#[test]
fn require_adds_a_claim() {
    let sandbox = Sandbox::with(&[("e.fa", INTEGER), ("p.fa", "start p\nfinal q\np -a-> q\n")]);
    let codes =
        |file| ["nfa", "partial-dfa", "dfa"].map(|kind| sandbox.run(&format!("fa-check {file} --require {kind}")).code);
    assert_eq!(codes("e.fa"), [1, 1, 1]);
    assert_eq!(codes("p.fa"), [0, 0, 1]);
}

#[test]
fn folders_give_their_fa_files_in_path_order() {
    let names = ["z.fa", "b/UPPER.FA", "a.fa", "notes.txt", "old/x.fa", ".hidden.fa", "folder.fa/in.fa"];
    let sandbox = Sandbox::with(&names.map(|name| (name, INTEGER)));
    sandbox.write(".gitignore", "old/\n");
    sandbox.write("b/.ignore", "genome.fa\n");
    sandbox.write("b/genome.fa", ">chr1\n");
    assert_eq!(checked(&sandbox, "fa-check"), ["a.fa", "b/UPPER.FA", "folder.fa/in.fa", "z.fa"]);
    assert_eq!(checked(&sandbox, "fa-check old/x.fa notes.txt"), ["notes.txt", "old/x.fa"]);
}

#[test]
fn a_gitignore_above_the_repository_does_not_count() {
    let sandbox = Sandbox::with(&[(".gitignore", "*.fa\n"), ("course/.git/HEAD", ""), ("course/a.fa", INTEGER)]);
    assert_eq!(checked(&sandbox, "fa-check course"), ["course/a.fa"]);
}

#[test]
fn many_files_keep_their_order() {
    let names: Vec<_> = (0..200).map(|number| format!("{number:03}.fa")).collect();
    let sandbox = Sandbox::with(&names.iter().map(|name| (name.as_str(), WITH_ERROR)).collect::<Vec<_>>());
    sandbox.write("000.fa", crate::sandbox::nth_from_end(3000));
    assert_eq!(checked(&sandbox, "fa-check"), names);
}

#[test]
fn no_file_is_checked_twice() {
    let sandbox = Sandbox::with(&[("d/a.fa", INTEGER)]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("a.fa", sandbox.path("d/link.fa")).unwrap();
    assert_eq!(checked(&sandbox, "fa-check . d d/a.fa ./d/../d/a.fa").len(), 1);
}

#[test]
fn what_cannot_be_checked_hides_nothing_else() {
    let sandbox = Sandbox::with(&[("b.fa", WITH_WARNING), ("empty/notes.txt", "")]);
    assert_snapshot!(sandbox.transcript(&["fa-check a.fa b.fa --format concise", "fa-check a.fa", "fa-check empty"]));
}

#[cfg(unix)]
#[test]
fn a_broken_link_is_reported() {
    let sandbox = Sandbox::with(&[("b.fa", WITH_ERROR)]);
    std::os::unix::fs::symlink("gone", sandbox.path("a.fa")).unwrap();
    let done = sandbox.run("fa-check");
    assert_eq!(done.code, 2);
    assert!(done.err.contains("cannot read a.fa") && done.out.contains("nondeterministic"));
}

#[test]
fn the_nearest_config_counts() {
    let level = |level| format!("[rules]\nunreachable-state = \"{level}\"\n");
    let sandbox = Sandbox::with(&[("a/deep/x.fa", WITH_WARNING), ("b/x.fa", WITH_WARNING)]);
    sandbox.write("fa.toml", level("error"));
    sandbox.write("a/fa.toml", level("off"));
    let report = sandbox.run("fa-check --format json").json();
    assert_eq!(report["files"][0]["diagnostics"], serde_json::json!([]));
    assert_eq!(report["files"][1]["diagnostics"][0]["severity"], "error");
    assert_eq!(sandbox.run_with_input("fa-check -", WITH_WARNING).code, 1);
}

#[test]
fn a_bad_config_is_reported_once_and_spares_other_folders() {
    let files = [("a/fa.toml", "[rules"), ("a/x.fa", INTEGER), ("a/deep/y.fa", INTEGER), ("b/z.fa", WITH_ERROR)];
    let done = Sandbox::with(&files).run("fa-check");
    assert_eq!((done.code, done.err.matches("error:").count()), (2, 1), "{}", done.err);
    assert!(done.err.contains("fa.toml") && done.out.contains("z.fa"));
}

#[test]
fn the_summary_counts_findings_that_are_not_shown() {
    let lost: String = (0..150).map(|number| format!("lost{number} -a-> p\n")).collect();
    let done = Sandbox::with(&[("a.fa", &format!("nfa\nstart p\nfinal p\n{lost}"))]).run("fa-check --format concise");
    assert_eq!(done.out.lines().count(), 101);
    assert_eq!(done.err, "Checked 1 file: 150 warnings.\n");
}

#[test]
fn max_states_limits_each_claim() {
    let ring: String = (0..20).map(|n| format!("q{n} -a-> q{}\nfinal q{n}\n", (n + 1) % 20)).collect();
    let sandbox = Sandbox::with(&[("a.fa", &format!("start q0\n{ring}equals /a*/\n"))]);
    assert_eq!(sandbox.run("fa-check a.fa --max-states 1000").code, 0);
    let stopped = sandbox.run("fa-check a.fa --max-states 10 --format concise");
    assert_eq!(stopped.code, 1);
    assert!(stopped.out.contains("too-large") && stopped.out.contains("more than 10 states"), "{}", stopped.out);
}
