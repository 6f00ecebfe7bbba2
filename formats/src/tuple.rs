//! Writes the formal definition (Q, Σ, δ, q₀, F), as a textbook prints it.

use std::io::{self, Write};

use fa_automata::{Kind, StateId, Symbol};
use fa_model::Model;
use fa_syntax::{LineKind, SymbolPlace, is_bare_name, parse, quote, spell_symbol};
use itertools::Itertools;

pub(crate) fn write(model: &Model, out: &mut impl Write) -> io::Result<()> {
    let nfa = &model.nfa;
    let set = |states: &[StateId]| braces(model.sorted(states).into_iter().map(|state| model.spell_state(state)));
    let (start_name, start) = match *nfa.starts() {
        [state] => ("q₀", model.spell_state(state).into_owned()),
        _ => ("Q₀", set(nfa.starts())),
    };
    writeln!(out, "{} = (Q, Σ, δ, {start_name}, F)", title(model))?;
    writeln!(out, "Q = {}", braces(nfa.states().map(|state| model.spell_state(state))))?;
    writeln!(out, "Σ = {}", braces(nfa.symbols().map(|symbol| spell(model, symbol))))?;
    writeln!(out, "{start_name} = {start}")?;
    writeln!(out, "F = {}", set(&nfa.finals().collect_vec()))?;

    // The signature tells a reader whether braces in a value list states or name one.
    let kind = nfa.kind();
    let (signature, missing) = match kind {
        Kind::Dfa => ("Q × Σ → Q", "undefined"),
        Kind::Nfa => ("Q × Σ → P(Q)", "∅"),
        Kind::Enfa => ("Q × (Σ ∪ {ε}) → P(Q)", "∅"),
    };
    writeln!(out, "\nδ: {signature}")?;
    let mut written = 0;
    for state in nfa.states() {
        for edges in nfa.edges(state).chunk_by(|one, next| one.symbol == next.symbol) {
            let value = match kind {
                Kind::Dfa => model.spell_state(edges[0].target).into_owned(),
                _ => set(&edges.iter().map(|edge| edge.target).collect_vec()),
            };
            writeln!(out, "δ({}, {}) = {value}", model.spell_state(state), spell(model, edges[0].symbol))?;
            written += 1;
        }
    }
    if written < nfa.state_count().saturating_mul(nfa.symbol_count() + usize::from(kind == Kind::Enfa)) {
        writeln!(out, "# Everywhere else, δ is {missing}.")?;
    }
    Ok(())
}

fn braces(mut members: impl Iterator<Item = impl std::fmt::Display>) -> String {
    let list = members.join(", ");
    if list.is_empty() { "∅".into() } else { format!("{{{list}}}") }
}

/// The automaton's name, in quotes if it would otherwise start a statement.
fn title(model: &Model) -> String {
    let name = model.name.as_deref().unwrap_or("M");
    let is_free = is_bare_name(name) && parse(name).lines.iter().all(|line| line.kind == LineKind::Unknown);
    if is_free { name.into() } else { quote(name, '"') }
}

/// One spelling serves in Σ and in δ, so a symbol gets quotes if either place needs them.
fn spell(model: &Model, symbol: Symbol) -> String {
    let Some(name) = model.symbol_name(symbol) else { return "ε".into() };
    let places = [SymbolPlace::Alphabet, SymbolPlace::Label { declared: true }];
    let is_bare = !matches!(name, "(" | ")") && places.into_iter().all(|place| spell_symbol(name, place) == name);
    if is_bare { name.into() } else { quote(name, '\'') }
}
