//! Running a word as if a change had been made.

use super::Repair;
use crate::{Budget, Exceeded, Nfa, StateId, Symbol, Transition};

pub(super) struct Trial<'a> {
    nfa: &'a Nfa,
    /// Whether each state is in `next`.
    is_next: Vec<bool>,
    current: Vec<StateId>,
    next: Vec<StateId>,
    work: usize,
    has_epsilon: bool,
}

impl<'a> Trial<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            is_next: vec![false; nfa.state_count()],
            current: Vec::new(),
            next: Vec::new(),
            work: 0,
            has_epsilon: nfa.has_epsilon(),
        }
    }

    pub(super) fn accepts(&mut self, repair: Repair, word: &[Symbol], budget: &Budget) -> Result<bool, Exceeded> {
        repair.starts(self.nfa).for_each(|start| self.add(start));
        self.advance(repair, budget)?;
        for &symbol in word {
            if self.current.is_empty() {
                break;
            }
            (0..self.current.len()).for_each(|at| self.follow(repair, self.current[at], symbol));
            self.advance(repair, budget)?;
        }
        Ok(self.current.iter().any(|&state| repair.is_final(self.nfa, state)))
    }

    /// Closes the next set under ε, and makes it the current one.
    fn advance(&mut self, repair: Repair, budget: &Budget) -> Result<(), Exceeded> {
        let has_epsilon = self.has_epsilon || repair.added().is_some_and(|new| new.symbol.is_epsilon());
        let mut at = 0;
        while has_epsilon && let Some(&state) = self.next.get(at) {
            self.follow(repair, state, Symbol::EPSILON);
            at += 1;
        }
        self.next.iter().for_each(|state| self.is_next[state.index()] = false);
        std::mem::swap(&mut self.current, &mut self.next);
        self.next.clear();
        budget.spend(std::mem::take(&mut self.work))
    }

    fn follow(&mut self, repair: Repair, source: StateId, symbol: Symbol) {
        self.work += 1;
        let is_kept = |&target: &StateId| Some(Transition::new(source, symbol, target)) != repair.removed();
        let added = repair.added().filter(|new| (new.source, new.symbol) == (source, symbol)).map(|new| new.target);
        self.nfa.targets(source, symbol).filter(is_kept).chain(added).for_each(|target| self.add(target));
    }

    fn add(&mut self, state: StateId) {
        self.work += 1;
        if !std::mem::replace(&mut self.is_next[state.index()], true) {
            self.next.push(state);
        }
    }
}
