use fa_analysis::Finding;
use fa_analysis::testing::{at_cursor, findings};
use fa_automata::testing::config;
use fa_syntax::apply;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::references;

const SUBSETS: &str =
    "nfa N\n->p -a-> p, *q\ndfa D\nconstruction subsets(N)\n->{p} -a-> *{p, q}\n\"{q,p}\" -a-> {p q}\n";

fn report(cases: &[(&str, &str)]) -> String {
    let outcome = |&(source, name): &(&str, &str)| {
        let (analysis, offset) = at_cursor(source);
        let after = match rename(&analysis, offset, name, &Budget::default()) {
            Some(Ok(edits)) => apply(analysis.text(), &edits),
            Some(Err(reason)) => format!("refused: {reason}"),
            None => "not offered".into(),
        };
        format!("{}\n-- to {name}\n{}\n", source.trim_end(), after.trim_end())
    };
    cases.iter().map(outcome).join("\n")
}

#[test]
fn states_and_automata() {
    insta::assert_snapshot!(report(&[
        ("nfa a\n->p -q-> *$0q # q stays\n\"q\" -a-> {q}\nbroken ->\nnfa b\n->q", "far bank"),
        ("start $0p\nfinal p", "none"),
        ("start$0{p}", "q"),
        ("->p -a-> *$0q", "{p, r}"),
        (&SUBSETS.replace("*q", "*$0q"), "the end"),
        (&SUBSETS.replace("->{p}", "->{$0p}"), "s"),
        ("nfa N\n->*$0p\nautomaton R = reverse(N)\ndfa\nconstruction subsets(R)\n->*{p}", "s"),
        ("nfa N\n->*p\ndfa\nconstruction subsets(N)\n->*$0A", "{p}"),
        ("nfa A\n->*A\nautomaton B = star($0A) # A", "\"my own\""),
        ("nfa $0A\n->p\nnfa A\n->q", "B"),
    ]));
}

#[test]
fn a_state_is_renamed_through_a_chain_of_constructions() {
    let chain = "enfa N\n->p -ε-> *q -a-> q\nnfa M\nconstruction remove-epsilon(N)\n->*p -a-> *q -a-> q\n\
        dfa D\nconstruction subsets(M)\n->*{p} -a-> *{q} -a-> {q}\n\
        dfa S\nconstruction minimise(D)\n->*{{p}, {q}} -a-> {{p}, {q}}\n";
    let short = "dfa D\n->p -a-> *q -a-> q\ndfa S\nconstruction minimise(D)\n->p -a-> *q -a-> q\n";
    for source in [chain, short] {
        for (offset, _) in source.match_indices('q') {
            let edits = rename(&Analysis::new(source.into()), offset, "z", &Budget::default()).unwrap().unwrap();
            assert_eq!(apply(source, &edits), source.replace('q', "z"), "from {offset}");
        }
    }
}

#[test]
fn the_sink_of_a_minimal_dfa_is_not_the_operands_empty_set() {
    let source = "partial dfa D\n->p -a-> *$0∅\ndfa S\nconstruction minimise(D)\n->p -a-> *{∅} -a-> ∅ -a-> ∅";
    assert!(report(&[(source, "q")]).ends_with("->p -a-> *{q} -a-> ∅ -a-> ∅\n"));
}

#[test]
fn symbols() {
    let digits = "alphabet 0..9\n->p -$05-> *q -0..9-> q\naccepts 55, '50'\nrejects \"\", 12\nequals /5[0-9]*/";
    insta::assert_snapshot!(report(&[
        (digits, "x"),
        (digits, "five"),
        (digits, "-"),
        ("alphabet $0coin, p\n->*s -coin-> s -p-> s\naccepts \"coin p\", \"p p\"", "c"),
        ("->*p -$0a b-> p", "+"),
        ("->*p -$0a-> p\naccepts a", "'ε'"),
        ("->*p -a..$0c-> p", "e"),
        ("nfa A\n->*p -$0a-> p\nequals B\nautomaton B = /a*/\nnfa apart\n->*p -a-> p", "b"),
    ]));
}

#[test]
fn refusals() {
    insta::assert_snapshot!(report(&[
        ("->$0p -a-> *q", "q"),
        ("->$0p -a-> *q", " "),
        ("->$0p -a-> *q\np -b->", "r"),
        ("->$0p -a-> *{r, s}", "r"),
        (&SUBSETS.replace("->{p}", "->$0{p}"), "A"),
        ("nfa N\n->*$0p\nnfa M\n->*p\ndfa\nconstruction subsets(N)\nconstruction subsets(M)\n->*{p}", "s"),
        ("->*p -$0a, 0..9-> p", "5"),
        ("->*p -$0a-> p\nrejects c", "c"),
        ("->*p -$0a-> p", "eps"),
        ("->*p -$0a-> p\naccepts aa", "x y"),
        ("->*p -$0ε-> p", "a"),
        ("nfa $0A\n->p\nnfa B\n->p", "B"),
        ("st$0art p", "q"),
        ("start p # $0p", "q"),
    ]));
}

/// A file that uses every kind of mention, with transitions and examples that may or may not fit its claims.
fn any_file() -> impl Strategy<Value = String> {
    let state = || select(&["p", "q", "\"r s\"", "\"q\""][..]);
    let label = select(&["a", "b", "a b", "a..d", "'c', ε", "+"][..]);
    let line = (state(), label, state()).prop_map(|(from, label, to)| format!("{from} -{label}-> {to} # p a N\n"));
    let alphabet = select(&["", "alphabet a..d, +\n", "Σ = {d c b a, +, go}\n"][..]);
    (alphabet, prop::collection::vec(line, 1..5), "[abc]{0,3}").prop_map(|(alphabet, lines, word)| {
        format!(
            "enfa N\n{alphabet}start p\nfinal q \"r s\"\n{}accepts \"{word}\"\nrejects ba\nequals /a[a-d]*|[^b]/\n\
             partial dfa D\nconstruction subsets(N)\n->{{p}} -a-> *\"{{p,q}}\" -b-> {{\"r s\"}}\n\
             partial dfa P\nconstruction union(D, E)\n->({{p}}, p) -a-> *({{q, p}}, p)\n\
             dfa E\n->*p -a-> p\nautomaton S = star(N)\naccepts aa\n",
            lines.concat()
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, ..config() })]

    #[test]
    fn a_rename_keeps_the_automata_and_their_findings(
        text in any_file(),
        place: prop::sample::Index,
        name in select(&["x", "e", "7", "none", "state", "start", "long", "-", "#", "/", ",", "\"", "Σ", "é", "(x, y)"][..]),
    ) {
        let (analysis, before) = findings(&text);
        let can_rename = |&at: &usize| matches!(prepare_rename(&analysis, at), Some(Ok(_)));
        let starts = analysis.tree.items.iter().map(|item| item.span.start());
        let offset = *place.get(&starts.flat_map(|at| [at, at + 1]).filter(|&at| text.is_char_boundary(at)).filter(can_rename).collect_vec());
        let edits = match rename(&analysis, offset, name, &Budget::default()).unwrap() {
            Ok(edits) => edits,
            // No name above is taken, so only a word can stand in the way.
            Err(reason) => {
                prop_assert!(reason.to_string().contains("could no longer be written"), "{reason}");
                return Ok(());
            }
        };
        for found in references(&analysis, offset).unwrap() {
            prop_assert!(edits.iter().any(|edit| edit.span.meets(found.span)));
        }
        let (renamed, after) = findings(&apply(&text, &edits));
        let codes = |found: &[Finding]| found.iter().map(|finding| finding.code.name()).sorted().collect_vec();
        prop_assert_eq!(codes(&before), codes(&after), "{}", renamed.text());
        prop_assert_eq!(text.matches("# p a N").count(), renamed.text().matches("# p a N").count());
        for index in 0..analysis.automata().len() {
            let [old, new] = [&analysis, &renamed].map(|one| one.outline(index, &Budget::default()).map(|model| &model.nfa));
            prop_assert_eq!(old, new);
        }
    }
}

#[test]
fn the_variables_and_symbols_of_a_grammar() {
    insta::assert_snapshot!(report(&[
        ("grammar\nS -> $0S0 | <S>'B' | a", "rest"),
        ("grammar\n<s$0> -> <s>0 | <s>'B' | a", "T"),
        ("grammar\nS$0 -> aS | T\nT -> b", "<T>"),
        ("grammar\nS$0 -> aS | b", "a|b"),
        ("grammar\nS -> Sa | $0a\naccepts aa", "B"),
    ]));
    let (analysis, offset) = at_cursor("grammar\nS -> aT$0\nT -> b");
    assert_eq!(crate::definition(&analysis, offset).map(Span::start), analysis.text().rfind('T'));
}
