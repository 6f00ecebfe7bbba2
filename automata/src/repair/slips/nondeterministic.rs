//! The slips of an NFA, by following counterexamples.
//!
//! If a word is wrongly accepted, something on its accepting path must go. If none is, but a word is wrongly rejected,
//! something must be added where its runs pass. The search tries each such change and goes on from there. It passes over
//! a new arrow that would let a wrong word in, so it misses the rare repair in which a later removal undoes that harm.

use super::{Drawing, MOST_SLIPS, Slip};
use crate::bits::{members, set_of};
use crate::repair::Repair;
use crate::trail::retraced;
use crate::{Budget, Exceeded, Kind, Nfa, StateId, Symbol, Transition};

/// This search rarely ends by itself when an answer is far from right, so it is held to about a millisecond.
const MOST_STEPS: usize = 600_000;
/// Bounds the depth of the recursion, where arrows have many symbols.
const MOST_CHANGES: usize = 24;

/// What has been done to the arrow between two states. The sets hold columns.
#[derive(Clone, Copy)]
struct ChangedArrow {
    ends: (StateId, StateId),
    added: u64,
    removed: u64,
}

/// The automaton with the changes so far. States and symbols are plain numbers here, and ε has the last column.
struct Search<'a> {
    drawing: &'a Drawing,
    states: usize,
    symbols: usize,
    /// For each state and column, the set of targets.
    targets: Vec<u64>,
    starts: u64,
    finals: u64,
    /// For each state of the minimal DFA and each symbol, where it leads. The last state is the sink.
    right_step: Vec<usize>,
    right_start: usize,
    right_sink: usize,
    right_finals: u64,
    drawn: u64,
    editable: u64,
    changes: Vec<Repair>,
    most_slips: usize,
    budget: &'a Budget,
}

pub(super) fn search(drawing: &Drawing, minimal: &Nfa, budget: &Budget) -> Result<Option<Vec<Slip>>, Exceeded> {
    budget.part(MOST_STEPS, |budget| {
        let mut search = Search::new(drawing, minimal, budget);
        for most_slips in 1..=MOST_SLIPS {
            search.most_slips = most_slips;
            if search.goes_through()? {
                return Ok(Some(search.slips(true)));
            }
        }
        Ok(None)
    })
}

impl<'a> Search<'a> {
    fn new(drawing: &'a Drawing, minimal: &Nfa, budget: &'a Budget) -> Self {
        let (nfa, sink) = (&drawing.nfa, minimal.state_count());
        let (states, symbols) = (nfa.state_count(), nfa.symbol_count());
        let mut right_step = vec![sink; (sink + 1) * symbols];
        for step in minimal.transitions() {
            right_step[step.source.index() * symbols + step.symbol.index()] = step.target.index();
        }
        let flagged = |flags: &[bool]| set_of((0..flags.len()).filter(|&state| flags[state]));
        let mut search = Self {
            drawing,
            states,
            symbols,
            targets: vec![0; states * (symbols + 1)],
            starts: set_of(nfa.starts().iter().map(|state| state.index())),
            finals: flagged(nfa.final_flags()),
            right_step,
            right_start: minimal.starts().first().map_or(sink, |start| start.index()),
            right_sink: sink,
            right_finals: flagged(minimal.final_flags()),
            drawn: flagged(&drawing.drawn),
            editable: flagged(&drawing.editable()),
            changes: Vec::new(),
            most_slips: 0,
            budget,
        };
        nfa.transitions().for_each(|step| search.flip(Repair::Add(step)));
        search
    }

    fn column(&self, symbol: Symbol) -> usize {
        symbol.index().min(self.symbols)
    }

    fn transition(&self, source: usize, column: usize, target: usize) -> Transition {
        let symbol = if column == self.symbols { Symbol::EPSILON } else { Symbol::new(column) };
        Transition::new(StateId::new(source), symbol, StateId::new(target))
    }

    fn targets_of(&self, state: usize, column: usize) -> u64 {
        self.targets[state * (self.symbols + 1) + column]
    }

    /// Where the minimal DFA goes from `right`. On ε it stays.
    fn right_after(&self, right: usize, column: usize) -> usize {
        if column == self.symbols { right } else { self.right_step[right * self.symbols + column] }
    }

    /// Makes a change, or undoes it.
    fn flip(&mut self, change: Repair) {
        match change {
            Repair::ToggleFinal(state) => self.finals ^= 1 << state.index(),
            Repair::ToggleStart(state) => self.starts ^= 1 << state.index(),
            _ => {
                for step in [change.added(), change.removed()].into_iter().flatten() {
                    let cell = step.source.index() * (self.symbols + 1) + self.column(step.symbol);
                    self.targets[cell] ^= 1 << step.target.index();
                }
            }
        }
    }

    fn moved(&self, set: u64, column: usize) -> u64 {
        members(set).fold(0, |reached, state| reached | self.targets_of(state, column))
    }

    fn closed(&self, mut set: u64) -> u64 {
        let mut new = set;
        while new != 0 {
            new = self.moved(new, self.symbols) & !set;
            set |= new;
        }
        set
    }

    /// The states from which `column`, or nothing if it is `None`, and then any number of ε lead into `set`.
    fn before(&self, set: u64, column: Option<usize>) -> u64 {
        let leads_in = |state: usize| {
            let closure = self.closed(1 << state);
            column.map_or(closure, |column| self.moved(closure, column)) & set != 0
        };
        set_of((0..self.states).filter(|&state| leads_in(state)))
    }

    /// Whether more changes, within the allowed number of slips, give the right language. If so, they stay made.
    fn goes_through(&mut self) -> Result<bool, Exceeded> {
        let (candidates, roles) = self.removals()?;
        let candidates = match candidates {
            Some(removals) => removals,
            None => match self.wrongly_rejected()? {
                Some(word) => self.additions(&word, &roles)?,
                None => return Ok(self.is_acceptable()),
            },
        };
        for change in candidates {
            self.budget.spend(4 * Budget::STEPS_A_STATE)?;
            if self.changes.len() == MOST_CHANGES || !self.may_make(change) {
                continue;
            }
            self.changes.push(change);
            if self.slips(false).len() <= self.most_slips {
                self.flip(change);
                if self.goes_through()? {
                    return Ok(true);
                }
                self.flip(change);
            }
            self.changes.pop();
        }
        Ok(false)
    }

    fn is_acceptable(&self) -> bool {
        let slips = self.slips(true);
        self.starts != 0 && slips.len() <= self.most_slips && self.drawing.mended(&slips).kind() <= self.drawing.kind
    }

    /// A change may touch only what its author drew, and must not undo an earlier change.
    fn may_make(&self, change: Repair) -> bool {
        let has = |set: u64, state: StateId| set >> state.index() & 1 == 1;
        let (is_allowed, opposite) = match change {
            Repair::ToggleFinal(state) => (has(self.editable, state), change),
            Repair::ToggleStart(state) => (has(self.drawn, state), change),
            Repair::Add(step) => {
                (has(self.editable, step.source) && has(self.drawn, step.target), Repair::Remove(step))
            }
            Repair::Remove(step) => {
                (has(self.editable, step.source) && has(self.drawn, step.target), Repair::Add(step))
            }
            Repair::Move { .. } | Repair::MoveStart { .. } => (false, change),
        };
        is_allowed && !self.changes.contains(&opposite)
    }

    /// The parts of a shortest path that accepts a wrong word, if there is one. If not, the second result gives for each
    /// state the set of the minimal DFA's states that the words which reach it lead to.
    fn removals(&self) -> Result<(Option<Vec<Repair>>, Vec<u64>), Exceeded> {
        struct Visit {
            state: usize,
            right: usize,
            /// The visit before, and the column that was read.
            via: Option<(usize, usize)>,
        }
        let mut roles = vec![0u64; self.states];
        members(self.starts).for_each(|state| roles[state] = 1 << self.right_start);
        let mut visits: Vec<_> =
            members(self.starts).map(|state| Visit { state, right: self.right_start, via: None }).collect();
        let mut next = 0;
        while let Some(&Visit { state, right, .. }) = visits.get(next) {
            if self.finals >> state & 1 == 1 && self.right_finals >> right & 1 == 0 {
                let (mut path, mut at) = (vec![Repair::ToggleFinal(StateId::new(state))], next);
                while let Some((earlier, column)) = visits[at].via {
                    path.push(Repair::Remove(self.transition(visits[earlier].state, column, visits[at].state)));
                    at = earlier;
                }
                path.push(Repair::ToggleStart(StateId::new(visits[at].state)));
                return Ok((Some(path), roles));
            }
            self.budget.spend(2 * (self.symbols + 4))?;
            for column in 0..=self.symbols {
                let right = self.right_after(right, column);
                for state in members(self.targets_of(state, column)) {
                    if roles[state] >> right & 1 == 0 {
                        roles[state] |= 1 << right;
                        visits.push(Visit { state, right, via: Some((next, column)) });
                    }
                }
            }
            next += 1;
        }
        Ok((None, roles))
    }

    /// A shortest word that should be accepted and is not, as its columns.
    fn wrongly_rejected(&self) -> Result<Option<Vec<usize>>, Exceeded> {
        let mut pairs = vec![(self.closed(self.starts), self.right_start)];
        let mut vias: Vec<Option<(usize, usize)>> = vec![None];
        let mut next = 0;
        while let Some(&(set, right)) = pairs.get(next) {
            if self.right_finals >> right & 1 == 1 && set & self.finals == 0 {
                return Ok(Some(retraced(vias[next], |earlier| vias[earlier])));
            }
            self.budget.spend(self.symbols * (4 + set.count_ones() as usize + pairs.len() / 4))?;
            for column in 0..self.symbols {
                let pair = (self.closed(self.moved(set, column)), self.right_after(right, column));
                if pair.1 != self.right_sink && !pairs.contains(&pair) {
                    pairs.push(pair);
                    vias.push(Some((next, column)));
                }
            }
            next += 1;
        }
        Ok(None)
    }

    /// For each state, the set of the minimal DFA's states that reject some word which it accepts.
    fn clashes(&self) -> Result<Vec<u64>, Exceeded> {
        let right_states = self.right_sink + 1;
        let rejecting = !self.right_finals;
        let mut clashes: Vec<u64> =
            (0..self.states).map(|state| if self.finals >> state & 1 == 1 { rejecting } else { 0 }).collect();
        loop {
            let mut has_grown = false;
            self.budget.spend(self.targets.len() * (1 + right_states / 2))?;
            for (state, column) in
                (0..self.states).rev().flat_map(|state| (0..=self.symbols).map(move |it| (state, it)))
            {
                let after = members(self.targets_of(state, column)).fold(0, |all, target| all | clashes[target]);
                let before =
                    set_of((0..right_states).filter(|&right| after >> self.right_after(right, column) & 1 == 1));
                has_grown |= before & !clashes[state] != 0;
                clashes[state] |= before;
            }
            if !has_grown {
                return Ok(clashes);
            }
        }
    }

    /// The additions that could help `word` to be accepted. Those that are enough by themselves come first.
    fn additions(&self, word: &[usize], roles: &[u64]) -> Result<Vec<Repair>, Exceeded> {
        let clashes = self.clashes()?;
        self.budget.spend(4 * (word.len() + 1) * self.states)?;
        // For each place in the word, the states that the part before it leads to, and those that accept the rest.
        let mut reached = vec![self.closed(self.starts)];
        word.iter().for_each(|&column| reached.push(self.closed(self.moved(reached[reached.len() - 1], column))));
        let mut accepting = vec![self.before(self.finals, None)];
        word.iter().rev().for_each(|&column| accepting.push(self.before(accepting[accepting.len() - 1], Some(column))));
        accepting.reverse();

        let has_room_for_two = self.slips(false).len() + 2 <= self.most_slips;
        let mut enough: Vec<_> = members(reached[word.len()]).map(StateId::new).map(Repair::ToggleFinal).collect();
        let mut helpful = Vec::new();
        let harmless_starts = members(!self.starts & self.drawn).filter(|&it| clashes[it] >> self.right_start & 1 == 0);
        for state in harmless_starts {
            let list = if accepting[0] >> state & 1 == 1 { &mut enough } else { &mut helpful };
            list.push(Repair::ToggleStart(StateId::new(state)));
        }
        let reading = word.iter().enumerate().map(|(at, &column)| (at, column, at + 1));
        let silent = (0..=word.len()).filter(|_| self.drawing.kind == Kind::Enfa).map(|at| (at, self.symbols, at));
        let mut repeated = Vec::new();
        for (at, column, after) in reading.chain(silent) {
            for source in members(reached[at]) {
                let arrives_as = set_of(members(roles[source]).map(|right| self.right_after(right, column)));
                let new_targets = members(self.drawn & !self.targets_of(source, column));
                for target in new_targets.filter(|&target| clashes[target] & arrives_as == 0) {
                    let list = match accepting[after] >> target & 1 == 1 {
                        true => &mut enough,
                        false if column == self.symbols => continue,
                        // One new loop may be taken several times.
                        false if source == target => &mut repeated,
                        false => &mut helpful,
                    };
                    list.push(Repair::Add(self.transition(source, column, target)));
                }
            }
        }
        let mut all = Vec::new();
        for change in enough.into_iter().chain(repeated).chain(helpful.into_iter().filter(|_| has_room_for_two)) {
            self.budget.spend(4 + all.len() / 4)?;
            if !all.contains(&change) {
                all.push(change);
            }
        }
        Ok(all)
    }

    /// The changes, grouped into slips. An arrow that is removed and one that is added are one slip if they share an end
    /// and have the same label. While the search goes on, `is_finished` is false, and one label may still be a part of
    /// the other.
    fn slips(&self, is_finished: bool) -> Vec<Slip> {
        let (mut slips, mut start, mut arrows) = (Vec::new(), Vec::new(), Vec::<(ChangedArrow, Slip)>::new());
        for &change in &self.changes {
            let (Repair::Add(step) | Repair::Remove(step)) = change else {
                if matches!(change, Repair::ToggleStart(_)) {
                    start.push(change)
                } else {
                    slips.push(vec![change])
                }
                continue;
            };
            let ends = (step.source, step.target);
            let at = arrows.iter().position(|(arrow, _)| arrow.ends == ends).unwrap_or_else(|| {
                arrows.push((ChangedArrow { ends, added: 0, removed: 0 }, Vec::new()));
                arrows.len() - 1
            });
            let (arrow, changes) = &mut arrows[at];
            *if change.added().is_some() { &mut arrow.added } else { &mut arrow.removed } |=
                1 << self.column(step.symbol);
            changes.push(change);
        }
        while let Some((arrow, mut changes)) = arrows.pop() {
            let is_move = |(other, _): &(ChangedArrow, Slip)| {
                arrow.moves_to(*other, is_finished) || other.moves_to(arrow, is_finished)
            };
            if let Some(partner) = arrows.iter().position(is_move) {
                changes.splice(0..0, arrows.remove(partner).1);
            }
            slips.insert(0, changes);
        }
        // Moving the start mark is one slip, but marking several states is several.
        let was_start =
            |change: &&Repair| matches!(change, Repair::ToggleStart(state) if self.drawing.nfa.is_start(*state));
        let is_one_move = start.len() == 2 && start.iter().filter(was_start).count() == 1;
        slips.extend(start.chunks(if is_one_move { 2 } else { 1 }).map(<[_]>::to_vec));
        slips
    }
}

impl ChangedArrow {
    /// Whether this arrow has only lost what `new` has only gained, with an end in common, both loops, or turned round.
    fn moves_to(self, new: Self, is_finished: bool) -> bool {
        let ((source, target), (new_source, new_target)) = (self.ends, new.ends);
        let is_near = source == new_source
            || target == new_target
            || (source == target && new_source == new_target)
            || (source, target) == (new_target, new_source);
        let shared = self.removed & new.added;
        let has_same_label =
            self.removed == new.added || (!is_finished && (shared == self.removed || shared == new.added));
        is_near && self.added == 0 && new.removed == 0 && has_same_label
    }
}
