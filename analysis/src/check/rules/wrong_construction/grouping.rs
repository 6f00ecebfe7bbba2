//! The findings for states that a minimisation has merged wrongly.

use fa_automata::StateId;
use fa_model::construction::{Misgrouping, Place};
use fa_model::phrase::listed;

use super::{Reporter, rename};
use crate::diagnostic::{Finding, Fix};
use crate::edit::Change;

impl Reporter<'_, '_> {
    pub(super) fn misgrouped(
        &self,
        finding: Finding,
        states: &[StateId],
        right: Option<&Place>,
        why: &Misgrouping,
    ) -> Finding {
        let (answer, construction) = (self.answer, &self.construction);
        let names =
            listed(answer.sorted(states).into_iter().map(|state| answer.show_state(state)), states.len(), "and");
        let reason = construction.explain_grouping(why, right);
        let Some(right) = right else {
            let remove = states.first().map(|&state| Fix::change(Change::Remove(state), format!("Remove {names}")));
            return finding
                .says(format!("{names} is no state of the minimal DFA: {reason}"))
                .label("not needed")
                .fix(remove);
        };
        let shown = construction.show(right);
        let (finding, title) = match (why, states) {
            (Misgrouping::Differ { .. }, _) => (
                finding
                    .says(format!("{names} merges states that must stay apart: {reason}"))
                    .help("split it: states are merged only if the same words are accepted from each"),
                format!("Rename {names} to {shown}"),
            ),
            (_, [_]) => {
                (finding.says(format!("{names} should be {shown}: {reason}")), format!("Rename {names} to {shown}"))
            }
            _ => (
                finding.says(format!("{names} should be one state, {shown}: {reason}")),
                format!("Merge {names} into {shown}"),
            ),
        };
        finding.label(format!("should be {shown}")).fix(rename(title, states.to_vec(), &construction.name(right)))
    }
}

#[cfg(test)]
mod tests {
    use fa_automata::testing::config;
    use fa_automata::{Budget, Totality};
    use fa_model::{Names, minimal_by_sets};
    use fa_syntax::Name;
    use itertools::Itertools;
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::super::tests::{awkward_dfa, mutated, passes, told, with_all_fixes, written_over};
    use crate::Analysis;
    use crate::testing::finds;

    /// B and C are alike, T is dead, and U is unreachable.
    const DFA: &str = "automaton x\n->A -a-> *B -a-> *C -a-> C\nA -b-> T -a-> T # fa: allow dead-state\n\
        U -a-> B # fa: allow unreachable-state\n";

    fn answer(header: &str, body: &str) -> String {
        format!("{DFA}{header} d\nconstruction minimise(x)\n{body}\n")
    }

    #[test]
    fn the_sink_is_named_by_the_dead_states() {
        let rows = "->A -a-> *{C, B} -a-> {B, C}";
        assert!(passes(&answer("partial dfa", rows)));
        assert!(passes(&answer("minimal dfa", &format!("{rows} -b-> T -a, b-> T\nA -b-> T"))));
        assert!(!passes(&answer("dfa", &format!("{rows} -b-> ∅ -a, b-> ∅\nA -b-> ∅"))));
    }

    #[test]
    fn a_symbol_that_only_the_answer_has_needs_a_sink() {
        let source = |rows: &str| format!("dfa x\n->*A -a-> A\ndfa d\nconstruction minimize(x)\n->*A -a-> A\n{rows}");
        finds(&source("A -b-> ∅ -a, b-> ∅"), "");
        finds(&source("A -b-> A"), "wrong-construction:6");
    }

    #[test]
    fn messages_and_fixes() {
        let partial = |body| answer("partial dfa", body);
        insta::assert_snapshot!(told([
            partial("->{A, B} -a-> *C -a-> C"),
            answer("minimal partial dfa", "->A -a-> *B -a-> *C -a-> C"),
            partial("->A -a-> *B -a-> B"),
            partial("->{A, U} -a-> *{B, C} -a-> {B, C}"),
            partial("->A -a-> *{B, C} -a-> {B, C}\nU -a-> {B, C}"),
            partial("->A -a-> *{B, C} -a-> {B, C}\nT -a-> T"),
            partial("->A -a-> *{B, C} -a-> {B, C} -b-> ∅"),
            partial("->A -a-> *{B, C} -a-> {B, C} -b-> A"),
            partial("->A -a-> *{B, C} -a-> {B, C}\n{B, C} -b-> sink"),
            partial("->*A -a-> *{B, C} -a-> {B, C}"),
            partial("A -a-> *{B, C} -a-> {B, C}\nstart {B, C}"),
            partial("->A -a-> *{B, C}"),
            "nfa x\n->p -a-> p, *q\ndfa d\nconstruction minimise(x)\n->*p -a-> p\n".into(),
        ]));
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn what_is_built_passes_and_what_passes_is_the_minimal_dfa(
            dfa in awkward_dfa(5), (partial, is_bare, has_other_symbol) in any::<(bool, bool, bool)>(),
            kind in 0..9u8, picks: [Index; 2], members in prop::collection::vec(any::<Index>(), 0..3),
        ) {
            let (operand, budget) = (format!("automaton x\n{dfa}"), Budget::default());
            let wider = if has_other_symbol { operand.replacen("alphabet ", "alphabet z, ", 1) } else { operand.clone() };
            let document = Analysis::new(wider);
            let dfa = document.model(0, &budget).unwrap();
            let minimal = minimal_by_sets(dfa, Totality::from_partial(partial), &budget).unwrap();
            let mut names = minimal.states.iter().map(String::from).collect_vec();
            for at in (0..names.len()).filter(|_| is_bare) {
                if let Name::Set(members) = Name::from_text(&names[at])
                    && let [only] = &members[..]
                    && minimal.find_state(&only.text()).is_none()
                {
                    names[at] = only.text();
                }
            }
            let source = |nfa, names: &[String]| {
                let names: Names = names.iter().map(String::as_str).collect();
                let rows = written_over(&minimal.alphabet.iter().collect_vec(), nfa, &names);
                format!("{operand}{} d\nconstruction minimise(x)\n{rows}", if partial { "partial dfa" } else { "automaton" })
            };
            let built = source(&minimal.nfa, &names);
            prop_assert!(passes(&built), "{built}");

            let changed = if kind < 7 {
                let Some(wrong) = mutated(&minimal.nfa, partial, kind, picks) else { return Ok(()) };
                let changed = source(&wrong, &names);
                prop_assert!(!passes(&changed) || partial, "{changed}");
                with_all_fixes(changed)
            } else {
                let member = |pick: &Index| Name::from_text(dfa.states.get(pick.index(dfa.states.len())));
                *picks[0].get_mut(&mut names) = Name::Set(members.iter().map(member).collect()).text();
                with_all_fixes(source(&minimal.nfa, &names))
            };
            prop_assert!(passes(&format!("{changed}\nequals x\n")), "{changed}");
            let document = Analysis::new(changed.clone());
            let nfa = &document.model(1, &budget).unwrap().nfa;
            let totality = Totality::from_partial(partial && !nfa.live().contains(&false));
            prop_assert_eq!(nfa.minimal_dfa(totality, &budget).unwrap().state_count(), nfa.state_count(), "{}", changed);
        }
    }
}
