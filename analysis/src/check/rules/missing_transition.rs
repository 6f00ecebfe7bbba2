use fa_model::Code;
use fa_model::phrase::listed;
use fa_syntax::Claim;

use super::shared::claim_instead;
use super::similar_states::Slips;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::edit::{Change, Step};

pub(crate) static RULE: Rule = Rule {
    code: Code::MissingTransition,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A state of a `dfa` has no transition on some symbol.",
    why: "A DFA says what happens for every state and every symbol. If the word should be rejected from there on, send
          it to a sink: a state that is not final and that no transition leaves. Courses that let you leave the sink
          out call that a `partial dfa`.",
    example: "dfa\nstart q0\nfinal q1\nq0 -a-> q1\nq1 -a, b-> q1\n",
    mended: "dfa\nstart q0\nfinal q1\nq0 -a-> q1\nq0 -b-> sink\nq1 -a, b-> q1\n\nsink -a, b-> sink\n",
    check,
};

fn check(cx: &Context<'_>) {
    let Claim::Dfa { partial: false, minimal } = cx.claim() else { return };
    let (model, nfa) = (&cx.written, &cx.written.nfa);
    let slips = Slips::default();
    for state in nfa.states().filter(|&state| nfa.missing_count(state) > 0) {
        cx.report(cx.first_mention(state), |finding| {
            let count = nfa.missing_count(state);
            let symbols = listed(model.in_column_order(nfa.missing(state)).into_iter().map(|symbol| format!("`{}`", model.show_symbol(symbol))), count, "or");
            let message = format!(
                "{} has no transition on {symbols}, but a DFA needs one for every symbol",
                model.show_state(state)
            );
            let weaken = claim_instead(cx, Claim::Dfa { partial: true, minimal });
            let or_header = if weaken.is_some() { ". Or change the header to `partial dfa`" } else { "" };
            let finding = cx.with_claim(finding.says(message))
                .help(format!(
                    "add {}; to reject from there on, go to a sink, a state that is not final and only loops{or_header}",
                    if count == 1 { "it" } else { "them" }
                ))
                .label(format!("nothing for {symbols}"))
.fix(Fix::change(Change::Rewrite(Step::Complete), "Send every missing transition to a sink"))
                .fix(weaken);
            slips.advise(cx, finding, |other| other == state)
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, message};

    #[test]
    fn one_finding_a_state_names_its_symbols() {
        let source = "dfa\nalphabet a..c\n->*p -b-> p";
        finds(source, "missing-transition:3");
        assert!(message(source, "missing-transition").starts_with("p has no transition on `a` or `c`,"));
        finds(&format!("partial {source}"), "");
    }
}
