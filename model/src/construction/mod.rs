//! Checks a construction that was done by hand.
//!
//! The name of each state of the answer says which set or tuple it stands for. For each state and symbol, we compute
//! the right target from that name and compare it with the answer's target. A mistake is therefore reported once, where
//! it was made, and the rows that follow correctly from it are not blamed.
//!
//! A subset or product construction is not built: the cost is one step of it for each state and symbol of the answer.
//! Only a partial answer needs more, namely a search that shows whether a target that it leaves out is dead. A
//! minimisation is first checked for what it merges, in `classes`. The removal of ε gives no DFA, so `epsilon` checks it.

mod classes;
mod epsilon;
mod explain;
mod reading;
mod rows;

use std::sync::OnceLock;

use fa_automata::{Budget, Exceeded, Kind, StateId, Symbol, Transition};
use hashbrown::HashSet;

pub use self::classes::Misgrouping;
pub use self::epsilon::WrongTargets;
pub use self::reading::{Meaning, NameReader};
use self::rows::Rows;
use crate::{Model, OperandSink, STEPS_A_BYTE_OF_NAMES, operand_sink};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Subsets,
    RemoveEpsilon,
    Minimise,
    Union,
    Intersect,
    Difference,
}

impl Method {
    fn is_product(self) -> bool {
        matches!(self, Self::Union | Self::Intersect | Self::Difference)
    }

    /// Whether a state of the product is final, given whether its two halves are. More operands join one at a time.
    pub fn is_final(self, left: bool, right: bool) -> bool {
        match self {
            Self::Intersect => left && right,
            Self::Difference => left && !right,
            Self::Union | Self::Subsets | Self::RemoveEpsilon | Self::Minimise => left || right,
        }
    }
}

/// The construction that an answer claims to be. A product has an operand for each part of its states' names, and any
/// other construction has one.
#[derive(Clone, Debug)]
pub struct Construction<'a> {
    pub method: Method,
    pub operands: Vec<&'a Model>,
    /// For each operand of a product, where its missing transitions lead. They are found when first needed.
    sinks: OnceLock<Vec<OperandSink>>,
}

/// A state of a construction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// States of the operand, in order.
    Set(Vec<StateId>),
    /// A state of each operand, or `None` for the new sink that an operand gets.
    Tuple(Vec<Option<StateId>>),
    /// A state of the operand once ε is removed. Whether it is final depends on the form that the answer follows.
    State { state: StateId, is_final: bool },
}

/// A mistake in the answer. Ids are the answer's, and `right` is what the construction has in that place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Slip {
    /// This operand has to be a DFA and is not, so nothing else is checked.
    Operand(usize),
    /// The name of `state`, and of some `others`, is no state of the construction.
    Misnamed {
        state: StateId,
        others: usize,
        right: Option<Place>,
    },
    Start {
        state: StateId,
        right: Place,
    },
    Step {
        step: Transition,
        from: Place,
        right: Place,
    },
    Epsilon(Transition),
    /// The symbol is given by name, for the answer's alphabet may lack it.
    Missing {
        source: StateId,
        symbol: String,
        from: Place,
        right: Place,
    },
    /// The state is final and should not be, or the reverse.
    Final {
        state: StateId,
        place: Place,
    },
    /// In a minimisation, `states` should be the one state `right`, or should not be there at all.
    Grouping {
        states: Vec<StateId>,
        right: Option<Place>,
        why: Misgrouping,
    },
    /// After the removal of ε, `state` is a start and should not be, or the reverse.
    Starts {
        state: StateId,
        right: Vec<StateId>,
    },
    Targets(WrongTargets),
    /// After the removal of ε, the answer lacks these `states` of the operand. `mended` is the answer with them.
    LeftOut {
        states: Vec<StateId>,
        mended: Box<Model>,
    },
}

impl Slip {
    /// The one slip for all misnamed `states`. A state whose right name is known makes the most helpful example.
    fn misnamed(states: &[StateId], meant: impl Fn(StateId) -> Option<Place>) -> Option<Self> {
        let &state = states.iter().find(|&&state| meant(state).is_some()).or(states.first())?;
        Some(Self::Misnamed { state, others: states.len() - 1, right: meant(state) })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Review {
    pub slips: Vec<Slip>,
    /// The states that are reached only through a slip. Transitions that are missing from them are not reported.
    pub astray: Vec<StateId>,
    /// The set or tuple that each state stands for, if its name says so. The removal of ε has none.
    pub places: Vec<Option<Place>>,
}

impl<'a> Construction<'a> {
    pub fn new(method: Method, operands: Vec<&'a Model>) -> Self {
        Self { method, operands, sinks: OnceLock::new() }
    }

    fn sink(&self, operand: usize) -> &OperandSink {
        &self.sinks.get_or_init(|| self.operands.iter().map(|operand| operand_sink(operand)).collect())[operand]
    }

    /// The [`Name::text`](fa_syntax::Name::text) of one part of a tuple.
    fn part_name(&self, operand: usize, part: Option<StateId>) -> &str {
        match (part, self.sink(operand)) {
            (Some(state), _) | (None, &OperandSink::Own(state)) => self.operands[operand].state_name(state),
            (None, OperandSink::New(name)) => name,
        }
    }

    /// The slips of `answer`, which may leave out steps to dead states if it is `partial`.
    pub fn review(&self, answer: &Model, partial: bool, budget: &Budget) -> Result<Review, Exceeded> {
        self.operands.iter().chain([&answer]).try_for_each(|model| {
            budget.copy(&model.nfa)?;
            budget.spend(STEPS_A_BYTE_OF_NAMES * model.states.bytes() + Budget::STEPS_A_STATE * model.alphabet.len())
        })?;
        let unfit = self.operands.iter().position(|operand| operand.nfa.kind() != Kind::Dfa);
        if (self.method.is_product() || self.method == Method::Minimise)
            && let Some(operand) = unfit
        {
            return Ok(Review { slips: vec![Slip::Operand(operand)], ..Review::default() });
        }
        let rows = Rows::new(self, answer, budget)?;
        if self.method == Method::RemoveEpsilon {
            return epsilon::review(&rows, answer);
        }
        let (places, slips) = match &rows.classes {
            Some(classes) => classes.grouping(&rows, answer, partial)?,
            None => (answer.states.iter().map(|name| rows.read(name)).collect(), Vec::new()),
        };
        let (sound, meant) = (vec![false; places.len()], vec![None; places.len()]);
        let review =
            Reviewer { answer, partial, rows, places: &places, sound, meant, pending: Vec::new(), slips }.run()?;
        Ok(Review { places, ..review })
    }

    /// Whether the construction makes this state final.
    pub fn is_final(&self, place: &Place) -> bool {
        match place {
            Place::State { is_final, .. } => *is_final,
            Place::Set(members) => self.operands.iter().any(|operand| operand.nfa.any_final(members)),
            Place::Tuple(parts) => {
                let finals = (self.operands.iter().zip(parts))
                    .map(|(operand, part)| part.is_some_and(|state| operand.nfa.is_final(state)));
                finals.reduce(|left, right| self.method.is_final(left, right)) == Some(true)
            }
        }
    }
}

struct Reviewer<'a> {
    answer: &'a Model,
    partial: bool,
    rows: Rows<'a>,
    /// The set or tuple that each state's name stands for, or `None` if it is misnamed or mixes classes.
    places: &'a [Option<Place>],
    /// For each state, whether correct transitions lead to it from the correct start state.
    sound: Vec<bool>,
    /// For a misnamed state, what the first step into it should reach.
    meant: Vec<Option<Place>>,
    /// Sound states whose rows are still to check.
    pending: Vec<StateId>,
    slips: Vec<Slip>,
}

impl Reviewer<'_> {
    fn run(mut self) -> Result<Review, Exceeded> {
        let nfa = &self.answer.nfa;
        let mut misgrouped = HashSet::<StateId>::new();
        for slip in &self.slips {
            if let Slip::Grouping { states, .. } = slip {
                misgrouped.extend(states);
            }
        }
        let right = self.rows.start()?;
        if let Some(state) = self.first_wrong(nfa.starts().iter().copied(), &right, None, true) {
            self.slips.push(Slip::Start { state, right });
        }
        while let Some(state) = self.pending.pop() {
            self.row(state)?;
        }
        for state in nfa.states() {
            if !self.sound[state.index()] {
                self.row(state)?;
            }
        }
        // A state that stands for no class cannot just be removed if it is the start, or if a step leads to it.
        for slip in &mut self.slips {
            if let Slip::Grouping { states, right: right @ None, .. } = slip {
                *right = states.first().and_then(|state| self.meant[state.index()].clone());
            }
        }
        let is_misnamed = |state: &StateId| self.places[state.index()].is_none() && !misgrouped.contains(state);
        let misnamed: Vec<_> = nfa.states().filter(is_misnamed).collect();
        self.slips.extend(Slip::misnamed(&misnamed, |state| self.meant[state.index()].clone()));
        if let (Some(classes), []) = (&self.rows.classes, &self.slips[..]) {
            self.slips.extend(classes.needless_sink(self.answer, self.places));
        }
        let reachable = nfa.reachable();
        let is_astray = |at: usize| reachable[at] && !self.sound[at] && self.places[at].is_some();
        let astray = nfa.states().filter(|state| is_astray(state.index())).collect();
        Ok(Review { astray, slips: self.slips, ..Review::default() })
    }

    /// The first of `targets` that is neither `right` nor `tolerated`. If the step comes from a `sound` state, its
    /// correct target is marked as sound too, and queued to have its row checked.
    fn first_wrong(
        &mut self,
        targets: impl Iterator<Item = StateId> + Clone,
        right: &Place,
        tolerated: Option<&Place>,
        sound: bool,
    ) -> Option<StateId> {
        let has_right = targets.clone().any(|target| self.places[target.index()].as_ref() == Some(right));
        let accepted = if has_right { right } else { tolerated.unwrap_or(right) };
        let (mut wrong, mut found) = (None, false);
        for target in targets {
            match &self.places[target.index()] {
                None => _ = self.meant[target.index()].get_or_insert_with(|| right.clone()),
                Some(place) if !found && place == accepted => {
                    found = true;
                    if sound && !self.sound[target.index()] {
                        self.sound[target.index()] = true;
                        self.pending.push(target);
                    }
                }
                Some(_) => wrong = wrong.or(Some(target)),
            }
        }
        wrong
    }

    fn row(&mut self, source: StateId) -> Result<(), Exceeded> {
        let (nfa, sound) = (&self.answer.nfa, self.sound[source.index()]);
        let by_epsilon = nfa.targets(source, Symbol::EPSILON).next();
        self.slips.extend(by_epsilon.map(|target| Slip::Epsilon(Transition::new(source, Symbol::EPSILON, target))));
        let Some(from) = &self.places[source.index()] else { return Ok(()) };
        // A forgotten ε-closure is reported at the step that led here. So this row may follow either from the set as it
        // is written or from its closure.
        let closed = self.rows.closure_if_larger(from)?;
        let construction = self.rows.construction;
        if [from].into_iter().chain(&closed).all(|place| construction.is_final(place) != nfa.is_final(source)) {
            self.slips.push(Slip::Final { state: source, place: from.clone() });
        }
        for symbol in self.rows.symbols() {
            let targets = nfa.targets(source, symbol);
            let is_missing = targets.clone().next().is_none();
            self.rows.budget.spend(Budget::STEPS_A_STATE)?;
            if is_missing && !sound {
                continue;
            }
            let right = self.rows.step(from, symbol)?;
            let tolerated = closed.as_ref().map(|closed| self.rows.step(closed, symbol)).transpose()?;
            if let Some(target) = self.first_wrong(targets, &right, tolerated.as_ref(), sound) {
                self.slips.push(Slip::Step {
                    step: Transition::new(source, symbol, target),
                    from: from.clone(),
                    right,
                });
            } else if is_missing && (!self.partial || self.rows.is_live(&right)?) {
                let symbol = self.rows.symbol_name(symbol).into();
                self.slips.push(Slip::Missing { source, symbol, from: from.clone(), right });
            }
            self.rows.budget.allow(self.slips.len(), 0)?;
        }
        Ok(())
    }
}
