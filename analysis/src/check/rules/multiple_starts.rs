use fa_model::Code;
use itertools::Itertools;

use super::shared::{claim_instead, convert_to_claim, if_readable, nondeterministic_claim};
use super::{Rule, Stage};
use crate::check::Context;
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::MultipleStarts,
    stage: Stage::Conflicts,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A `dfa` has more than one start state.",
    why: "A DFA has exactly one run on each word, so it has exactly one start state. Several start states are a
          choice, which only an NFA may have.",
    example: "partial dfa\nstart p, q\nfinal r\np -a-> r\nq -b-> r\n",
    mended: "partial dfa\nstart p\nfinal r\np -a, b-> r\n",
    check,
};

fn check(cx: &Context<'_>) {
    if !cx.claims_dfa() || cx.written.nfa.starts().len() < 2 {
        return;
    }
    let mut starts = cx.mentions().filter(|mention| mention.makes_start()).unique_by(|mention| cx.state(mention.index));
    let Some(first) = starts.next() else { return };
    for later in starts {
        cx.report(later.item.span, |finding| {
            let [one, other] = [first, later].map(|mention| cx.written.show_state(cx.state(mention.index)));
            let finding = finding.says(format!("both {one} and {other} are start states, but a DFA has exactly one"));
            let keep = |item, name| if_readable(cx, Change::KeepStart(cx.state(item)), format!("Start only in {name}"));
            cx.with_claim(finding.related(first.item.span, "the first start state"))
                .help("keep one of them; only an NFA may have several")
                .fix(claim_instead(cx, nondeterministic_claim(cx)))
                .fix(convert_to_claim(cx))
                .fix(keep(first.index, &one))
                .fix(keep(later.index, &other))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn one_state_marked_twice_is_one_start() {
        finds("dfa\nstart p\n->*p -a-> p", "");
        finds("dfa\nstart p\n*p -a-> ->q -a-> p", "multiple-starts:3");
    }
}
