use fa_model::Severity;
use fa_syntax::apply;

use crate::Analysis;
use crate::check::{Depth, Options, check};
use crate::diagnostic::{Config, Finding};
use crate::testing::findings;

fn is_hinted(finding: &Finding) -> bool {
    finding.help.as_ref().is_some_and(|help| help.starts_with("one change"))
}

#[test]
fn hints_and_fixes() {
    let sources = [
        "dfa\nstart q0\nfinal q2\nq0 -a-> q1\nq0 -b-> q0\nq1 -a-> q1\nq1 -b-> q2\nq2 -a-> q1\nq2 -b-> q2 # stay\nequals /Σ*ab/\n",
        "dfa\nstart even\nfinal none\neven -a-> odd -a-> even\nequals /(aa)*/\n",
        "->*p -a-> *q\nequals /a/\n",
        "dfa\nstart odd\nfinal even\neven -a-> odd\nodd -a-> even\neven -b-> even\nodd -b-> odd\nequals /(b|ab*a)*/\n",
        "nfa\n->p -a-> *r\nq -b-> r\nr -c-> r\ns -d-> q\n->s -d-> q\nequals /(a|b|db)c*/\n",
        "nfa\n->p -a-> p\np -b-> p\np -a-> *q\nq -b-> q\nequals /Σ*a/\n",
        "nfa\n->p -b-> p\np -a-> *q\nequals /Σ*a/\n",
        "enfa\n->p -a-> p\n*q -b-> q\nequals /a*b*/\n",
        "partial dfa\n->p -a-> *q\nequals /ab*/\n",
        "partial dfa\nalphabet a, b\n->p -a-> q -a-> *r\nequals /ab/\n",
        "partial dfa\n->p -a-> *q\np -b-> p\nequals /ab*/\n",
        "dfa\nalphabet a..c\n->p -a-> *q\np -other-> p\nq -Σ-> q\nequals /c*(a|b)Σ*/\n",
        "dfa\n->p -a-> *q\np -b-> p\nq -a-> q\naccepts ab, ba\nrejects b\n",
    ];
    let mut told = String::new();
    for source in sources {
        let (document, found) = findings(source);
        let finding = found.iter().find(|finding| is_hinted(finding)).expect(source);
        let [fix] = &finding.fixes[..] else { panic!("{source}") };
        let mended = apply(source, &fix.edits(&document, finding).unwrap());
        assert!(!fix.safe && findings(&mended).1.iter().all(|left| left.severity < Severity::Error), "{mended}");
        told += &format!("{source}=> {}\n=> {}\n{mended}\n", finding.help.as_ref().unwrap(), fix.title);
    }
    insta::assert_snapshot!(told);
}

#[test]
fn no_hint_where_some_claim_would_still_fail() {
    let hinted = |source: &str| {
        let found = findings(source).1;
        assert!(found.iter().any(|finding| !finding.words.is_empty()), "{source}");
        found.iter().any(is_hinted)
    };
    let body = "->p -a-> *q\nequals /aa*/\n";
    assert!(hinted(body));
    for claim in ["rejects aa", "max-states 1", "equals /a/"] {
        assert!(!hinted(&format!("{body}{claim}")), "{claim}");
        assert!(hinted(&format!("{body}{claim} # fa: allow failed-example, too-many-states, not-equivalent")));
    }
    for (loose, strict, body) in [
        ("nfa", "partial dfa", "->p -b-> p\np -a-> *q\nequals /Σ*a/"),
        ("enfa", "nfa", "->p -a-> p\n*q -b-> q\nequals /a*b*/"),
        ("partial dfa", "dfa", "->*p -a-> *q\nequals /a/"),
        ("dfa", "minimal dfa", "->p -a-> *q -a-> q\nequals /a*/"),
        ("nfa", "nfa\nalphabet a", "->p -a-> *q\nequals /ab*/"),
    ] {
        assert!(hinted(&format!("{loose}\n{body}")) && !hinted(&format!("{strict}\n{body}")), "{strict}");
    }
    assert!(!hinted("automaton x = /a/\nequals /a*/"));
    assert!(!hinted("nfa x\n->*p -a-> p\nequals y\nautomaton y = complement(x)"));
}

#[test]
fn a_course_can_switch_hints_off() {
    let options = Options { config: Config::parse("repair-hints = false").unwrap(), ..Options::default() };
    let found = check(&Analysis::new("->p -a-> *q\nequals /aa*/\naccepts aa".into()), &options, Depth::Full);
    assert_eq!(found.iter().map(|finding| finding.words.concat().concat()).collect::<Vec<_>>(), ["aa", "aa"]);
    assert!(found.iter().all(|finding| !is_hinted(finding) && finding.fixes.is_empty()));
}

#[test]
fn a_deterministic_automaton_is_pointed_at_a_second_arrow_only_if_it_claims_to_be_an_nfa() {
    let source = "->p -a-> q -b-> *r\np -b-> p\nequals /(a|b)*ab/";
    let hinted = |header: &str| findings(&format!("{header}{source}")).1.iter().any(is_hinted);
    assert_eq!([hinted(""), hinted("nfa\n")], [false, true]);
}
