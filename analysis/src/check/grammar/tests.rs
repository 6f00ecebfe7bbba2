use std::collections::BTreeSet;

use fa_automata::{Budget, Closure};
use fa_formats::Writable;
use fa_syntax::apply;
use itertools::Itertools;
use proptest::prelude::*;

use crate::Analysis;
use crate::testing::{finds, fixed, message};

#[test]
fn digits_belong_to_a_name_that_has_a_production() {
    finds("grammar\nS -> S0 | S1 | eps\nequals /(0|1)*/", "");
    finds("grammar\nA1 -> 0A2\nA2 -> 1A1 | ε\nequals /0(10)*/", "");
    let both = "grammar\nS -> S1 | a\nS1 -> b\n";
    finds(both, "syntax:2");
    let fixes = fixed(both, "syntax").into_iter().sorted().collect_vec();
    assert_eq!(fixes, ["grammar\nS -> <S1> | a\nS1 -> b\n", "grammar\nS -> S 1 | a\nS1 -> b\n"]);
}

#[test]
fn a_capital_with_no_production_is_offered_one_or_quotes() {
    let fixes = fixed("grammar\nS -> aB\n", "unknown-state").into_iter().sorted().collect_vec();
    assert_eq!(fixes, ["grammar\nS -> a'B'\n", "grammar\nS -> aB\nB -> ε\n"]);
}

#[test]
fn nothing_doubtful_is_read_in_silence() {
    for line in
        ["a |", "| a", "", "aε", "a eps", "a*", "a, b", "0..9", "a#b", "a; A -> b", "''", "<a", "a -> b", "aS | b."]
    {
        finds(&format!("grammar\nS -> {line}"), "syntax:2");
    }
    finds("grammar\nS -> (a|b)S | ε", "syntax:2 syntax:2");
    finds("grammar\nS -> aS | ∈", "epsilon-lookalike:2");
    finds("grammar", "syntax:1");
    finds("grammar\n<n> ::= +S' | -S' # sign\nS' → 0.5 | 'A';\naccepts \"+0.5\", \"-A\"", "");
}

#[test]
fn lines_under_the_wrong_header() {
    finds("S -> aS | A\nA -> B\nB -> b", "syntax:1");
    assert_eq!(fixed("# g\nS -> aS | b\n", "syntax"), ["# g\ngrammar\nS -> aS | b\n"]);
    assert_eq!(fixed("nfa g\nS -> ab\n", "syntax"), ["grammar g\nS -> ab\n"]);
    assert!(!message("start A\nA -> B", "syntax").contains("grammar"));
    assert_eq!(fixed("grammar\nS -> ε\nS -a, B-> S\n", "syntax"), ["grammar\nS -> ε\nS -> aS | 'B'S\n"]);
    finds("start grammar\ngrammar -a-> *q", "");
}

#[test]
fn variables_that_no_word_uses() {
    finds("grammar\nS -> a | bA\nA -> aA\nB -> b", "dead-state:3 unreachable-state:4");
    finds("grammar\nS -> a | Ab\nA -> Aa\nB -> b", "dead-state:3 unreachable-state:4");
}

#[test]
fn a_failed_claim_shows_no_state_that_nobody_wrote() {
    for (claim, code) in
        [("accepts ab", "failed-example"), ("rejects abc", "failed-example"), ("equals /a/", "not-equivalent")]
    {
        let told = message(&format!("grammar\nS -> abc\n{claim}"), code);
        assert!(!told.contains("q1") && !told.contains("q2") && told.contains("deriv"), "{told}");
    }
}

#[test]
fn formatting_keeps_the_spaces_that_matter() {
    let analysis = Analysis::new("Grammar  g\nS→S 1|S a|e p s|eps ; # c\n<long>::=S  'B'\n".into());
    let formatted = "grammar g\nS      -> S 1 | Sa | e p s | ε # c\n<long> -> S 'B'\n";
    assert_eq!(apply(analysis.text(), &analysis.formatting()), formatted);
}

const LONGEST: usize = 4;

/// The short words that `A` derives, found by replacing the variable in every way.
fn derived(productions: &[(char, String)]) -> BTreeSet<String> {
    let (mut forms, mut pending) = (BTreeSet::new(), vec!["A".to_owned()]);
    while let Some(form) = pending.pop() {
        if form.matches(char::is_lowercase).count() <= LONGEST && forms.insert(form.clone()) {
            pending.extend(productions.iter().map(|(head, body)| form.replace(*head, body)));
        }
    }
    forms.into_iter().filter(|form| !form.contains(char::is_uppercase)).collect()
}

fn accepted(analysis: &Analysis) -> BTreeSet<String> {
    let budget = Budget::new(10_000);
    let model = analysis.model(0, &budget).unwrap_or_else(|_| panic!("unreadable:\n{}", analysis.text()));
    let words = (0..=LONGEST)
        .flat_map(|length| (0..length).map(|_| model.nfa.symbols().collect_vec()).multi_cartesian_product());
    let words = words.filter(|word| model.nfa.accepts(word, &mut Closure::new(&model.nfa), &budget).unwrap());
    words.map(|word| word.iter().filter_map(|&symbol| model.symbol_name(symbol)).collect()).collect()
}

fn as_grammar(analysis: &Analysis) -> Analysis {
    let mut written = Vec::new();
    Writable::Grammar.write(analysis.model(0, &Budget::new(10_000)).unwrap(), &mut written).unwrap();
    Analysis::new(String::from_utf8(written).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_automaton_accepts_what_the_grammar_derives(
        bodies in prop::collection::vec(("[ab]{0,3}", "[ABC]?"), 3..9),
        is_left: bool,
    ) {
        let bodies = bodies.into_iter().map(|(word, variable)| if is_left { variable + &word } else { word + &variable });
        let productions = "ABC".chars().cycle().zip(bodies).collect_vec();
        let lines = productions.iter().map(|(head, body)| format!("{head} -> {}\n", if body.is_empty() { "ε" } else { body }));
        let grammar = Analysis::new(format!("grammar\n{}", lines.format("")));
        prop_assert_eq!(accepted(&grammar), derived(&productions));
        prop_assert_eq!(accepted(&as_grammar(&grammar)), derived(&productions));
    }

    #[test]
    fn any_names_read_back(
        names in prop::collection::vec("[SA1q<>|# '{},εΛ-]{1,3}", 3),
        symbols in prop::collection::vec("[aA1e|<#*' εΣ∅₁-]{1,2}", 2),
        arrows in prop::collection::vec((0..3_usize, 0..3_usize, 0..3_usize), 0..7),
        starts in 1..3_usize,
    ) {
        let names = names.iter().map(|name| fa_syntax::quote(name, '"')).collect_vec();
        let label = |at: usize| symbols.get(at).map_or("ε".into(), |symbol| fa_syntax::quote(symbol, '\''));
        let lines = arrows.iter().map(|&(from, on, to)| format!("{} -{}-> {}\n", names[from], label(on), names[to]));
        let automaton = Analysis::new(format!("start {}\nfinal {}\n{}", names[..starts].join(", "), names[2], lines.format("")));
        prop_assert_eq!(accepted(&as_grammar(&automaton)), accepted(&automaton));
    }
}

fn expanded(source: &str) -> String {
    let grammar = Analysis::new(source.into());
    let rewrite = crate::Rewrite { steps: vec![crate::Step::Expand(crate::Unions::Products)], ..Default::default() };
    apply(grammar.text(), &grammar.rewrite(0, &rewrite, &Budget::new(100)).unwrap().edits().unwrap())
}

#[test]
fn expanding_puts_transitions_in_place_of_the_productions() {
    let expanded = expanded("grammar g\nS -> Sa | bc\nequals /bca*/\n");
    finds(&expanded, "");
    insta::assert_snapshot!(expanded);
}

#[test]
fn a_left_linear_grammar_with_no_word_expands_to_an_automaton_with_a_start() {
    let expanded = Analysis::new(expanded("grammar g\nS -> Sa\n"));
    assert!(expanded.model(0, &Budget::new(100)).unwrap().nfa.accepts_nothing());
}

#[test]
fn the_empty_set_as_an_alternative_may_mean_no_word() {
    assert!(message("grammar\nS -> a | ∅", "epsilon-lookalike").contains("for no word at all, delete the alternative"));
}
