//! `fa-check --watch`

use std::io::{BufRead, BufReader};
use std::process::Child;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, io, iter, thread};

use crate::sandbox::{INTEGER, Sandbox, WITH_ERROR, WITH_WARNING};

/// Only turns a hang into a failure.
const GIVE_UP: Duration = Duration::from_secs(60);

struct Watching {
    process: Child,
    lines: Receiver<String>,
}

impl Watching {
    fn start(sandbox: &Sandbox, line: &str) -> Self {
        let (reader, writer) = io::pipe().unwrap();
        let process = sandbox.command(line).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || BufReader::new(reader).lines().all(|line| sender.send(line.unwrap()).is_ok()));
        Self { process, lines }
    }

    /// Asserts what the very next check says, so a needless one in between fails too.
    #[track_caller]
    fn says(&self, expected: &str) {
        let lines = iter::repeat_with(|| self.lines.recv_timeout(GIVE_UP).expect("another check should come"));
        let report = lines.take_while(|line| !line.starts_with("Watching")).collect::<Vec<_>>().join("\n");
        assert!(report.contains(expected) && !report.contains('\x1b'), "{expected:?} is not in:\n{report}");
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Saves in one step, as many editors do. No check can then see half of the file.
fn save(sandbox: &Sandbox, name: &str, text: &str) {
    sandbox.write(".draft", text);
    fs::rename(sandbox.path(".draft"), sandbox.path(name)).unwrap();
}

#[test]
fn files_and_folders_come_change_and_go() {
    let sandbox = Sandbox::with(&[]);
    let watching = Watching::start(&sandbox, "fa-check --watch");
    watching.says("found no .fa or .jff file");
    save(&sandbox, "a.fa", INTEGER);
    watching.says("Checked 1 file: no problems.");
    sandbox.write("notes.txt", "no automaton");
    sandbox.write(".new/deep/b.fa", WITH_WARNING);
    fs::rename(sandbox.path(".new"), sandbox.path("new")).unwrap();
    watching.says("Checked 2 files: 1 warning.");
    save(&sandbox, "new/deep/b.fa", WITH_ERROR);
    watching.says("Checked 2 files: 1 error.");
    fs::remove_file(sandbox.path("a.fa")).unwrap();
    watching.says("Checked 1 file: 1 error.");
}

#[test]
fn a_named_file_is_followed_through_saves_and_settings_above_it() {
    let sandbox = Sandbox::with(&[("week/a.fa", INTEGER)]);
    let watching = Watching::start(&sandbox, "fa-check week/a.fa --watch");
    watching.says("no problems");
    save(&sandbox, "week/a.fa", WITH_WARNING);
    watching.says("1 warning");
    save(&sandbox, "fa.toml", "[rules");
    watching.says("fa.toml");
    save(&sandbox, "fa.toml", "[rules]\nunreachable-state = \"off\"");
    watching.says("no problems");
    let mut file = fs::File::options().append(true).open(sandbox.path("week/a.fa")).unwrap();
    io::Write::write_all(&mut file, b"p -\n").unwrap();
    // Windows may put off removing a file until it is closed.
    drop(file);
    watching.says("1 error");
    fs::remove_file(sandbox.path("week/a.fa")).unwrap();
    watching.says("no such file");
    save(&sandbox, "week/a.fa", INTEGER);
    watching.says("no problems");
}

#[test]
fn its_own_fixes_start_no_check() {
    let sandbox = Sandbox::with(&[("a.fa", "start p\nfinal q\np, a -> q\n")]);
    let watching = Watching::start(&sandbox, "fa-check --watch --fix");
    watching.says("Fixed a.fa");
    // Long enough for a needless check to begin; a slow machine can only hide one.
    thread::sleep(Duration::from_millis(400));
    save(&sandbox, "a.fa", "start p\nfinal q\np, a -> q\n");
    watching.says("Fixed a.fa");
    assert_eq!(sandbox.read("a.fa"), b"start p\nfinal q\np -a-> q\n");
}

#[test]
fn a_pattern_takes_in_new_files_and_the_report_file_follows() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    let watching = Watching::start(&sandbox, "fa-check *.fa --watch -o report.txt");
    watching.says("Checked 1 file: no problems.");
    save(&sandbox, "b.fa", WITH_WARNING);
    watching.says("Checked 2 files: 1 warning.");
    assert!(sandbox.read("report.txt").starts_with(b"warning[unreachable-state]"));
}

#[test]
fn standard_input_cannot_be_watched() {
    let done = Sandbox::with(&[]).run("fa-check - --watch");
    assert!(done.code == 2 && done.err.contains("--watch needs files"));
}
