use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{LineKind, Name, nearest};

use super::set_as_list::lists;
use super::{Rule, Stage};
use crate::check::{Context, grammar};
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::UnknownState,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A state is not in the `states` list, or a grammar's variable has no production.",
    why: "A `states` line is optional. With one, a misspelt name is caught at once; without one, it quietly becomes a
          new state. Correct the name, or add it to the list. In a grammar every capital letter is a variable, so a
          capital that is meant as a symbol needs quotes.",
    example: "states q0, q1\nstart q0\nfinal q1\nq0 -a-> ql\n",
    mended: "states q0, q1\nstart q0\nfinal q1\nq0 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if cx.body.is_grammar() {
        return grammar::undefined_variables(cx);
    }
    let Some(list) = cx.lines_of(LineKind::States).next().filter(|_| !cx.has_broken(LineKind::States)) else { return };
    let model = &cx.written;
    let mut declared = vec![false; model.states.len()];
    let states = || cx.mentions().filter(|mention| mention.item.kind.is_state());
    states()
        .filter(|mention| mention.line_kind == LineKind::States)
        .for_each(|mention| declared[cx.state(mention.index).index()] = true);
    let mut excused = declared.clone();
    for mention in lists(cx) {
        if mention.line_kind == LineKind::States {
            return;
        }
        excused[cx.state(mention.index).index()] = true;
    }
    for mention in states().filter(|mention| !excused[cx.state(mention.index).index()]) {
        let span = mention.item.span;
        cx.report(span, |finding| {
            let name = model.state_name(cx.state(mention.index));
            let known = model.states.iter().zip(&declared).filter_map(|(name, &declared)| declared.then_some(name));
            let meant = nearest(name, known).map(Name::spell);
            let spelled = cx.text[span].to_owned();
            finding
                .says(format!("{} is not one of the declared states", code(&spelled)))
                .related(cx.line(list).code, "the states are declared here")
                .help(match &meant {
                    Some(meant) => format!("did you mean {}? If it is a new state, add it to `states`", code(meant)),
                    None => "correct the name, or add it to `states`".into(),
                })
                .fix(meant.map(|meant| Fix::write(span, &meant)))
                .fix(Fix::new(format!("Add {} to `states`", code(&spelled)), move |automaton| {
                    Some(vec![automaton.add_to_list(LineKind::States, &spelled)])
                }))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn the_list_may_come_last_and_adds_up() {
        finds("->p -a-> *q\nstates p\nstate \"q\"", "");
    }

    #[test]
    fn a_far_name_is_not_suggested() {
        assert_eq!(fixed("states p\n->p -a-> *far", "unknown-state"), ["states p, far\n->p -a-> *far"]);
    }
}
