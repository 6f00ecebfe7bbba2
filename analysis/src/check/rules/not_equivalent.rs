use fa_model::{Code, Lexicon, Model, compare};
use fa_syntax::{Expr, Span};
use itertools::Itertools;

use super::{Rule, Stage};
use crate::check::derive::alphabet_of;
use crate::check::hint::with_repair;
use crate::check::{Context, Evaluator};
use crate::document::ExpressionClaim;
use crate::edit::Unions;

pub(crate) static RULE: Rule = Rule {
    code: Code::NotEquivalent,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "The language is not the one that `equals` names.",
    why: "`equals` is decided exactly, for all words at once. If the languages differ, the message gives a shortest
          word that is wrongly accepted and a shortest one that is wrongly rejected, where there are such, each with
          its run. The empty word is the one most often forgotten.",
    example: "start q0\nfinal q1\nq0 -a-> q1\nq1 -a-> q1\nequals /a*/\n",
    mended: "start q0\nfinal q0\nq0 -a-> q0\nequals /a*/\n",
    check,
};

fn check(cx: &Context<'_>) {
    let Some(model) = cx.model() else { return };
    for ExpressionClaim { span, expr, .. } in cx.equalities() {
        let Some(wanted) = claimed(cx, model, &expr, span) else { continue };
        let Some(comparison) =
            cx.decide(span, |budget| compare(model, &wanted, budget)).filter(|found| !found.is_equal())
        else {
            continue;
        };
        cx.report(span, |finding| {
            let lexicon = Lexicon::new(model);
            let words = [("accepts", &comparison.only_in_first), ("rejects", &comparison.only_in_second)];
            let words = words
                .into_iter()
                .filter_map(|(verdict, word)| Some((verdict, lexicon.of_letters(word.clone()?))))
                .collect_vec();
            let told = words.iter().map(|(verdict, word)| {
                format!("{verdict} {}, but should not{}", word.in_prose(), cx.because(span, model, word))
            });
            let label = words.iter().map(|(_, word)| word.in_prose()).join(" and ");
            let finding = words.iter().fold(finding, |finding, (_, word)| finding.word(word));
            let help = match !cx.body.has_written_states() {
                true => "compare the two expressions on this word",
                false => "follow the run, and find the first state that no longer fits what has been read",
            };
            let finding = finding.says(told.format("; it also ").to_string()).label(format!("they differ on {label}"));
            with_repair(cx, finding.help(help))
        });
    }
}

/// The automaton that the expression of an `equals` stands for.
fn claimed(cx: &Context<'_>, model: &Model, expr: &Expr, span: Span) -> Option<Model> {
    let alphabet = alphabet_of(expr, model, |name, _| cx.operand(name, span))?;
    cx.decide(span, |budget| Evaluator::new(cx.models, cx.index, &alphabet, Unions::WithEpsilon, budget).model(expr))
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, finds_with, message};

    #[test]
    fn both_directions_are_told_with_their_runs() {
        let told = message("->q0 -b-> q2 -a-> *q3\nequals /ab/", "not-equivalent");
        assert!(
            told.starts_with("accepts `ba`, but should not: q0 -b-> q2 -a-> q3, and q3 is final; it also rejects `ab`"),
            "{told}"
        );
    }

    #[test]
    fn a_foreign_symbol_is_named() {
        assert!(
            message("alphabet a\n->p -a-> *q\nequals /a|b/", "not-equivalent").contains("`b` is not in the alphabet")
        );
    }

    #[test]
    fn sigma_and_complement_use_the_enclosing_alphabet() {
        finds("alphabet a, b\n->*p -a, b-> p\nequals /Σ*/\nequals complement(/∅/)", "");
    }

    #[test]
    fn an_undecided_claim_is_no_pass_and_spares_the_rest() {
        let options = crate::Options { budget: fa_automata::Budget::new(100), ..Default::default() };
        finds_with(
            "->*p -0, 1-> p\nequals complement(/Σ*1Σ{12}/)\nrejects 0",
            &options,
            "too-large:2 failed-example:3",
        );
    }
}
