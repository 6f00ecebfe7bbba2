use fa_automata::{Kind, StateId, Totality};
use fa_model::Code;
use fa_syntax::Claim;
use hashbrown::HashMap;

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::EquivalentStates,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "Two states of a DFA could be one.",
    why: "The same words are accepted from both, so the automaton gains nothing by telling them apart. That is no
          mistake in itself, but if they were meant to remember different things, a transition or a final mark is
          wrong. A DFA with a `construction` line is left alone, since the construction decides its states.",
    example: "dfa\nstart q0\nfinal q1, q2\nq0 -a-> q1\nq1 -a-> q2\nq2 -a-> q2\n",
    mended: "dfa\nstart q0\nfinal q1\nq0 -a-> q1\nq1 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    let is_plain_dfa = matches!(cx.automaton.claim, Claim::Dfa { minimal: false, .. }) && !cx.has_construction();
    // If no word is accepted, all states are equivalent. Other rules explain that case better.
    if !is_plain_dfa || !is_finished_dfa(cx) || !cx.accepts_something() {
        return;
    }
    let Ok((_, image)) = cx.within_budget(cx.anchor(), |budget| cx.written.nfa.minimised(Totality::Partial, budget))
    else {
        return;
    };
    for (first, later) in equivalent_pairs(cx, &image) {
        cx.report(cx.first_mention(later), |finding| {
            let (kept, gone) = (cx.written.show_state(first), cx.written.show_state(later));
            finding
                .says(format!("{gone} could merge with {kept}: {}", why_alike(cx, first)))
                .help("merge them; if they should differ, check their transitions and final marks")
                .label(format!("behaves like {kept}"))
                .related(cx.first_mention(first), format!("{kept} first appears here"))
                .fix(Fix::change(Change::Merge { kept: first, gone: later }, format!("Merge {gone} into {kept}")))
        });
    }
}

/// Whether the automaton is written out and deterministic, with no hole for `missing-transition` to report.
pub(super) fn is_finished_dfa(cx: &Context<'_>) -> bool {
    let nfa = &cx.written.nfa;
    let must_be_complete = matches!(cx.claim(), Claim::Dfa { partial: false, .. }) && cx.is_on(Code::MissingTransition);
    cx.body.is_editable() && nfa.kind() == Kind::Dfa && (!must_be_complete || nfa.is_complete())
}

/// Finds each reachable state with the same `image` as an earlier state, and pairs it with the first such state. All
/// dead states have the same image.
pub(super) fn equivalent_pairs(
    cx: &Context<'_>,
    image: &[Option<StateId>],
) -> impl Iterator<Item = (StateId, StateId)> {
    let mut firsts = HashMap::new();
    let reachable = cx.written.nfa.states().filter(|state| cx.reachable()[state.index()]);
    reachable
        .map(move |state| (*firsts.entry(image[state.index()]).or_insert(state), state))
        .filter(|(first, state)| first != state)
}

/// What `state` has in common with its equivalents.
pub(super) fn why_alike(cx: &Context<'_>, state: StateId) -> &'static str {
    if cx.live()[state.index()] {
        "exactly the same words are accepted from both"
    } else {
        "no word is accepted from either"
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    const TWICE_ROUND: &str = "->*p -a-> q\nq -a-> *r # half way\nr -a-> s\ns -a-> p\n";

    #[test]
    fn only_a_plain_dfa_gets_the_hint() {
        finds(&format!("dfa\n{TWICE_ROUND}"), "equivalent-states:3 equivalent-states:4");
        finds(TWICE_ROUND, "");
        finds(&format!("minimal dfa\n{TWICE_ROUND}"), "not-minimal:1");
    }

    #[test]
    fn unreachable_and_unfinished_states_are_left_to_their_rules() {
        finds("dfa\n->*p -a-> p\n*x -a-> x", "unreachable-state:3");
        finds("dfa\n->p -a-> *q\np -b-> *r", "missing-transition:2 missing-transition:3");
    }

    #[test]
    fn two_sinks_are_alike() {
        finds("partial dfa\n->*p -a-> x -a-> x\np -b-> y -b-> y", "equivalent-states:3");
    }

    #[test]
    fn merging_drops_what_only_the_merged_state_led_to() {
        let merged = fixed(&format!("dfa\n{TWICE_ROUND}"), "equivalent-states").remove(0);
        finds(&merged, "");
        assert_eq!(merged, "dfa\n# was: q -a-> *r # half way\n\n->*p -a-> q\nq -a-> p\n");
    }
}
