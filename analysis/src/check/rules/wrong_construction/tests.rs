use std::fmt::Write;

use fa_automata::testing::{any_nfa, config};
use fa_automata::{Budget, Nfa, Symbol, Totality, Transition};
use fa_model::{Code, Model, Names, Severity};
use fa_syntax::apply;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::Analysis;
use crate::check::Options;
use crate::edit::{Rewrite, Step};
use crate::testing::{findings, finds, finds_with, fixed};

const SUBSETS: &str = "enfa n\n->p -a-> q -ε-> r -b-> *s\n";
const PAIR: &str = "partial dfa x\n->*p -a-> p\ndfa y\n->q -a, b-> *r -a, b-> r\n";

/// The answer's own lines start at 5.
fn subsets(header: &str, body: &str) -> String {
    format!("{SUBSETS}{header} d\nconstruction subsets(n)\n{body}\n")
}

/// The answer's own lines start at 7.
fn product(header: &str, function: &str, body: &str) -> String {
    format!("{PAIR}{header} d\nconstruction {function}(x, y)\n{body}\n")
}

#[test]
fn a_forgotten_closure_is_one_slip_whichever_row_follows() {
    for row in ["", "{q} -b-> *{s}", "{q} -a, b-> ∅"] {
        finds(&subsets("partial dfa", &format!("->{{p}} -a-> {{q}}\n{row}")), "wrong-construction:5");
    }
    finds(&subsets("dfa", "->{p} -a-> {q}\n{p} -b-> ∅ -a, b-> ∅"), "wrong-construction:5");
    finds(&subsets("partial dfa", "->{p} -a-> {q}\n{q} -b-> {p}"), "wrong-construction:5 wrong-construction:6");
}

#[test]
fn a_missing_step_is_reported_by_exactly_one_rule() {
    let body = "->{p} -a-> {r, q} -b-> *{s} -a, b-> ∅ -a, b-> ∅\n{p} -b-> ∅";
    finds(&subsets("partial dfa", body), "");
    finds(&subsets("dfa", body), "missing-transition:5");
    finds(&subsets("automaton", body), "wrong-construction:5");
    finds(&subsets("dfa", &format!("{body}\n# fa: allow missing-transition")), "wrong-construction:5");
    finds(&product("dfa", "union", "->*(p,q) -a-> *(p,r) -a-> (p,r)"), "wrong-construction:7 wrong-construction:7");
}

#[test]
fn a_partial_product_may_leave_out_only_what_is_dead() {
    finds(&product("partial dfa", "difference", "states ->*(p,q)"), "");
    finds(&product("partial dfa", "intersect", "->(p,q) -a-> *(p,r) -a-> (p,r)"), "");
    finds(&product("partial dfa", "intersect", "start (p,q)"), "wrong-construction:7");
    finds(
        &product("dfa", "union", "->*(p,q) -a-> *(p,r) -a-> (p,r)\n(p,q) -b-> *(∅,r) -a, b-> (∅,r)\n(p,r) -b-> (∅,r)"),
        "",
    );
}

#[test]
fn an_allowed_slip_withdraws_nothing() {
    finds(&subsets("partial dfa", "->{p} -a-> {q} # fa: allow wrong-construction"), "no-final:3");
}

#[test]
fn a_limit_leaves_the_claim_undecided() {
    let options = Options { budget: Budget::default().with_steps(3), ..Options::default() };
    finds_with(&subsets("partial dfa", "->{p} -a-> {q, r} -b-> *{s}"), &options, "too-large:4");
}

#[test]
fn messages_and_fixes() {
    let sources = [
        subsets("partial dfa", "->{q, r} -b-> *{s}"),
        subsets("partial dfa", "->{p} -a-> {q, r}, {s}\n{q, r} -b-> *{s}"),
        subsets("partial dfa", "->{p} -a-> {q, r}"),
        subsets("partial dfa", "->{p} -a-> *{q, r} -b-> *{s}"),
        subsets("partial dfa", "->{p} -a-> {q, r} -b-> *{s} -ε-> {p}"),
        subsets("partial dfa", "->A -a-> B -b-> *C"),
        subsets("partial dfa", "alphabet a\n->{p} -a-> {q, r}"),
        product("partial dfa", "intersect", "->(p,q) -a, b-> *(p,r) -a-> (p,r)"),
        product("partial dfa", "intersect", "->(p,q) -a-> (p,r) -a-> (p,r)"),
        format!("{SUBSETS}dfa d\nconstruction union(n, n)\nstates ->*(p,p)\n"),
    ];
    insta::assert_snapshot!(told(sources));
}

/// The one finding in each source, and what its fixes make of the answer, which is named `d`.
pub(super) fn told(sources: impl IntoIterator<Item = String>) -> String {
    let mut report = String::new();
    for source in sources {
        let answer = |text: &str| text[text.find(" d\n").unwrap() + 3..].to_owned();
        let [finding] = &findings(&source).1.into_iter().filter(|f| f.severity > Severity::Hint).collect_vec()[..]
        else {
            panic!("not one finding in:\n{source}");
        };
        writeln!(report, "{}at `{}`: {}", answer(&source), &source.as_str()[finding.span], finding.full_message())
            .unwrap();
        for (fix, after) in finding.fixes.iter().zip(fixed(&source, "wrong-construction")) {
            write!(report, "fix: {}\n{}", fix.title, answer(&after)).unwrap();
        }
        report.push('\n');
    }
    report
}

fn written(nfa: &Nfa, names: &Names) -> String {
    written_over(&["a", "b"], nfa, names)
}

/// The statements of `nfa`, with every name in quotes.
pub(super) fn written_over(alphabet: &[&str], nfa: &Nfa, names: &Names) -> String {
    let name = |state: fa_automata::StateId| fa_syntax::quote(names.get(state.index()), '"');
    let mark = |is_marked: bool, mark: &'static str| if is_marked { mark } else { "" };
    let mut states = nfa.states().map(|s| [mark(nfa.is_start(s), "->"), mark(nfa.is_final(s), "*"), &name(s)].concat());
    let steps = nfa.transitions().map(|step| {
        let symbol = alphabet.get(step.symbol.index()).unwrap_or(&"ε");
        format!("{} -{symbol}-> {}\n", name(step.source), name(step.target))
    });
    format!("alphabet {}\nstates {}\n{}", alphabet.join(", "), states.join(", "), steps.format(""))
}

/// `dfa` with one thing changed, unless that change is no mistake.
pub(super) fn mutated(dfa: &Nfa, partial: bool, kind: u8, [first, second]: [Index; 2]) -> Option<Nfa> {
    let (mut starts, mut finals) = (dfa.starts().to_vec(), dfa.final_flags().to_vec());
    let (mut steps, states) = (dfa.transitions().collect_vec(), dfa.states().collect_vec());
    let state = *first.get(&states);
    let at = (!steps.is_empty()).then(|| second.index(steps.len()));
    match kind {
        0 => finals[state.index()] ^= true,
        1 => starts = vec![state],
        2 => starts.push(state),
        3 => steps[at?].target = state,
        4 => steps.push(Transition { target: state, ..steps[at?] }),
        5 => steps.push(Transition::new(state, Symbol::EPSILON, *second.get(&states))),
        _ => _ = Some(steps.remove(at?)).filter(|gone| !partial || dfa.live()[gone.target.index()])?,
    }
    Some(Nfa::new(dfa.symbol_count(), starts, finals, steps)).filter(|changed| changed != dfa)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn our_subsets_pass_and_one_change_is_one_finding_with_its_fix(
        nfa in any_nfa(), partial: bool, kind in 0..7u8, picks: [Index; 2],
    ) {
        prop_assume!(!nfa.starts().is_empty());
        let body = written(&nfa, &Names::numbered(nfa.state_count()));
        let operand = format!("enfa n\n{body}");
        let (header, totality) = if partial { ("partial dfa", Totality::Partial) } else { ("dfa", Totality::Complete) };
        let document = Analysis::new(operand.clone());
        let rewrite = Rewrite { steps: vec![Step::Dfa], totality, ..Rewrite::default() };
        let rewritten = document.rewrite(0, &rewrite, &Budget::default()).unwrap();
        let Model { nfa: dfa, states, .. } = rewritten.model();
        let found = |source: &str, least: Severity| {
            let (document, mut found) = findings(source);
            found.retain(|finding| finding.span.start() >= operand.len() && finding.severity >= least);
            (document, found)
        };
        let printed = apply(&operand, &rewritten.edits().unwrap()).replacen(" n\n", " d\nconstruction subsets(n)\n", 1);
        prop_assert!(found(&format!("{operand}{printed}"), Severity::Error).1.is_empty(), "{operand}{printed}");

        let Some(wrong) = mutated(dfa, partial, kind, picks) else { return Ok(()) };
        let source = format!("{operand}{header} d\nconstruction subsets(n)\n{}", written(&wrong, states));
        let (document, all) = found(&source, Severity::Warning);
        prop_assert_eq!(all.len(), 1, "{}", source);
        if all[0].code == Code::WrongConstruction {
            let after = apply(&source, &all[0].fixes[0].edits(&document, &all[0]).unwrap());
            prop_assert!(found(&after, Severity::Error).1.is_empty(), "{source}\nbecame\n{after}");
        }
    }
}

/// A partial DFA with awkward names: each state's row gives its target on each symbol of `alphabet`.
pub(super) fn awkward_dfa(states: usize) -> impl Strategy<Value = String> {
    let names = ["∅", "sink", "sink2", "{p}", "{p, ∅}", "(p, q)", "(∅, ∅)", "p", "\"a b\""];
    let alphabets = prop::sample::select(vec![&["a"][..], &["a", "b"], &["c", "b"]]);
    let rows = prop::collection::vec(
        (any::<bool>(), prop::array::uniform2(prop::option::weighted(0.7, any::<Index>()))),
        states,
    );
    (prop::sample::subsequence(names.to_vec(), states).prop_shuffle(), alphabets, rows).prop_map(
        move |(names, alphabet, rows)| {
            let name = |at: usize| fa_syntax::quote(names[at].trim_matches('"'), '"');
            let mut text = format!("alphabet {}\nstart {}\n", alphabet.join(", "), name(0));
            for (at, (is_final, targets)) in rows.iter().enumerate() {
                writeln!(text, "states {}{}", if *is_final { "*" } else { "" }, name(at)).unwrap();
                for (symbol, target) in alphabet.iter().zip(targets) {
                    target
                        .iter()
                        .for_each(|to| writeln!(text, "{} -{symbol}-> {}", name(at), name(to.index(states))).unwrap());
                }
            }
            text
        },
    )
}

/// Takes the first fix of the first slip, again and again, as a student might.
pub(super) fn with_all_fixes(mut source: String) -> String {
    for _ in 0..60 {
        let (document, found) = findings(&source);
        let mut slips = found.iter().filter(|finding| finding.code == Code::WrongConstruction);
        let Some(edits) = slips.find_map(|slip| slip.fixes.first()?.edits(&document, slip)) else { break };
        source = apply(&source, &edits);
    }
    source
}

pub(super) fn passes(source: &str) -> bool {
    findings(source).1.iter().all(|finding| finding.severity < Severity::Error)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn what_is_built_passes_and_what_passes_has_the_right_language(
        (x, y) in (awkward_dfa(3), awkward_dfa(3)),
        function in prop::sample::select(vec!["union", "intersect", "difference", "subsets"]),
        (step, target) in (any::<Index>(), any::<Index>()),
    ) {
        let operands = format!("automaton x\n{x}automaton y\n{y}");
        let (claim, language, rewrite) = match function {
            "subsets" => ("subsets(x)".into(), "x".into(), Step::Dfa),
            _ => (format!("{function}(x, y)"), format!("{function}(x, y)"), Step::Expand(crate::Unions::Products)),
        };
        let source = format!("{operands}automaton z = {language}\n");
        let (document, budget) = (Analysis::new(source.clone()), Budget::default());
        let rewritten = document.rewrite(2, &Rewrite { steps: vec![rewrite], ..Rewrite::default() }, &budget).unwrap();
        let built = format!("{}construction {claim}\n", apply(&source, &rewritten.edits().unwrap()));
        prop_assert!(passes(&built), "{built}");

        // With one arrow led elsewhere, the claim may pass only if the language is still right.
        let model = rewritten.model();
        let mut steps = model.nfa.transitions().collect_vec();
        step.get_mut(&mut steps).target = fa_automata::StateId::new(target.index(model.nfa.state_count()));
        let name = |state| fa_syntax::quote(model.state_name(state), '"');
        let mut changed = format!("{operands}automaton z\nstart {}\n", name(model.nfa.starts()[0]));
        model.nfa.finals().for_each(|state| writeln!(changed, "final {}", name(state)).unwrap());
        for Transition { source, symbol, target } in steps {
            writeln!(changed, "{} -{}-> {}", name(source), model.show_symbol(symbol), name(target)).unwrap();
        }
        if passes(&format!("{changed}construction {claim}\n")) {
            prop_assert!(passes(&format!("{changed}equals {language}\n")), "{changed}");
        }
    }
}

#[test]
fn a_missing_transition_does_not_lead_to_an_empty_set_that_accepts() {
    let operands = "partial dfa x\n->p -a-> *∅\ndfa y\n->*r -a-> r\npartial dfa z\nconstruction intersect(x, y)\n";
    let answer = format!("{operands}->(p, r) -a-> *(∅, r)\n");
    assert!(passes(&answer));
    assert_eq!(
        crate::testing::message(&format!("{answer}(∅, r) -a-> (∅, r)"), "wrong-construction"),
        "this step should lead to (sink,r), not to (∅,r): on a, x has no transition from ∅, so it moves to sink, and y \
         goes from r to r"
    );
}
