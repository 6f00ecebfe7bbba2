//! The hovers on the parts of a label or an alphabet.

use fa_automata::{Closure, StateId, Symbol};
use fa_syntax::{Claim, ItemKind};

use super::{MOST_MEMBERS, MOST_ROWS};
use crate::ide::keywords::explain_keyword;
use crate::ide::prose::Prose;
use crate::phrase::{clipped, counted};
use crate::view::{Mention, View};

pub(super) fn label_part(prose: &mut Prose, view: View<'_>, mention: Mention) -> Option<()> {
    let model = &view.written;
    let arrow = view.arrows_on(mention.line).find(|arrow| arrow.parts.contains(&mention.index));
    let source = arrow.map(|arrow| view.state(arrow.source));
    match mention.item.kind {
        ItemKind::Symbol => symbol(prose, view, view.symbol(mention.index)),
        ItemKind::Range => {
            let symbols: Vec<String> = mention.item.range(view.text)?.map(String::from).collect();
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
            if view.declared_symbols.is_some() && view.overflow.is_none() {
                stands_for(prose, view, mention.index, source?);
            }
            prose.markup(explain_keyword(if kind == ItemKind::Sigma { "Σ" } else { "other" })?);
        }
    }
    Some(())
}

fn stands_for(prose: &mut Prose, view: View<'_>, part: usize, source: StateId) {
    let mut symbols = Vec::new();
    view.each_symbol(part, source, |symbol| symbols.push(symbol));
    prose.say("Here it stands for ");
    if symbols.is_empty() {
        prose.then("no symbol.");
    } else {
        prose.code(&clipped(&view.written.show_symbols(&symbols)));
    }
}

fn symbol(prose: &mut Prose, view: View<'_>, symbol: Symbol) {
    let (model, nfa) = (&view.written, &view.written.nfa);
    prose.say("The symbol ").code(&model.show_symbol(symbol));
    if view.declared_symbols.is_some_and(|declared| symbol.index() >= declared) {
        prose.then(" is not in the declared alphabet.");
        return;
    }
    if view.is_derived() || view.overflow.is_some() {
        prose.then(" is in the alphabet.");
        return;
    }
    let reading = || nfa.transitions().filter(|step| step.symbol == symbol);
    let count = reading().count();
    if count == 0 {
        prose.then(" is read by no transition.");
        return;
    }
    let rows = reading().take(MOST_ROWS).map(|step| model.show_transition(step));
    prose.then(&format!(" is read by {}:", counted(count, "transition")));
    prose.block(&rows.chain((count > MOST_ROWS).then(|| "…".into())).collect::<Vec<_>>());
    if matches!(view.claim, Claim::Dfa { .. }) {
        let lacking: Vec<_> = nfa.states().filter(|&state| nfa.targets(state, symbol).next().is_none()).collect();
        if !lacking.is_empty() {
            prose.say("States with no transition on it: ").code(&model.show_few(&lacking, MOST_ROWS));
        }
    }
}
