//! An expression's automaton, built as a textbook builds it and named so that it can be read.

use fa_automata::{Budget, Kind, Nfa, StateId, Symbol, Totality};
use fa_syntax::{Expr, Function, Name};
use hashbrown::HashMap;
use itertools::Itertools;

use super::thompson::thompson;
use crate::names::Names;
use crate::{Document, Limit, Model};

/// Nobody reads the names of a larger automaton, so its states are just numbered.
const MOST_NAMED: usize = 5000;

/// How the union of two DFAs is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unions {
    Products,
    WithEpsilon,
}

pub(crate) struct Evaluator<'a> {
    document: &'a Document,
    /// The automaton in which the expressions stand.
    user: usize,
    alphabet: &'a Names,
    symbols: HashMap<&'a str, Symbol>,
    unions: Unions,
    budget: &'a Budget,
}

/// A part of the result. It is over the whole expression's alphabet, which it does not carry around.
fn part(states: Option<Names>, nfa: Nfa) -> Model {
    let states = states.unwrap_or_else(|| Names::numbered(nfa.state_count()));
    Model { name: None, states, alphabet: Names::default(), nfa }
}

impl<'a> Evaluator<'a> {
    /// `alphabet` holds every symbol of the expressions to come, whose named operands have been computed.
    pub(crate) fn new(
        document: &'a Document,
        user: usize,
        alphabet: &'a Names,
        unions: Unions,
        budget: &'a Budget,
    ) -> Self {
        Self {
            document,
            user,
            alphabet,
            symbols: alphabet.iter().zip((0..).map(Symbol::new)).collect(),
            unions,
            budget,
        }
    }

    pub(crate) fn model(&self, expr: &Expr) -> Result<Model, Limit> {
        Ok(Model { alphabet: self.alphabet.clone(), ..self.evaluate(expr)? })
    }

    fn evaluate(&self, expr: &Expr) -> Result<Model, Limit> {
        let (function, operands) = match expr {
            Expr::Regex(regex, _) => return Ok(part(None, thompson(regex, &self.symbols, self.budget)?)),
            Expr::Reference(name, _) => return self.operand(name),
            Expr::Call(function, operands) => (*function, operands),
        };
        let (mut parts, mut states, mut transitions) = (Vec::new(), 0, 0);
        for operand in operands {
            let operand = self.evaluate(operand)?;
            (states, transitions) = (states + operand.nfa.state_count(), transitions + operand.nfa.transition_count());
            self.budget.allow(states / 4, transitions / 4)?;
            parts.push(operand);
        }
        let nfas: Vec<&Nfa> = parts.iter().map(|part| &part.nfa).collect();
        let all_dfas = nfas.iter().all(|nfa| nfa.kind() == Kind::Dfa);
        let totals = || parts.iter().map(|part| self.total(part)).collect::<Result<Vec<_>, _>>();
        let with_epsilon = || Ok(part(side_by_side(&parts, true), Nfa::union(&nfas, self.budget)?));
        // The result is kept for all who ask, so a small budget must not decide its shape.
        let may_fall_back = self.budget.max_states() >= Budget::DEFAULT_STATES;
        match (function, &parts[..]) {
            (Function::Union, [_, _]) if all_dfas && self.unions == Unions::Products => totals()
                .and_then(|dfas| self.product(&dfas, |a, b| a || b))
                .or_else(|limit| if may_fall_back { with_epsilon() } else { Err(limit) }),
            (Function::Concat, _) => Ok(part(side_by_side(&parts, false), Nfa::concat(&nfas, self.budget)?)),
            (Function::Intersect, _) if all_dfas => self.product(&totals()?, |a, b| a && b),
            (Function::Intersect, _) => self.product(&parts, |a, b| a && b),
            (Function::Difference, [first, second]) => {
                let first = if first.nfa.kind() == Kind::Dfa { self.total(first)? } else { first.clone() };
                self.product(&[first, self.total(second)?], |a, b| a && !b)
            }
            (Function::Complement, [only]) => {
                self.total(only).map(|dfa| part(Some(dfa.states), dfa.nfa.with_finals_swapped()))
            }
            (Function::Star, [only]) => Ok(part(side_by_side(&parts, true), only.nfa.star(self.budget)?)),
            (Function::Reverse, [only]) if only.nfa.finals().next().is_some() => {
                Ok(part(Some(only.states.clone()), only.nfa.reversed()))
            }
            // With no final state to start from, the reverse is as empty as the original.
            (Function::Reverse, [only]) => Ok(only.clone()),
            (Function::Subsets, [only]) => self.total(only),
            _ => with_epsilon(),
        }
    }

    fn operand(&self, name: &str) -> Result<Model, Limit> {
        let found = self.document.names.operand(name, self.user).and_then(|index| self.document.computed(index));
        // Callers compute the operands first, so only work that was abandoned can lack one.
        let model = found.ok_or(fa_automata::Exceeded::Cancelled)?;
        self.budget.spend(model.nfa.state_count() + model.nfa.transition_count() + model.alphabet.len())?;
        let image: Vec<Symbol> = model.alphabet.iter().filter_map(|symbol| self.symbols.get(symbol).copied()).collect();
        Ok(part(Some(model.states.clone()), model.nfa.with_symbols(self.alphabet.len(), &image)))
    }

    /// A complete DFA of the same language, in which a missing transition leads to `∅`.
    fn total(&self, model: &Model) -> Result<Model, Limit> {
        if model.nfa.kind() != Kind::Dfa {
            let subsets = model.nfa.subsets(Totality::Complete, self.budget)?;
            let names =
                (subsets.dfa.state_count() <= MOST_NAMED).then(|| model.subset_names(&subsets, self.budget).ok());
            return Ok(part(names.flatten(), subsets.dfa));
        }
        let (nfa, mut states) = (model.nfa.completed(self.budget)?, model.states.clone());
        if nfa.state_count() > states.len() {
            states.push(&if states.iter().any(|name| name == "∅") { states.unused("sink") } else { "∅".into() });
        }
        Ok(part(Some(states), nfa))
    }

    /// The product of all `parts`, each state named by its tuple.
    fn product(&self, parts: &[Model], accepts: fn(bool, bool) -> bool) -> Result<Model, Limit> {
        const LONGEST_NAME: usize = 200;
        let (mut nfa, mut tuples) = (parts[0].nfa.clone(), parts[0].member_names().ok());
        for next in &parts[1..] {
            let product = nfa.product(&next.nfa, accepts, self.budget)?;
            let named = tuples.filter(|_| product.pairs.len() <= MOST_NAMED).zip(next.member_names().ok());
            tuples = named.and_then(|(left, right)| {
                let members = |&(a, b): &(StateId, StateId)| [left.get(a.index()), right.get(b.index())];
                product
                    .pairs
                    .iter()
                    .map(members)
                    .map(|[a, b]| (a.len() + b.len() <= LONGEST_NAME).then(|| format!("{a},{b}")))
                    .collect()
            });
            nfa = product.nfa;
        }
        Ok(part(tuples.map(|tuples| tuples.iter().map(|members| format!("({members})")).collect()), nfa))
    }
}

/// The names of all `parts` in turn, after that of a new start state, unless two are the same.
fn side_by_side(parts: &[Model], new_start: bool) -> Option<Names> {
    let all = || parts.iter().flat_map(|part| part.states.iter());
    let identity = |name: &str| {
        if name.starts_with(['{', '(']) { Name::from_text(name).canonical().text() } else { name.to_owned() }
    };
    let kept: Names = (all().nth(MOST_NAMED).is_none() && all().map(identity).all_unique()).then(|| all().collect())?;
    Some(new_start.then(|| kept.unused("s")).as_deref().into_iter().chain(kept.iter()).collect())
}
