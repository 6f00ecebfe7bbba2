use std::collections::BTreeSet;

use fa_automata::Cancel;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Analysis;
use crate::check::Rule;
use crate::testing::findings;

fn fixed_with(source: &str, config: &Config) -> String {
    apply(source, &safe_edits(&Analysis::new(source.into()), config, &Budget::default()))
}

fn fixed(source: &str) -> String {
    fixed_with(source, &Config::default())
}

#[track_caller]
fn stays(source: &str) {
    assert_eq!(fixed(source), source);
}

#[test]
fn one_fix_leads_to_the_next() {
    let source = "[*] --> p\r\n  p, a -> q # one\r\nδ(p, a) = q // two\r\np --> q : a, b, b\r\n*q";
    assert_eq!(fixed(source), "start p\r\n  p -a-> q # one\r\n// two\r\np -b-> q\r\nfinal q");
}

#[test]
fn edits_touch_only_what_changes() {
    let document = Analysis::new("start p\np, a -> q\nfinal q\np, a -> q\n".into());
    let Mended { edits, counts } = mend(&document, &Config::default(), &Budget::default());
    let changes = edits.iter().map(|edit| (&document.text()[edit.span], edit.text.as_str())).collect_vec();
    assert_eq!(changes, [("p, a -> q", "p -a-> q"), ("p, a -> q\n", "")]);
    assert_eq!(counts, [("duplicate-transition", 1), ("foreign-notation", 2)].into());
}

#[test]
fn findings_that_are_not_shown_are_fixed_too() {
    let lines = |line: fn(usize) -> String| (0..150).map(line).collect::<String>();
    let source = lines(|n| format!("q{n}, a -> r\n")).repeat(2);
    assert_eq!(fixed(&source), lines(|n| format!("q{n} -a-> r\n")));
    let (document, findings) = findings(&source);
    assert_eq!(Mendable::among(&document, &findings), Mendable { count: 100, may_be_more: true });
    assert_eq!(fixed(&format!("p -{}a-> q", "a, ".repeat(150))), "p -a-> q");
}

#[test]
fn what_is_allowed_or_switched_off_stays() {
    stays("p -a-> q\np -a-> q # fa: allow duplicate-transition\n");
    stays("# fa: allow duplicate-transition\np -a-> q\np -a-> q\n");
    let off = Config::parse("[rules]\nduplicate-transition = 'off'").unwrap();
    assert_eq!(fixed_with("p -a-> q\np, a -> q\n", &off), "p -a-> q\np -a-> q\n");
}

#[test]
fn half_written_and_doubtful_lines_stay() {
    for line in ["p -", "p -a", "p -a->", "p -> q", "p -a-> q,", "final", "accept q", "p -ab-> q", "equals /0+1/"] {
        assert_eq!(fixed(&format!("p -b-> q\np, b -> q\n{line}\n")), format!("p -b-> q\n{line}\n"));
    }
    stays("dfa\nstates p, q, lost\nstart p\np -a-> p, q\np -ε-> r\naccepts \"b\"\nmax-states 1\n");
}

#[test]
fn a_half_written_line_does_not_make_a_duplicate() {
    stays("nfa first\n->p -a-> *q\n\nnf\np -a-> q\n");
    stays("alphabet a\nalphabet b,\np -a-> q\np -Σ-> q\n");
}

#[test]
fn cancelled_work_changes_nothing() {
    let cancel = Cancel::default();
    cancel.cancel();
    let budget = Budget::default().with_cancel(cancel);
    assert_eq!(safe_edits(&Analysis::new("p, a -> q".into()), &Config::default(), &budget), []);
}

#[test]
fn every_rule_with_a_safe_fix_is_run() {
    for finding in crate::testing::fa_rules().flat_map(|rule| findings(rule.example).1) {
        let has_safe_fix = finding.fixes.iter().any(|fix| fix.safe);
        assert!(
            Rule::of(finding.code).has_safe_fixes || !has_safe_fix,
            "{} needs `has_safe_fixes: true`",
            finding.code
        );
    }
}

const CLAIMS: [&str; 4] = ["accepts \"ab\"", "rejects \"\"", "equals /a*/", "max-states 1"];

/// A line as it may be typed, and the same in our notation.
fn line() -> impl Strategy<Value = (String, String)> {
    let label = prop::collection::vec("[abε]", 1..4).prop_map(|symbols| symbols.join(", "));
    ("[pqr]", label, "[pqr]", 0..10usize).prop_map(|(from, label, to, form)| {
        let ours = format!("{from} -{label}-> {to}");
        let same = |line: String| (line.clone(), line);
        match form {
            0 => (format!("{from} --> {to} : {label}"), ours),
            1 => (format!("δ({from}, {label}) = {to}"), ours),
            2 => (format!("{ours}*"), format!("{from} -{label}-> *{to}")),
            3 => (format!("{from} --> [*]"), format!("final {from}")),
            4 => same(format!("{ours}, {from}, {to}")),
            5 => same(format!("{ours} -{label}-> {from}")),
            6 => same(format!("{from} -other-> {to}")),
            7 => same(CLAIMS[label.len() % CLAIMS.len()].to_owned()),
            _ => same(ours),
        }
    })
}

/// The states in order with their marks, and the transitions.
fn meaning(text: &str) -> (Vec<String>, Vec<String>, BTreeSet<String>) {
    let document = Analysis::new(text.into());
    let model = document.model(0, &Budget::default()).unwrap();
    let states = model.nfa.states().map(|state| model.show_state(state).to_string()).collect();
    let finals = model.nfa.finals().map(|state| model.show_state(state).to_string()).collect();
    (states, finals, model.nfa.transitions().map(|transition| model.show_transition(transition)).collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn fixing_converges_and_keeps_the_automaton_its_claims_and_comments(
        lines in prop::collection::vec((line(), any::<bool>()), 0..10),
        end in "\n|\r\n|\r",
    ) {
        let opening = format!("dfa m{end}alphabet a, b, c{end}start p{end}");
        let (mut typed, mut ours) = (opening.clone(), opening.clone());
        for (number, ((as_typed, as_ours), is_commented)) in lines.iter().enumerate() {
            let comment = if *is_commented { format!(" # note {number}") } else { String::new() };
            typed += &format!("{as_typed}{comment}{end}");
            ours += &format!("{as_ours}{end}");
        }
        let after = fixed(&typed);
        prop_assert_eq!(&fixed(&after), &after);
        prop_assert_eq!(meaning(&after), meaning(&ours));
        prop_assert!(after.starts_with(&opening));
        let kept = |text: &str| {
            let comments = text.split(&end).filter_map(|line| Some(line.split_once('#')?.1));
            let claims = text.split(&end).filter(|line| CLAIMS.iter().any(|claim| line.starts_with(claim)));
            comments.chain(claims).join("\n")
        };
        prop_assert_eq!(kept(&after), kept(&typed));
    }
}
