//! The model of each automaton. That of a derived automaton is built when it is first needed, and kept.

mod evaluate;
mod origins;
#[cfg(test)]
mod tests;
mod thompson;
mod working;

use std::ops::Deref;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};

use fa_automata::{Budget, Edge, Exceeded};
use fa_model::{Limit, Model};
use hashbrown::HashSet;

use crate::document::{Body, Definition, Document};
use crate::edit::{Pairs, Unions};

pub(crate) use self::evaluate::{Evaluator, alphabet_of};

/// A document with the models of its automata. It runs no rule, and is told which automata were read without errors.
#[derive(Debug)]
pub struct Models {
    pub document: Document,
    pub(super) readable: Vec<bool>,
    /// One for each automaton, though only derived ones use theirs.
    derivations: Vec<Derivation>,
    /// The size of the derived automata that have been built so far.
    derived_size: AtomicUsize,
}

impl Deref for Models {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}

/// What is known of the attempts to build one derived automaton.
#[derive(Debug, Default)]
struct Derivation {
    built: OnceLock<Box<Built>>,
    failure: Mutex<Option<Failure>>,
    /// An automaton that it depends on and that has failed. That one is tried first, so a chain is walked only once.
    suspect: OnceLock<usize>,
}

/// A limit that stopped a build. A budget with the same states and no more steps need not try again.
#[derive(Clone, Copy, Debug)]
struct Failure {
    states: usize,
    steps: usize,
    limit: Limit,
}

/// The automaton that an expression stands for.
#[derive(Debug)]
struct Built {
    model: Model,
    has_made_up_states: bool,
}

/// Why an automaton has no model. The index is that of the automaton at fault, which may be an operand.
#[derive(Clone, Copy, Debug)]
pub enum Unusable {
    Unreadable(usize),
    TooLarge(usize, Limit),
}

impl Models {
    /// At first no automaton counts as readable.
    pub(super) fn new(document: Document) -> Self {
        let count = document.automata().len();
        let derivations = std::iter::repeat_with(Derivation::default).take(count).collect();
        Self { document, readable: vec![false; count], derivations, derived_size: AtomicUsize::new(0) }
    }

    /// True if the automaton was read without errors, so commands may compute with it.
    pub fn is_readable(&self, index: usize) -> bool {
        self.readable[index]
    }

    /// The model of an automaton. A derived one is computed once, after all that it depends on.
    pub fn usable(&self, index: usize, budget: &Budget) -> Result<&Model, Unusable> {
        let (mut stack, mut opened) = (vec![index], HashSet::new());
        if let Err(unusable) = self.compute_all(&mut stack, &mut opened, budget) {
            let (Unusable::Unreadable(culprit) | Unusable::TooLarge(culprit, _)) = unusable;
            let waiting = stack.into_iter().filter(|user| *user != culprit && opened.contains(user));
            waiting.for_each(|user| _ = self.derivations[user].suspect.get_or_init(|| culprit));
            return Err(unusable);
        }
        let model = self.computed(index).ok_or(Unusable::Unreadable(index))?;
        if self.automaton(index).data.body.definition().is_some() {
            // It may have been computed for someone with a larger budget.
            budget.allow(model.nfa.state_count(), 0).map_err(|limit| Unusable::TooLarge(index, limit.into()))?;
        }
        Ok(model)
    }

    /// Works off `stack`, operands first. On failure, those on it that were `opened` depend on the culprit.
    fn compute_all(
        &self,
        stack: &mut Vec<usize>,
        opened: &mut HashSet<usize>,
        budget: &Budget,
    ) -> Result<(), Unusable> {
        while let Some(&top) = stack.last() {
            if !self.is_readable(top) {
                return Err(Unusable::Unreadable(top));
            }
            let derivation = &self.derivations[top];
            match self.automaton(top).data.body.definition().filter(|_| derivation.built.get().is_none()) {
                // No walk can go round a circle: one automaton on each is unreadable.
                Some(definition) if opened.insert(top) => {
                    stack.extend(definition.operands.iter().chain(derivation.suspect.get()))
                }
                pending => {
                    pending
                        .map_or(Ok(()), |definition| self.compute(top, definition, budget))
                        .map_err(|limit| Unusable::TooLarge(top, limit))?;
                    stack.pop();
                }
            }
        }
        Ok(())
    }

    fn computed(&self, index: usize) -> Option<&Model> {
        let automaton = self.automaton(index).data;
        match automaton.body {
            Body::Transitions | Body::Grammar => Some(&automaton.written),
            Body::Expression(_) => Some(&self.derivations[index].built.get()?.model),
        }
    }

    /// True if we numbered some states of this derived automaton ourselves, as for a regular expression. Nobody wrote
    /// those states, so a message must not mention them.
    pub fn has_made_up_states(&self, index: usize) -> bool {
        let automaton = self.automaton(index);
        match automaton.body {
            Body::Grammar => !automaton.written.nfa.states().all(|state| automaton.is_named(state)),
            _ => self.derivations[index].built.get().is_some_and(|built| built.has_made_up_states),
        }
    }

    fn compute(&self, index: usize, definition: &Definition, budget: &Budget) -> Result<(), Limit> {
        let (states, steps) = (budget.max_states(), budget.left());
        let derivation = &self.derivations[index];
        let known = derivation.failure.lock().ok().and_then(|failure| *failure);
        if let Some(failure) = known.filter(|failure| states == failure.states && steps <= failure.steps) {
            return Err(failure.limit);
        }
        let built = self.build(index, definition, Unions::Products, Pairs::Reachable, budget);
        match built.and_then(|built| self.make_room(&built.model, budget).map(|()| built)) {
            Ok(built) => drop(derivation.built.set(Box::new(built))),
            Err(limit) => {
                if let (Ok(mut failure), false) = (derivation.failure.lock(), limit == Exceeded::Cancelled.into()) {
                    *failure = Some(Failure { states, steps, limit });
                }
                return Err(limit);
            }
        }
        Ok(())
    }

    /// Models are kept as long as the document. Together they may be only as large as one budget can build, even if
    /// an editor asks for them one by one.
    fn make_room(&self, model: &Model, budget: &Budget) -> Result<(), Limit> {
        let limit = budget.max_states().max(Budget::DEFAULT_STATES) * 12;
        let names = (model.states.bytes() + model.alphabet.bytes()) / size_of::<Edge>();
        let size = model.nfa.state_count() + model.nfa.transition_count() + names;
        let with_this = |kept: usize| Some(kept + size).filter(|&sum| sum <= limit);
        let fits = self.derived_size.fetch_update(Ordering::Relaxed, Ordering::Relaxed, with_this);
        fits.map(drop).map_err(|_| Exceeded::Transitions(limit).into())
    }

    fn build(
        &self,
        index: usize,
        definition: &Definition,
        unions: Unions,
        pairs: Pairs,
        budget: &Budget,
    ) -> Result<Built, Limit> {
        let automaton = self.automaton(index).data;
        let evaluator = Evaluator::new(self, index, &automaton.written.alphabet, unions, budget).with_pairs(pairs);
        let model = Model { name: automaton.name.clone(), ..evaluator.model(&definition.expr)? };
        Ok(Built { model, has_made_up_states: evaluator.has_made_up_states() })
    }

    /// Computes an automaton anew from its operands, which must be usable.
    pub fn expanded(&self, index: usize, unions: Unions, pairs: Pairs, budget: &Budget) -> Result<Model, Limit> {
        let automaton = self.automaton(index).data;
        let Some(definition) = automaton.body.definition() else { return Ok(automaton.written.clone()) };
        Ok(self.build(index, definition, unions, pairs, budget)?.model)
    }
}
