use fa_analysis::{Analysis, Document, Options};
use fa_automata::testing::{any_nfa, config};
use fa_automata::{Budget, Nfa};
use fa_formats::{Readable, Reading};
use itertools::Itertools;
use proptest::prelude::*;

use crate::{Mark, Task, Verdict};

const SUBSETS: &str = "nfa N\nalphabet a, b\n->q0 -a-> q0, *q1\npartial dfa D\nconstruction subsets(N)\n\
                       ->{q0} -a-> *{q0, q1} -a-> {q0, q1}";
const DIGITS: &str = "nfa N\n->1 -a-> 1, 2\n*12 -a-> 1\ndfa D\nconstruction subsets(N)\n->{1} -a-> {1, 2} -a-> {1, 2}";
const PRODUCT: &str = "dfa A\n->p -a-> *q -a-> p\npartial dfa B\n->*p -a-> r\ndfa D\nconstruction union(A, B)\n\
                       ->*(p, p) -a-> *(q, r) -a-> (p, ∅) -a-> *(q, ∅) -a-> (p, ∅)";
const MINIMISE: &str =
    "dfa D\n->A -a-> *B -a-> *C -a-> C\ndfa M\nconstruction minimise(D)\n->A -a-> *{B, C} -a-> {B, C}";

fn mark(solution: &str, answer: &Analysis) -> Mark {
    let solution = Analysis::new(solution.into());
    Task::new(&solution, &Options::default()).unwrap().mark(answer, || None, &Budget::new(10_000))
}

fn typed(text: &str) -> Analysis {
    Analysis::new(text.into())
}

/// A JFLAP file whose first state is the start. Each state has a name, a caption, and whether it is final.
fn drawn(states: &[(&str, &str, bool)], steps: &[(usize, char, usize)]) -> Analysis {
    let states = states.iter().enumerate().format_with("", |(id, (name, caption, is_final)), put| {
        let marks = [if id == 0 { "<initial/>" } else { "" }, if *is_final { "<final/>" } else { "" }].concat();
        put(&format_args!("<state id='{id}' name='{name}'><label>{caption}</label>{marks}</state>"))
    });
    let steps = steps.iter().format_with("", |(from, read, to), put| {
        put(&format_args!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>"))
    });
    let text = format!("<structure><type>fa</type><automaton>{states}{steps}</automaton></structure>");
    Document::read(Readable::Jff, text.into(), Reading::default()).into()
}

fn two_states([first, second]: [(&str, &str); 2]) -> Analysis {
    drawn(&[(first.0, first.1, false), (second.0, second.1, true)], &[(0, 'a', 1), (1, 'a', 1)])
}

#[test]
fn a_name_with_one_reading_stands_for_it() {
    for both in ["q0q1", "q1q0", "q0,q1", "q0 q1", "q0, q1", "[q0 q1]", "{q0q1}", "(q0,q1)"] {
        assert_eq!(mark(SUBSETS, &two_states([("q0", ""), (both, "")])).verdict, Verdict::Correct, "{both}");
    }
    for (name, caption) in [("Ø", ""), ("φ", ""), ("{}", ""), ("q2", "Trap State")] {
        let states = [("q0", "0", false), ("q1", "1,0", true), (name, caption, false)];
        let answer = drawn(&states, &[(0, 'a', 1), (1, 'a', 1), (0, 'b', 2), (1, 'b', 2), (2, 'a', 2), (2, 'b', 2)]);
        assert_eq!(mark(SUBSETS, &answer).verdict, Verdict::Correct, "{name}");
    }
    for (solution, answer) in [
        (SUBSETS, two_states([("{q0}", "even"), ("{q0,q1}", "odd")])),
        (DIGITS, typed("->1 -a-> \"1,2\" -a-> \"1,2\"")),
        (PRODUCT, typed("->*pp -a-> *\"q,r\" -a-> \"pØ\" -a-> *\"q ∅\" -a-> \"pØ\"")),
        (MINIMISE, typed("->A -a-> *BC -a-> BC")),
        (MINIMISE, two_states([("q0", "0"), ("q1", "1,2")])),
        (SUBSETS, typed("nfa mine\nstates t, s\n->s -a-> s, *t\ndfa D\n->s -a-> *st -a-> st")),
    ] {
        assert_eq!(mark(solution, &answer).feedback, ["Correct."], "{}", answer.text());
    }
}

#[test]
fn what_students_are_told_about_names() {
    let told = [
        (DIGITS, typed("->1 -a-> 12 -a-> 12")),
        (SUBSETS, two_states([("q0", ""), ("q1", "")])),
        (SUBSETS, two_states([("q0", "0"), ("q1", "0,7")])),
        (SUBSETS, two_states([("q0", "0"), ("q0q1", "1")])),
        (SUBSETS, typed("->q0 -a-> *q0q1 -a-> *q1q0 -a-> q0q1")),
        (SUBSETS, typed("nfa N\n->s -a-> *t -a-> t\ndfa D\n->{s} -a-> *{t} -a-> {t}")),
        (SUBSETS, typed("nfa N\n->s -a-> s, *t\ndfa D\n->{s} -a-> *{t} -a-> {t}")),
        (PRODUCT, typed("->*pp -a-> *rq -a-> \"pØ\" -a-> *\"qØ\" -a-> \"pØ\"")),
    ];
    let told = told.map(|(solution, answer)| {
        let Mark { verdict, score, feedback, .. } = mark(solution, &answer);
        format!("{} {score}: {}", verdict.name(), feedback.last().unwrap())
    });
    insta::assert_snapshot!(told.join("\n"));
}

#[test]
fn a_name_with_countless_cuts_stops_at_the_budget() {
    let states = (1..=40).map(|length| "x".repeat(length)).join(", ");
    let solution = format!("nfa N\nstates {states}\n->*x -a-> x\ndfa D\nconstruction subsets(N)\n->*{{x}} -a-> {{x}}");
    let name = "x".repeat(400) + "y";
    let solution = Analysis::new(solution);
    let answer = typed(&format!("->*{name} -a-> {name}"));
    let budget = Budget::new(10_000).with_steps(100_000);
    let mark = Task::new(&solution, &Options::default()).unwrap().mark(&answer, || None, &budget);
    assert_eq!(mark.headline, "is too large to mark");
}

/// The text of an automaton whose states are `stem` and a number.
fn written(nfa: &Nfa, stem: &str) -> String {
    let list = |states: Vec<_>| {
        states.into_iter().map(|state: fa_automata::StateId| format!("{stem}{}", state.index())).join(", ")
    };
    let finals = Some(list(nfa.finals().collect())).filter(|list| !list.is_empty()).unwrap_or("none".into());
    let steps = nfa.transitions().format_with("", |step, put| {
        let symbol = ["a", "b"].get(step.symbol.index()).unwrap_or(&"ε");
        put(&format_args!("{stem}{} -{symbol}-> {stem}{}\n", step.source.index(), step.target.index()))
    });
    let (states, starts) = (list(nfa.states().collect()), list(nfa.starts().to_vec()));
    format!("enfa N\nalphabet a, b\nstates {states}\nstart {starts}\nfinal {finals}\n{steps}")
}

/// A row of a subset table. A set is a bit for each state, and the targets are rows.
#[derive(Clone, Debug, PartialEq)]
struct Row {
    set: u8,
    is_final: bool,
    targets: [usize; 2],
}

fn plain_subsets(nfa: &Nfa) -> Vec<Row> {
    let moved = |set: u8, symbol: usize| {
        let steps =
            nfa.transitions().filter(|it| set >> it.source.index() & 1 == 1 && it.symbol.index().min(2) == symbol);
        steps.fold(0, |reached, step| reached | 1 << step.target.index())
    };
    let closed = |set: u8| nfa.states().fold(set, |set, _| set | moved(set, 2));
    let (mut sets, mut rows) = (vec![closed(nfa.starts().iter().map(|it| 1 << it.index()).sum())], Vec::new());
    while let Some(&set) = sets.get(rows.len()) {
        let targets = [0, 1].map(|symbol| closed(moved(set, symbol))).map(|target| {
            sets.extend(Some(target).filter(|it| !sets.contains(it)));
            sets.iter().position(|&it| it == target).unwrap()
        });
        rows.push(Row { set, is_final: nfa.finals().any(|it| set >> it.index() & 1 == 1), targets });
    }
    rows
}

fn spelled(set: u8, stem: &str, separator: &str) -> String {
    (0..8).filter(|bit| set >> bit & 1 == 1).map(|bit| format!("{stem}{bit}")).join(separator)
}

fn table(rows: &[Row], name: impl Fn(u8) -> String) -> String {
    let lines = rows.iter().flat_map(|row| {
        let mark = if row.is_final { "*" } else { "" };
        [0, 1].map(|at| format!("{mark}{} -{}-> {}", name(row.set), ["a", "b"][at], name(rows[row.targets[at]].set)))
    });
    format!("dfa D\nconstruction subsets(N)\n->{}", lines.format("\n"))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_construction_is_correct_in_any_spelling_only_if_it_is_right(
        nfa in any_nfa(), slip in 0..4, place in 0..64usize, value in 0..64u8,
    ) {
        let right = plain_subsets(&nfa);
        let solution = written(&nfa, "q") + &table(&right, |set| format!("{{{}}}", spelled(set, "q", ", ")));
        let (mut rows, count) = (right.clone(), right.len());
        let row = &mut rows[place % count];
        match slip {
            0 => row.is_final ^= true,
            1 => row.targets[0] = usize::from(value) % count,
            2 if right.iter().all(|it| it.set != value) => row.set = value,
            _ => {}
        }
        let steps = rows.iter().enumerate().flat_map(|(at, row)| [(at, 'a', row.targets[0]), (at, 'b', row.targets[1])]);
        let steps = steps.collect_vec();
        let label = |set, stem, separator| if set == 0 { "Ø".into() } else { spelled(set, stem, separator) };
        for (stem, separator) in [("q", ""), ("q", ","), ("q", " "), ("", ",")] {
            let labels = rows.iter().enumerate().map(|(at, row)| match label(row.set, stem, separator) {
                caption if stem.is_empty() => (format!("d{at}"), caption),
                name => (name, String::new()),
            });
            let labels = labels.collect_vec();
            let states = labels.iter().zip(&rows).map(|((name, caption), row)| (&**name, &**caption, row.is_final));
            let verdict = mark(&solution, &drawn(&states.collect_vec(), &steps)).verdict;
            prop_assert_eq!(verdict == Verdict::Correct, rows == right, "{:?}", labels);
        }
        // A copy may be read under another renaming, but that can make up only for a slip in a name.
        let own = written(&nfa, "s") + &table(&rows, |set| label(set, "s", ""));
        if slip != 2 {
            prop_assert_eq!(mark(&solution, &typed(&own)).verdict == Verdict::Correct, rows == right, "{}", own);
        }
    }
}
