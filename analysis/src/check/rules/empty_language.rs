use fa_model::Code;

use super::similar_states::Slips;
use super::{Rule, Stage};
use crate::check::Context;

pub(crate) static RULE: Rule = Rule {
    code: Code::EmptyLanguage,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "There are final states, but none can be reached.",
    why: "Such an automaton rejects every word, although its final states suggest that it should accept some. Follow
          the transitions from the start to see where the path breaks off.",
    example: "start q0\nfinal q2\nq0 -a-> q1\nq2 -b-> q1\n",
    mended: "start q0\nfinal q2\nq0 -a-> q1\nq1 -b-> q2\n",
    check,
};

fn check(cx: &Context<'_>) {
    let model = &cx.written;
    if model.nfa.finals().next().is_none() || cx.accepts_something() {
        return;
    }
    let Some(first) = cx.mentions().find(|mention| mention.makes_final()) else { return };
    cx.report(first.item.span, |finding| {
        let reached: Vec<_> = model.nfa.states().filter(|state| cx.reachable()[state.index()]).collect();
        let finding =
            finding.says("no final state can be reached, so this automaton rejects every word").help(format!(
                "runs get only to {}; add a transition from there towards a final state",
                model.show_few(&reached, 8)
            ));
        Slips::default().advise(cx, finding, |_| true)
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn it_comes_with_its_unreachable_state_but_no_dead_one() {
        finds("->p -a-> x\nfinal q", "empty-language:2 unreachable-state:2");
    }
}
