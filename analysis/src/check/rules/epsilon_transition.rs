use fa_model::Code;
use fa_syntax::{Claim, ItemKind};

use super::shared::{claim_instead, convert_to_claim};
use super::{Rule, Stage};
use crate::check::Context;

pub(crate) static RULE: Rule = Rule {
    code: Code::EpsilonTransition,
    stage: Stage::Conflicts,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A `dfa` or `nfa` has an ε-transition.",
    why: "Every transition of a DFA or an NFA reads one symbol; only an ε-NFA may move without reading. Declare an
          `enfa`, or remove the ε-transitions: `fa convert --to nfa` does that and keeps the language.",
    example: "nfa\nstart q0\nfinal q1\nq0 -ε-> q1\nq1 -a-> q1\n",
    mended: "enfa\nstart q0\nfinal q1\nq0 -ε-> q1\nq1 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if !(cx.claims_dfa() || cx.claim() == Claim::Nfa) {
        return;
    }
    for mention in cx.label_parts(ItemKind::Epsilon) {
        cx.report(mention.item.span, |finding| {
            let kind = if cx.claims_dfa() { "a DFA" } else { "an NFA" };
            let weaken = claim_instead(cx, Claim::Enfa);
            let or_header = if weaken.is_some() { ", or change the header to `enfa`" } else { "" };
            cx.with_claim(
                finding.says(format!("this transition reads nothing, but every transition of {kind} reads a symbol")),
            )
            .help(format!("remove it as `fa convert --to nfa` does, which keeps the language{or_header}"))
            .label("reads nothing")
            .fix(weaken)
            .fix(convert_to_claim(cx))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn no_claim_no_finding() {
        finds("automaton\n->p -ε-> *q", "");
    }
}
