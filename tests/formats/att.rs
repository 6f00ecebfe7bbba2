use fa_analysis::Analysis;
use fa_formats::AttDialect::{self, Foma, OpenFst};
use fa_formats::{Readable, Reading, Writable};

use crate::common::{AWKWARD, means, model, report, written};

fn read(text: &str, att: AttDialect) -> Analysis {
    crate::common::read_as(Readable::Att, text.into(), Reading { att, ..Reading::default() })
}

#[test]
fn columns_and_weights() {
    for text in
        ["0\t1\ta\ta\n1\n", "0 1 a\r1", "0  01 a a 0.5\r\n1 2\r\n", "0 1 a 0.5\n1", "0\t1\ta a\n0 1 b b Infinity\n1"]
    {
        means(&read(text, Foma), "->p -a-> *q");
    }
    means(&read("0\t1\t \t \n1 2 @_SPACE_@\n2 3 @_EPSILON_SYMBOL_@ @0@\n3", Foma), "->p -' '-> q -' '-> *r");
}

#[test]
fn zero_depends_on_the_dialect() {
    means(&read("0 1 0 0\n1", Foma), "->p -0-> *q");
    means(&read("3 1 0 0\n1", OpenFst), "states ->*p");
    means(&read("3 1 0 0\n1 2 <eps> <eps>\n2", OpenFst), "->p -0-> *q");
}

#[test]
fn what_is_written_reads_back() {
    let sources = [
        AWKWARD,
        "->p -0-> *q\n->r -1-> q",
        "q -0-> *r\nstart p",
        "*q -1-> q\n->p -0-> q",
        "states ->*p",
        "->p -1, ε-> *q",
    ];
    for (source, dialect) in itertools::iproduct!(sources, [Foma, OpenFst]) {
        means(&read(&written(source, Writable::Att(dialect)), dialect), source);
    }
}

#[test]
fn symbols_that_would_change_are_refused() {
    for symbol in ["@0@", "<eps>", "\\n", "a "] {
        let mut out = Vec::new();
        assert!(
            Writable::Att(Foma).write(&model(&format!("->p -'{symbol}'-> *q")), &mut out).is_err() && out.is_empty()
        );
    }
}

#[test]
fn messages() {
    let lines = "1 0 a a\n0 1 a b\n0 1 a 2\n0 1 <eps> <eps>\n0 1 @_IDENTITY_SYMBOL_@\n0 1 ε ε\nq0 1 a a\n0 a\n--";
    insta::assert_snapshot!(report(&read(lines, Foma)) + &report(&read("", Foma)));
}
