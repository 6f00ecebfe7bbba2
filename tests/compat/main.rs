//! The promises of `docs/stability.md`, held against the real programs.
//!
//! Nothing here writes a record: one that the program could rewrite would promise nothing.

#[expect(dead_code, reason = "the client is the `lsp` suite's, which uses all of it")]
#[path = "../lsp/client.rs"]
mod client;
mod editor;
mod lists;
mod matching;
mod records;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/compat")
}

fn read(path: impl AsRef<Path>) -> String {
    let path = root().join(path);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The lines of a file in `lists/`, without its comments.
fn list(name: &str) -> Vec<String> {
    let text = read(Path::new("lists").join(name));
    let lines: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect();
    assert!(!lines.is_empty(), "{name} is empty");
    lines
}

/// Runs a command line, whose first word is the program.
fn run(folder: &Path, command: &[&str]) -> Output {
    let program = match command[0] {
        "fa" => env!("CARGO_BIN_EXE_fa"),
        "fa-check" => env!("CARGO_BIN_EXE_fa-check"),
        other => panic!("{other} is not one of the programs"),
    };
    Command::new(program).args(&command[1..]).current_dir(folder).output().unwrap()
}
