use fa_automata::{StateId, Totality};
use fa_model::Code;
use fa_syntax::Claim;

use super::equivalent_states::{equivalent_pairs, is_finished_dfa, why_alike};
use super::shared::claim_instead;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::{Finding, Fix};
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::NotMinimal,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A `minimal dfa` has more states than its language needs.",
    why: "A DFA is minimal when every state can be reached, and for any two states some word is accepted from one but
          not from the other. So a `minimal dfa` has at most one sink. A `minimal partial dfa` has none, unless it
          accepts nothing and the start is its only state. `fa convert --to min` builds the minimal DFA.",
    example: "minimal dfa\nstart q0\nfinal q1, q2\nq0 -a-> q1\nq1 -a-> q2\nq2 -a-> q2\n",
    mended: "minimal dfa\nstart q0\nfinal q1\nq0 -a-> q1\nq1 -a-> q1\n",
    check,
};

/// Why a state is not needed.
enum Surplus {
    Unreachable(StateId),
    Dead(StateId),
    Equivalent(StateId, StateId),
}

fn check(cx: &Context<'_>) {
    let Claim::Dfa { minimal: true, partial } = cx.claim() else { return };
    if !is_finished_dfa(cx) {
        return;
    }
    let Some(surplus) = first_surplus(cx, partial) else { return };
    cx.report(cx.anchor(), |finding| {
        let totality = Totality::from_partial(partial);
        describe(cx, surplus, finding)
            .label("fewer states would do")
            .fix(Fix::change(Change::Minimise(totality), "Minimise it"))
            .fix(claim_instead(cx, Claim::Dfa { partial, minimal: false }))
    });
}

fn first_surplus(cx: &Context<'_>, partial: bool) -> Option<Surplus> {
    let nfa = &cx.written.nfa;
    let unreachable = nfa.states().find(|state| !cx.reachable()[state.index()]);
    let dead = || nfa.states().find(|&state| partial && !cx.live()[state.index()] && !nfa.is_start(state));
    unreachable.map(Surplus::Unreachable).or_else(|| dead().map(Surplus::Dead)).or_else(|| {
        let (_, image) = cx.decide(cx.anchor(), |budget| nfa.minimised(Totality::Partial, budget))?;
        equivalent_pairs(cx, &image).next().map(|(first, later)| Surplus::Equivalent(first, later))
    })
}

fn describe(cx: &Context<'_>, surplus: Surplus, finding: Finding) -> Finding {
    let name = |state| cx.written.show_state(state);
    match surplus {
        Surplus::Unreachable(state) => finding
            .says(format!("this DFA is not minimal: no word reaches {}", name(state)))
            .help(format!("remove {}, or add the transition that should lead to it", name(state)))
            .related(cx.first_mention(state), "never reached"),
        Surplus::Dead(state) => finding
            .says(format!("this partial DFA is not minimal: no word is accepted from {}", name(state)))
            .help(format!("remove {} and the transitions into it; a partial DFA rejects by getting stuck", name(state)))
            .related(cx.first_mention(state), "a dead end"),
        Surplus::Equivalent(first, later) => finding
            .says(format!(
                "this DFA is not minimal: {} and {} could be one state, as {}",
                name(first),
                name(later),
                why_alike(cx, first)
            ))
            .help("merge them: keep one, and let every arrow into the other point to it")
            .related(cx.first_mention(first), format!("{} behaves like {}", name(first), name(later)))
            .related(cx.first_mention(later), format!("{} behaves like {}", name(later), name(first))),
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed, message};

    #[test]
    fn a_sink_is_needed_only_in_a_complete_dfa() {
        let body = "dfa\n->p -a-> *q -a-> x -a-> x\n";
        finds(&format!("minimal {body}"), "");
        let partial = format!("minimal partial {body}");
        assert!(message(&partial, "not-minimal").contains("no word is accepted from x;"));
        fixed(&partial, "not-minimal").iter().for_each(|mended| finds(mended, ""));
        finds("minimal partial dfa\nfinal none\n->p -a-> p", "");
        finds("minimal partial dfa\nfinal none\n->p -a-> q", "not-minimal:1");
    }

    #[test]
    fn it_names_the_states_to_spare() {
        let told = |body: &str| message(&format!("minimal dfa\n{body}"), "not-minimal");
        assert!(told("->*p -a-> p\nx -a-> p").contains("no word reaches x;"));
        assert!(told("->*p -a-> x -a-> y -a-> y").contains("x and y could be one state, as no word"));
    }

    #[test]
    fn it_waits_for_a_whole_dfa() {
        finds("minimal dfa\n->p -a-> *q\np -b-> *r", "missing-transition:2 missing-transition:3");
        finds("minimal partial dfa\n->p -a-> *q, *r", "nondeterministic:2");
    }
}
