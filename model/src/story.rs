//! A run, told in one sentence.

use fa_automata::{Budget, Closure, Exceeded, StateId, Symbol};
use fa_syntax::quote;
use itertools::Itertools;

use crate::phrase::code;
use crate::{Model, Word};

const MOST_MEMBERS: usize = 8;

/// Why `word` is accepted or rejected, as in "q0 -b-> q2 -a-> q3, and q3 is final".
pub fn story(model: &Model, word: &Word, budget: &Budget) -> Result<String, Exceeded> {
    if let Some(letter) = word.foreign() {
        return Ok(format!("{} is not in the alphabet, so no transition reads it", code(letter)));
    }
    let run = model.nfa.run(&word.symbols, &mut Closure::new(&model.nfa), budget)?;
    let accepting = match run.accepted.then(|| run.only_path(&word.symbols)) {
        Some(None) => model.nfa.accepting_path(&word.symbols, budget)?,
        known => known.flatten(),
    };
    if let Some((start, path)) = accepting {
        let end = model.show_state(path.last().map_or(start, |step| step.target));
        let steps = chain(model, model.show_state(start), path.len(), |at| {
            (path[at].symbol, model.show_state(path[at].target))
        });
        return Ok(if path.is_empty() {
            format!("the start state {end} is final")
        } else {
            format!("{steps}, and {end} is final")
        });
    }
    let read = run.stuck_after().unwrap_or(word.symbols.len());
    let is_single = run.trace[..=read].iter().all(|states| states.len() == 1);
    let show = |states: &[StateId]| {
        if is_single { model.show_state(states[0]) } else { model.show_few(states, MOST_MEMBERS) }
    };
    let last = &run.trace[read];
    let ending = match (word.symbols.get(read).map(|&symbol| format!("`{}`", model.show_symbol(symbol))), &last[..]) {
        (Some(symbol), &[state]) => format!("{} has no transition on {symbol}", model.show_state(state)),
        (Some(symbol), _) => format!("none of these has a transition on {symbol}"),
        (None, &[state]) => format!("{} is not final", model.show_state(state)),
        (None, _) => "none of these is final".into(),
    };
    let steps = chain(model, show(&run.trace[0]), read, |at| (word.symbols[at], show(&run.trace[at + 1])));
    Ok(match read {
        0 if is_single => format!("the start state {ending}"),
        0 => format!("it starts in {steps}, and {ending}"),
        _ => format!("{steps}, and {ending}"),
    })
}

/// The symbol at one place of a word, in quotes if it is not in the alphabet.
pub fn show_letter(model: &Model, word: &Word, place: usize) -> String {
    match word.symbols[place] {
        Symbol::FOREIGN => quote(word.each_letter().nth(place).unwrap_or_default(), '\''),
        symbol => model.show_symbol(symbol),
    }
}

/// `q0 -a-> q1 -b-> q2`, without the middle if it is long.
pub fn chain(model: &Model, start: String, length: usize, step: impl Fn(usize) -> (Symbol, String)) -> String {
    const AT_EACH_END: usize = 6;
    let arrow = |at: usize| {
        let (symbol, target) = step(at);
        format!("-{}-> {target}", model.show_symbol(symbol))
    };
    let steps: Vec<String> = match length.checked_sub(2 * AT_EACH_END + 1) {
        None | Some(0) => (0..length).map(arrow).collect(),
        Some(_) => {
            let resumed = format!("… {}", step(length - AT_EACH_END - 1).1);
            (0..AT_EACH_END).map(arrow).chain([resumed]).chain((length - AT_EACH_END..length).map(arrow)).collect()
        }
    };
    [start].into_iter().chain(steps).join(" ")
}
