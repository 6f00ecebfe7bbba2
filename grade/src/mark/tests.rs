use fa_analysis::{Document, Options};
use fa_automata::Nfa;
use fa_automata::testing::{any_nfa, config, plain_accepts};
use fa_model::{Names, language_key};
use itertools::Itertools;
use proptest::prelude::*;

use super::*;

const ENDS_IN_0110: &str = "->a -1-> a -0-> b -0-> b -1-> c -0-> b\nc -1-> d -1-> a\nd -0-> *e -0-> b\ne -1-> c\n";
const SUBSETS: &str = "nfa N\n->p -a-> p, *q\ndfa D\nconstruction subsets(N)\n->{p} -a-> *{p, q} -a-> {p, q}\n";

fn mark(solution: &str, answer: &str) -> Mark {
    let solution = Analysis::new(solution.into());
    let task = Task::new(&solution, &Options::default()).unwrap();
    task.mark(&Analysis::new(answer.into()), || None, &Budget::new(10_000))
}

#[test]
fn answers_rank_as_a_teacher_would_rank_them() {
    let score = |answer: &str| mark("automaton ex = /(0|1)*0110/", answer).score;
    let slip = ENDS_IN_0110.replace("e -1-> c", "e -1-> a");
    let language = |regex: &str| format!("automaton ex = /{regex}/");
    let near = "->p -0, 1-> p -1-> q -1-> r -0-> *s";
    let scores =
        [ENDS_IN_0110, &slip, near, "->p -0, 1-> p -0-> *q", "->p -0-> q -1-> r -1-> s -0-> t -1-> *u"].map(score);
    assert!(scores.is_sorted_by(|better, worse| better > worse) && scores[0] == 1.0 && scores[1] >= 0.7, "{scores:?}");
    assert!(scores[3] < 0.1, "{scores:?}");
    for idle in ["->*p -0, 1-> p", "->*p -0, 1-> p -2-> q", "start p", &ENDS_IN_0110.replace('*', ""), &language("∅")]
    {
        assert_eq!(score(idle), 0.0, "{idle}");
    }
}

#[test]
fn a_grammar_is_a_form_of_its_own() {
    let grammar = "grammar\nS -> aS | bb";
    assert_eq!(mark(grammar, "grammar\nS -> Abb\nA -> Aa | ε").verdict, Verdict::Correct);
    assert_eq!(mark("automaton x = /a*bb/", grammar).verdict, Verdict::Correct);
    for other in ["automaton x = /a*bb/", "->p -a-> p -b-> q -b-> *r"] {
        let Mark { score, feedback, .. } = mark(grammar, other);
        assert!(score == 0.5 && feedback.concat().contains("A regular grammar is asked for"), "{feedback:?}");
    }
    assert_eq!(mark("->p -a-> p -b-> q -b-> *r", grammar).verdict, Verdict::Invalid);
    let told = mark(grammar, "grammar\nS -> aS | bbb").feedback.concat();
    assert!(told.contains("grammar") && !told.contains("q1") && !told.contains("expression"), "{told}");
}

#[test]
fn a_forgotten_alternative_is_one_slip() {
    let grammar = "grammar\nS -> aS | bS | aA\nA -> b";
    let Mark { slips, score, feedback, .. } = mark(grammar, "grammar\nS -> aS | aA\nA -> b");
    assert!(slips == Some(1) && (0.7..0.9).contains(&score), "{slips:?} {score}");
    assert!(!feedback.concat().contains("arrow"), "{feedback:?}");
    assert!(mark(grammar, "grammar\nS -> aSb").feedback[0].contains("cannot be read as a regular grammar"));
}

#[test]
fn a_sign_that_only_looks_like_another_is_named() {
    assert!(mark("grammar\nS -> aS | ε", "grammar\nS -> aS | 𝜖").feedback[0].contains("only looks like ε"));
    assert!(mark("regex x = /a*/", "regex x = /a*|Ø/").feedback[0].contains("not the empty set"));
}

#[test]
fn what_students_are_told() {
    let dfa = format!("dfa\n{ENDS_IN_0110}");
    let cases = [
        (&*dfa, &*ENDS_IN_0110.replace("e -1-> c", "e -1-> a")),
        (&dfa, &ENDS_IN_0110.replace("e -1-> c", "")),
        (&dfa, &ENDS_IN_0110.replace('*', "")),
        (&dfa, "->p -0, 1-> p -0-> q -1-> r -1-> s -0-> *t"),
        (&dfa, "->*p -a-> p"),
        (&dfa, "automaton x = /(0|1)*0110/"),
        (&dfa, "p -0-> *q"),
        (&dfa, "->p -> q\nq\nq\nq\nq"),
        ("dfa\n->*p -a-> p -b-> x -a, b-> x", "alphabet a\n->*p -a-> p"),
        ("minimal dfa\n->*p -a-> p", "->*p -a-> *q -a-> p"),
        ("max-states 1\n->*p -a-> p", "->*p -a-> p\nx -a-> p"),
        ("nfa\n->p -a-> *q", "->p -a-> q -ε-> *r"),
        ("automaton ex = /a*b*/", "->*p -b-> *q"),
        ("automaton ex = /a*b/", "automaton ex = /a*b*/"),
        (SUBSETS, "->A -a-> *B -a-> B"),
        (SUBSETS, "->{p} -a-> *{q} -a-> {q}"),
    ];
    let told = cases.map(|(solution, answer)| {
        let Mark { verdict, score, headline, feedback, .. } = mark(solution, answer);
        format!("{}\n=> {} {score}: {headline}\n{}\n", answer.trim_end(), verdict.name(), feedback.join("\n"))
    });
    insta::assert_snapshot!(told.join("\n"));
}

#[test]
fn a_minimisation_or_removal_of_epsilon_is_told_where_to_look_and_no_more() {
    let minimise = "dfa D\n->A -a-> *B -a-> *C -a-> C\ndfa M\nconstruction minimise(D)\n->A -a-> *{B, C} -a-> {B, C}";
    let remove = "enfa N\n->p -ε-> q -a-> *r\nnfa M\nconstruction remove-epsilon(N)\n->p -a-> *r\nq -a-> r";
    assert_eq!(mark(minimise, "->{A} -a-> *{C, B} -a-> {B, C}").verdict, Verdict::Correct);
    assert_eq!(mark(remove, "->p -a-> *r\nq -a-> r").verdict, Verdict::Correct);
    for (solution, answer, score, told) in [
        (minimise, "->A -a-> *B -a-> B", 0.9, "in 1 place: work out which states belong in B again."),
        (minimise, "->A -a-> *B -a-> *C -a-> C", 0.56, "in 2 places: work out which states belong in B again."),
        (minimise, "->x -a-> *y -a-> y", 0.5, "but x is not a set of states of D."),
        (remove, "->p -a-> *r", 0.9, "in 1 place: work out which states there are again."),
        (remove, "->p -a-> *r\nq -a-> q", 0.9, "in 1 place: work out the steps from q on `a` again."),
    ] {
        let mark = mark(solution, answer);
        assert!(mark.score == score && mark.feedback.iter().any(|line| line.ends_with(told)), "{mark:?}");
    }
}

#[test]
fn nothing_but_states_and_transitions_counts() {
    let solution = "dfa ex\n->*p -a-> p";
    let verdict = |answer| mark(solution, answer).verdict;
    assert_eq!(verdict("enfa\n# fa: allow nondeterministic\n->*p -a-> p, q"), Verdict::Wrong);
    assert_eq!(verdict("start *p\nequals /a*/ # fa: allow not-equivalent"), Verdict::Wrong);
    assert_eq!(verdict("nfa\n->*p -a-> p\nrejects a\nmax-states 0"), Verdict::Correct);
    assert_eq!(verdict("dfa ex\n->*p -a-> p\ndfa draft\n->p -a-"), Verdict::Correct);
    assert_eq!(verdict("dfa first\n->*p -a-> p\ndfa last\n->p -a-> p"), Verdict::Wrong);
    assert_eq!(mark("automaton ex = /a*/", "automaton mine = /(a|aa)*/").verdict, Verdict::Correct);
    assert_eq!(mark(SUBSETS, SUBSETS).verdict, Verdict::Correct);
}

#[test]
fn the_empty_word_alone_is_one_slip() {
    assert!(mark("automaton ex = /(ab)+/", "->*p -a-> q -b-> p").score >= 0.7);
}

#[test]
fn a_broken_claim_costs_nothing() {
    for claim in ["accepts \"a", "equals /a+a/", "equals gone", "construction subsets(gone)", "max-states few"] {
        assert_eq!(mark("dfa\n->*p -a-> p", &format!("->*p -a-> p\n{claim}")).verdict, Verdict::Correct, "{claim}");
    }
    assert_eq!(mark("dfa\n->*p -a-> p", "->*p -a-> p\nequals -a->").verdict, Verdict::Invalid);
}

#[test]
fn spare_guesses_and_needless_choices_raise_no_mark() {
    let (solution, answer) = ("partial dfa\n->*p -a-> q -b-> r -b-> *s", "start *p\n");
    let score = |padding: &str| mark(solution, &format!("{answer}{padding}")).score;
    for padding in ["x -b-> y -b-> *z\nu -a-> *v", "p -a-> u, v", "p -c-> u"] {
        assert!(score(padding) <= score(""), "{padding}");
    }
    assert!(mark(solution, "start *p\nx -b-> y -b-> *z").score >= 0.7);
}

#[test]
fn an_explosive_answer_is_undecided_and_a_faulty_solution_sets_no_task() {
    let mark = mark("automaton ex = /a*/", "automaton ex = complement(/(a|b)*a(a|b){40}/)");
    assert_eq!((mark.verdict, mark.score, &*mark.headline), (Verdict::Invalid, 0.0, "is too large to mark"));
    let errors = Task::new(&Analysis::new("dfa\n->p -a-> *q".into()), &Options::default()).unwrap_err();
    assert_eq!(errors.iter().map(|error| error.code.name()).collect_vec(), ["missing-transition"]);
}

fn analysis(nfa: &Nfa) -> Analysis {
    let arrows = nfa.transitions().map(|step| {
        let symbol = ["a", "b", "c"].get(step.symbol.index()).unwrap_or(&"ε");
        format!("q{} -{symbol}-> q{}\n", step.source.index(), step.target.index())
    });
    let marks = nfa.starts().iter().map(|state| format!("start q{}\n", state.index()));
    Analysis::new(arrows.chain(marks).chain(nfa.finals().map(|state| format!("final q{}\n", state.index()))).collect())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn verdicts_words_scores_and_keys_agree_with_plain_runs(solution in any_nfa(), answer in any_nfa()) {
        let (documents, budget) = ([analysis(&solution), analysis(&answer)], Budget::default());
        let mark = Task::new(&documents[0], &Options::default()).unwrap().mark(&documents[1], || None, &budget);
        let alphabet: Names = ["a", "b", "c"].into_iter().collect();
        let symbols = |word: &[String]| word.iter().map(|letter| fa_automata::Symbol::new(alphabet.iter().position(|name| name == letter).unwrap())).collect_vec();
        for (word, is_accepted) in [(&mark.wrongly_accepted, true), (&mark.wrongly_rejected, false)] {
            for word in word.iter().map(|word| symbols(word)) {
                prop_assert_eq!((plain_accepts(&answer, &word), plain_accepts(&solution, &word)), (is_accepted, !is_accepted));
            }
        }
        let keys = documents.each_ref().map(|analysis| language_key(analysis.model(0, &budget).unwrap(), &budget).unwrap());
        let is_right = mark.verdict == Verdict::Correct;
        prop_assert_eq!((keys[0] == keys[1], mark.score == 1.0), (is_right, is_right));
        prop_assert!((0.0..=1.0).contains(&mark.score) && is_right == (mark.wrongly_accepted.is_empty() && mark.wrongly_rejected.is_empty()));
    }
}

#[test]
fn the_opposite_language_earns_nothing_even_if_one_change_mends_it() {
    assert_eq!(mark("->*p -a-> q -a-> p", "->p -a-> *q -a-> p").score, 0.0);
}

#[test]
fn leaving_out_the_claims_hides_no_other_fault() {
    let solution = Analysis::new("->p -ε-> *q".into());
    let task = Task::new(&solution, &fa_analysis::Options::default()).unwrap();
    let verdict = |answer: &Analysis| task.mark(answer, || None, &Budget::default()).verdict;
    assert_eq!(verdict(&Analysis::new("->p -ε-> *q\naccepts \"".into())), Verdict::Correct);

    // This byte is ε in a Greek code page, and å in the one that is guessed.
    assert_eq!(
        verdict(&Analysis::from(Document::from_bytes(b"->p -\xE5-> *q\naccepts \"\"".to_vec()))),
        Verdict::Invalid
    );

    let (source, mut sketch) = ("start *p\naccepts \"\"\n", fa_model::Sketch::default());
    let whole = fa_syntax::Span::of(source, source);
    sketch.fa_text(vec![whole]);
    sketch.automaton(None, whole, &[]);
    let state = sketch.state("p", whole);
    sketch.start(state, whole);
    sketch.accept(state, whole);
    sketch.error(whole, "this row cannot be read", "mend it");
    assert_eq!(
        verdict(&Analysis::from(Document::from_sketch(sketch, source.into(), fa_syntax::Encoding::UTF8))),
        Verdict::Invalid
    );
}

#[test]
fn a_student_is_told_of_the_slip_and_not_of_a_repair() {
    let (solution, options) = (fa_analysis::Analysis::new("automaton = /ab/".into()), fa_analysis::Options::default());
    let task = Task::new(&solution, &options).unwrap();
    let answer = fa_analysis::Analysis::new("final q2\n->q0 -a-> q1 -b-> Q2".into());
    let feedback = task.mark(&answer, || None, &options.budget).feedback;
    assert_eq!(feedback[..1], ["`Q2` and `q2` are two different states. If you meant one, write `q2` for both."]);
}

const BY_FIVE: &str = "->*r0 -0-> r0 -1-> r1 -0-> r2 -0-> r4 -0-> r3 -0-> r1 -1-> r3 -1-> r2 -1-> r0\nr4 -1-> r4\n";

#[test]
fn each_misconception_is_named() {
    let even_and_b =
        "dfa x\n->*p -a, b-> q -a, b-> p\nautomaton y = /Σ*b/\nalphabet a, b\nautomaton ex = intersect(x, y)";
    for (solution, answer, opening) in [
        ("automaton ex = /(a|b)*a/", "->*p -b-> p -a-> q -a-> q -b-> p", "It has the complement"),
        (
            "automaton ex = complement(/(a|b)*ab/)",
            "->*p -a, b-> p -a-> *q -b-> r",
            "It looks like an automaton for the",
        ),
        ("automaton ex = /ab*/", "->p -b-> p -a-> *q", "It has the reverse"),
        ("automaton ex = /(a|b)*ab/", "->p -a, b-> p -a-> q -b-> *r -a, b-> r", "It accepts every word that contains"),
        ("automaton ex = /ab(a|b)*/", "automaton ex = /(a|b)*ab(a|b)*/", "It accepts every word that contains"),
        ("automaton ex = /(a|b)*ab(a|b)*/", "->p -a, b-> p -a-> q -b-> *r", "It misses only words that go on"),
        (even_and_b, "automaton ex = /((a|b)(a|b))*|(a|b)*b/", "It accepts the union"),
    ] {
        let feedback = mark(solution, answer).feedback;
        assert!(feedback[0].starts_with(opening), "{answer}: {feedback:?}");
    }
}

#[test]
fn more_slips_cost_more_and_padding_wins_nothing_back() {
    let solution = format!("dfa\n{BY_FIVE}");
    let one = BY_FIVE.replace("r4 -1-> r4", "r4 -1-> r1");
    let two = one.replace("-1-> r0", "-1-> r2");
    let three = two.replace("-0-> r3", "-0-> *r3");
    let marks = [&one, &two, &three].map(|answer| mark(&solution, answer));
    assert_eq!(marks.each_ref().map(|mark| mark.slips), [Some(1), Some(2), Some(3)]);
    for (mark, least) in marks.iter().zip([0.7, 0.56, 0.42]) {
        assert!((least..=least + 0.2).contains(&mark.score), "{mark:?}");
    }
    for padding in ["x -0, 1-> x", "*x -0, 1-> y -0, 1-> x", "x -0, 1-> r1\ny -0, 1-> r3\nz -0, 1-> z"] {
        for (answer, plain) in [&one, &two, &three].into_iter().zip(&marks) {
            assert!(mark(&solution, &format!("{answer}{padding}")).score <= plain.score, "{answer}{padding}");
        }
    }
    let blank = |padding: &str| mark("->p -a-> q -b-> *r", &format!("->p -a-> *q\n{padding}")).score;
    assert_eq!(blank("states p, q, x"), blank(""));
}

#[test]
fn a_missing_start_mark_is_one_slip_and_still_invalid() {
    let mark = mark("dfa\n->p -a-> *q -a-> q", "q0 -a-> *q1 -a-> q1");
    assert_eq!((mark.verdict, mark.slips, &*mark.headline), (Verdict::Invalid, Some(1), "lacks only its start mark"));
}

#[test]
fn without_hints_nothing_says_where_to_look() {
    let solution = Analysis::new(format!("dfa\n{BY_FIVE}"));
    let task = Task { gives_hints: false, ..Task::new(&solution, &Options::default()).unwrap() };
    let mark = task.mark(&Analysis::new(BY_FIVE.replace("r4 -1-> r4", "r4 -1-> r1")), || None, &Budget::default());
    assert_eq!((mark.slips, &mark.confused), (Some(1), &None));
    assert!(!mark.feedback.iter().any(|it| it.contains("look at") || it.contains("forgets")), "{:?}", mark.feedback);
}
