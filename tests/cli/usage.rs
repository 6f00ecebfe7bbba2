use crate::sandbox::{INTEGER, Sandbox};

#[test]
fn every_command_shows_examples_that_work() {
    let sandbox = Sandbox::with(&[("homework/a.fa", "start p\nfinal p\n"), ("tests.txt", "1\n")]);
    let commands = [
        "fa check",
        "fa closure",
        "fa run",
        "fa convert",
        "fa info",
        "fa fmt",
        "fa explain",
        "fa lsp",
        "fa completions",
        "fa man",
        "fa-check",
        "fa",
    ];
    for command in commands {
        let help = sandbox.run(&format!("{command} --help")).out;
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        assert!(examples.trim_start().starts_with(command), "{help}");
        let examples = examples.lines().map_while(|line| line.strip_prefix("  ")?.split("  ").next());
        // The server needs a client, and `--watch` never ends.
        for example in examples.filter(|&example| example != "fa lsp" && !example.contains("--watch")) {
            sandbox.write("number.fa", format!("{INTEGER}q2 -ε-> q3\nfinal q3\n"));
            let done = sandbox.run(example);
            assert_eq!(done.code, 0, "{example}: {}", done.err);
        }
    }
}

#[test]
fn bad_usage_exits_with_2() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    for line in ["fa", "fa nothing", "fa-check --format xml", "fa convert a.fa --max-states 0"] {
        let done = sandbox.run(line);
        assert_eq!((done.code, done.out.as_str()), (2, ""), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    let done = crate::sandbox::Done::from(sandbox.command("fa convert a.fa").stdout(full).output().unwrap());
    assert!(done.code == 2 && done.err.contains("cannot write the result"));
}

#[test]
fn a_commands_own_options_are_not_listed_under_other_tools_files() {
    let help = Sandbox::with(&[]).run("fa convert --help").out;
    let (own, others) = help.split_once("Other tools' files:").unwrap();
    assert!(own.contains("--to <KIND>") && others.contains("--jflap-labels <READING>"), "{help}");
}
