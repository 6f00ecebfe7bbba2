//! What only a terminal is shown. Slow work lasts until the test ends it, so no test depends on the machine's speed.

use std::fs;
use std::process::Command;

use crate::sandbox::{INTEGER, Sandbox, nth_from_end};
use crate::terminal::Terminal;

const ERASE_LINE: &str = "\x1b[2K";

#[test]
fn long_work_shows_a_line_that_is_gone_before_the_result() {
    for (line, job, result) in
        [("fa-check slow.fa", "Checking 0/1", "1 file"), ("fa fmt --check slow.fa", "Formatting 0/1", "1 file")]
    {
        let sandbox = Sandbox::with(&[]);
        assert!(Command::new("mkfifo").arg(sandbox.path("slow.fa")).status().unwrap().success());
        let mut terminal = Terminal::running(sandbox.command(line));
        terminal.wait_for(job);
        fs::write(sandbox.path("slow.fa"), INTEGER).unwrap();
        let shown = terminal.finish();
        let (_, last) = shown.rsplit_once(ERASE_LINE).unwrap();
        assert!(last.contains(result) && !last.contains(job), "{shown:?}");
    }
}

#[test]
fn every_command_that_can_take_long_says_what_it_is_doing() {
    let derived = "automaton slow = complement(/(a|b)*a(a|b){40}/)\n";
    let sandbox = Sandbox::with(&[
        ("n.fa", &nth_from_end(40)),
        ("d.fa", derived),
        ("key/d.fa", derived),
        ("class/s/d.fa", derived),
    ]);
    let jobs = [
        ("fa convert n.fa --to dfa", "Converting n.fa"),
        ("fa info d.fa", " d.fa"),
        ("fa closure d.fa", " d.fa"),
        ("fa run d.fa a", " d.fa"),
        ("fa steps d.fa --to min", "Working out d.fa"),
        ("fa equiv n.fa d.fa", "Comparing"),
        ("fa grade key class", "Reading the solutions"),
    ];
    for (line, job) in jobs {
        let mut terminal = Terminal::running(sandbox.command(&format!("{line} --max-states 20000000")));
        terminal.wait_for(job);
        assert!(terminal.process().try_wait().unwrap().is_none(), "{line}");
    }
}

#[test]
fn a_likely_typo_is_pointed_out_to_someone_who_is_watching() {
    let sandbox = Sandbox::with(&[("a.fa", "start q0\nfinal q1\nq0 -a-> q1\nQ1 -b-> q1\n")]);
    assert!(Terminal::running(sandbox.command("fa convert a.fa --to dfa")).finish().contains("similar-states"));
    assert_eq!(sandbox.run("fa convert a.fa --to dfa").err, "");
}
