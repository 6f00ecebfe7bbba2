use std::collections::BTreeSet;

use fa_automata::Budget;
use fa_automata::testing::config;
use fa_model::Lexicon;
use fa_syntax::apply;
use itertools::Itertools;
use proptest::prelude::*;

use super::Unions;
use crate::Analysis;
use crate::edit::{Rewrite, Step};
use crate::testing::finds;

const LONGEST: usize = 5;
type Language = BTreeSet<String>;

fn all_words() -> Language {
    (0..=LONGEST)
        .flat_map(|length| (0..1 << length).map(move |bits| (0..length).map(|at| ['a', 'b'][bits >> at & 1]).collect()))
        .collect()
}

fn concat(first: &Language, second: &Language) -> Language {
    first
        .iter()
        .cartesian_product(second)
        .map(|(a, b)| format!("{a}{b}"))
        .filter(|word| word.len() <= LONGEST)
        .collect()
}

fn repeat(inner: &Language, least: usize, most: usize) -> Language {
    let powers = std::iter::successors(Some(Language::from([String::new()])), |power| Some(concat(power, inner)));
    powers.take(most + 1).skip(least).flatten().collect()
}

fn leaves(leaves: &[(&str, &[&str])]) -> impl Strategy<Value = (String, Language)> + use<> {
    prop::sample::select(
        leaves
            .iter()
            .map(|(text, words)| (text.to_string(), words.iter().map(|word| word.to_string()).collect()))
            .collect_vec(),
    )
}

/// A regular expression, with its short words by the definition of each operator.
fn regex() -> impl Strategy<Value = (String, Language)> {
    let repeats =
        vec![("*", 0, 9), ("+", 1, 9), ("?", 0, 1), ("{2}", 2, 2), ("{0}", 0, 0), ("{1,3}", 1, 3), ("{2,}", 2, 9)];
    leaves(&[("a", &["a"]), ("b", &["b"]), ("ε", &[""]), ("∅", &[]), ("Σ", &["a", "b"]), ("[^a]", &["b"])])
        .prop_recursive(3, 8, 2, move |inner| {
            prop_oneof![
                (inner.clone(), inner.clone()).prop_map(|((x, a), (y, b))| (format!("({x}|{y})"), &a | &b)),
                (inner.clone(), inner.clone()).prop_map(|((x, a), (y, b))| (format!("{x}{y}"), concat(&a, &b))),
                (inner, prop::sample::select(repeats.clone()))
                    .prop_map(|((x, a), (sign, least, most))| (format!("(({x}){sign})"), repeat(&a, least, most))),
            ]
        })
}

const OPERANDS: &str =
    "partial dfa one\n->p -a-> *q\nnfa two\nstart p, s\np -b-> p, *q\nfinal s\nnfa zero\nstart p\nfinal none\n";

fn expression() -> impl Strategy<Value = (String, Language)> {
    let named = leaves(&[("one", &["a"]), ("two", &["", "b", "bb", "bbb", "bbbb", "bbbbb"]), ("zero", &[])]);
    prop_oneof![named, regex().prop_map(|(text, words)| (format!("/{text}/"), words))].prop_recursive(
        3,
        6,
        2,
        |inner| {
            (0..7, inner.clone(), inner).prop_map(|(function, (x, a), (y, b))| match function {
                0 => (format!("union({x}, {y})"), &a | &b),
                1 => (format!("intersect({x}, {y})"), &a & &b),
                2 => (format!("difference({x}, {y})"), &a - &b),
                3 => (format!("concat({x}, {y})"), concat(&a, &b)),
                4 => (format!("complement({x})"), &all_words() - &a),
                5 => (format!("star({x})"), repeat(&a, 0, LONGEST)),
                _ => (format!("reverse({x})"), a.iter().map(|word| word.chars().rev().collect()).collect()),
            })
        },
    )
}

fn accepted(source: &str) -> Language {
    let (document, budget) = (Analysis::new(source.into()), Budget::default());
    let model = document.model(0, &budget).unwrap_or_else(|findings| panic!("{source}\n{findings:?}"));
    let mut closure = fa_automata::Closure::new(&model.nfa);
    all_words()
        .into_iter()
        .filter(|word| model.nfa.accepts(&Lexicon::new(model).word(word).symbols, &mut closure, &budget).unwrap())
        .collect()
}

fn expanded(source: &str, unions: Unions) -> String {
    let (document, rewrite) =
        (Analysis::new(source.into()), Rewrite { steps: vec![Step::Expand(unions)], ..Rewrite::default() });
    apply(source, &document.rewrite(0, &rewrite, &Budget::default()).unwrap().edits().unwrap())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn an_expression_and_its_expansion_mean_what_the_definitions_say((text, words) in expression()) {
        let source = format!("automaton x = {text}\nalphabet a, b\n{OPERANDS}");
        prop_assert_eq!(&accepted(&source), &words);
        prop_assert_eq!(&accepted(&expanded(&source, Unions::Products)), &words);
        prop_assert_eq!(&accepted(&expanded(&source, Unions::WithEpsilon)), &words);
    }
}

#[test]
fn expansions_are_the_textbook_constructions() {
    const OPERANDS: &str = "\ndfa x\n->*p -a-> p\npartial dfa y\n->q -b-> *r\n";
    let expand = |expr: &str, unions| {
        expanded(&format!("automaton z = {expr} # why\nrejects ba\n{OPERANDS}"), unions).replace(OPERANDS, "")
    };
    let exprs = ["/a|b*/", "union(x, y)", "intersect(x, y)", "concat(x, y)", "star(y)", "complement(y)", "reverse(y)"];
    let mut report = exprs.map(|expr| format!("== {expr}\n{}", expand(expr, Unions::Products))).join("\n");
    report += &format!("\n== with ε\n{}", expand("union(x, y)", Unions::WithEpsilon));
    insta::assert_snapshot!(report);
}

#[test]
fn a_clashing_state_is_named_after_its_operand() {
    let states = |expr: &str| {
        let operands = "dfa A\n->p -a-> *q\ndfa B\n->p -a-> *r\ndfa C\n->p -a-> *A_p";
        let analysis = Analysis::new(format!("automaton x = {expr}\n{operands}"));
        analysis.model(0, &Budget::default()).unwrap().states.iter().join(" ")
    };
    assert_eq!(states("concat(A, B)"), "A_p q B_p r");
    assert_eq!(states("concat(A, A)"), "A1_p A1_q A2_p A2_q");
    assert_eq!(states("concat(A, C)"), "A_p_2 q C_p A_p");
    assert_eq!(states("concat(star(A), B)"), "s star_A_p q B_p r");
    assert_eq!(states("concat(/a/, /b/)"), "regex1_q0 regex1_q1 regex2_q0 regex2_q1");
}

#[test]
fn a_full_product_has_its_pairs_in_the_order_of_the_operands_rows() {
    let source = "automaton x = union(A, A)\ndfa A\nfinal q\n->p -a-> q -a-> p";
    let full = Analysis::new(source.into()).expanded(0, Unions::Products, super::Pairs::All, &Budget::default());
    assert_eq!(full.unwrap().states.iter().join(" "), "(p,p) (p,q) (q,p) (q,q)");
}

#[test]
fn a_fault_is_reported_once_where_it_is() {
    finds("automaton a = star(b)\naccepts x\nnfa b\np -a-", "syntax:4");
    finds("automaton a = /((a{1000}){1000}){1000}/\nautomaton b = star(a)\nequals a", "too-large:1");
    finds("automaton a = /a/\nstart p", "syntax:2");
}

#[test]
fn a_long_chain_of_definitions_needs_no_deep_stack() {
    let chain: String = (0..5000).map(|n| format!("automaton a{n} = reverse(a{})\n", n + 1)).collect();
    finds(&format!("{chain}automaton a5000 = /ab/\nautomaton x = a0\naccepts ab"), "");
}

#[test]
fn a_broken_chain_of_definitions_is_walked_once() {
    let chain: String = (0..100).map(|n| format!("automaton a{n} = reverse(a{})\n", n + 1)).collect();
    let (document, budget) = (crate::Analysis::new(format!("{chain}nfa a100\np -a-")), fa_automata::Budget::default());
    assert!(document.usable(0, &budget).is_err());
    let mut opened = hashbrown::HashSet::new();
    let result = document.compute_all(&mut vec![1], &mut opened, &budget);
    assert!(matches!(result, Err(crate::Unusable::Unreadable(100))));
    assert_eq!(opened.len(), 1);
}

/// A nested expression over operands that are large for the test's small budget.
fn costly_expression() -> impl Strategy<Value = String> {
    let leaves = ["big", "big", "/[a-z]{300}/", "/(a?){400}/", "/(a|b)*a(a|b){12}/", "/([a-z]{31})*|[a-z]*/"];
    prop::sample::select(leaves.map(String::from).to_vec()).prop_recursive(6, 40, 3, |inner| {
        let unary = prop::sample::select(vec!["reverse", "reverse", "star", "complement"]);
        let binary = prop::sample::select(vec!["union", "concat", "intersect", "difference"]);
        prop_oneof![
            (unary, inner.clone()).prop_map(|(function, x)| format!("{function}({x})")),
            (binary, inner.clone(), inner).prop_map(|(function, x, y)| format!("{function}({x}, {y})")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, ..config() })]

    /// What is built is measured apart from the budget, so a construction that forgets to pay fails this.
    #[test]
    fn nested_expressions_build_no_more_than_the_budget_pays_for(
        expressions in prop::collection::vec((costly_expression(), costly_expression()), 1..4),
    ) {
        const STEPS: usize = 1_000_000;
        let mut source = String::from("automaton big = /[a-z]{200}/\n");
        for (number, (definition, claim)) in expressions.iter().enumerate() {
            source += &format!("automaton x{number} = {definition}\nequals {claim}\n");
        }
        let options = crate::Options { budget: Budget::default().with_steps(STEPS), ..Default::default() };
        let before = fa_automata::testing::transitions_built();
        crate::check(&Analysis::new(source), &options, crate::Depth::Full);
        let built = fa_automata::testing::transitions_built() - before;
        // A payment covers a few passes over an automaton, and the reserve adds a fifth to the pool.
        prop_assert!(built <= 3 * STEPS / Budget::STEPS_A_TRANSITION, "{built} transitions were built");
    }
}

#[test]
fn an_easy_claim_is_decided_after_hard_ones() {
    let hard = "automaton hard = /(a?){900}/\nequals /(a|ε){900}/\nequals /(ε|a){900}/\n";
    let source = format!("{hard}equals /b/\nautomaton easy = complement(/a*/)\nequals /a/\n");
    let options = crate::Options { budget: Budget::default().with_steps(20_000_000), ..Default::default() };
    let findings = crate::check(&Analysis::new(source), &options, crate::Depth::Full);
    let codes = findings.iter().map(|finding| finding.code.name()).collect_vec();
    assert_eq!(codes, ["too-large", "too-large", "not-equivalent", "not-equivalent"]);
}

#[test]
fn a_message_shows_only_states_that_somebody_wrote() {
    let message = |source: &str| crate::testing::message(source, "failed-example");
    assert_eq!(
        message("automaton x = /a*/\nautomaton y = star(x)\nrejects a"),
        "accepts `a`, but should not; match the expression against this word by hand, part by part"
    );
    assert!(message("dfa x\n->*p -a-> p\nautomaton y = intersect(x, x)\nrejects a").contains("(p,p) -a-> (p,p)"));
}
