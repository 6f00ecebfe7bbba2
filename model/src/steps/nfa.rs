//! Removing ε-transitions, step by step.
//!
//! The ε-closure of a state is the set of states that ε-transitions alone lead to. The new transitions combine closures
//! with one move on a symbol. With n states and k symbols, there can be n²·k of them.

use fa_automata::{Closure, ClosureForm};
use itertools::Itertools;

use super::Text;
use super::sheet::{Sheet, alike_symbols, moved};
use crate::{Limit, Model};

pub(super) fn solve(sheet: &mut Sheet<'_>, model: &Model, form: ClosureForm) -> Result<Model, Limit> {
    let nfa = &model.nfa;
    if !nfa.has_epsilon() {
        sheet.say("It has no ε-transition, so there is nothing to remove.")?;
        return Ok(model.clone());
    }
    sheet.closures(model)?;
    let result = model.with(model.states.clone(), nfa.without_epsilon(form, sheet.budget)?);
    let mut closure = Closure::new(nfa);
    let closures = nfa.states().map(|state| closure.of([state]).to_vec()).collect_vec();

    sheet.heading("The new transitions")?;
    let mut header = Vec::from(["State $q$", "Symbol $x$", "$E(q)$"].map(Text::from));
    if form == ClosureForm::Both {
        sheet.say(
            "$δ̂(q, x) = E(δ(E(q), x))$: take the closure of $q$, move on the symbol $x$, and take the closure again.",
        )?;
        header.push("$δ(E(q), x)$".into());
    } else {
        sheet.say(
            "$δ̂(q, x) = δ(E(q), x)$: take the closure of $q$, and move on the symbol $x$. No closure follows the move.",
        )?;
    }
    header.push("$δ̂(q, x)$".into());
    let groups = alike_symbols(model);
    let rows = model.rows().into_iter().cartesian_product(&groups).map(|(state, symbols)| {
        let symbol = symbols[0];
        let closure = &closures[state.index()];
        let mut row = vec![Text::state(model, state), Text::symbols(model, symbols), Text::set(model, closure)];
        if form == ClosureForm::Both {
            row.push(Text::set(model, &moved(model, closure, symbol)));
        }
        row.push(Text::set(model, &result.nfa.targets(state, symbol).collect_vec()));
        row
    });
    sheet.table(header, rows)?;

    sheet.heading("The final states")?;
    sheet.say("A state is final if its closure holds a final state. The start stays as it is.")?;
    let gained =
        model.rows().into_iter().filter(|&state| result.nfa.is_final(state) && !nfa.is_final(state)).collect_vec();
    let rows = gained.iter().map(|&state| {
        let closure = &closures[state.index()];
        let finals = model
            .sorted(closure)
            .into_iter()
            .filter(|&member| nfa.is_final(member))
            .map(|member| Text::state(model, member));
        vec![Text::state(model, state), Text::set(model, closure), Text::list(finals)]
    });
    sheet.table(["Newly final $q$", "$E(q)$", "Final in $E(q)$"].map(Text::from).into(), rows)?;
    let lead = if gained.is_empty() {
        "No state becomes final, so the set of final states is still "
    } else {
        "So the set of final states is "
    };
    sheet.say(Text::from(lead) + Text::set(model, &result.nfa.finals().collect_vec()) + ".")?;
    Ok(result)
}
