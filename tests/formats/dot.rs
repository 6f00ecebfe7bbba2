use fa_formats::Readable::Dot;
use fa_formats::Writable;

use crate::common::{AWKWARD, means, model, read, report, written};

fn graph(body: &str) -> fa_analysis::Analysis {
    read(Dot, &format!("digraph {{ i [shape=point]; i -> p\n{body}\n}}"))
}

#[test]
fn start_and_final_marks() {
    let starts = ["shape=point", "shape=None", "shape=plaintext", "style=invis, shape=doublecircle", "label=\"\""];
    for (start, last) in itertools::iproduct!(starts, ["shape=doublecircle", "peripheries=2", "shape=doubleoctagon"]) {
        means(&read(Dot, &format!("digraph {{ i [{start}] q [{last}] i -> p; p -> q [label=a] }}")), "->p -a-> *q");
    }
}

#[test]
fn a_default_reaches_only_what_is_new_in_its_scope() {
    means(&graph("{ node [shape=doublecircle] p q } edge [label=a] p -> q -> r"), "->p -a-> *q");
    let reopened = "subgraph s { node [peripheries=2] q } subgraph s { r } p -> subgraph s {} -> t [label=a]";
    means(&graph(reopened), "->p -a-> *q");
}

#[test]
fn groups_ports_and_directions() {
    let body = "r [peripheries=2] p:n -> {q; r} [label=a] r -> q:x:s [label=b, dir=back] r -> p [style=invis]";
    means(&graph(body), "->p -a-> q, *r\nq -b-> r");
}

#[test]
fn labels_as_graphviz_draws_them() {
    for label in [r#""a,\nε\l""#, r#""a," + "&epsilon;""#, "<<i>a</i><br/>&#949;>", "\"a,\\\r\n\\lambda\""] {
        means(&graph(&format!("q [peripheries=2] p -> q [label={label}]")), "->p -a, ε-> *q");
    }
}

#[test]
fn the_symbol_font_draws_greek() {
    for (arrow, drawn) in [
        ("p -> q [label=e, fontname=Symbol]", "ε"),
        ("edge [fontname=\"symbol,serif\"] p -> q [label=\"a, l, 0, W, A\"]", "α, ε, 0, Ω, A"),
        ("edge [fontname=Symbol] p -> q [label=e, fontname=Times]", "e"),
        ("{ edge [fontname=Symbol] } fontname=Symbol; node [fontname=Symbol] p -> q [label=e]", "e"),
        ("p -> q [label=e, fontname=\"Segoe UI Symbol\"]", "e"),
        ("p -> q [xlabel=\"&#101;\", fontname=\"Standard Symbols PS\"]", "ε"),
        ("p -> q [label=eps, fontname=Symbol]", "ε"),
        ("p -> q [headlabel=e, labelfontname=Symbol]", "ε"),
        ("p -> q [taillabel=e, fontname=Symbol]", "ε"),
        ("p -> q [label=e, labelfontname=Symbol]", "e"),
        (
            "p -> q [label=<a, <FONT COLOR='red' FACE = 'Symbol'><font color='blue'>e</font>, b</FONT>, c>]",
            "a, ε, β, c",
        ),
        ("p -> q [label=<<font face=\"Times\">a</font>, e>, fontname=Symbol]", "a, ε"),
    ] {
        means(&graph(&format!("q [peripheries=2] {arrow}")), &format!("->p -{drawn}-> *q"));
    }
    let document = graph("p [label=s0, fontname=Symbol]");
    assert!(document.model(0, &fa_automata::Budget::default()).unwrap().states.iter().eq(["σ0"]));
}

#[test]
fn labels_name_states_where_they_differ() {
    let document = graph(r#"p [label=<q<sub>0</sub>>] a, b [label=x] c [label="\N'"]"#);
    let model = document.model(0, &fa_automata::Budget::default()).unwrap();
    assert_eq!(model.states.iter().collect::<Vec<_>>(), ["q0", "a", "b", "c'"]);
}

#[test]
fn drawings_of_other_tools() {
    let foma = r#"digraph A { node [style=filled] 0 1 [shape=doublecircle] 0 -> 1 [label="\"0\" ab 0 "] }"#;
    means(&read(Dot, foma), "->p -0, 'ab', ε-> *q");
    let openfst =
        r#"digraph FST { 0 [shape=doublecircle] 1 [style=bold] 1 -> 0 [label="a:a/0.5"] 1 -> 0 [label="<eps>"] }"#;
    means(&read(Dot, openfst), "->p -a, ε-> *q");
}

#[test]
fn what_is_written_reads_back_with_its_names() {
    let document = read(Dot, &written(AWKWARD, Writable::Dot));
    means(&document, AWKWARD);
    assert!(
        document
            .model(0, &fa_automata::Budget::default())
            .unwrap()
            .states
            .iter()
            .eq(model(AWKWARD).for_reading().states.iter())
    );
}

#[test]
fn a_brace_too_many_spoils_the_graph_that_it_cuts_short() {
    let document = graph("p -> q [label=a] } q [peripheries=2]");
    assert_eq!(document.automata().len(), 1);
    assert!(document.model(0, &fa_automata::Budget::default()).is_err());
}

#[test]
fn messages() {
    let deep = "{".repeat(100_000);
    let bodies = [
        "p -> q",
        "p -> q [label=a,b]",
        "p --> q",
        "p -> 1a",
        "p -> q [label=a, dir=none]",
        "p [shape=doublecirle]",
        "p [label=\"a]",
        &deep,
    ];
    let strict = "strict digraph {\np -> q [label=a]\np -> q [label=b] }";
    let files = ["", "graph { a -- b }", "digraph { p -> p [label=a] }", "digraph {", strict];
    let reports =
        bodies.map(|body| report(&graph(body))).concat() + &files.map(|file| report(&read(Dot, file))).concat();
    insta::assert_snapshot!(reports);
}

#[test]
fn symbols_share_an_arrow_and_epsilon_has_its_own() {
    insta::assert_snapshot!(written("enfa number\n->p -+, '-', ε-> q -0..9-> *r -0..9-> r", Writable::Dot));
}

#[test]
fn names_and_symbols_stay_text() {
    insta::assert_snapshot!(written(AWKWARD, Writable::Dot));
}
