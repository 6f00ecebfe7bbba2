//! An automaton as textbooks draw it. Every element has an id, by which an editor finds it in the picture.

use std::io::{self, Write};

use fa_automata::{StateId, Symbol};
use fa_model::{Arrow, Model};
use itertools::Itertools;

use crate::label;

pub fn state_id(state: StateId) -> String {
    format!("s{}", state.index())
}

/// The id of the arrow that marks a start state.
pub fn start_id(state: StateId) -> String {
    format!("start{}", state.index())
}

/// The id of the arrow that carries a transition on `symbol`.
pub fn arrow_id(source: StateId, symbol: Symbol, target: StateId) -> String {
    format!("e{}_{}{}", source.index(), target.index(), if symbol.is_epsilon() { "_eps" } else { "" })
}

pub fn write(model: &Model, out: &mut impl Write) -> io::Result<()> {
    let nfa = &model.nfa;
    let name = model.name.as_deref().map(|name| quoted(&label::state(name)) + " ").unwrap_or_default();
    writeln!(out, "digraph {name}{{")?;
    writeln!(out, "  rankdir=LR;")?;
    if nfa.symbol_count() > 0 {
        // Graphviz ignores this line. When the file is read back, it keeps the symbols that no arrow has, and shows
        // that `coin` is one symbol and not four.
        writeln!(out, "  alphabet={};", quoted(&model.show_symbols(&nfa.symbols().collect_vec())))?;
    }
    writeln!(out, "  node [shape=circle, fontname=\"Helvetica\", margin=0.05];")?;
    writeln!(out, "  edge [fontname=\"Helvetica\", arrowsize=0.8];")?;
    for state in nfa.states() {
        let (id, name) = (state_id(state), quoted(&label::state(model.state_name(state))));
        let shape = if nfa.is_final(state) { ", shape=doublecircle" } else { "" };
        writeln!(out, "  {id} [id={id}, label={name}{shape}];")?;
    }
    for &state in nfa.starts() {
        let from = format!("in{}", state.index());
        writeln!(out, "  {from} [shape=point, style=invis, width=0];")?;
        writeln!(out, "  {from} -> {} [id={}];", state_id(state), start_id(state))?;
    }
    for Arrow { source, symbols, target } in model.arrows() {
        let (id, label) = (arrow_id(source, symbols[0], target), quoted(&model.show_symbols(&symbols)));
        let style = if symbols[0].is_epsilon() { ", style=dashed" } else { "" };
        writeln!(out, "  {} -> {} [id={id}, label={label}{style}];", state_id(source), state_id(target))?;
    }
    writeln!(out, "}}")
}

/// In a label, Graphviz reads `\N` as a command and `&lt;` as an entity.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
