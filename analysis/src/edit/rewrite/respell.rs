//! Sorts the sets on the lines that a rewrite keeps. New lines have sorted sets, and a state must have one spelling.

use fa_syntax::{Edit, Name, quote};
use itertools::Itertools;

use crate::document::Automaton;

/// Adds to `edits` one for each unsorted set that they leave.
pub(super) fn with_sets_sorted(automaton: Automaton<'_>, edits: Vec<Edit>) -> Vec<Edit> {
    if automaton.lookup.structured_states.is_empty() {
        return edits;
    }
    let is_replaced = |start: usize| {
        let next = edits.partition_point(|edit| edit.span.end() <= start);
        edits.get(next).is_some_and(|edit| edit.span.start() <= start)
    };
    let kept = automaton.mentions().map(|mention| mention.item).filter(|item| {
        item.kind.is_state() && automaton.text[item.span].contains('{') && !is_replaced(item.span.start())
    });
    let respelled = kept.filter_map(|item| {
        let name = item.name(automaton.text);
        let sorted = Some(name.sorted()).filter(|sorted| *sorted != name).as_ref().map(Name::spelled)?;
        Some(Edit::replace(item.span, if item.is_quoted(automaton.text) { quote(&sorted, '"') } else { sorted }))
    });
    let respelled = respelled.collect_vec();
    // Edits that touch are joined, because editors disagree on the order in which to apply them.
    let all = edits.into_iter().merge_by(respelled, |one, other| one.span <= other.span);
    all.coalesce(|one, next| match one.span.end() == next.span.start() {
        true => Ok(Edit::replace(one.span.to(next.span), one.text + &next.text)),
        false => Err((one, next)),
    })
    .collect()
}
