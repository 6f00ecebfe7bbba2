//! The names that scripts and workflows use.

use serde_json::Value;

use crate::{list, read, root, run};

/// `--help` ends the program, but only after the arguments before it have been accepted.
fn is_accepted(command: &[&str]) -> bool {
    run(&root(), &[command, &["--help"]].concat()).status.success()
}

#[test]
fn every_flag_and_value_is_accepted() {
    assert!(!is_accepted(&["fa", "convert", "--no-such-flag"]));
    assert!(!is_accepted(&["fa", "convert", "--to", "no-such-value"]));
    for line in list("flags.txt") {
        let (command, choices) = line.rsplit_once(' ').unwrap();
        for choice in choices.split('|') {
            let words: Vec<_> = command.split(' ').chain([choice]).collect();
            assert!(is_accepted(&words), "{command} {choice}");
        }
    }
}

#[test]
fn every_rule_code_is_explained() {
    for code in list("rule-codes.txt") {
        assert!(run(&root(), &["fa", "explain", &code]).status.success(), "{code}");
    }
}

#[test]
fn every_json_field_is_printed() {
    for line in list("json-fields.txt") {
        let (command, pointers) = line.split_once(": ").unwrap();
        let output = run(&root().join("files"), &command.split(' ').collect::<Vec<_>>());
        let printed: Value = serde_json::from_slice(&output.stdout).expect(command);
        for pointer in pointers.split(' ') {
            assert!(printed.pointer(pointer).is_some(), "{command}: no {pointer} in {printed}");
        }
    }
}

#[test]
fn every_action_input_and_hook_is_declared() {
    for line in list("ci.txt") {
        let (file, declaration) = line.split_once(' ').unwrap();
        assert!(read(format!("../../{file}")).lines().any(|it| it.trim() == declaration), "{line}");
    }
}
