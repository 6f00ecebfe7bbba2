use fa_analysis::testing::at_cursor;

use super::*;

fn hovered(source: &str) -> Option<Hover> {
    let (analysis, offset) = at_cursor(source);
    hover(&analysis, offset, &Budget::default())
}

fn shown(source: &str) -> Option<String> {
    hovered(source).map(|hover| hover.markdown)
}

/// Each source, followed by its hover.
fn gallery(sources: &[&str]) -> String {
    sources.iter().map(|source| format!("{source}\n-----\n{}\n=====\n", shown(source).unwrap())).collect()
}

#[test]
fn a_state_in_a_half_typed_file() {
    insta::assert_snapshot!(shown("->s -a-> p$0\nbroken ->\np -ε-> q -ε-> *r\np -ε-> t -0..9-> q\n").unwrap());
}

#[test]
fn a_header() {
    insta::assert_snapshot!(shown("d$0fa m\nstart p, q\np -a-> p, q\nq -ε-> *r\n").unwrap());
}

#[test]
fn words() {
    insta::assert_snapshot!(gallery(&[
        "->p -a-> q -b-> *r\naccepts a$0b",
        "->p -a-> q -b-> *r\naccepts $0aa",
        "->p -a-> p, q\nq -ε-> *r\nrejects \"a$0a\"",
        "->p -a-> *q\nrejects $0ε",
        "->p -a-> *q\nrejects '$0a`'",
        "->p -a-> q\nfinal q,\naccepts $0a",
        "p -a-> *q\naccepts $0a",
        "automaton m = /a*/\naccepts $0aa",
        "automaton m = star(nothing)\naccepts $0aa",
    ]));
}

#[test]
fn rows_symbols_and_paths_come_in_the_order_for_people() {
    let file = "final q10\n->p -b-> q10\np -ε-> q10, q2\nq2 -a-> q10, q2\n";
    insta::assert_snapshot!(gallery(&[&file.replace("->p", "->$0p"), &file.replace("-a", "-$0a")]));
}

#[test]
fn labels() {
    insta::assert_snapshot!(gallery(&[
        "dfa\n->p -$0a-> q -a-> *r",
        "alphabet a, $0b\n->p -a-> *q",
        "alphabet a\n->p -$0b-> *q",
        "->p -0.$0.3-> *q",
        "->p -a-> q -e$0ps-> *r",
        "alphabet a..e\n->p -a-> p -oth$0er-> *q",
        "->p -$0Σ-> *q",
    ]));
}

#[test]
fn expressions() {
    insta::assert_snapshot!(gallery(&[
        "nfa A\n->p -a-> *q -b-> q\nautomaton B = star($0A)",
        "automaton A = /a|bb/\nnfa B\nequals $0A",
        "automaton B = St$0ar(A)",
        "equals /$0a/",
    ]));
}

#[test]
fn a_keyword_is_explained_in_any_spelling_and_on_a_broken_line() {
    for (source, keyword, covered) in [
        ("INIT$0IAL: p", "start", "INITIAL"),
        ("$0Σ = {a}", "alphabet", "Σ"),
        ("final no$0ne", "none", "none"),
        ("equ$0als", "equals", "equals"),
        ("  max–states$0 four", "max-states", "max–states"),
        ("auto$0maton m = ", "automaton", "automaton"),
    ] {
        let hover = hovered(source).expect(source);
        assert_eq!(Some(hover.markdown.as_str()), explain_keyword(keyword));
        assert_eq!(&source.replace("$0", "")[hover.span.range()], covered);
        assert!(!hover.plain.contains("```"), "{}", hover.plain);
    }
}

#[test]
fn a_state_named_like_a_keyword_is_a_state() {
    assert!(shown("st$0art -a-> final").unwrap().contains("ε-closure(start)"));
}

#[test]
fn a_name_cannot_leave_its_code_block() {
    assert!(shown("start \"$0```\\n<b>\"").unwrap().starts_with("````text\nε-closure(\"```\\n<b>\") = "));
}

#[test]
fn not_where_there_is_nothing_to_say() {
    for source in ["start p # $0p", "equals un$0known", "final p, $0q,", "$0"] {
        assert_eq!(shown(source), None, "{source}");
    }
}

#[test]
fn the_variables_of_a_grammar() {
    insta::assert_snapshot!(gallery(&[
        "grammar\nS$0 -> aS | A\nA -> bA | ε",
        "grammar\nS -> $0Tab\nT -> cd | ε",
        "grammar\nS -> aB$0",
        "gram$0mar\nS -> abc",
    ]));
}
