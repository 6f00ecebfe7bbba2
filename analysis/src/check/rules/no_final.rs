use fa_model::Code;
use fa_syntax::{ItemKind, LineKind};

use super::shared::make_final;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::NoFinal,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "The automaton has no final state.",
    why: "A word is accepted when a run ends in a final state, so without one every word is rejected. If the empty
          language is what you want, say so with `final none`.",
    example: "start q0\nq0 -a-> q1\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if cx.written.nfa.finals().next().is_some() || cx.items_in(LineKind::Final, ItemKind::NoStates).next().is_some() {
        return;
    }
    cx.report(cx.anchor(), |finding| {
        finding
            .says("this automaton has no final state, so it rejects every word")
            .help("add a line such as `final q1`, or `final none` if that is what you mean")
            .fix(cx.written.nfa.states().next_back().map(|state| make_final(cx, state)))
            .fix(Fix::new("Add `final none`", |automaton| Some(vec![automaton.add_statement(LineKind::Final, "none")])))
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn none_on_purpose_is_silent() {
        finds("start p\nFINAL: none", "");
    }
}
