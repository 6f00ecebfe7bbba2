use std::fs::File;

use insta::assert_snapshot;

use crate::sandbox::{INTEGER, Sandbox, WITH_ERROR};

#[test]
fn every_command_reads_standard_input() {
    let sandbox = Sandbox::with(&[("a.fa", INTEGER)]);
    for line in ["fa closure FILE", "fa run FILE 10", "fa convert FILE --to dfa", "fa check FILE"] {
        let piped = sandbox.run_with_input(&line.replace("FILE", "-"), INTEGER);
        assert_eq!((piped.code, piped.out), (0, sandbox.run(&line.replace("FILE", "a.fa")).out));
    }
}

#[test]
fn name_picks_an_automaton() {
    let text = "nfa first\nstart a\nfinal a\nnfa\nstart b\nfinal b\nnfa second\nstart c\nc -> c\n";
    let sandbox = Sandbox::with(&[("a.fa", text), ("twins.fa", "nfa x\nstart a\nnfa x\nstart b\n")]);
    assert_snapshot!(sandbox.transcript(&[
        "fa closure a.fa",
        "fa closure a.fa --name first",
        "fa closure a.fa --name #2",
        "fa closure a.fa --name frist",
        "fa closure a.fa --name second",
        "fa closure twins.fa --name x",
    ]));
}

#[test]
fn what_is_no_automaton_is_explained() {
    let sandbox = Sandbox::with(&[("empty.fa", ""), ("folder/a.fa", INTEGER)]);
    assert_snapshot!(sandbox.transcript(&["fa closure empty.fa", "fa closure gone.fa"]));
    assert_eq!(sandbox.run("fa closure folder").code, 2);
}

#[test]
fn a_broken_claim_stops_no_command() {
    assert_eq!(Sandbox::with(&[("a.fa", WITH_ERROR)]).run("fa run a.fa a").out, "accepted \"a\"\n");
}

#[test]
fn files_over_the_limit_are_refused() {
    let sandbox = Sandbox::with(&[("big.fa", INTEGER), ("genome.fa", ">chr1 a chromosome\nACGT\n")]);
    for name in ["big.fa", "genome.fa"] {
        let file = File::options().write(true).open(sandbox.path(name)).unwrap();
        file.set_len(fa_analysis::COMMAND_FILE_LIMIT as u64 + 1).unwrap();
    }
    assert_snapshot!(sandbox.transcript(&["fa-check", "fa convert big.fa --to dfa"]));
}
