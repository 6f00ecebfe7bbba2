//! The findings for slips in the removal of ε-transitions.

use fa_automata::{StateId, Transition};
use fa_model::Model;
use fa_model::construction::{Construction, WrongTargets};
use fa_model::phrase::listed;
use fa_syntax::Span;

use super::Reporter;
use crate::diagnostic::{Finding, Fix};
use crate::edit::Change;

impl Reporter<'_, '_> {
    /// Where to report targets that are lacking: on the step that they belong to, or else on the state.
    pub(super) fn row_span(&self, wrong: &WrongTargets, target_span: impl Fn(&Transition) -> Span) -> Span {
        let step = self.cx.find_symbol(&wrong.symbol).and_then(|symbol| {
            let target = self.answer.nfa.targets(wrong.source, symbol).next()?;
            Some(Transition::new(wrong.source, symbol, target))
        });
        step.as_ref().map_or_else(|| self.cx.first_mention(wrong.source), target_span)
    }

    pub(super) fn wrong_targets(&self, finding: Finding, wrong: &WrongTargets) -> Finding {
        let (answer, construction) = (self.answer, &self.construction);
        let (source, on) = (answer.show_state(wrong.source), Construction::show_symbol(&wrong.symbol));
        let extra: Vec<_> = wrong.extra.iter().map(|step| step.target).collect();
        let extra = listed(answer.sorted(&extra).into_iter().map(|state| answer.show_state(state)), extra.len(), "or");
        let lacking = construction.list_states(&wrong.lacking);
        let also = if wrong.right.len() > wrong.lacking.len() { "also " } else { "" };
        let should = match (&wrong.lacking[..], &wrong.extra[..]) {
            ([], _) => format!("should not lead to {extra}"),
            (_, []) => format!("should {also}lead to {lacking}"),
            _ => format!("should lead to {lacking}, and not to {extra}"),
        };
        let fix = if wrong.lacking.is_empty() {
            Fix::change(
                Change::RemoveTransitions(wrong.extra.clone()),
                format!("Do not go from {source} on {on} to {extra}"),
            )
        } else {
            self.declare(&wrong.symbol).unwrap_or_else(|| {
                let targets = wrong.right.iter().map(|place| self.target(place)).collect();
                let change = Change::SetTargets { source: wrong.source, symbol: Some(wrong.symbol.clone()), targets };
                let instead = if wrong.extra.is_empty() { "" } else { " instead" };
                Fix::change(change, format!("Go from {source} on {on} to {lacking}{instead}"))
            })
        };
        finding
            .says(format!("{source} on {on} {should}: {}", construction.explain_targets(wrong)))
            .label(format!("on `{on}`, {should}"))
            .fix(fix)
    }

    pub(super) fn wrong_starts(&self, finding: Finding, state: StateId, right: &[StateId]) -> Finding {
        let (name, not) = (self.answer.show_state(state), if self.answer.nfa.is_start(state) { "not " } else { "" });
        let why = self.construction.explain_starts();
        let fix = (!right.is_empty()).then(|| {
            let mended = Model { nfa: self.answer.nfa.clone().with_starts(right.to_vec()), ..self.answer.clone() };
            Fix::change(
                Change::Become(Box::new(mended)),
                format!("Start where {} does", self.construction.operand_name(0)),
            )
        });
        finding
            .says(format!("{name} should {not}be a start state: {why}, and removing ε does not change that"))
            .label(format!("should {not}be a start"))
            .fix(fix)
    }

    pub(super) fn left_out(&self, finding: Finding, states: &[StateId], mended: &Model) -> Finding {
        let (names, operand) = (self.construction.list_states(states), self.construction.operand_name(0));
        let verb = if states.len() == 1 { "is" } else { "are" };
        finding
            .says(format!("{names} {verb} left out, but removing ε keeps every state of {operand}"))
            .help("write the marks and transitions of each state, even if it can no longer be reached")
            .fix(Fix::change(Change::Become(Box::new(mended.clone())), format!("Add {names}")))
    }
}

#[cfg(test)]
mod tests {
    use fa_automata::testing::{any_nfa, config};
    use fa_automata::{Budget, ClosureForm, Nfa};
    use fa_model::{Code, Names};
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::super::tests::{mutated, passes, told, with_all_fixes, written_over};
    use crate::testing::{findings, finds};

    /// The answer's own lines start at 7.
    fn answer(body: &str) -> String {
        format!("enfa n\n->p -a-> p\np -ε-> q -ε-> *r\nr -b-> r\nnfa d\nconstruction remove-epsilon(n)\n{body}\n")
    }

    #[test]
    fn each_form_passes_without_a_warning() {
        finds(&answer("->*p -a-> p, *q, *r\np -b-> r\nq -b-> r\nr -b-> r"), "");
        finds(&answer("->*p -a-> p, q, *r\np -b-> r\nq -b-> r\nr -b-> r"), "");
        finds(&answer("->*p -a-> p\np -b-> *r\n*q -b-> r\nr -b-> r"), "");
    }

    #[test]
    fn only_the_default_form_may_make_just_the_start_final() {
        finds(&answer("->*p -a-> p\np -b-> *r\nq -b-> r\nr -b-> r"), "wrong-construction:7");
    }

    #[test]
    fn a_header_keeps_its_own_claim() {
        let source = answer("->*p -a-> p, *q, *r\np -b-> r\nq -b-> r\nr -b-> r, q").replace("nfa d", "partial dfa d");
        assert!(findings(&source).1.iter().any(|finding| finding.code == Code::Nondeterministic));
    }

    #[test]
    fn messages_and_fixes() {
        insta::assert_snapshot!(told(
            [
                "->*p -a-> p, *q, *r\np -b-> r\nr -b-> r",
                "->*p -a-> p, *q\np -b-> *r\nq -b-> r\nr -b-> r",
                "->*p -a-> p, *q, *r\np -b-> r\nq -a, b-> r\nr -b-> r",
                "->*p -a-> p\np -b-> *r\n*q -b-> q\nr -b-> r",
                "->p -a-> p, *q, *r\np -b-> r\nq -b-> r\nr -b-> r",
                "->*p -a-> p, *q, *r\np -b-> r\n->q -b-> r\nr -b-> r",
                "->*p -a-> p, *q, *r\np -b-> r\nq -b, ε-> r\nr -b-> r",
                "->*p -a-> p, *qq, *r\np -b-> r\nqq -b-> r\nr -b-> r",
                "->*p -a-> p\np -b-> *r\nr -b-> r",
            ]
            .map(answer)
        ));
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn each_form_passes_and_one_change_is_one_slip_whose_fix_gives_the_language(
            nfa in any_nfa(), form in 0..3u8, kind in 0..7u8, picks: [Index; 2], has_other_symbol: bool,
            awkward in Just(["∅", "sink", "{p}", "{p,∅}", "(p,q)", "p", "a b", "none"]).prop_shuffle(),
        ) {
            prop_assume!(!nfa.starts().is_empty() && nfa.state_count() <= awkward.len());
            let names: Names = awkward.into_iter().take(nfa.state_count()).collect();
            let closure = if form == 0 { ClosureForm::Before } else { ClosureForm::Both };
            let mut right = nfa.without_epsilon(closure, &Budget::default()).unwrap();
            if form == 2 {
                let finals = nfa.states().map(|it| nfa.is_final(it) || (nfa.is_start(it) && right.is_final(it)));
                right = Nfa::new(nfa.symbol_count(), nfa.starts().to_vec(), finals.collect(), right.transitions());
            }
            let operand = written_over(&["a", "b"], &nfa, &names);
            let source = |answer: &Nfa| {
                let rows = written_over(&["a", "b"], answer, &names);
                let rows = if has_other_symbol { rows.replacen("a, b", "z, b, a", 1) } else { rows };
                format!("enfa n\n{operand}nfa d\nconstruction remove-epsilon(n)\n{rows}")
            };
            prop_assert!(passes(&source(&right)), "{}", source(&right));

            let Some(wrong) = mutated(&right, false, kind, picks).as_ref().map(source) else { return Ok(()) };
            let slips = findings(&wrong).1.iter().filter(|finding| finding.code == Code::WrongConstruction).count();
            prop_assert!(slips <= 1, "{wrong}");
            let mended = with_all_fixes(wrong);
            prop_assert!(passes(&format!("{mended}\nequals n\n")), "{mended}");
        }
    }
}
