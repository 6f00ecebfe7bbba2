use fa_model::{Code, Severity};
use fa_syntax::Claim;
use hashbrown::{HashMap, HashSet};

use super::shared::{claim_instead, convert_to_claim, if_readable, nondeterministic_claim};
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::document::Written;
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::Nondeterministic,
    stage: Stage::Conflicts,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A state has two targets for one symbol.",
    why: "In a DFA the state and the symbol decide the next state, so there is never a choice. Remove one of the two
          transitions, or declare an `nfa`; `fa convert --to dfa` then builds a DFA with the same language. Under a
          header that claims nothing, this is only a hint.",
    example: "partial dfa\nstart q0\nfinal q1\nq0 -a, b-> q0\nq0 -b-> q1\n",
    mended: "nfa\nstart q0\nfinal q1\nq0 -a, b-> q0\nq0 -b-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    let model = &cx.written;
    if !(cx.claims_dfa() || cx.claim() == Claim::None) || model.nfa.first_choice().is_none() {
        return;
    }
    let mut firsts: HashMap<_, Written> = HashMap::new();
    let mut seen = HashSet::new();
    for arrow in cx.arrows() {
        // Each arrow gets at most one finding, because two ranges that overlap are one mistake.
        let mut conflicts = Vec::new();
        cx.each_transition(&arrow, |later| {
            let step = later.transition;
            if !step.symbol.is_epsilon() && model.nfa.targets(step.source, step.symbol).nth(1).is_some() {
                let first = *firsts.entry((step.source, step.symbol)).or_insert(later);
                conflicts.extend((seen.insert(step) && first.transition != step).then_some((first, later)));
            }
        });
        let Some(&(first, later)) = conflicts.first() else { continue };
        let severity = if cx.claims_dfa() { Severity::Error } else { Severity::Hint };
        let place = |written: Written| {
            if arrow.targets.contains(&first.target) { cx.span(written.target) } else { cx.written_span(written) }
        };
        cx.report_as(severity, place(later), |finding| {
            let (to_one, to_other): (Vec<_>, Vec<_>) = conflicts
                .iter()
                .filter(|(a, b)| (a.transition.target, b.target) == (first.transition.target, later.target))
                .map(|(a, b)| (a.transition, b.transition))
                .unzip();
            let symbols = fa_model::phrase::clipped(
                &model.show_symbols(&to_other.iter().map(|step| step.symbol).collect::<Vec<_>>()),
            );
            let [source, one, other] = [later.transition.source, first.transition.target, later.transition.target]
                .map(|state| model.show_state(state));
            let choice = format!("on `{symbols}`, {source} goes both to {one} and to {other}");
            let finding = finding.label(format!("to {other}")).related(place(first), format!("to {one}"));
            let header = nondeterministic_claim(cx);
            if cx.claims_dfa() {
                let help = match claim_instead(cx, header) {
                    Some(_) => format!("keep only one of them, or change the header to `{}`", header.keyword()),
                    None => "keep only one of them, or apply the subset construction".into(),
                };
                let remove = |steps, target| {
                    if_readable(
                        cx,
                        Change::RemoveTransitions(steps),
                        format!("Remove `{source} -{symbols}-> {target}`"),
                    )
                };
                cx.with_claim(finding.says(format!("{choice}, but a DFA never has a choice")))
                    .help(help)
                    .fix(claim_instead(cx, header))
                    .fix(convert_to_claim(cx))
                    .fix(remove(to_other, &other))
                    .fix(remove(to_one, &one))
            } else {
                let declare = claim_instead(cx, header).unwrap_or_else(|| {
                    let line = format!("{}{}", header.keyword(), cx.line_break(cx.first_statement()));
                    Fix::edit(
                        format!("Add the header `{}`", header.keyword()),
                        fa_syntax::Edit::insert(cx.anchor().start(), line),
                    )
                });
                let help = match cx.is_translated() {
                    true => "that is fine in an NFA; for a DFA, keep only one of them".into(),
                    false => format!("if that is meant, say so with the header `{}`", header.keyword()),
                };
                finding.says(format!("{choice}, so this is not a DFA")).help(help).fix(declare)
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{findings, finds, fixed, message};

    #[test]
    fn overlapping_ranges_are_one_finding() {
        let source = "partial dfa\n->p -0..9-> p\np -3..7-> *q";
        finds(source, "nondeterministic:3");
        assert!(message(source, "nondeterministic").starts_with("on `3..7`, p goes both to p and to q"));
    }

    #[test]
    fn the_header_decides() {
        finds("nfa\n->p -a-> p, *q", "");
        assert_eq!(findings("->p -a-> p, *q").1[0].severity, fa_model::Severity::Hint);
        assert_eq!(fixed("->p -a-> p, *q", "nondeterministic"), ["nfa\n->p -a-> p, *q"]);
    }
}
