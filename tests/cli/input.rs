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
    let done = sandbox.run("fa closure folder");
    assert_eq!((done.code, &*done.err), (2, "error: cannot read folder: it is a folder; name a file in it\n"));
}

#[test]
fn a_name_is_found_however_its_accent_is_stored() {
    let spellings = ["caf\u{e9}", "cafe\u{301}"];
    for (stored, typed) in [(0, 1), (1, 0), (1, 1)].map(|(stored, typed)| (spellings[stored], spellings[typed])) {
        let text = format!("nfa other\n->p\nnfa {stored}\n->*p -a-> p\n");
        let dot =
            format!("digraph \"{stored}\" {{ s [shape=point]; p [shape=doublecircle]; s -> p; p -> p [label=a] }}");
        let sandbox = Sandbox::with(&[("a.fa", &text), ("a.dot", &dot)]);
        for file in ["a.fa", "a.dot"] {
            let done = sandbox.run(&format!("fa run {file} a --name {typed}"));
            assert_eq!(done.out, "accepted \"a\"\n", "{file}: {}", done.err);
        }
    }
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
        file.set_len(fa_model::COMMAND_FILE_LIMIT as u64 + 1).unwrap();
    }
    assert_snapshot!(sandbox.transcript(&["fa-check", "fa convert big.fa --to dfa"]));
}
