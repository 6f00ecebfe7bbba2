//! The changes to try, the likeliest slips first.

use super::{Goal, Repair};
use crate::{Kind, Nfa, Symbol, Transition};

/// Every change to try. Those that keep the automaton's kind come first, and then those that need each wider kind that
/// the goal allows, so a DFA stays a DFA if it can. A change that is skipped is yielded as `None`, so that the caller
/// can still charge the budget for it.
pub(super) fn candidates<'a>(nfa: &'a Nfa, goal: &Goal) -> impl Iterator<Item = Option<Repair>> + 'a {
    let (least, most, symbols) = (nfa.kind().min(goal.kind), goal.kind, goal.symbols);
    let kinds = [Kind::Dfa, Kind::Nfa, Kind::Enfa].into_iter().filter(move |kind| (least..=most).contains(kind));
    kinds.flat_map(move |kind| {
        changes(nfa, symbols)
            .map(move |repair| (is_sound(nfa, repair) && needs(nfa, repair).max(least) == kind).then_some(repair))
    })
}

fn changes(nfa: &Nfa, symbols: usize) -> impl Iterator<Item = Repair> {
    let labels = move || (0..symbols).map(Symbol::new).chain([Symbol::EPSILON]);
    let starts = nfa.starts().iter().flat_map(|&old| nfa.states().map(move |new| Repair::MoveStart { old, new }));
    let targets = nfa
        .transitions()
        .flat_map(|old| nfa.states().map(move |target| Repair::Move { old, new: Transition { target, ..old } }));
    let additions = nfa.states().flat_map(move |source| {
        labels().flat_map(move |symbol| nfa.states().map(move |target| Transition::new(source, symbol, target)))
    });
    let symbols = nfa
        .transitions()
        .flat_map(move |old| labels().map(move |symbol| Repair::Move { old, new: Transition { symbol, ..old } }));
    let sources = nfa
        .transitions()
        .flat_map(|old| nfa.states().map(move |source| Repair::Move { old, new: Transition { source, ..old } }));
    let loops = nfa.transitions().filter(|old| old.source == old.target).flat_map(|old| {
        nfa.states().map(move |state| Repair::Move { old, new: Transition::new(state, old.symbol, state) })
    });
    nfa.states()
        .map(Repair::ToggleFinal)
        .chain(nfa.transitions().map(Repair::Remove))
        .chain(additions.map(Repair::Add))
        .chain(targets)
        .chain(starts)
        .chain(nfa.states().map(Repair::ToggleStart))
        .chain(symbols)
        .chain(sources)
        .chain(loops)
}

/// False if the change adds something that is there already, or removes the only start state.
fn is_sound(nfa: &Nfa, repair: Repair) -> bool {
    match repair {
        Repair::ToggleStart(state) => nfa.starts() != [state],
        Repair::MoveStart { new, .. } => !nfa.is_start(new),
        _ => !repair.added().is_some_and(|new| nfa.has(new)),
    }
}

/// The narrowest kind of automaton that may have what the change adds.
fn needs(nfa: &Nfa, repair: Repair) -> Kind {
    let has_rival = |new: Transition| {
        nfa.targets(new.source, new.symbol).any(|target| Some(Transition { target, ..new }) != repair.removed())
    };
    match (repair, repair.added()) {
        (_, Some(new)) if new.symbol.is_epsilon() => Kind::Enfa,
        (_, Some(new)) if has_rival(new) => Kind::Nfa,
        (Repair::ToggleStart(state), _) if !nfa.is_start(state) && !nfa.starts().is_empty() => Kind::Nfa,
        _ => Kind::Dfa,
    }
}
