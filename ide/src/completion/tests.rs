use std::fmt::Write;

use fa_analysis::RULES;
use fa_analysis::testing::{at_cursor, finds};
use fa_syntax::{Edit, apply};

use super::*;

const FILE: &str = "nfa N\n->n0 -a-> *n1\ndfa \"my dfa\"\n->*d0 -a-> d0\n\
                    automaton M\nalphabet a, b, ',', coin\nstart p\nfinal \"far bank\"\np -a-> q, {x, y}\n";

fn offered(source: &str) -> Vec<Completion> {
    let (analysis, offset) = at_cursor(source);
    completions(&analysis, offset).map_or(Vec::new(), |list| list.items)
}

fn labels(source: &str) -> String {
    offered(source).iter().map(|item| &item.label).join(" · ")
}

/// The text after taking an item, which an editor that matches prefixes must show.
#[track_caller]
fn taking(label: &str, source: &str) -> String {
    let (analysis, offset) = at_cursor(source);
    let list = completions(&analysis, offset).expect(source);
    let item = list.items.iter().find(|item| item.label == label).expect(source);
    assert!(item.filter.starts_with(&analysis.text()[list.span.start()..offset]), "{item:?} in {source}");
    apply(analysis.text(), &[Edit::replace(list.span, &item.text)])
}

#[test]
fn each_place_has_its_own_list() {
    let lines = [
        "$0",
        "minimal $0",
        "Minimal Partial d$0",
        "$0 -a-> q",
        "->$0",
        "->*$0",
        "INITIAL: $0",
        "final $0",
        "accepting = q, $0",
        "final q $0",
        "states p, *$0",
        "p -$0",
        "p–$0",
        "p --$0--> q",
        "q -a..b, $0-> q",
        "p -b-> q -$0",
        "start -$0",
        "\"p\" -#, $0",
        "p -b→$0",
        "fresh -b-> $0",
        "p -#-> q, $0 # why",
        "p -b-> {x, $0}",
        "construction subsets(N)\np -b-> {n0, $0",
        "construction union(N, \"my dfa\")\np -b-> (n0, $0",
        "q -z, y-> q\nΣ = {y, $0}",
        "accepts \"a\", $0",
        "equals $0",
        "equals union(/a\\/#/, star($0))",
        "automaton D = $0",
        "equals /a|$0/",
        "construction $0",
        "construction subsets($0",
        "construction remove-e$0",
        "construction remove-epsilon($0",
        "construction remove-epsilon(N)\np -b-> $0",
        "# fa: $0",
    ];
    let mut report = String::new();
    for line in lines {
        writeln!(report, "{line}\n    {}", labels(&format!("{FILE}{line}"))).unwrap();
    }
    insta::assert_snapshot!(report);
}

#[test]
fn an_allow_gets_the_other_rules_that_can_be_switched_off() {
    let offered = offered("p -b-> q // why # FA: allow dead-state, $0");
    let has = |code: &str| offered.iter().any(|item| item.label == code);
    assert!(has("no-final") && has("wrong-construction") && !has("dead-state") && !has("syntax"));
    assert_eq!(offered.len(), RULES.iter().filter(|rule| !rule.code.blocks()).count() - 1);
}

#[test]
fn nothing_is_offered_where_nothing_is_known() {
    let lines = [
        "# $0",
        "# start p$0",
        "// allow $0",
        "p -a-> q # p -$0",
        "p -a # why $0",
        "start p # $0",
        "alphabet a # $0",
        "equals /a/ # $0",
        "# fa: allow dead-state because $0",
        "# was: # fa: allow $0",
        "dfa $0",
        "minimal dfa na$0",
        "automaton D$0 = N",
        "max-states $0",
        "accepts \"eps$0\"",
        "accepts e$0",
        "p $0",
        "p -a-$0",
        "p -a-$0> q",
        "p -a-> q;$0",
        "equals N $0",
        "equals star(N, $0",
        "equals /a/$0",
        "equals /[a$0]/",
        "equals /'eps$0'/",
        "equals /ab$0/",
        "alphabet eps$0",
    ];
    for line in lines {
        assert_eq!(labels(&format!("{FILE}{line}")), "", "{line}");
    }
}

#[test]
fn epsilon_comes_from_its_names() {
    for typed in ["eps", "\\e", "\\", "EPS", "\\varep", "lambda", "epsilon"] {
        assert_eq!(taking("ε", &format!("dfa\np -{typed}$0")), "dfa\np -ε");
        assert_eq!(taking("ε", &format!("p--a,{typed}$0-->q")), "p--a,ε-->q");
        assert_eq!(taking("ε", &format!("accepts a, {typed}$0")), "accepts a, ε");
        assert_eq!(taking("ε", &format!("equals /a|{typed}$0/")), "equals /a|ε/");
    }
    assert_eq!(taking("ε", "equals /01eps$0"), "equals /01ε");
    assert_eq!(taking("Σ", "alphabet a\np -\\sig$0-> p"), "alphabet a\np -Σ-> p");
    assert_eq!(labels("dfa\np -a-> p\np -$0"), "a");
}

#[test]
fn names_are_quoted_where_they_need_it() {
    let cases = [
        ("far bank", "q -a-> fa$0", "q -a-> \"far bank\""),
        ("far bank", "q -a-> \"far b$0\" # c", "q -a-> \"far bank\" # c"),
        ("far bank", "q -a-> “far$0 # c", "q -a-> \"far bank\" # c"),
        ("far bank", "\"f$0\"", "\"far bank\""),
        ("{x,y}", "start $0", "start {x, y}"),
        (",", "q -$0-> q", "q -','-> q"),
        (",", "equals /$0/", "equals /\\,/"),
        ("coin", "q -c$0oi-> q", "q -coin-> q"),
        ("coin", "equals /a|$0/", "equals /a|'coin'/"),
        ("my dfa", "equals star(m$0)", "equals star(\"my dfa\")"),
        ("none", "none -a-> q\nfinal q, no$0", "none -a-> q\nfinal q, \"none\""),
        ("max-states", "max-st$0", "max-states"),
        ("union", "equals un$0(N, N)", "equals union(N, N)"),
        ("dead-state", "# fa: allow dead-$0", "# fa: allow dead-state"),
    ];
    for (label, before, after) in cases {
        assert_eq!(taking(label, &format!("{FILE}{before}")), format!("{FILE}{after}"));
    }
}

#[test]
fn a_word_is_offered_only_if_it_stands_elsewhere_and_then_first() {
    assert_eq!(labels("start first\nfirst -a-> fir$0"), "first");
    assert_eq!(labels("start q10\nfinal q1\nq10 -a-> q1$0"), "q1 · q10");
    assert_eq!(labels("p -a-> p\np -b$0-> p"), "a");
    assert_eq!(labels("p -a..b-> p\nq -b$0-> p"), "b · a");
    assert_eq!(labels("p -a-> {x, y}, {z$0}"), "x · y");
}

#[test]
fn what_a_declaration_rules_out_is_not_offered() {
    assert_eq!(labels("states p, q\np -a-> typo\nq -a-> $0"), "p · q");
    assert_eq!(labels("dfa\nalphabet a\np -z-> p\np -$0"), "a · Σ · other");
    assert!(labels("automaton D = /a/\n$0").starts_with("alphabet · accepts"));
}

#[test]
fn a_new_automaton_has_no_finding() {
    let templates = offered("$0").into_iter().filter(|item| item.kind == CompletionKind::Template).collect_vec();
    assert_eq!(templates.len(), 5);
    for template in templates {
        finds(&taking(&template.label, "$0"), "");
        let second = taking(&template.label, "automaton M = /a/\r\n$0");
        finds(&second, "");
        assert!(!second.replace("\r\n", "").contains('\n'));
    }
    assert!(!labels("df$0 name").contains('…'));
}

#[test]
fn a_huge_automaton_gives_a_short_list_of_the_best_matches() {
    let chain: String = (0..3000).map(|n| format!("q{n} -a-> q{}\n", n + 1)).collect();
    let (analysis, offset) = at_cursor(&format!("{chain}start $0"));
    let list = completions(&analysis, offset).unwrap();
    assert_eq!((list.items.len(), list.incomplete), (MOST_NAMES, true));
    assert!(labels(&format!("{chain}start q299$0")).starts_with("q299 · q2990 · q2991"));
}

#[test]
fn every_cursor_of_every_prefix_gets_a_span_around_it() {
    let lines = [
        " →*{é, (\"a\\\"\", ∅)} --'𝜀', -, \\eps--> q’ –#→ r; # fa: allow x",
        "automaton “é” = union(/[é]\\é'x'eps/, N)) // é",
        "Σ = {é..ü, ','} #",
        "ε-nfa é",
    ];
    for line in lines {
        let ends = || (0..=line.len()).filter(|&at| line.is_char_boundary(at));
        for end in ends() {
            let analysis = Analysis::new(line[..end].into());
            for offset in ends().take_while(|&offset| offset <= end) {
                let Some(list) = completions(&analysis, offset) else { continue };
                assert!(list.span.touches(offset) && line[..end].get(list.span.range()).is_some(), "{line} {offset}");
            }
        }
    }
}

#[test]
fn a_production_is_offered_variables_and_symbols() {
    assert_eq!(labels("grammar\nS -> abc<rest>\n<rest> -> a$0"), "S · <rest> · a · b · c · ε");
    assert_eq!(taking("<rest>", "grammar\nS -> a<r$0\n<rest> -> b"), "grammar\nS -> a<rest>\n<rest> -> b");
}
