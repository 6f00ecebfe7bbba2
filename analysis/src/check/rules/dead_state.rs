use fa_model::{Code, Lexicon};
use fa_syntax::Claim;

use super::shared::make_final;
use super::similar_states::Slips;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::DeadState,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "No path leads from a state to a final state.",
    why: "Every word that enters such a state is rejected, whatever follows. Usually a transition out of it or a final
          mark is missing. A deliberate trap is not reported if it is a sink, with transitions that all lead back to
          itself, or is called `∅`.",
    example: "start q0\nfinal q1\nq0 -a-> q1\nq0 -b-> q2\n",
    mended: "start q0\nfinal q1, q2\nq0 -a-> q1\nq0 -b-> q2\n",
    check,
};

fn check(cx: &Context<'_>) {
    let (model, nfa) = (&cx.written, &cx.written.nfa);
    if !cx.accepts_something() {
        return;
    }
    let dead = nfa.states().filter(|state| cx.reachable()[state.index()] && !cx.live()[state.index()]);
    let dead = dead.filter(|&state| cx.document.is_drawn(cx.index, state));
    let slips = Slips::default();
    for state in dead.filter(|&state| !nfa.is_sink(state) && model.state_name(state) != "∅") {
        cx.report(cx.first_mention(state), |finding| {
            let name = model.show_state(state);
            let word = nfa
                .word_to(state)
                .filter(|word| !word.is_empty())
                .map(|word| Lexicon::new(model).spell(&word).in_prose());
            let example = word.map(|word| format!(" (as after {word})")).unwrap_or_default();
            let removable = !matches!(cx.claim(), Claim::Dfa { partial: false, .. });
            let finding = finding
                .says(format!(
                    "no path leads from {name} to a final state, so a run that gets there{example} can never accept"
                ))
                .help(format!(
                    "make {name} final or add a way out; if it is a trap on purpose, give it transitions only to itself"
                ))
                .label("a dead end")
                .fix(make_final(cx, state))
                .fix(
                    removable.then(|| Fix::change(Change::Remove(state), format!("Remove {name} and its transitions"))),
                );
            slips.advise(cx, finding, |other| other == state)
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn traps_on_purpose_are_silent() {
        finds("->*p -a-> x -a-> x\np -b-> \"∅\"", "");
        finds("final none\n->p -a-> q", "");
    }
}
