//! The subset construction, step by step (Rabin and Scott, "Finite automata and their decision problems", 1959).
//!
//! Each state of the DFA is the set of states that the NFA can be in. Only reachable sets are shown, in the order in
//! which they are found. An NFA with n states can have 2ⁿ of them.

use fa_automata::{StateId, Totality};
use itertools::Itertools;

use super::Text;
use super::sheet::{Sheet, alike_symbols, moved};
use crate::{Limit, Model, subset_names};

pub(super) fn solve(sheet: &mut Sheet<'_>, model: &Model, totality: Totality) -> Result<Model, Limit> {
    let subsets = sheet.build(|budget| model.nfa.subsets(totality, budget))?;
    let result = model.with(subset_names(model, &subsets, sheet.budget)?, subsets.dfa.clone());
    let (dfa, has_epsilon) = (&result.nfa, model.nfa.has_epsilon());
    if has_epsilon {
        sheet.closures(model)?;
    }

    sheet.heading("The subsets")?;
    let members_of = |subset| subsets.members(subset).collect::<Vec<_>>();
    let set = |states: &[StateId]| Text::set(model, states);
    let start = Text::from("Each state of the DFA is a set of the states above. The first is ");
    let (start, rule) = match has_epsilon {
        true => (
            start + "the closure of the start, E(" + set(model.nfa.starts()) + ") = ",
            "move on x from every member of S, and take the closure",
        ),
        false => (start + "the set of start states, ", "move on x from every member of S"),
    };
    sheet.say(
        start
            + set(&members_of(StateId::new(0)))
            + format!(
                ". For each set S and symbol x, {rule}. A new set gets rows of its own, until no new set appears."
            ),
    )?;
    if !dfa.is_complete() {
        sheet.say("The DFA is to be partial, so a move to the empty set is left out.")?;
    }
    let header =
        ["Set S", "Symbol x", "Move δ(S, x)"].into_iter().chain(has_epsilon.then_some("Closure")).chain(["New?"]);
    // Sets are numbered as they are found, so a new one has the next number.
    let mut known = 1;
    let groups = alike_symbols(model);
    let rows = dfa.states().cartesian_product(&groups).map(|(subset, symbols)| {
        let symbol = symbols[0];
        let (members, target) = (&members_of(subset)[..], dfa.targets(subset, symbol).next());
        let mut row = vec![set(members), Text::symbols(model, symbols), set(&moved(model, members, symbol))];
        if has_epsilon {
            row.push(set(&target.map(members_of).unwrap_or_default()));
        }
        let is_new = target == Some(StateId::new(known));
        known += usize::from(is_new);
        row.push(Text::from(match target {
            None => "left out",
            Some(_) if is_new => "new",
            Some(_) => "",
        }));
        row
    });
    sheet.table(header.map(Text::from).collect(), rows)?;

    sheet.heading("The final sets")?;
    let rule = Text::from("A set is final if it shares a state with the set of final states, ");
    let finals = match dfa.finals().next() {
        None => Text::from("none"),
        Some(_) => Text::list(dfa.finals().map(|subset| set(&members_of(subset)))),
    };
    sheet.say(rule + set(&model.nfa.finals().collect_vec()) + ". That holds for " + finals + ".")?;
    Ok(result)
}
