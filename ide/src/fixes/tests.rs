//! Each quick fix before and after, where it is not offered, and what holds for all of them.

use std::fmt::Write;

use fa_analysis::RULES;
use fa_analysis::testing::{at_cursor, fa_rules, findings};
use fa_automata::Budget;
use fa_model::Code;
use fa_syntax::apply;
use itertools::Itertools;

use super::*;

/// Each title at the cursor, with the text that its fix leaves.
fn offered(source: &str) -> Vec<(String, String)> {
    let offset = at_cursor(source).1;
    let (analysis, findings) = findings(&source.replace("$0", ""));
    let after = |fix: &QuickFix<'_>| apply(analysis.text(), &fix.edits(&analysis).unwrap());
    quick_fixes(&analysis, &findings, Span::empty(offset)).iter().map(|fix| (fix.title().into(), after(fix))).collect()
}

/// The texts before and after the fixes whose title has this beginning.
fn report(cases: &[(&str, &str)]) -> String {
    let indented = |text: &str| text.lines().map(|line| format!("    {line}").trim_end().to_owned()).join("\n");
    let mut report = String::new();
    for (source, wanted) in cases {
        writeln!(report, "== before\n{}", indented(source)).unwrap();
        let fixes = offered(source).into_iter().filter(|(title, _)| title.starts_with(wanted)).collect_vec();
        assert!(!fixes.is_empty(), "no {wanted:?} in:\n{source}");
        fixes.iter().for_each(|(title, after)| writeln!(report, "{title}\n{}", indented(after)).unwrap());
    }
    report
}

/// The fixes of the rules' own examples are in the manual's snapshot; these are the rest.
#[test]
fn before_and_after() {
    let report = report(&[
        ("dfa\n->p -$0ε-> *q # why\nq -a-> q", "Convert"),
        ("minimal dfa\n->*p -a-> p, $0*q\nq -a-> q", "Convert"),
        ("partial dfa\n->p -0..9-> p\np -$03..7-> *q # why", "Remove"),
        ("partial dfa\n->p -a-> *q\n->$0r -a-> q\nstart *s", "Start only"),
        ("->p -a-> *q\nq -$0ε, b-> q", "Remove"),
        ("->p -ε-> q # in\nq -b-> *r\nr -ε-> *s -$0ε-> r # round\ns -a-> p", "Merge"),
        ("->*p -a-> p\n$0x -a-> y # why", "Remove all"),
        ("automaton all = /a*/\n\n  start p\n  $0p -a-> *q", "Make these"),
        ("start *p # fa: allow $0syntax", "Stop"),
        ("# fa: allow $0syntax\nstart *p", "Stop"),
        ("start *p # fa: allow $0syntax, dead-state as planned", "Stop"),
        ("start *p # fa: allow dead-state, $0syntax", "Stop"),
        ("->p -a-> *q\nrejects $0b, aa", "Delete"),
        ("->p -a-> *q\n$0p, b -> q", "Write"),
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn allowing() {
    let report = report(&[
        ("# Exercise 1\n->*p -a-> p\n$0x -a-> p;  ", "Allow"),
        ("nfa m # mine\n  ->*p -a-> p\n  $0x -a-> p // why", "Allow"),
        ("nfa m\n# fa: allow no-final\n->*p -a-> p\n$0x -a-> p # fa: allow dead-state as planned", "Allow"),
    ]);
    insta::assert_snapshot!(report);
}

#[test]
fn not_offered_here() {
    for (source, unwanted) in [
        ("->p -a-> *q\n$0p, b -> q", "Allow"),
        ("$0", "Allow"),
        ("->*p -a-> p\n$0x -a-> p # was: # fa: allow dead-state", "Allow `unreachable-state` on"),
        ("# fa: allow $0syntax\nstart *p", "Allow `useless-allow` on"),
        ("start *p # why # fa: allow $0syntax", "Stop"),
        ("dfa\n->p -a-> p, $0*q\nq -a-", "Convert"),
        ("dfa\n->p -a-> p, $0*q\nq -a-", "Remove"),
        ("dfa\nstart p, $0q\nq -a-", "Start only"),
        ("nfa\n->p -$0ε-> *q\nq -a-", "Convert"),
        ("->p -a-> p, $0*q", "Convert"),
        ("nfa n\n->p -a-> *q\npartial dfa\nconstruction subsets(n)\n->{p} -a-> *{q}\n{q} -$0ε-> {q}", "Convert"),
        ("->*p -a-> p\n$0x -a-> p", "Remove all"),
        ("$0max-states 1\n->p -a-> *q -a-> p", "Minimise"),
        ("$0max-states 1\n->*p -a-> p, *q", "Minimise"),
        ("alphabet $0\u{FFFD}\nstart *p", "Write"),
        ("->*p -a-> p\n$0x -a-> p", "Make"),
        ("states p\n->p -a-> *$0far", "Write"),
        ("alphabet a\n->p -$0z-> *q", "Write"),
        ("->*p -$0other-> p", "Add"),
        ("->*p -5-> p\np -$00..9-> p", "Delete"),
        ("automaton $0m = /a/\nautomaton n = /b/", ""),
        ("->*p -a-> p$0\nx -a-> p", ""),
    ] {
        let titles = offered(source).into_iter().map(|(title, _)| title).collect_vec();
        assert!(!titles.iter().any(|title| title.starts_with(unwanted)), "{titles:?} in:\n{source}");
        assert!(unwanted.is_empty() || !findings(&source.replace("$0", "")).1.is_empty(), "no finding in:\n{source}");
    }
}

#[test]
fn a_cursor_beside_the_findings_of_its_line_gets_them_all() {
    let removals = |source| offered(source).iter().filter(|(title, _)| title.ends_with("its transitions")).count();
    assert_eq!(removals("->*p -a-> p\n$0x -a-> y # why"), 1);
    assert_eq!(removals("->*p -a-> p\nx -a-> y # w$0hy"), 2);
}

#[test]
fn the_safe_or_sole_fix_is_preferred() {
    let preferred = |source: &str| {
        let (analysis, findings) = findings(source);
        quick_fixes_of(&analysis, &findings[0]).iter().map(|fix| fix.preferred).collect_vec()
    };
    assert_eq!(preferred("p, a -> q"), [true]);
    assert_eq!(preferred("->*p -a-> p\nx -a-> p"), [true, false, false]);
    assert_eq!(preferred("accept q"), [false, false]);
}

#[test]
fn every_fix_of_every_example_removes_its_finding_and_breaks_nothing() {
    let layouts: [fn(&str) -> String; 3] = [
        |text| text.into(),
        |text| text.trim_end().into(),
        |text| text.lines().enumerate().map(|(at, line)| format!("\t{line} // note {at}\r\n")).join(""),
    ];
    for (rule, layout) in fa_rules().cartesian_product(layouts) {
        let source = layout(rule.example);
        let (analysis, before) = findings(&source);
        for fix in before.iter().flat_map(|finding| quick_fixes_of(&analysis, finding)) {
            let text = apply(&source, &fix.edits(&analysis).unwrap());
            let (after, context) = (findings(&text).1, format!("{}:\n{source}\ngives\n{text}", fix.title()));
            let count = |all: &[Finding], code| all.iter().filter(|finding| finding.code == code).count();
            assert!(count(&after, fix.finding.code) < count(&before, fix.finding.code), "{context}");
            for blocking in RULES.iter().filter(|rule| rule.code.blocks()) {
                assert!(count(&after, blocking.code) <= count(&before, blocking.code), "{context}");
            }
            if fix.finding.code != Code::UselessAllow {
                assert_eq!(text.matches("// note").count(), source.matches("// note").count(), "{context}");
            }
            assert!(!source.contains('\r') || text.matches('\n').count() == text.matches("\r\n").count(), "{context}");
        }
    }
}

#[test]
fn converting_and_merging_keep_the_language() {
    let names = ["p", "q", "r"];
    let steps = itertools::iproduct!(names, ["ε", "a"], names).map(|(from, on, to)| format!("{from} -{on}-> {to}\n"));
    let mut tried = 0;
    for (lines, header) in steps.combinations(4).step_by(23).zip(["dfa", "nfa", "minimal partial dfa"].iter().cycle()) {
        let body = format!("alphabet a\nstart p\nfinal r\n{}", lines.concat());
        let source = format!("{header}\n{body}");
        let (analysis, before) = findings(&source);
        let fixes = before.iter().flat_map(|finding| mends(&analysis, finding)).unique_by(|fix| fix.title().to_owned());
        for fix in fixes.filter(|fix| ["Convert", "Merge", "Remove the ε"].iter().any(|it| fix.title().starts_with(it)))
        {
            let text = format!("{}equals old\nenfa old\n{body}", apply(&source, &fix.edits(&analysis).unwrap()));
            let (mended, after) = findings(&text);
            assert!(mended.model(0, &Budget::default()).is_ok(), "{text}");
            assert!(after.iter().all(|finding| finding.code != Code::NotEquivalent), "{}:\n{text}", fix.title());
            tried += 1;
        }
    }
    assert!(tried > 100, "{tried}");
}

#[test]
fn a_fix_says_which_construction_it_breaks() {
    let source = "minimal dfa x\n->*p -a-> *q -a-> q\ndfa y\nconstruction subsets(x)\n->*{p} -a-> *{q} -a-> {q}\n";
    let (analysis, findings) = findings(source);
    let fixes = super::quick_fixes_of(&analysis, &findings[0]);
    assert_eq!(fixes[0].title(), "Minimise it; this breaks `construction subsets(x)` in y");
    assert_eq!(fixes[1].title(), "Change the header to `dfa`");
}
