//! Sorts answers by their language.

use fa_automata::{Budget, Exceeded, Totality};
use itertools::Itertools;

use crate::Model;

/// Equal exactly for automata with the same language, whatever their names and the order of their symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LanguageKey(Vec<(bool, Vec<(String, usize)>)>);

/// The minimal partial DFA, with its states numbered breadth first in the order of the symbols' names.
pub fn language_key(model: &Model, budget: &Budget) -> Result<LanguageKey, Exceeded> {
    let dfa = model.nfa.minimal_dfa(Totality::Partial, budget)?;
    let (live, mut numbers) = (dfa.live(), vec![None; dfa.state_count()]);
    let (mut order, mut rows) = (dfa.starts().to_vec(), Vec::new());
    order.iter().for_each(|start| numbers[start.index()] = Some(0));
    while let Some(&state) = order.get(rows.len()) {
        let edges = dfa.edges(state).iter().filter(|edge| live[edge.target.index()]);
        let named = edges.map(|edge| (model.alphabet.get(edge.symbol.index()), edge.target)).sorted();
        let row = named.map(|(symbol, target)| {
            let number = numbers[target.index()].get_or_insert_with(|| {
                order.push(target);
                order.len() - 1
            });
            (symbol.to_owned(), *number)
        });
        rows.push((dfa.is_final(state), row.collect()));
    }
    Ok(LanguageKey(rows))
}
