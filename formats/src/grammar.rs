//! Writes an automaton as a right-linear grammar, with a variable for each state that leads to a final one.

use std::io::{self, Write};

use fa_automata::StateId;
use fa_model::Model;
use fa_syntax::{Name, SymbolPlace, WIDEST_ALIGNED, spell_symbols, spell_terminal, spell_variable, width};
use hashbrown::HashSet;
use itertools::Itertools;

pub(crate) fn write(model: &Model, out: &mut impl Write) -> io::Result<()> {
    let (nfa, live) = (&model.nfa, model.nfa.live());
    let is_live = |state: &StateId| live[state.index()];
    let taken: HashSet<&str> = nfa.states().filter(is_live).map(|state| model.state_name(state)).collect();
    let mut spare = ["S".to_owned()].into_iter().chain((1..).map(|number| format!("S_{number}")));
    let mut new_variable =
        || spare.by_ref().filter(|name| !taken.contains(name.as_str())).find_map(|it| spell_variable(&it));
    let mut productions: Vec<(String, Vec<String>)> = Vec::new();
    let starts = nfa.starts().iter().copied().filter(is_live).collect_vec();
    let new_start = if starts.len() == 1 { None } else { new_variable() };
    let variables =
        model.states.iter().filter_map(|name| spell_variable(name).or_else(&mut new_variable)).collect_vec();
    if let Some(start) = new_start {
        // Every variable needs a production, so the grammar of no word has one that never ends.
        let choices = starts.iter().map(|state| variables[state.index()].clone()).pad_using(1, |_| start.clone());
        productions.push((start.clone(), choices.collect()));
    }
    let mut is_used = vec![false; model.alphabet.len()];
    for state in nfa.states().filter(is_live).sorted_by_key(|&state| !nfa.is_start(state)) {
        let mut alternatives = Vec::new();
        for edge in nfa.edges(state).iter().filter(|edge| is_live(&edge.target)) {
            let symbol = model.symbol_name(edge.symbol).inspect(|_| is_used[edge.symbol.index()] = true);
            alternatives.push(format!(
                "{}{}",
                symbol.map(spell_terminal).unwrap_or_default(),
                variables[edge.target.index()]
            ));
        }
        alternatives.extend(nfa.is_final(state).then(|| "ε".into()));
        productions.push((variables[state.index()].clone(), alternatives));
    }

    let title = model.name.clone().map(|name| format!(" {}", Name::Plain(name).spelled()));
    writeln!(out, "grammar{}", title.unwrap_or_default())?;
    if is_used.contains(&false) {
        writeln!(out, "alphabet {}", spell_symbols(&model.alphabet.iter().collect_vec(), SymbolPlace::Alphabet))?;
    }
    let widths = productions.iter().map(|(head, _)| width(head));
    let column = widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
    productions.iter().try_for_each(|(head, alternatives)| {
        writeln!(out, "{head}{} -> {}", " ".repeat(column.saturating_sub(width(head))), alternatives.join(" | "))
    })
}
