//! Derived automata: what an expression refers to, and the automaton that it stands for.

mod evaluate;
mod link;
#[cfg(test)]
mod tests;
mod thompson;

use std::sync::atomic::Ordering;
use std::sync::{Mutex, OnceLock};

use fa_automata::{Budget, Edge, Exceeded};
use fa_syntax::{Expr, Span};
use hashbrown::HashSet;

pub(crate) use self::evaluate::Evaluator;
pub use self::evaluate::Unions;
pub(crate) use self::link::{each_leaf, each_symbol, expression_span, link};
use crate::check::is_readable;
use crate::{Document, Limit, Model};

#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) expr: Expr,
    pub(crate) span: Span,
    /// The automata that it names.
    pub(crate) operands: Vec<usize>,
    /// The circle of definitions that this one closes, starting with itself.
    pub(crate) cycle: Vec<usize>,
    built: OnceLock<Built>,
    /// The limit that stopped it, and the states and steps of that budget: a budget no larger need not try again.
    failure: Mutex<Option<(usize, usize, Limit)>>,
    /// An automaton that it depends on and that has failed. It is tried first, so that a chain is walked only once.
    suspect: OnceLock<usize>,
}

/// The automaton that an expression stands for.
#[derive(Debug)]
struct Built {
    model: Model,
    has_made_up_states: bool,
}

/// Why an automaton has no model. The index is that of the automaton at fault, which may be an operand.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unusable {
    Unreadable(usize),
    TooLarge(usize, Limit),
}

impl Document {
    /// The model of an automaton. A derived one is computed once, after all that it depends on.
    pub(crate) fn usable(&self, index: usize, budget: &Budget) -> Result<&Model, Unusable> {
        let (mut stack, mut opened) = (vec![index], HashSet::new());
        if let Err(unusable) = self.compute_all(&mut stack, &mut opened, budget) {
            let (Unusable::Unreadable(culprit) | Unusable::TooLarge(culprit, _)) = unusable;
            let waiting = stack.into_iter().filter(|user| *user != culprit && opened.contains(user));
            for definition in waiting.filter_map(|user| self.automata()[user].definition.as_ref()) {
                definition.suspect.get_or_init(|| culprit);
            }
            return Err(unusable);
        }
        let model = self.computed(index).ok_or(Unusable::Unreadable(index))?;
        if self.automata()[index].definition.is_some() {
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
            if !is_readable(self, top) {
                return Err(Unusable::Unreadable(top));
            }
            match self.automata()[top].definition.as_ref().filter(|definition| definition.built.get().is_none()) {
                // No walk can go round a circle: one automaton on each is unreadable.
                Some(definition) if opened.insert(top) => {
                    stack.extend(definition.operands.iter().chain(definition.suspect.get()))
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
        let automaton = &self.automata()[index];
        automaton
            .definition
            .as_ref()
            .map_or(Some(&automaton.written), |definition| Some(&definition.built.get()?.model))
    }

    /// True if we numbered some states of this derived automaton ourselves, as for a regular expression. Nobody wrote
    /// those states, so a message must not mention them.
    pub fn has_made_up_states(&self, index: usize) -> bool {
        let definition = self.automata()[index].definition.as_ref();
        definition.and_then(|definition| definition.built.get()).is_some_and(|built| built.has_made_up_states)
    }

    fn compute(&self, index: usize, definition: &Definition, budget: &Budget) -> Result<(), Limit> {
        let (states, steps) = (budget.max_states(), budget.left());
        let known = definition.failure.lock().ok().and_then(|failure| *failure);
        if let Some((.., limit)) =
            known.filter(|&(tried_states, tried_steps, _)| states == tried_states && steps <= tried_steps)
        {
            return Err(limit);
        }
        let built = self.build(index, definition, Unions::Products, budget);
        match built.and_then(|built| self.make_room(&built.model, budget).map(|()| built)) {
            Ok(built) => drop(definition.built.set(built)),
            Err(limit) => {
                if let (Ok(mut failure), false) = (definition.failure.lock(), limit == Exceeded::Cancelled.into()) {
                    *failure = Some((states, steps, limit));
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

    fn build(&self, index: usize, definition: &Definition, unions: Unions, budget: &Budget) -> Result<Built, Limit> {
        let automaton = &self.automata()[index];
        let evaluator = Evaluator::new(self, index, &automaton.written.alphabet, unions, budget);
        let model = Model { name: automaton.name.clone(), ..evaluator.model(&definition.expr)? };
        Ok(Built { model, has_made_up_states: evaluator.has_made_up_states() })
    }

    /// Computes an automaton anew from its operands, which must be usable.
    pub(crate) fn expanded(&self, index: usize, unions: Unions, budget: &Budget) -> Result<Model, Limit> {
        let automaton = &self.automata()[index];
        let Some(definition) = &automaton.definition else { return Ok(automaton.written.clone()) };
        Ok(self.build(index, definition, unions, budget)?.model)
    }
}
