use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{Garbled, LineKind};

use super::shared::explain_garbled;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::MissingStart,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "The automaton has no start state.",
    why: "Every run begins in a start state, so without one no word can be read. The first state of the file is not
          taken for it: that would be a guess.",
    example: "final q1\nq0 -a-> q1\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if !cx.body.has_written_states() || !cx.written.nfa.starts().is_empty() || cx.has_gaps() {
        return;
    }
    cx.report(cx.anchor(), |finding| {
        let names = cx.mentions().filter(|mention| mention.item.kind.is_state()).map(|mention| mention.item.span);
        let mut marks =
            names.filter_map(|name| Garbled::all_in(cx.text, name).next().filter(|it| it.span.start() == name.start()));
        if let Some(mark) = marks.find(|mark| mark.sign == "→") {
            return explain_garbled(finding, mark)
                .says(format!("this automaton has no start state: {}", mark.message()));
        }
        let likely = cx.arrows().next().map(|arrow| cx.state(arrow.source)).or(cx.written.nfa.states().next());
        let name = likely.map_or("q0".into(), |state| cx.written.spell_state(state));
        let line = code(&format!("start {name}"));
        finding
            .says("this automaton has no start state, so no word can be read")
            .help(format!("add a line such as {line}"))
            .fix(Fix::edit(format!("Add {line}"), cx.add_statement(LineKind::Start, &name)))
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn nothing_follows_from_it_and_it_follows_from_nothing() {
        finds("final q\np -a-> q\nx -a-> y", "missing-start:1");
        finds("strat p\np -a-> *q", "syntax:1");
    }
}
