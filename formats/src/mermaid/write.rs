//! An automaton as a state diagram.

use std::borrow::Cow;
use std::io::Write;

use fa_model::{Arrow, Model};
use hashbrown::HashSet;
use itertools::Itertools;

use super::escape::escape;
use super::{ALPHABET_COMMENT, NAME_COMMENT};
use crate::{WriteError, label};

/// Mermaid's keywords, its own ids, and the members of every JavaScript object, on which its layout fails.
const RESERVED: &str = "accDescr accTitle as class classDef click default hide href note root root_end root_start scale \
                        state stateDiagram style constructor hasOwnProperty isPrototypeOf propertyIsEnumerable \
                        toLocaleString toString valueOf";

pub(crate) fn write(model: &Model, out: &mut impl Write) -> Result<(), WriteError> {
    let (nfa, ids) = (&model.nfa, ids(model));
    writeln!(out, "stateDiagram-v2")?;
    if let Some(name) = &model.name {
        writeln!(out, "  {NAME_COMMENT}{}", escape(&label::state(name)))?;
    }
    if nfa.symbol_count() > 0 {
        // When the diagram is read back, this comment keeps the symbols that no arrow has, and shows that `coin` is one
        // symbol and not four.
        writeln!(out, "  {ALPHABET_COMMENT}{}", escape(&model.show_symbols(&nfa.symbols().collect_vec())))?;
    }
    writeln!(out, "  direction LR")?;
    // Listing every state keeps their order, and those that have no arrow.
    for (state, id) in nfa.states().zip(&ids) {
        match model.state_name(state) {
            name if name == id => writeln!(out, "  {id}")?,
            name => writeln!(out, "  state \"{}\" as {id}", escape(&label::state(name)))?,
        }
    }
    for state in nfa.starts() {
        writeln!(out, "  [*] --> {}", ids[state.index()])?;
    }
    // Mermaid draws only one loop on a state, so ε shares the arrow of the other symbols.
    for ((source, target), arrows) in &model.arrows().chunk_by(|arrow| (arrow.source, arrow.target)) {
        let symbols = arrows.flat_map(|Arrow { symbols, .. }| symbols).collect_vec();
        let label = escape(&model.show_symbols(&symbols));
        writeln!(out, "  {} --> {} : {label}", ids[source.index()], ids[target.index()])?;
    }
    for state in nfa.states().filter(|&state| nfa.is_final(state)) {
        writeln!(out, "  {} --> [*]", ids[state.index()])?;
    }
    Ok(())
}

/// A state's name where Mermaid takes it as an id, and otherwise an id that is no state's name.
fn ids(model: &Model) -> Vec<Cow<'_, str>> {
    let names = model.nfa.states().map(|state| model.state_name(state)).collect_vec();
    let taken: HashSet<&str> = names.iter().copied().collect();
    let mut spare = (0_usize..).map(|number| format!("s{number}")).filter(|id| !taken.contains(id.as_str()));
    names.iter().map(|&name| if is_id(name) { name.into() } else { spare.next().unwrap_or_default().into() }).collect()
}

fn is_id(name: &str) -> bool {
    !name.is_empty()
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !RESERVED.split(' ').any(|word| word.eq_ignore_ascii_case(name))
        && escape(name) == name
}
