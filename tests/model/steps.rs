use fa_analysis::{Analysis, Rewrite, Step};
use fa_automata::testing::{any_nfa, config, from_end};
use fa_automata::{Budget, Cancel, ClosureForm, Exceeded, Nfa, Totality};
use fa_model::steps::*;
use fa_model::{Limit, Model, Names};
use insta::assert_snapshot;
use proptest::prelude::*;

const ENFA: &str = "enfa ab\nstart p\nfinal r\np -a-> p\np -ε-> q\nq -b-> q\nq -ε-> r\n";
const UNTIDY: &str = "partial dfa\nstart p\nfinal r, s\np -a-> q\nq -a-> r\nq -b-> s\nlost -a-> p\n";
const NAMES: &str = r#"start "a & <b>"
final "\\end{x}"
"a & <b>" -"|"-> q₀
q₀ -"%"-> état
état -ε-> 状態
状態 -α-> "\\end{x}"
"#;

fn solved(source: &str, goal: Goal) -> Solution {
    Analysis::new(source.into()).steps(0, goal, &Budget::default()).unwrap()
}

fn model(nfa: Nfa) -> Model {
    Model {
        name: None,
        states: Names::numbered(nfa.state_count()),
        alphabet: ["a", "b"].into_iter().collect(),
        nfa,
        order: Default::default(),
    }
}

fn source(model: &Model) -> String {
    let list = |states: Vec<_>| Vec::from_iter(states.into_iter().map(|state| model.show_state(state))).join(", ");
    let finals = model.nfa.finals().map(|state| format!("final {}\n", model.show_state(state)));
    let transitions = model.nfa.transitions().map(|transition| model.show_transition(transition) + "\n");
    format!(
        "alphabet a, b\nstart {}\n{}",
        list(model.nfa.starts().to_vec()),
        String::from_iter(finals.chain(transitions))
    )
}

#[test]
fn each_goal_in_markdown() {
    assert_snapshot!("nfa", solved(ENFA, Goal::Nfa(ClosureForm::Both)).markdown());
    assert_snapshot!("nfa_before", solved(ENFA, Goal::Nfa(ClosureForm::Before)).markdown());
    assert_snapshot!("dfa_partial", solved(ENFA, Goal::Dfa(Totality::Partial)).markdown());
    assert_snapshot!("min", solved(UNTIDY, Goal::Min(Totality::Partial)).markdown());
}

#[test]
fn names_stay_text() {
    let solution = solved(NAMES, Goal::Nfa(ClosureForm::Before));
    assert!(solution.latex().is_ascii());
    assert_snapshot!("names_markdown", solution.markdown());
    assert_snapshot!("names_latex", solution.latex());
}

#[test]
fn a_name_taller_than_a_page_is_spread_over_rows() {
    let latex = solved(&format!("start {0}\n{0} -a-> {0}\n", "q".repeat(5000)), Goal::Dfa(Totality::Complete)).latex();
    assert!(latex.lines().all(|line| line.len() < 1000));
    assert!(
        latex
            .split("\n\n")
            .filter(|block| block.contains("longtable"))
            .flat_map(|table| table.split("\\\\\n"))
            .all(|row| row.matches("{q}").count() < 1000)
    );
}

#[test]
fn work_stops_at_what_can_be_read_or_at_the_budget() {
    let steps = |n, budget: Budget| solve(&model(from_end(n)), Goal::Min(Totality::Complete), &budget).map(|_| ());
    assert_eq!(steps(4, Budget::default()), Ok(()));
    assert_eq!(steps(40, Budget::default().with_steps(100_000)), Err(Limit::Reading { most: 300, of: "states" }));
    assert_eq!(steps(4, Budget::new(8)), Err(Exceeded::States(8).into()));
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(steps(4, Budget::default().with_cancel(cancel)), Err(Exceeded::Cancelled.into()));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_result_is_that_of_the_rewrite(nfa in any_nfa(), deterministic: bool, partial: bool, before: bool) {
        let mut kept = Vec::from_iter(nfa.transitions().filter(|transition| !transition.symbol.is_epsilon()));
        kept.dedup_by_key(|transition| (transition.source, transition.symbol));
        let dfa = Nfa::new(2, nfa.starts()[..1].to_vec(), nfa.final_flags().to_vec(), kept);
        let (document, budget) = (Analysis::new(source(&model(if deterministic { dfa } else { nfa }))), Budget::default());
        let totality = if partial { Totality::Partial } else { Totality::Complete };
        let closure = if before { ClosureForm::Before } else { ClosureForm::Both };
        for (goal, step) in [(Goal::Nfa(closure), Step::Nfa), (Goal::Dfa(totality), Step::Dfa), (Goal::Min(totality), Step::Min)] {
            let rewrite = Rewrite { steps: vec![step], closure, totality, ..Rewrite::default() };
            let solution = document.steps(0, goal, &budget).unwrap();
            let rewritten = document.rewrite(0, &rewrite, &budget).unwrap().model().clone();
            prop_assert_eq!((solution.result.states, solution.result.nfa), (rewritten.states, rewritten.nfa));
        }
    }
}

#[test]
fn symbols_that_act_alike_share_a_row() {
    let markdown = solved("start p\nfinal q\np -0..9-> q\nq -x-> p\n", Goal::Dfa(Totality::Complete)).markdown();
    assert!(markdown.contains("| `{p}` | `0..9` | `{q}` | new |\n| `{p}` | `x` | `∅` | new |\n"), "{markdown}");
}
