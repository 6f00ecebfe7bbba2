use std::cell::LazyCell;

use fa_automata::{Kind, Totality};
use fa_model::Code;
use fa_model::phrase::counted;
use fa_syntax::Claim;

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::edit::{Change, Step};

pub(crate) static RULE: Rule = Rule {
    code: Code::TooManyStates,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "An automaton has more states than its `max-states` claim allows.",
    why: "Every state counts, a sink and an unreachable one too. Ask what each state remembers about the input so
          far: two states that remember the same thing can be one.",
    example: "max-states 1\nstart q0\nfinal q0, q1\nq0 -a-> q1\nq1 -a-> q0\n",
    mended: "max-states 1\nstart q0\nfinal q0\nq0 -a-> q0\n",
    check,
};

fn check(cx: &Context<'_>) {
    let (useful, minimal) =
        (LazyCell::new(|| cx.model().map(|model| model.nfa.trimmed().0)), LazyCell::new(|| minimal(cx)));
    for claim in cx.state_limits() {
        let (Some(model), most) = (cx.model(), claim.item.number(cx.text)) else { return };
        let count = model.nfa.state_count();
        if count <= most {
            continue;
        }
        cx.report(cx.line(claim.line).code, |finding| {
            let useful = useful.as_ref().unwrap_or(&model.nfa);
            let needs_sink = cx.claim() == Claim::DFA && !useful.is_complete();
            let trimming_does = cx.body.is_editable() && !needs_sink && useful.state_count() <= most;
            let help = match () {
                () if !cx.body.is_editable() => {
                    "the textbook construction does not save states; write a smaller one by hand"
                }
                () if trimming_does => "remove the states that no accepted word passes through",
                () => "look for states that remember the same thing about the input, and merge them",
            };
            finding
                .says(format!("this automaton has {}, but may have at most {most}", counted(count, "state")))
                .label(format!("{} too many", counted(count - most, "state")))
                .help(help)
                .fix(
                    trimming_does
                        .then(|| Fix::change(Change::Rewrite(Step::Trim), "Remove the unreachable and dead states")),
                )
                .fix(if trimming_does { None } else { minimal.and_then(|minimal| minimise(minimal, most)) })
        });
    }
}

/// The form and size of the minimal DFA, if a DFA is written out.
fn minimal(cx: &Context<'_>) -> Option<(Totality, usize)> {
    let nfa = &cx.written.nfa;
    if !cx.body.is_editable() || nfa.kind() != Kind::Dfa || cx.has_construction() {
        return None;
    }
    let totality = Totality::from_partial(match cx.claim() {
        Claim::Dfa { partial, .. } => partial,
        _ => !nfa.is_complete(),
    });
    let count = cx.within_budget(cx.anchor(), |budget| nfa.minimised(totality, budget)).ok()?.0.state_count();
    Some((totality, count))
}

fn minimise((totality, count): (Totality, usize), most: usize) -> Option<Fix> {
    (count <= most)
        .then(|| Fix::change(Change::Minimise(totality), format!("Minimise it, to {}", counted(count, "state"))))
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn the_bound_itself_is_allowed_and_each_claim_counts() {
        finds("->p -a-> *q\nmax-states 2\nmax-states 1\nmax-states 99999999999999999999999", "too-many-states:3");
    }

    #[test]
    fn trimming_is_offered_only_where_it_meets_the_claims() {
        let source = "max-states 1\n->*p -a-> p\np -b-> x -a, b-> x\n";
        finds(&fixed(source, "too-many-states")[0], "");
        assert!(fixed(&format!("dfa\n{source}"), "too-many-states").is_empty());
    }
}
