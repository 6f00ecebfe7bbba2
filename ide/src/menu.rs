//! The code actions at a cursor, kept few enough to take in at a glance.

use fa_analysis::{Analysis, Finding};
use fa_model::Severity;
use fa_syntax::{Edit, Span, apply};
use hashbrown::HashSet;

use crate::fixes::{QuickFix, quick_fixes};
use crate::rewrites::{Offer, instant, is_quick_to_edit, resolve_rewrite, rewrites};

/// The actions in the order in which they are shown.
#[derive(Debug)]
pub struct Menu<'a> {
    pub fixes: Vec<QuickFix<'a>>,
    pub rewrites: Vec<Offer>,
    pub allows: Vec<QuickFix<'a>>,
}

/// The menu at `span`. A rewrite whose kind is among those `named` is offered whenever it would change something.
pub fn menu<'a>(analysis: &Analysis, findings: &'a [Finding], span: Span, named: &[&str]) -> Menu<'a> {
    let (mut allows, mut fixes): (Vec<_>, Vec<_>) =
        quick_fixes(analysis, findings, span).into_iter().partition(|fix| fix.allows);
    let mut rewrites = rewrites(analysis, span, named);
    let is_named = |offer: &Offer| named.contains(&offer.kind.as_str());
    // Someone who stands on a mistake wants to mend it first.
    if fixes.iter().any(|fix| fix.finding.severity != Severity::Hint) {
        rewrites.retain(|offer| offer.is_main || is_named(offer));
    }
    let mut comments = HashSet::new();
    allows.retain(|allow| comments.insert(allow.edits(analysis).ok().as_deref().map(places_and_texts)));
    if !fixes.is_empty() && is_quick_to_edit(analysis, span) {
        let mut results = HashSet::new();
        let mut is_new = |edits: Option<Vec<Edit>>| edits.is_none_or(|it| results.insert(apply(analysis.text(), &it)));
        fixes.retain(|fix| is_new(fix.edits(analysis).ok()));
        rewrites.retain(|it| is_named(it) || is_new(resolve_rewrite(analysis, it.index, &it.kind, &instant()).ok()));
    }
    Menu { fixes, rewrites, allows }
}

fn places_and_texts(edits: &[Edit]) -> Vec<(usize, String)> {
    edits.iter().map(|edit| (edit.span.start(), edit.text.clone())).collect()
}

#[cfg(test)]
mod tests {
    use fa_analysis::testing::{at_cursor, findings};
    use itertools::Itertools;

    use super::*;

    fn titles(source: &str, named: &[&str]) -> Vec<String> {
        let (analysis, findings) = findings(&source.replace("$0", ""));
        let Menu { fixes, rewrites, allows } = menu(&analysis, &findings, Span::empty(at_cursor(source).1), named);
        let titles = |fixes: Vec<QuickFix<'_>>| fixes.iter().map(|fix| fix.title().to_owned()).collect_vec();
        [titles(fixes), rewrites.into_iter().map(|offer| offer.title).collect(), titles(allows)].concat()
    }

    #[test]
    fn the_menus_that_students_meet() {
        let sources = [
            "$0enfa n\n->p -ε-> q\nq -a-> q, *r",
            "$0enfa abb\nstart 0\nfinal 10\n0 -ε-> 1, 7\n1 -ε-> 2, 4\n2 -a-> 3 -ε-> 6\n4 -b-> 5 -ε-> 6\n6 -ε-> 1, 7\n7 -a-> 8 -b-> 9 -b-> 10",
            "$0enfa n\n->p -a-> p\np -ε-> q -b-> q\nq -ε-> *r -c-> r",
            "enfa n\n->q0 -ε-> q1\nq1 -a-> q1, *q2\nq2 -b-> $0Q1",
            "dfa d\n->p -a-> p, $0*q\nq -a-> q",
            "$0dfa d\n->A -a-> *B -a-> *C -a-> C",
            "dfa d\n->*p -a-> p\nx -a-> y -a-> x # $0why",
        ];
        let shown =
            |source| format!("{source}\n{}", titles(source, &[]).iter().map(|it| format!("  - {it}\n")).join(""));
        insta::assert_snapshot!(sources.map(shown).join("\n"));
    }

    #[test]
    fn a_kind_that_is_named_is_offered_all_the_same() {
        let source = "dfa d\n->p -a-> p, $0*q\nq -a-> q";
        for kind in ["rewrite.fa.dfa", "rewrite.fa.dfa.partial", "rewrite.fa.min.partial", "extract.fa.dfa"] {
            assert_eq!(titles(source, &[&format!("refactor.{kind}")]).len(), titles(source, &[]).len() + 1, "{kind}");
        }
    }
}
