//! `fa completions` and `fa man`.

use std::fs;

use crate::sandbox::Sandbox;

/// The commands that `fa --help` lists.
fn commands(sandbox: &Sandbox) -> Vec<String> {
    let help = sandbox.run("fa --help").out;
    let rows = help.split_once("Commands:\n").unwrap().1.lines().map_while(|line| line.strip_prefix("  "));
    let names = rows.map(|row| row.split(' ').next().unwrap()).filter(|name| !["", "help"].contains(name));
    let names: Vec<_> = names.map(String::from).collect();
    assert!(names.len() > 10, "{help}");
    names
}

#[test]
fn every_shell_completes_both_programs() {
    let sandbox = Sandbox::with(&[]);
    let commands = commands(&sandbox);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let fa = sandbox.run(&format!("fa completions {shell}")).out;
        assert!(commands.iter().all(|command| fa.contains(command)) && fa.contains("max-states"), "{fa}");
        let check = sandbox.run(&format!("fa completions {shell} --program fa-check")).out;
        assert!(
            check.contains("fa-check") && check.contains("deny-warnings") && !check.contains("feedback"),
            "{check}"
        );
    }
}

#[test]
fn every_command_has_a_page_with_its_options_and_examples() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.run("fa man --out man/man1").code, 0);
    let commands = commands(&sandbox);
    assert_eq!(fs::read_dir(sandbox.path("man/man1")).unwrap().count(), commands.len() + 1);
    assert_eq!(sandbox.run("fa man").out.as_bytes(), sandbox.read("man/man1/fa.1"));
    for command in commands {
        let page = sandbox.run(&format!("fa man {command}")).out;
        assert_eq!(page.as_bytes(), sandbox.read(&format!("man/man1/fa-{command}.1")));
        assert!(page.is_ascii() && page.contains(".SH EXAMPLES\n.TP\n"), "{page}");
        let help = sandbox.run(&format!("fa {command} --help")).out;
        for option in help.lines().filter_map(|line| line.strip_prefix("      --")?.split(' ').next()) {
            assert!(page.contains(&format!("--{option}").replace('-', "\\-")), "--{option} is not in {page}");
        }
    }
    assert!(sandbox.run("fa man fa-closure").out.contains("\\[u03B5]"));
}

#[test]
fn a_wrong_page_shell_or_folder_is_explained() {
    let sandbox = Sandbox::with(&[("file", "")]);
    for (line, message) in [
        ("fa man convrt", "Did you mean"),
        ("fa man --out file/man1", "cannot make the folder"),
        ("fa man run --out pages", "cannot be used with"),
        ("fa completions csh", "bash, elvish, fish, powershell, zsh"),
    ] {
        let done = sandbox.run(line);
        assert!(done.code == 2 && done.out.is_empty() && done.err.contains(message), "{line}: {}", done.err);
    }
}
