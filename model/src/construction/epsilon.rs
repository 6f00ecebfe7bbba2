//! Checks the removal of ε-transitions. Textbooks differ, so the answer is compared with each of their forms, and its
//! slips are those against the nearest.

use fa_automata::{ClosureForm, Exceeded, Nfa, StateId, Symbol, Transition};
use fa_syntax::Name;
use itertools::Itertools;

use super::rows::Rows;
use super::{Place, Review, Slip};
use crate::Model;

/// A state whose targets on one symbol are wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrongTargets {
    /// The state in the answer, and the same state in the operand.
    pub source: StateId,
    pub from: StateId,
    /// The symbol is given by name, for the answer's alphabet may lack it.
    pub symbol: String,
    pub form: ClosureForm,
    pub right: Vec<Place>,
    /// The operand's states that should be among the targets.
    pub lacking: Vec<StateId>,
    /// The answer's transitions that should not be there.
    pub extra: Vec<Transition>,
}

pub(super) fn review(rows: &Rows<'_>, answer: &Model) -> Result<Review, Exceeded> {
    let operand = rows.first_operand()?;
    let named = answer.states.iter().map(|name| rows.read_state(&Name::from_text(name).canonical())).collect_vec();
    let mut written = vec![None; operand.state_count()];
    for (state, original) in answer.nfa.states().zip(&named) {
        original.iter().for_each(|original| written[original.index()] = Some(state));
    }
    let compare = |right: &Nfa, finals: &[bool], form| {
        let meant = vec![None; named.len()];
        Comparison { rows, answer, named: &named, written: &written, right, finals, form, meant }.slips()
    };

    // This form comes first because it can be far smaller than the other, which then need not be built.
    let before = operand.without_epsilon(ClosureForm::Before, rows.budget)?;
    let mut nearest = compare(&before, before.final_flags(), ClosureForm::Before)?;
    if !nearest.is_empty() {
        let both = operand.without_epsilon(ClosureForm::Both, rows.budget)?;
        let is_final = |state| operand.is_final(state) || (both.is_start(state) && both.is_final(state));
        // Of two forms that are equally near, the later is taken, so the default form comes last.
        for finals in [&both.states().map(is_final).collect_vec()[..], both.final_flags()] {
            let slips = compare(&both, finals, ClosureForm::Both)?;
            if slips.len() <= nearest.len() {
                nearest = slips;
            }
        }
    }
    Ok(Review { slips: nearest, ..Review::default() })
}

/// The answer beside one form of the result.
struct Comparison<'a> {
    rows: &'a Rows<'a>,
    answer: &'a Model,
    /// For each state of the answer, the operand's state of that name.
    named: &'a [Option<StateId>],
    /// For each state of the operand, the answer's state of that name.
    written: &'a [Option<StateId>],
    right: &'a Nfa,
    finals: &'a [bool],
    form: ClosureForm,
    /// For a misnamed state, the operand's state in whose place it stands.
    meant: Vec<Option<StateId>>,
}

impl Comparison<'_> {
    fn place(&self, state: StateId) -> Place {
        Place::State { state, is_final: self.finals[state.index()] }
    }

    fn slips(mut self) -> Result<Vec<Slip>, Exceeded> {
        let (nfa, budget) = (&self.answer.nfa, self.rows.budget);
        budget.copy(nfa).and_then(|()| budget.copy(self.right))?;
        let mut slips = Vec::new();
        let (lacking, extra) = self.differences(nfa.starts(), self.right.starts());
        let in_answer = |states: &[StateId]| states.iter().filter_map(|it| self.written[it.index()]).collect_vec();
        if let Some(&state) = extra.first().or(in_answer(&lacking).first()) {
            slips.push(Slip::Starts { state, right: in_answer(self.right.starts()) });
        }
        for source in nfa.states() {
            let by_epsilon = nfa.targets(source, Symbol::EPSILON).next();
            slips.extend(by_epsilon.map(|target| Slip::Epsilon(Transition::new(source, Symbol::EPSILON, target))));
            let Some(from) = self.named[source.index()] else { continue };
            if nfa.is_final(source) != self.finals[from.index()] {
                slips.push(Slip::Final { state: source, place: self.place(from) });
            }
            let edges = nfa.reading_edges(source).iter().merge(self.right.edges(from));
            for symbol in edges.map(|edge| edge.symbol).dedup() {
                slips.extend(self.wrong_targets(source, from, symbol).map(Slip::Targets));
                budget.allow(slips.len(), 0)?;
            }
        }
        slips.extend(self.misnamed().or_else(|| self.left_out()));
        Ok(slips)
    }

    /// The `right` states that `drawn` lacks, and those that it has too many. A misnamed state is taken to stand for a
    /// lacking one, and a state that is left out altogether is not lacking here, since each has a slip of its own.
    fn differences(&mut self, drawn: &[StateId], right: &[StateId]) -> (Vec<StateId>, Vec<StateId>) {
        let is_drawn = |state: StateId| self.written[state.index()].is_some_and(|it| drawn.binary_search(&it).is_ok());
        let lacking = right.iter().copied().filter(|&state| !is_drawn(state));
        let mut lacking = lacking.sorted_by_key(|state| self.written[state.index()].is_none()).collect_vec();
        let mut extra = Vec::new();
        for &state in drawn {
            match self.named[state.index()] {
                Some(original) if right.binary_search(&original).is_err() => extra.push(state),
                Some(_) => {}
                None => self.meant[state.index()] = self.meant[state.index()].or(lacking.pop()),
            }
        }
        lacking.retain(|state| self.written[state.index()].is_some());
        (lacking, extra)
    }

    fn wrong_targets(&mut self, source: StateId, from: StateId, symbol: Symbol) -> Option<WrongTargets> {
        let right = self.right.targets(from, symbol).collect_vec();
        let (lacking, extra) = self.differences(&self.answer.nfa.targets(source, symbol).collect_vec(), &right);
        (!lacking.is_empty() || !extra.is_empty()).then(|| WrongTargets {
            source,
            from,
            symbol: self.rows.symbol_name(symbol).into(),
            form: self.form,
            right: right.into_iter().map(|state| self.place(state)).collect(),
            lacking,
            extra: extra.into_iter().map(|target| Transition::new(source, symbol, target)).collect(),
        })
    }

    fn misnamed(&self) -> Option<Slip> {
        let states = self.answer.nfa.states().filter(|state| self.named[state.index()].is_none()).collect_vec();
        Slip::misnamed(&states, |state| self.meant[state.index()].map(|meant| self.place(meant)))
    }

    /// A state with no mark and no transition may be left out, since there is nothing to write about it. Every state of
    /// the answer must be one of the operand's.
    fn left_out(&self) -> Option<Slip> {
        let (answer, operand) = (self.answer, self.rows.construction.operands[0]);
        let is_absent = |state: StateId| self.written[state.index()].is_none();
        let steps = self.right.transitions().filter(|step| is_absent(step.source) || is_absent(step.target));
        let marked = self.right.states().filter(|&state| self.finals[state.index()] || self.right.is_start(state));
        let used = steps.clone().flat_map(|step| [step.source, step.target]).chain(marked);
        let states = used.filter(|&state| is_absent(state)).sorted().dedup().collect_vec();
        states.first()?;

        let (mut names, mut finals) = (answer.states.clone(), answer.nfa.final_flags().to_vec());
        let (mut starts, mut ids) = (answer.nfa.starts().to_vec(), self.written.to_vec());
        for &state in &states {
            ids[state.index()] = Some(StateId::new(names.len()));
            starts.extend(ids[state.index()].filter(|_| self.right.is_start(state)));
            names.push(operand.state_name(state));
            finals.push(self.finals[state.index()]);
        }
        let added = steps.filter_map(|step| {
            Some(Transition::new(ids[step.source.index()]?, step.symbol, ids[step.target.index()]?))
        });
        let nfa = Nfa::new(self.right.symbol_count(), starts, finals, answer.nfa.transitions().chain(added));
        let alphabet = self.rows.symbols().map(|symbol| self.rows.symbol_name(symbol)).collect();
        Some(Slip::LeftOut { states, mended: Box::new(Model { alphabet, ..answer.with(names, nfa) }) })
    }
}
