//! Names for the states that a construction makes: sinks and sets.

use fa_automata::{Budget, Exceeded, Nfa, StateId, Subsets, Totality};
use fa_syntax::{MAX_DEPTH, Name};

use crate::{Limit, Model, Names};

/// Nesting or comparing names costs this much, because the name of a set or a tuple has to be parsed.
pub const STEPS_A_BYTE_OF_NAMES: usize = 16;

/// Where the missing transitions of a product's operand lead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OperandSink {
    Own(StateId),
    /// A state that the operand does not have, with its name.
    New(String),
}

/// Where an operand's missing transitions lead. Building a product and checking one both use this function, so they
/// cannot disagree. The sink is named `∅`. If the operand has a state of that name, that state serves as the sink only
/// if no word is accepted from it; otherwise the sink gets another name.
pub fn operand_sink(model: &Model) -> OperandSink {
    match model.states.iter().position(|name| name == "∅") {
        None => OperandSink::New("∅".into()),
        Some(own) if model.nfa.live()[own] => OperandSink::New(model.states.unused("sink")),
        Some(own) => OperandSink::Own(StateId::new(own)),
    }
}

/// With a sink that takes the missing transitions, if any is missing.
pub fn completed(model: &Model, budget: &Budget) -> Result<Model, Limit> {
    let (nfa, mut states) = (model.nfa.completed(budget)?, model.states.clone());
    if nfa.state_count() > states.len() {
        states.push(&sink_name(model));
    }
    Ok(model.with(states, nfa))
}

/// If the states are named by sets, the sink is the empty set.
pub fn sink_name(model: &Model) -> String {
    if model.states.iter().all(|name| name.starts_with('{')) { "∅".into() } else { model.states.unused("sink") }
}

/// Names each subset of this automaton's states by its set.
pub fn subset_names(model: &Model, subsets: &Subsets, budget: &Budget) -> Result<Names, Limit> {
    set_names(model, subsets.dfa.states().map(|subset| subsets.members(subset)), budget)
}

/// The minimal DFA of a DFA, as `construction minimise` expects it: each state is named by the set of the reachable
/// states that it merges. A new sink merges none, so it is `∅`.
pub fn minimal_by_sets(dfa: &Model, totality: Totality, budget: &Budget) -> Result<Model, Limit> {
    let (minimal, classes) = merged_states(&dfa.nfa, totality, budget)?;
    let names = set_names(dfa, classes.iter().map(|class| class.iter().copied()), budget)?;
    Ok(dfa.with(names, minimal))
}

/// The minimal DFA of a DFA, and the reachable states that each of its states merges. Building a minimal DFA by sets
/// and checking one both use this function, so they cannot disagree.
pub(crate) fn merged_states(
    dfa: &Nfa,
    totality: Totality,
    budget: &Budget,
) -> Result<(Nfa, Vec<Vec<StateId>>), Exceeded> {
    let (minimal, image) = dfa.minimised(totality, budget)?;
    let mut classes = vec![Vec::new(); minimal.state_count()];
    for (state, class) in dfa.states().zip(image) {
        if let Some(class) = class {
            classes[class.index()].push(state);
        }
    }
    Ok((minimal, classes))
}

fn set_names(
    model: &Model,
    sets: impl Iterator<Item = impl Iterator<Item = StateId>>,
    budget: &Budget,
) -> Result<Names, Limit> {
    let members = member_names(model)?;
    let mut names = Names::default();
    for set in sets {
        let (mut parts, bytes_before) = (set.enumerate().peekable(), names.bytes());
        match parts.peek() {
            None => names.push("∅"),
            _ => names.push_parts(
                parts
                    .flat_map(|(at, member)| [if at == 0 { "{" } else { "," }, members.get(member.index())])
                    .chain(["}"]),
            ),
        }
        Limit::allow_text(names.bytes(), budget)?;
        budget.spend(names.bytes() - bytes_before)?;
    }
    Ok(names)
}

/// Each state's name as a set or tuple spells it.
pub fn member_names(model: &Model) -> Result<Names, Limit> {
    let too_deep =
        |name: &str| name.matches(['{', '(']).count() >= MAX_DEPTH && Name::from_text(name).depth() >= MAX_DEPTH;
    if model.states.iter().any(too_deep) {
        Err(Limit::Nesting)
    } else {
        Ok(model.states.iter().map(Name::as_member).collect())
    }
}
