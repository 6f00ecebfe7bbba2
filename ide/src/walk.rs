//! A run to step through: the active states after each symbol, and the transitions that led to them.

use fa_automata::{Budget, Closure, Exceeded, StateId, Symbol, Transition};
use fa_model::{Model, Word, story};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Walk {
    pub(crate) accepted: bool,
    /// The active states at the start, and after each symbol.
    pub(crate) trace: Vec<Vec<StateId>>,
    /// For each set, the transitions on the symbol just read, and the ε-transitions after them.
    pub(crate) taken: Vec<Vec<Transition>>,
    pub(crate) story: String,
}

pub(crate) fn walk(model: &Model, word: &Word, budget: &Budget) -> Result<Walk, Exceeded> {
    let nfa = &model.nfa;
    let run = nfa.run(&word.symbols, &mut Closure::new(nfa), budget)?;
    let leaving = |states: &[StateId], symbol| -> Vec<Transition> {
        let from =
            |&source: &StateId| nfa.targets(source, symbol).map(move |target| Transition::new(source, symbol, target));
        states.iter().flat_map(from).collect()
    };
    let (mut taken, mut total) = (Vec::new(), 0);
    for (read, states) in run.trace.iter().enumerate() {
        let mut steps = match read.checked_sub(1) {
            Some(previous) => leaving(&run.trace[previous], word.symbols[previous]),
            None => Vec::new(),
        };
        steps.extend(leaving(states, Symbol::EPSILON));
        total += steps.len();
        budget.allow(0, total)?;
        taken.push(steps);
    }
    Ok(Walk { accepted: run.accepted, trace: run.trace, taken, story: story(model, word, budget)? })
}
