//! The labels that stand for more than is written: `Σ`, `other` and ranges.

use fa_automata::{StateId, Symbol};
use fa_syntax::ItemKind;
use hashbrown::{HashMap, HashSet};

use crate::document::Automaton;

/// The line at which the transitions use up the file's `allowance`, found without expanding any.
pub(super) fn overflow(automaton: Automaton<'_>, allowance: &mut usize) -> Option<usize> {
    let mut left = *allowance;
    for arrow in automaton.arrows() {
        let symbols = automaton.tree.items[arrow.parts].iter().map(|part| match part.kind {
            ItemKind::Sigma | ItemKind::Other => automaton.declared_symbols.unwrap_or(0),
            ItemKind::Range => part.range(automaton.text).map_or(0, Iterator::count),
            _ => 1,
        });
        match left.checked_sub(symbols.sum::<usize>().saturating_mul(arrow.targets.len())) {
            Some(rest) => left = rest,
            None => return Some(arrow.line),
        }
    }
    *allowance = left;
    None
}

/// For each state that uses `other`, the declared symbols that it has no other transition on.
pub(super) fn others(automaton: Automaton<'_>) -> HashMap<StateId, Vec<Symbol>> {
    let Some(declared) = automaton.declared_symbols.filter(|_| automaton.survey.has_wide_label) else {
        return HashMap::new();
    };
    let has_other = automaton
        .arrows()
        .filter(|arrow| automaton.tree.items[arrow.parts.clone()].iter().any(|part| part.kind == ItemKind::Other));
    let mut taken: HashMap<StateId, HashSet<Symbol>> =
        has_other.map(|arrow| (automaton.state(arrow.source), HashSet::new())).collect();
    for arrow in automaton.arrows() {
        let source = automaton.state(arrow.source);
        if let Some(taken) = taken.get_mut(&source) {
            arrow.parts.for_each(|part| automaton.each_symbol(part, source, |symbol| taken.extend([symbol])));
        }
    }
    let rest =
        |taken: HashSet<Symbol>| (0..declared).map(Symbol::new).filter(|symbol| !taken.contains(symbol)).collect();
    taken.into_iter().map(|(state, taken)| (state, rest(taken))).collect()
}
