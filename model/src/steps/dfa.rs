//! The subset construction, step by step (Rabin and Scott, "Finite automata and their decision problems", 1959).
//!
//! Each state of the DFA is the set of states that the NFA can be in. Usually only reachable sets are shown, in the
//! order in which they are found. An NFA with n states can have 2ⁿ of them.

use fa_automata::{StateId, Totality};
use itertools::Itertools;

use super::sheet::{Found, Sheet, alike_symbols, moved, unreachable_states};
use super::{Reach, Text};
use crate::{Limit, Model, subset_names};

pub(super) fn solve(sheet: &mut Sheet<'_>, model: &Model, totality: Totality, reach: Reach) -> Result<Model, Limit> {
    let subsets = sheet.build(|budget| match reach {
        Reach::Reachable => model.nfa.subsets(totality, budget),
        Reach::All => model.nfa.all_subsets(&model.sorted(&model.rows()), totality, budget),
    })?;
    let mut result = model.with(subset_names(model, &subsets, sheet.budget)?, subsets.dfa.clone());
    result.order.leading_rows = None;
    let result = if reach == Reach::All { result } else { result.with_rows_as_found() };
    let (dfa, has_epsilon) = (&result.nfa, model.nfa.has_epsilon());
    if has_epsilon {
        sheet.closures(model)?;
    }

    sheet.heading("The subsets")?;
    let members_of = |subset| subsets.members(subset).collect::<Vec<_>>();
    let set = |states: &[StateId]| Text::set(model, states);
    let start = Text::from("Each state of the DFA is a set of the states above. It starts in ");
    let (start, then) = match has_epsilon {
        true => {
            (start + "the closure of the start, $E($" + set(model.nfa.starts()) + "$) = $", ", and take the closure")
        }
        false => (start + "the set of start states, ", ""),
    };
    let (until, remark) = match reach {
        Reach::Reachable => ("A new set gets rows of its own, until no new set appears.", "New?"),
        Reach::All => ("Every set gets its rows, whether or not a word leads to it.", "Remark"),
    };
    let rule = format!(". For each set $S$ and symbol $x$, move on $x$ from every member of $S${then}. {until}");
    sheet.say(start + Text::states(&result, |subset| dfa.is_start(subset)) + rule)?;
    if !dfa.is_complete() {
        sheet.say("The DFA is to be partial, so a move to the empty set is left out.")?;
    }
    let header = ["Set $S$", "Symbol $x$", "Move $δ(S, x)$"].into_iter().chain(has_epsilon.then_some("Closure"));
    let (mut found, reachable, groups) = (Found::at_start(dfa), dfa.reachable(), alike_symbols(model));
    let rows = result.rows().into_iter().cartesian_product(&groups).map(|(subset, symbols)| {
        let symbol = symbols[0];
        let (members, target) = (&members_of(subset)[..], dfa.targets(subset, symbol).next());
        let mut row = vec![set(members), Text::symbols(model, symbols), set(&moved(model, members, symbol))];
        if has_epsilon {
            row.push(set(&target.map(members_of).unwrap_or_default()));
        }
        row.push(Text::from(match target {
            _ if !reachable[subset.index()] => "$S$ is unreachable",
            None => "left out",
            Some(_) if reach == Reach::All => "",
            Some(target) => found.note(&[target]),
        }));
        row
    });
    sheet.table(header.chain([remark]).map(Text::from).collect(), rows)?;
    if reach == Reach::All {
        sheet.say(unreachable_states(&result))?;
    }

    sheet.heading("The final sets")?;
    let rule = Text::from("A set is final if it shares a state with the set of final states, ");
    let finals = Text::states(&result, |subset| dfa.is_final(subset));
    sheet.say(rule + set(&model.nfa.finals().collect_vec()) + ". That holds for " + finals + ".")?;
    Ok(result)
}
