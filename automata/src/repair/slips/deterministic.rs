//! The slips of a DFA, by giving each of its states a role.
//!
//! By the Myhill–Nerode theorem, a DFA has the right language exactly if each reachable state can play the role of one
//! state of the minimal DFA: with the same final mark, and with arrows that lead to the right roles. The search walks the
//! DFA from its start and hands out roles. Where an arrow leads to a state that has another role, either that arrow or an
//! earlier one is a slip, and the search tries each. With m arrows and s slips it takes about mˢ⁺¹ steps at worst.

use super::{Drawing, MOST_SLIPS, Slip};
use crate::repair::Repair;
use crate::{Budget, Exceeded, Nfa, StateId, Symbol, Transition};

/// A state of the minimal DFA, or `None` for the sink, from which no word is accepted.
type Role = Option<StateId>;

/// The symbols on which one state goes to the same place and should go to the same role. They are kept or changed
/// together. The start mark is a strand too, with no source.
#[derive(Clone)]
struct Strand {
    source: Option<StateId>,
    symbols: u64,
    target: Option<StateId>,
    needs: Role,
}

/// The decisions that have been made so far.
#[derive(Clone)]
struct Attempt {
    roles: Vec<Option<Role>>,
    /// The strands of the states that have a role. Those from `decided` on are still to be looked at.
    strands: Vec<Strand>,
    decided: usize,
    /// The strands that are slips. Each will lead to some state with the role that it needs.
    redirected: Vec<Strand>,
    toggled: Vec<StateId>,
}

impl Attempt {
    /// Whether `missing`, a strand with no arrow, is the right label for the `needless` arrow. Together they are then one
    /// slip. If the arrow's target has no role yet, the answer is `if_open`.
    fn is_relabelled(&self, needless: &Strand, missing: &Strand, if_open: bool) -> bool {
        let is_pair = needless.source == missing.source && needless.needs.is_none() && missing.target.is_none();
        let fits = |target: StateId| self.roles[target.index()].map_or(if_open, |role| role == missing.needs);
        is_pair && needless.target.is_some_and(fits)
    }

    /// The number of slips, if `next` were redirected too.
    fn count(&self, next: Option<&Strand>, if_open: bool) -> usize {
        let strands = || self.redirected.iter().chain(next);
        let is_own_slip = |strand: &&Strand| !strands().any(|other| self.is_relabelled(other, strand, if_open));
        strands().filter(is_own_slip).count() + self.toggled.len()
    }
}

struct Search<'a> {
    drawing: &'a Drawing,
    minimal: &'a Nfa,
    editable: Vec<bool>,
    most_slips: usize,
    budget: &'a Budget,
}

pub(super) fn search(drawing: &Drawing, minimal: &Nfa, budget: &Budget) -> Result<Option<Vec<Slip>>, Exceeded> {
    let nfa = &drawing.nfa;
    if nfa.state_count() < minimal.state_count() {
        return Ok(None);
    }
    let needs = minimal.starts().first().copied().filter(|_| !minimal.accepts_nothing());
    let start = Strand { source: None, symbols: 0, target: nfa.starts().first().copied(), needs };
    let roles = vec![None; nfa.state_count()];
    let first = Attempt { roles, strands: vec![start], decided: 0, redirected: Vec::new(), toggled: Vec::new() };
    let mut search = Search { drawing, minimal, editable: drawing.editable(), most_slips: 0, budget };
    for most_slips in 1..=MOST_SLIPS {
        search.most_slips = most_slips;
        if let Some(found) = search.finish(first.clone())? {
            return Ok(Some(search.slips(&found)));
        }
    }
    Ok(None)
}

impl Search<'_> {
    fn may_redirect(&self, attempt: &Attempt, strand: &Strand) -> bool {
        strand.source.is_none_or(|state| self.editable[state.index()])
            && attempt.count(Some(strand), true) <= self.most_slips
    }

    /// Carries `attempt` through to the end, if it can be. Each level of the recursion follows from one more slip.
    fn finish(&self, mut attempt: Attempt) -> Result<Option<Attempt>, Exceeded> {
        // The attempts in which an arrow that was kept is taken for a slip instead.
        let mut alternatives = Vec::new();
        let mut is_consistent = true;
        while let Some(strand) = attempt.strands.get(attempt.decided).filter(|_| is_consistent).cloned() {
            self.budget.spend(Budget::STEPS_A_TRANSITION)?;
            attempt.decided += 1;
            let role = strand.target.map_or(Some(None), |target| attempt.roles[target.index()]);
            let may_change = self.may_redirect(&attempt, &strand);
            match (role, strand.target) {
                (None, Some(target)) => {
                    if may_change {
                        self.budget.build(2, attempt.strands.len() / 4)?;
                        let mut alternative = attempt.clone();
                        alternative.redirected.push(strand.clone());
                        alternatives.push(alternative);
                    }
                    is_consistent = self.give_role(&mut attempt, target, strand.needs)?;
                }
                _ if role == Some(strand.needs) && (strand.source.is_some() || strand.target.is_some()) => {}
                _ if may_change => attempt.redirected.push(strand),
                _ => is_consistent = false,
            }
        }
        if is_consistent {
            let is_vacant = |role: &Role| role.is_some() && !attempt.roles.contains(&Some(*role));
            let vacant = attempt.redirected.iter().map(|strand| strand.needs).find(is_vacant);
            if vacant.is_none() && attempt.count(None, false) <= self.most_slips {
                return Ok(Some(attempt));
            }
            let is_free = |state: &StateId| attempt.roles[state.index()].is_none() && self.drawing.drawn[state.index()];
            for (state, vacant) in self.drawing.nfa.states().filter(is_free).rev().filter_map(|it| Some(it).zip(vacant))
            {
                self.budget.build(2, attempt.strands.len() / 4)?;
                let mut alternative = attempt.clone();
                if self.give_role(&mut alternative, state, vacant)? {
                    alternatives.push(alternative);
                }
            }
        }
        // The latest decision is doubted first, which keeps as much of the drawing as possible.
        while let Some(alternative) = alternatives.pop() {
            if let Some(found) = self.finish(alternative)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Gives `state` its role and queues its strands. It gives `false` if its final mark is wrong and cannot be changed.
    fn give_role(&self, attempt: &mut Attempt, state: StateId, role: Role) -> Result<bool, Exceeded> {
        let nfa = &self.drawing.nfa;
        attempt.roles[state.index()] = Some(role);
        if nfa.is_final(state) != role.is_some_and(|role| self.minimal.is_final(role)) {
            if !self.editable[state.index()] || attempt.count(None, true) >= self.most_slips {
                return Ok(false);
            }
            attempt.toggled.push(state);
        }
        self.budget.spend(8 * nfa.symbol_count())?;
        let first = attempt.strands.len();
        for symbol in nfa.symbols() {
            let target = nfa.targets(state, symbol).next();
            let needs = role.and_then(|role| self.minimal.targets(role, symbol).next());
            let bit = 1 << symbol.index();
            match attempt.strands[first..].iter_mut().find(|strand| (strand.target, strand.needs) == (target, needs)) {
                Some(strand) => strand.symbols |= bit,
                None => attempt.strands.push(Strand { source: Some(state), symbols: bit, target, needs }),
            }
        }
        Ok(true)
    }

    fn slips(&self, attempt: &Attempt) -> Vec<Slip> {
        let nfa = &self.drawing.nfa;
        let redirect = |strand: &Strand, new: Option<StateId>| -> Slip {
            let Some(source) = strand.source else {
                let ends = [strand.target, new].into_iter().flatten();
                return ends.map(Repair::ToggleStart).collect();
            };
            let on = |symbol: Symbol| {
                let [old, new] = [strand.target, new].map(|end| end.map(|end| Transition::new(source, symbol, end)));
                match (old, new) {
                    (Some(old), Some(new)) => Some(Repair::Move { old, new }),
                    _ => old.map(Repair::Remove).or(new.map(Repair::Add)),
                }
            };
            nfa.symbols().filter(|symbol| strand.symbols >> symbol.index() & 1 == 1).filter_map(on).collect()
        };
        let strands = || attempt.redirected.iter();
        let mend = |strand: &Strand| -> Slip {
            // Several needless arrows may fit one label. Only the first takes it, or the result would have a choice.
            let taker = |missing: &Strand| strands().find(|other| attempt.is_relabelled(other, missing, false));
            if let Some(missing) = strands().find(|other| taker(other).is_some_and(|it| std::ptr::eq(it, strand))) {
                return [redirect(strand, None), redirect(missing, strand.target)].concat();
            }
            let players = nfa.states().filter(|state| attempt.roles[state.index()] == Some(strand.needs));
            redirect(strand, players.min_by_key(|state| !self.drawing.drawn[state.index()]))
        };
        let is_own_slip = |strand: &&Strand| !strands().any(|other| attempt.is_relabelled(other, strand, false));
        let toggles = attempt.toggled.iter().map(|&state| vec![Repair::ToggleFinal(state)]);
        strands().filter(is_own_slip).map(mend).chain(toggles).filter(|slip| !slip.is_empty()).collect()
    }
}
