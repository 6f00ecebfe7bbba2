//! A reader that leaves early, as `head` does.

use crate::sandbox::{Done, INTEGER, Sandbox, WITH_ERROR, WITH_WARNING, every_output};

fn sandbox() -> Sandbox {
    let marked = [("key/a.fa", INTEGER), ("class/s/a.fa", INTEGER)];
    let others = [("a.fa", INTEGER), ("w.fa", WITH_WARNING), ("z.fa", WITH_ERROR), ("untidy.fa", "->p   -a->  *q\n")];
    Sandbox::with(&[&marked[..], &others].concat())
}

fn lines() -> Vec<String> {
    let more = [
        "fa-check",
        "fa-check w.fa",
        "fa equiv a.fa w.fa",
        "fa fmt --check",
        "fa explain",
        "fa explain syntax",
        "fa --help",
    ];
    every_output("a.fa", "1").into_iter().chain(more.map(String::from)).collect()
}

fn closed_pipe() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_ends_quietly_and_hides_no_failure() {
    let sandbox = sandbox();
    for line in lines() {
        let heard = sandbox.run(&line);
        let unheard = Done::from(sandbox.command(&line).stdout(closed_pipe()).output().unwrap());
        assert_eq!(unheard.code, heard.code, "{line}");
        assert!(heard.err.contains(&unheard.err), "{line}: {}", unheard.err);
    }
}

#[test]
fn a_closed_standard_error_costs_no_result() {
    let sandbox = sandbox();
    for line in lines().into_iter().chain(["fa info absent.fa".into(), "fa nonsense".into()]) {
        let heard = sandbox.run(&line);
        let unheard = Done::from(sandbox.command(&line).stderr(closed_pipe()).output().unwrap());
        assert_eq!((unheard.code, unheard.out), (heard.code, heard.out), "{line}");
    }
}
