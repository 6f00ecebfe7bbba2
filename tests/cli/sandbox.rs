//! A folder of files to run the programs in.

use std::fs;
use std::io::Write;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// Valid, with no finding.
pub(crate) const INTEGER: &str = "\
# Integers with an optional sign
enfa integer
alphabet +, -, 0, 1
start q0
final q2

q0 -+, -, ε-> q1
q1 -0, 1-> q2
q2 -0, 1-> q2
";
/// One error, `nondeterministic`, with a related place.
pub(crate) const WITH_ERROR: &str = "partial dfa\nstart p\nfinal q\np -a-> p\nq -a-> q\np -a-> q\n";
/// One warning, `unreachable-state`.
pub(crate) const WITH_WARNING: &str = "nfa\nstart p\nfinal p\np -a-> p\nlost -a-> p\n";
/// One hint, `epsilon-cycle`.
pub(crate) const WITH_HINT: &str = "enfa\nstart p\nfinal q\np -ε-> q\nq -ε-> p\n";

/// An NFA whose DFA has 2ⁿ states.
pub(crate) fn nth_from_end(n: usize) -> String {
    let steps: String = (1..n).map(|i| format!("q{i} -a, b-> q{}\n", i + 1)).collect();
    format!("nfa\nstart q0\nfinal q{n}\nq0 -a, b-> q0\nq0 -a-> q1\n{steps}")
}

pub(crate) struct Sandbox(TempDir);

pub(crate) struct Done {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Sandbox {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::Builder::new().prefix("fa").tempdir().unwrap());
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// A command line that starts with `fa` or `fa-check`. Spaces separate its arguments.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = Command::new(match words.next() {
            Some("fa") => env!("CARGO_BIN_EXE_fa"),
            Some("fa-check") => env!("CARGO_BIN_EXE_fa-check"),
            other => panic!("no such program: {other:?}"),
        });
        command.args(words).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.env_remove("COLUMNS").stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Done {
        self.command(line).output().unwrap().into()
    }

    pub(crate) fn run_with_input(&self, line: &str, input: &str) -> Done {
        let mut child = self.command(line).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }

    /// What a terminal would show for these commands, with their exit codes.
    pub(crate) fn transcript(&self, lines: &[&str]) -> String {
        let show = |line: &&str| {
            let Done { code, out, err } = self.run(line);
            let err: String = err.lines().map(|line| format!("{}\n", format!("! {line}").trim_end())).collect();
            format!("$ {line}\n{out}{err}exit {code}\n\n")
        };
        with_slashes(lines.iter().map(show).collect(), self.0.path())
    }
}

/// Lets one snapshot serve Windows too. Only a separator after a folder's name changes, since `\` also starts escapes.
fn with_slashes(text: String, folder: &Path) -> String {
    let below = fs::read_dir(folder).unwrap().map(Result::unwrap).filter(|entry| entry.file_type().unwrap().is_dir());
    below.fold(text, |text, entry| {
        let name = entry.file_name().into_string().unwrap();
        with_slashes(text.replace(&format!("{name}{MAIN_SEPARATOR}"), &format!("{name}/")), &entry.path())
    })
}

impl Done {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }
}

impl From<Output> for Done {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }
}

/// Every command that reads `file`, in each of its formats. `grade` marks the folder `class` against `key`.
#[cfg(unix)]
pub(crate) fn every_output(file: &str, word: &str) -> Vec<String> {
    let commands = [
        (format!("fa-check {file}"), "human concise json github junit sarif"),
        (format!("fa closure {file}"), "human json"),
        (format!("fa run {file} {word} --trace"), "human json"),
        (format!("fa convert {file}"), "fa json regex jff dot mermaid table csv tikz svg att"),
        (format!("fa convert {file} --to dfa"), "fa"),
        (format!("fa info {file}"), "human json"),
        (format!("fa equiv {file} key/a.fa"), "human json"),
        (format!("fa steps {file} --to nfa"), "markdown latex text"),
        (format!("fa steps {file} --to dfa"), "markdown latex text"),
        (format!("fa steps {file} --to min"), "markdown latex text"),
        (format!("fa steps {file} --to regex"), "markdown latex text"),
        ("fa grade key class".into(), "json csv html"),
        ("fa grade key class --feedback".into(), "human"),
        ("fa grade key class/s --single".into(), "gradescope"),
    ];
    let in_formats =
        commands.iter().flat_map(|(line, formats)| formats.split(' ').map(move |it| format!("{line} --format {it}")));
    in_formats.collect()
}
