//! Computes single rows of a construction, on demand.

use fa_automata::{Budget, Closure, Exceeded, Nfa, StateId, Symbol};
use fa_syntax::Name;
use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::classes::Classes;
use super::{Construction, Method, Place};
use crate::{Model, OperandSink};

pub(super) struct Rows<'a> {
    pub(super) construction: &'a Construction<'a>,
    pub(super) budget: &'a Budget,
    /// The answer's symbols, and then those that only operands have.
    alphabet: Vec<&'a str>,
    operands: Vec<Operand<'a>>,
    /// The states of a product that are known to be live, or dead.
    liveness: HashMap<Place, bool>,
    /// Only for a minimisation.
    pub(super) classes: Option<Classes>,
}

struct Operand<'a> {
    model: &'a Model,
    states: HashMap<Name, StateId>,
    /// The operand's own id for each symbol of the joint alphabet.
    symbols: Vec<Symbol>,
    /// Where a missing transition leads.
    sink: Option<StateId>,
    live: Vec<bool>,
    closure: Closure<'a>,
}

const EMPTY: Name = Name::Set(Vec::new());

impl<'a> Operand<'a> {
    fn new(model: &'a Model, sink: &OperandSink, alphabet: &[&str]) -> Self {
        let names = model.states.iter().map(|name| Name::from_text(name).canonical());
        let states: HashMap<_, _> = names.zip(model.nfa.states()).collect();
        let own: HashMap<_, _> = model.alphabet.iter().zip(model.nfa.symbols()).collect();
        let symbols = alphabet.iter().map(|name| own.get(name).copied().unwrap_or(Symbol::FOREIGN)).collect();
        let sink = if let OperandSink::Own(state) = sink { Some(*state) } else { None };
        Self { model, states, symbols, sink, live: model.nfa.live(), closure: Closure::new(&model.nfa) }
    }

    fn close(&mut self, seeds: &[StateId], budget: &Budget) -> Result<Place, Exceeded> {
        let closed = Place::Set(self.closure.of(seeds.iter().copied()).to_vec());
        budget.spend(self.closure.take_work()).map(|()| closed)
    }
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        construction: &'a Construction<'a>,
        answer: &'a Model,
        budget: &'a Budget,
    ) -> Result<Self, Exceeded> {
        let models = || construction.operands.iter().copied();

        let alphabet: Vec<_> = [answer].into_iter().chain(models()).flat_map(|m| m.alphabet.iter()).unique().collect();
        budget.build(0, alphabet.len().saturating_mul(construction.operands.len()))?;
        let operands =
            models().enumerate().map(|(at, model)| Operand::new(model, construction.sink(at), &alphabet)).collect();
        let mut rows = Self { construction, budget, alphabet, operands, liveness: HashMap::new(), classes: None };
        if construction.method == Method::Minimise {
            rows.classes = Some(Classes::new(&rows.first_operand()?, budget)?);
        }
        Ok(rows)
    }

    /// The first operand, over the joint alphabet.
    pub(super) fn first_operand(&self) -> Result<Nfa, Exceeded> {
        let Operand { model, symbols, .. } = &self.operands[0];
        let mut image = vec![Symbol::default(); model.alphabet.len()];
        for (joint, own) in self.symbols().zip(symbols).filter(|&(_, &own)| own != Symbol::FOREIGN) {
            image[own.index()] = joint;
        }
        self.budget.copy(&model.nfa).map(|()| model.nfa.with_symbols(self.alphabet.len(), &image))
    }

    /// The first operand's state of this canonical name.
    pub(super) fn read_state(&self, name: &Name) -> Option<StateId> {
        self.operands[0].states.get(name).copied()
    }

    /// The first operand's states that this canonical name lists, in order.
    pub(super) fn read_set(&self, name: &Name) -> Option<Vec<StateId>> {
        let Name::Set(members) = name else { return None };
        members.iter().map(|member| self.read_state(member)).sorted().collect()
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.alphabet.len()).map(Symbol::new)
    }

    pub(super) fn symbol_name(&self, symbol: Symbol) -> &'a str {
        self.alphabet[symbol.index()]
    }

    /// The state of a subset or product construction that has this name.
    pub(super) fn read(&self, name: &str) -> Option<Place> {
        match (self.construction.method, Name::from_text(name).canonical()) {
            (Method::Subsets, name) => self.read_set(&name).map(Place::Set),
            (_, Name::Tuple(parts)) if parts.len() == self.operands.len() => {
                let parts = parts.iter().enumerate().map(|(at, part)| match self.operands[at].states.get(part) {
                    None if part.text() != self.construction.part_name(at, None) => None,
                    state => Some(state.copied()),
                });
                Some(Place::Tuple(parts.collect::<Option<_>>()?))
            }
            (_, name) => (name == EMPTY).then(|| Place::Tuple(self.operands.iter().map(|part| part.sink).collect())),
        }
    }

    pub(super) fn start(&mut self) -> Result<Place, Exceeded> {
        if let Some(classes) = &self.classes {
            return Ok(classes.start());
        }
        match (self.construction.method, &mut self.operands[..]) {
            (Method::Subsets, [operand]) => operand.close(operand.model.nfa.starts(), self.budget),
            (_, all) => Ok(Place::Tuple(all.iter().map(|part| part.model.nfa.starts().first().copied()).collect())),
        }
    }

    pub(super) fn closure_if_larger(&mut self, place: &Place) -> Result<Option<Place>, Exceeded> {
        let Place::Set(members) = place else { return Ok(None) };
        Ok(Some(self.operands[0].close(members, self.budget)?).filter(|closed| closed != place))
    }

    pub(super) fn step(&mut self, from: &Place, symbol: Symbol) -> Result<Place, Exceeded> {
        match from {
            Place::State { state, .. } => self.step(&Place::Set(vec![*state]), symbol),
            Place::Set(members) => {
                if let Some(classes) = &self.classes {
                    let reached = classes.step(members, symbol);
                    return self.budget.spend(members.len() + reached.len()).map(|()| Place::Set(reached));
                }
                let operand = &mut self.operands[0];
                let reached = operand.closure.step(members, operand.symbols[symbol.index()]).to_vec();
                self.budget.spend(members.len() + operand.closure.take_work())?;
                Ok(Place::Set(reached))
            }
            Place::Tuple(parts) => {
                self.budget.spend(4 * parts.len())?;
                let moved = self.operands.iter().zip(parts).map(|(operand, &part)| {
                    let own = operand.symbols[symbol.index()];
                    part.and_then(|state| operand.model.nfa.targets(state, own).next()).or(operand.sink)
                });
                Ok(Place::Tuple(moved.collect()))
            }
        }
    }

    /// Whether the operands, each taken alone, leave a way to a final state.
    fn may_live(&self, place: &Place) -> bool {
        match place {
            Place::State { state, .. } => self.operands[0].live[state.index()],
            Place::Set(members) => members.iter().any(|member| self.operands[0].live[member.index()]),
            Place::Tuple(parts) => {
                let mut live = (self.operands.iter().zip(parts))
                    .map(|(operand, part)| part.is_some_and(|state| operand.live[state.index()]));
                match self.construction.method {
                    Method::Intersect => live.all(|is_live| is_live),
                    Method::Difference => live.next() == Some(true),
                    _ => live.any(|is_live| is_live),
                }
            }
        }
    }

    /// Whether the construction has a path from `origin` to a final state.
    pub(super) fn is_live(&mut self, origin: &Place) -> Result<bool, Exceeded> {
        /// Hashing and keeping a state costs far more than a step along a table.
        const VISIT: usize = 2 * Budget::STEPS_A_STATE;
        if !matches!(self.construction.method, Method::Intersect | Method::Difference) {
            return Ok(self.may_live(origin));
        }
        let (mut seen, mut pending) = (HashSet::new(), vec![origin.clone()]);
        while let Some(place) = pending.pop() {
            let known = self.liveness.get(&place).copied();
            if known == Some(true) || self.construction.is_final(&place) {
                self.liveness.insert(origin.clone(), true);
                return Ok(true);
            }
            if known.is_none() && self.may_live(&place) && seen.insert(place.clone()) {
                self.budget.spend(VISIT * self.alphabet.len())?;
                self.budget.allow(seen.len() + self.liveness.len(), pending.len())?;
                for symbol in self.symbols() {
                    pending.push(self.step(&place, symbol)?);
                }
            }
        }
        self.liveness.extend(seen.into_iter().map(|place| (place, false)));
        Ok(false)
    }
}
