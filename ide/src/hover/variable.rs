//! The hover of a grammar's variable.

use fa_analysis::{Automaton, Side};
use fa_automata::{Budget, Closure, Listing, Nfa, StateId};
use fa_model::Lexicon;
use fa_model::phrase::clipped;
use itertools::Itertools;

use super::{MOST_MEMBERS, MOST_ROWS};
use crate::prose::Prose;

const MOST_WORDS: usize = 6;
const MOST_STATES: usize = 1000;

pub(super) fn variable(prose: &mut Prose, grammar: Automaton<'_>, state: StateId, is_readable: bool, budget: &Budget) {
    let (model, nfa) = (&grammar.written, &grammar.written.nfa);
    let own = grammar.alternatives().filter(|it| grammar.state(it.head) == state).take(MOST_ROWS + 1).collect_vec();
    let Some(first) = own.first() else {
        prose.say("A variable with no production.");
        return;
    };
    let shown = own.iter().take(MOST_ROWS).map(|it| clipped(&grammar.text[grammar.alternative_span(it)]));
    let shown = shown.chain((own.len() > MOST_ROWS).then(|| "…".into())).join(" | ");
    prose.block(&[format!("{} -> {shown}", clipped(&grammar.text[grammar.span(first.head)]))]);
    if !is_readable {
        return;
    }
    let is_start = grammar.alternatives().next().is_some_and(|it| grammar.state(it.head) == state);
    let (role, side) = (if is_start { "The start variable" } else { "A variable" }, grammar.side());
    prose.say(&format!("{role} of a {} grammar. ", side.name()));
    // A variable derives the words that lead from it to the end or, in a left-linear grammar, from the beginning to it.
    let starts = if side == Side::Right { vec![state] } else { nfa.starts().to_vec() };
    let finals = nfa.states().map(|it| if side == Side::Right { nfa.is_final(it) } else { it == state }).collect();
    let derived = Nfa::new(nfa.symbol_count(), starts, finals, nfa.transitions());
    let Listing { items, stopped } = derived.first_words(MOST_WORDS + 1, &Budget::new(MOST_STATES));
    let lexicon = Lexicon::new(model);
    let words = clipped(&items.iter().take(MOST_WORDS).map(|word| lexicon.spell(word).shown()).join(", "));
    match (stopped.is_none() && items.len() <= MOST_WORDS, items.is_empty()) {
        (true, true) => prose.then("It derives no word."),
        (true, false) => prose.then("It derives only ").code(&words),
        (false, false) => prose.then("The first words that it derives: ").code(&words),
        (false, true) => prose,
    };
    if nfa.states().all(|state| grammar.is_named(state)) {
        super::state(prose, model, state, budget);
    } else {
        // Reading a symbol may lead to a state that is not in the file, but ε leads only to variables.
        let members = model.show_few(Closure::new(nfa).of([state]), MOST_MEMBERS);
        prose.block(&[format!("ε-closure({}) = {members}", model.show_state(state))]);
    }
}
