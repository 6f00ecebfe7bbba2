//! Findings of the server and of fa-check, in one form.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

/// The code, the severity, the range and the first line of the message.
pub(super) type Finding = (Value, Value, Value, String);

pub(super) fn of_server(diagnostics: &Value) -> Vec<Finding> {
    let finding = |it: &Value| {
        let severity = ["", "error", "warning", "", "hint"][number(&it["severity"])];
        (it["code"].clone(), json!(severity), it["range"].clone(), first_line(&it["message"]))
    };
    diagnostics.as_array().unwrap().iter().map(finding).collect()
}

pub(super) fn fa_check(texts: &[&str]) -> Vec<Vec<Finding>> {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<_> = (0..texts.len()).map(|index| format!("{index:03}.fa")).collect();
    names.iter().zip(texts).for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    // The server's documents are in no folder, so no fa.toml above this one may count.
    fs::write(folder.path().join("fa.toml"), "").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fa-check"));
    let output = command.args(names).arg("--format=json").current_dir(folder.path()).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let of_file = |(index, text): (usize, &&str)| {
        report["files"][index]["diagnostics"].as_array().unwrap().iter().map(|it| of_report(text, it)).collect()
    };
    texts.iter().enumerate().map(of_file).collect()
}

fn of_report(text: &str, it: &Value) -> Finding {
    let position = |line: &str, column: &str| {
        let line = number(&it[line]) - 1;
        let before = text.split('\n').nth(line).unwrap().chars().take(number(&it[column]) - 1);
        json!({ "line": line, "character": before.map(char::len_utf16).sum::<usize>() })
    };
    let range = json!({ "start": position("line", "column"), "end": position("end_line", "end_column") });
    (it["code"].clone(), it["severity"].clone(), range, first_line(&it["message"]))
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn first_line(message: &Value) -> String {
    message.as_str().unwrap().lines().next().unwrap().to_owned()
}
