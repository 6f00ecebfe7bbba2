//! ε-closures, shown beside the lines that make them.

use fa_analysis::{Analysis, Automaton};
use fa_automata::{Nfa, StateId, Symbol};
use fa_model::Model;
use fa_syntax::{ItemKind, Span};
use hashbrown::HashSet;
use itertools::Itertools;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub offset: usize,
    pub label: String,
    /// What the label means, as plain text.
    pub explanation: String,
}

/// The list is capped, because some editors ask for the whole file at every keystroke.
pub(crate) const MOST_HINTS: usize = 2000;
const MOST_MEMBERS: usize = 8;
/// A hint lists members up to this many characters, and leaves out the rest.
const WIDEST: usize = 60;

/// The hints `within` a span. A state's hint goes at the end of its first line with an ε-transition, so that it does
/// not shift aligned arrows.
pub fn hints(analysis: &Analysis, within: Span) -> Vec<Hint> {
    let (Some(first), Some(last)) = (analysis.automaton_at(within.start()), analysis.automaton_at(within.end())) else {
        return Vec::new();
    };
    (first..=last).flat_map(|index| hints_of(analysis.automaton(index), within)).take(MOST_HINTS).collect()
}

fn hints_of(automaton: Automaton<'_>, within: Span) -> impl Iterator<Item = Hint> {
    let mut seen = HashSet::new();
    automaton
        .arrows()
        .map(move |arrow| (automaton.line(arrow.line).code.end(), arrow))
        .take_while(move |&(offset, _)| offset <= within.end())
        .filter(move |(_, arrow)| arrow.parts.clone().any(|part| automaton.tree.items[part].kind == ItemKind::Epsilon))
        .map(move |(offset, arrow)| (offset, automaton.state(arrow.source)))
        .filter(move |&(offset, state)| seen.insert(state) && offset >= within.start())
        .filter_map(move |(offset, state)| hint(&automaton.data.written, state, offset))
}

fn hint(model: &Model, state: StateId, offset: usize) -> Option<Hint> {
    let members = Some(nearest_members(&model.nfa, state)).filter(|members| members.len() > 1)?;
    let mut width = 0;
    let fitting = members.iter().take(MOST_MEMBERS).take_while(|&&member| {
        let has_room = width <= WIDEST;
        width += model.show_state(member).chars().count();
        has_room
    });
    let shown = model.sorted(&fitting.copied().collect_vec());
    let (name, more) = (model.show_state(state), if shown.len() < members.len() { ", …" } else { "" });
    Some(Hint {
        offset,
        label: format!("ε-closure({name}) = {{{}{more}}}", shown.iter().map(|&it| model.show_state(it)).join(", ")),
        explanation: format!("The states that {name} reaches without reading a symbol, itself included."),
    })
}

/// The ε-closure, nearest states first. The search stops once it has more than a hint can show, because whole closures
/// would take quadratic time on a long chain.
fn nearest_members(nfa: &Nfa, state: StateId) -> Vec<StateId> {
    let (mut members, mut next) = (vec![state], 0);
    while let Some(&from) = members.get(next) {
        for target in nfa.targets(from, Symbol::EPSILON) {
            if members.len() > MOST_MEMBERS {
                return members;
            }
            if !members.contains(&target) {
                members.push(target);
            }
        }
        next += 1;
    }
    members
}

#[cfg(test)]
mod tests {
    use fa_syntax::{Edit, apply};

    use super::*;

    fn hinted_from(source: &str, start: usize) -> String {
        let hints = hints(&Analysis::new(source.into()), Span::new(start, source.len()));
        apply(source, &hints.iter().map(|hint| Edit::insert(hint.offset, format!(" «{}»", hint.label))).collect_vec())
    }

    #[test]
    fn each_state_has_one_hint_at_its_first_epsilon_transition() {
        assert_eq!(
            hinted_from("->p -a-> p\np -ε-> q # on\np -eps-> r\nq -a, ε-> *s\nnfa b\n->p -ε-> x", 0),
            "->p -a-> p\np -ε-> q «ε-closure(p) = {p, q, r, s}» # on\np -eps-> r\n\
             q -a, ε-> *s «ε-closure(q) = {q, s}»\nnfa b\n->p -ε-> x «ε-closure(p) = {p, x}»"
        );
    }

    #[test]
    fn a_closure_that_is_the_state_alone_has_none() {
        for source in ["", "# nothing", "->p -a-> *q", "->p -ε-> p", "->p -ε-", "automaton x = /a*/"] {
            assert_eq!(hinted_from(source, 0), source);
        }
    }

    #[test]
    fn a_hint_does_not_move_into_the_range() {
        let source = "p -ε-> q\np -ε-> r\nr -ε-> p";
        assert_eq!(hinted_from(source, 10), format!("{source} «ε-closure(r) = {{p, q, r}}»"));
    }

    #[test]
    fn long_closures_and_long_files_are_clipped() {
        let chain = (0..3000).map(|n| format!("{n} -ε-> {}\n", n + 1)).join("");
        let all = hints(&Analysis::new(chain.clone()), Span::new(0, chain.len()));
        assert_eq!((all.len(), all[0].label.as_str()), (MOST_HINTS, "ε-closure(0) = {0, 1, 2, 3, 4, 5, 6, 7, …}"));
        let end = hinted_from(&chain, chain.find("2993 -").unwrap());
        assert!(end.contains("«ε-closure(2993) = {2993, 2994, 2995, 2996, 2997, 2998, 2999, 3000}»"));
        let long = "x".repeat(70);
        assert!(hinted_from(&format!("p -ε-> {long}, q"), 0).ends_with(&format!("{{p, {long}, …}}»")));
    }
}
