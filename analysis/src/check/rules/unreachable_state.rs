use fa_model::Code;

use super::similar_states::Slips;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::UnreachableState,
    stage: Stage::Meaning,
    unnecessary: true,
    has_safe_fixes: false,
    summary: "No path leads to a state from a start state.",
    why: "No word ever visits such a state, so it has no effect on the language. Usually a transition into it is
          missing, or its name is misspelt somewhere.",
    example: "start q0\nfinal q1\nq0 -a-> q1\nq2 -b-> q1\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\nq0 -b-> q2\nq2 -b-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    let count = cx.reachable().iter().filter(|&&reached| !reached).count();
    let unreached = cx.written.nfa.states().filter(|state| !cx.reachable()[state.index()]);
    let slips = Slips::default();
    for state in unreached.filter(|&state| cx.document.is_drawn(cx.index, state)) {
        cx.report(cx.first_mention(state), |finding| {
            let name = cx.written.show_state(state);
            let finding =
                finding
                    .says(format!("no path leads to {name} from the start, so no word ever visits it"))
                    .help(format!("add a transition into {name}, check its spelling, or remove it"))
                    .label("never reached")
                    .fix(Fix::change(Change::Remove(state), format!("Remove {name} and its transitions")))
                    .fix((count > 1).then(|| {
                        Fix::change(Change::RemoveUnreachable, format!("Remove all {count} unreachable states"))
                    }));
            slips.advise(cx, finding, |other| other == state)
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{findings, finds, fixed};

    #[test]
    fn epsilon_reaches_too() {
        finds("->p -ε-> *q", "");
    }

    #[test]
    fn a_name_in_the_other_case_is_pointed_out() {
        let (_, found) = findings("->*q0 -a-> q0\nQ0 -b-> q0");
        assert!(found[1].full_message().contains("`Q0` and `q0` are different states"));
    }

    #[test]
    fn it_is_not_also_dead() {
        finds("->*p -a-> p\nx -a-> y", "unreachable-state:2 unreachable-state:2");
    }

    #[test]
    fn removing_it_keeps_the_alphabet_and_the_comment() {
        assert_eq!(
            fixed("->*p -a-> p\nx -b-> p # why\n", "unreachable-state"),
            ["alphabet a, b\n# was: x -b-> p # why\n\n->*p -a-> p\n"]
        );
    }
}
