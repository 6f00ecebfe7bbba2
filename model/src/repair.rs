//! Repair hints: one change that would make a wrong automaton right.

use fa_automata::{Budget, Exceeded, Goal, Kind, Nfa, Repair, Symbol, Transition};
use fa_syntax::Claim;

use crate::{Model, NameIndex, Names, Word};

/// A single change that would make an automaton right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OneChange {
    /// Where to look, without giving the change away: "look at q2 on `b`".
    pub hint: String,
    /// The change, as an instruction: "Add q2 -b-> q0".
    pub title: String,
    pub repaired: Model,
}

fn look_at(model: &Model, repair: Repair) -> String {
    match repair {
        Repair::ToggleFinal(state) => format!("look at whether {} should be final", model.show_state(state)),
        Repair::ToggleStart(_) | Repair::MoveStart { .. } => "look at where it starts".into(),
        Repair::Add(step) | Repair::Remove(step) | Repair::Move { old: step, .. } => {
            format!("look at {} on `{}`", model.show_state(step.source), model.show_symbol(step.symbol))
        }
    }
}

/// What was done to get this automaton.
fn instruction(model: &Model, repair: Repair) -> String {
    let (name, arrow) = (|state| model.show_state(state), |step| model.show_transition(step));
    match repair {
        Repair::ToggleFinal(state) if model.nfa.is_final(state) => format!("Make {} final", name(state)),
        Repair::ToggleFinal(state) => format!("Make {} not final", name(state)),
        Repair::ToggleStart(state) if model.nfa.is_start(state) => format!("Start in {} too", name(state)),
        Repair::ToggleStart(state) => format!("Do not start in {}", name(state)),
        Repair::MoveStart { old, new } => format!("Start in {} instead of {}", name(new), name(old)),
        Repair::Add(new) => format!("Add {}", arrow(new)),
        Repair::Remove(old) => format!("Remove {}", arrow(old)),
        Repair::Move { old, new } => format!("Change {} to {}", arrow(old), arrow(new)),
    }
}

/// A [`Goal`], with names for its symbols.
pub struct Wanted<'a> {
    pub claim: Claim,
    pub languages: Vec<&'a Model>,
    pub examples: Vec<(&'a Word, bool)>,
    /// The symbols that a new transition may read, beside the automaton's own.
    pub new_symbols: Vec<&'a str>,
}

impl Wanted<'_> {
    pub fn search(&self, model: &Model, budget: &Budget) -> Result<Option<OneChange>, Exceeded> {
        let size = |model: &Model| model.nfa.state_count() + model.nfa.transition_count() + model.alphabet.len();
        budget.spend(self.languages.iter().copied().chain([model]).map(size).sum())?;
        let (goal, names) = self.numbered(model);
        let Some(mut repair) = model.nfa.find_repair(&goal, budget)? else { return Ok(None) };
        // A new symbol joins the alphabet only if a transition reads it.
        let mut alphabet = model.alphabet.clone();
        if let Repair::Add(Transition { symbol, .. }) | Repair::Move { new: Transition { symbol, .. }, .. } =
            &mut repair
            && !symbol.is_epsilon()
            && symbol.index() >= alphabet.len()
        {
            alphabet.push(names.get(symbol.index()));
            *symbol = Symbol::new(alphabet.len() - 1);
        }
        let repaired = Model { alphabet, ..model.with(model.states.clone(), model.nfa.repaired(repair)) };
        Ok(Some(OneChange { hint: look_at(&repaired, repair), title: instruction(&repaired, repair), repaired }))
    }

    /// The goal over one alphabet, which begins with the model's.
    fn numbered(&self, model: &Model) -> (Goal, Names) {
        let (mut names, mut index) = (Names::default(), NameIndex::default());
        for name in model.alphabet.iter().chain(self.new_symbols.iter().copied()) {
            index.intern(&mut names, name);
        }
        let symbols = names.len();
        let mut id = |name: &str| Symbol::new(index.intern(&mut names, name));
        let examples = (self.examples.iter())
            .map(|&(word, accepted)| (word.each_letter().map(&mut id).collect(), accepted))
            .collect();
        let images: Vec<Vec<Symbol>> =
            self.languages.iter().map(|language| language.alphabet.iter().map(&mut id).collect()).collect();
        let languages: Vec<Nfa> = (self.languages.iter().zip(images))
            .map(|(language, image)| language.nfa.with_symbols(names.len(), &image))
            .collect();
        let (kind, complete, minimal) = match self.claim {
            Claim::Dfa { partial, minimal } => (Kind::Dfa, !partial, minimal),
            Claim::Nfa => (Kind::Nfa, false, false),
            // An automaton that claims no kind and is deterministic was most likely meant to be.
            Claim::None if model.nfa.kind() == Kind::Dfa => (Kind::Dfa, false, false),
            Claim::Enfa | Claim::None => (Kind::Enfa, false, false),
        };
        (Goal { languages, examples, symbols, kind, complete, minimal }, names)
    }
}
