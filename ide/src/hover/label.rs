//! The hovers on the parts of a label or an alphabet.

use fa_analysis::{Automaton, Mention};
use fa_automata::{Closure, StateId, Symbol, Transition};
use fa_model::phrase::{clipped, counted};
use fa_syntax::{Claim, ItemKind};

use super::{MOST_MEMBERS, MOST_ROWS};
use crate::keywords::explain_keyword;
use crate::prose::Prose;

pub(super) fn label_part(prose: &mut Prose, automaton: Automaton<'_>, mention: Mention) -> Option<()> {
    let model = &automaton.written;
    let arrow = automaton.tree.arrows(mention.line).find(|arrow| arrow.parts.contains(&mention.index));
    let source = arrow.map(|arrow| automaton.state(arrow.source));
    match mention.item.kind {
        ItemKind::Symbol => symbol(prose, automaton, automaton.symbol(mention.index)),
        ItemKind::Range => {
            let symbols: Vec<String> = mention.item.range(automaton.text)?.map(String::from).collect();
            prose.say(&format!("A range of {}: ", counted(symbols.len(), "symbol")));
            prose.code(&clipped(&symbols.join(", ")));
        }
        ItemKind::Epsilon => {
            if let Some(source) = source {
                let members = model.show_few(Closure::new(&model.nfa).of([source]), MOST_MEMBERS);
                prose.block(&[format!("ε-closure({}) = {members}", model.show_state(source))]);
            }
            prose.markup(explain_keyword("ε")?);
        }
        kind => {
            if automaton.declared_symbols.is_some() && automaton.overflow.is_none() {
                stands_for(prose, automaton, mention.index, source?);
            }
            prose.markup(explain_keyword(if kind == ItemKind::Sigma { "Σ" } else { "other" })?);
        }
    }
    Some(())
}

fn stands_for(prose: &mut Prose, automaton: Automaton<'_>, part: usize, source: StateId) {
    let mut symbols = Vec::new();
    automaton.each_symbol(part, source, |symbol| symbols.push(symbol));
    prose.say("Here it stands for ");
    if symbols.is_empty() {
        prose.then("no symbol.");
    } else {
        prose.code(&clipped(&automaton.written.show_symbols(&symbols)));
    }
}

fn symbol(prose: &mut Prose, automaton: Automaton<'_>, symbol: Symbol) {
    let (model, nfa) = (&automaton.written, &automaton.written.nfa);
    prose.say("The symbol ").code(&model.show_symbol(symbol));
    if automaton.declared_symbols.is_some_and(|declared| symbol.index() >= declared) {
        prose.then(" is not in the declared alphabet.");
        return;
    }
    if !automaton.body.has_written_states() || automaton.overflow.is_some() {
        prose.then(" is in the alphabet.");
        return;
    }
    let count = nfa.transitions().filter(|step| step.symbol == symbol).count();
    if count == 0 {
        prose.then(" is read by no transition.");
        return;
    }
    let leaving = |source| {
        let targets = model.sorted(&nfa.targets(source, symbol).collect::<Vec<_>>());
        targets.into_iter().map(move |target| Transition::new(source, symbol, target))
    };
    let rows = model.rows().into_iter().flat_map(leaving).take(MOST_ROWS).map(|step| model.show_transition(step));
    prose.then(&format!(" is read by {}:", counted(count, "transition")));
    prose.block(&rows.chain((count > MOST_ROWS).then(|| "…".into())).collect::<Vec<_>>());
    if matches!(automaton.claim, Claim::Dfa { .. }) {
        let lacking: Vec<_> = nfa.states().filter(|&state| nfa.targets(state, symbol).next().is_none()).collect();
        if !lacking.is_empty() {
            prose.say("States with no transition on it: ").code(&model.show_few(&lacking, MOST_ROWS));
        }
    }
}
