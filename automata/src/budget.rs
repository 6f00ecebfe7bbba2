//! Limits on work that can blow up.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag that another thread raises to stop work that is no longer wanted.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Why work was stopped. It reads as the end of "this needs …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Exceeded {
    #[error("more than {} states", grouped(*.0))]
    States(usize),
    #[error("more than {} transitions", grouped(*.0))]
    Transitions(usize),
    #[error("more than {} entries in its sets of states", grouped(*.0))]
    Members(usize),
    #[error("more than {} steps of work", grouped(*.0))]
    Steps(usize),
    #[error("more than {} characters", grouped(*.0))]
    Characters(usize),
    #[error("more time than it had before it was cancelled")]
    Cancelled,
}

/// `1234567` as `1,234,567`.
fn grouped(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

/// What one job may use. Work is counted in steps, not seconds, so that every machine gives the same answer.
#[derive(Clone, Debug)]
pub struct Budget {
    states: usize,
    transitions: usize,
    steps: usize,
    spent: Cell<usize>,
    cancel: Cancel,
}

impl Budget {
    /// The number of states that a construction may build unless the user says otherwise.
    pub const DEFAULT_STATES: usize = 2_000_000;

    /// The other limits grow with `states`. They have floors, so that a low `states` limits only states.
    pub fn new(states: usize) -> Self {
        // Ids and offsets are 32 bits.
        let states = states.min(100_000_000);
        Self {
            states,
            transitions: (states * 10).max(1_000_000),
            steps: states.saturating_mul(250).max(50_000_000),
            spent: Cell::new(0),
            cancel: Cancel::default(),
        }
    }

    pub fn with_steps(self, steps: usize) -> Self {
        Self { steps, ..self }
    }

    /// Changes the limit on states, and no other.
    pub fn with_max_states(self, states: usize) -> Self {
        Self { states, ..self }
    }

    pub fn with_cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// The same limits, with nothing spent.
    pub fn fresh(&self) -> Self {
        Self { spent: Cell::new(0), ..self.clone() }
    }

    pub fn max_states(&self) -> usize {
        self.states
    }

    /// The length at which a regular expression is given up.
    pub fn max_characters(&self) -> usize {
        self.transitions / 10
    }

    pub fn max_steps(&self) -> usize {
        self.steps
    }

    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    pub fn spend(&self, steps: usize) -> Result<(), Exceeded> {
        self.spent.set(self.spent.get().saturating_add(steps));
        match () {
            () if self.spent.get() > self.steps => Err(Exceeded::Steps(self.steps)),
            () if self.is_cancelled() => Err(Exceeded::Cancelled),
            () => Ok(()),
        }
    }

    /// Tries `work` with at most `steps` of the steps that are left. It gives `None` if a limit stops it.
    pub(crate) fn within<T>(
        &self,
        steps: usize,
        work: impl FnOnce(&Self) -> Result<T, Exceeded>,
    ) -> Result<Option<T>, Exceeded> {
        let part = self.fresh().with_steps(steps.min(self.steps.saturating_sub(self.spent())));
        let result = work(&part);
        self.spend(part.spent()).map(|()| result.ok())
    }

    /// Fails if an automaton of this size is too large.
    pub fn allow(&self, states: usize, transitions: usize) -> Result<(), Exceeded> {
        match () {
            () if states > self.states => Err(Exceeded::States(self.states)),
            () if transitions > self.transitions => Err(Exceeded::Transitions(self.transitions)),
            () => Ok(()),
        }
    }

    /// Fails if sets of states with this many members in all are too many to keep.
    pub(crate) fn allow_members(&self, members: usize) -> Result<(), Exceeded> {
        let limit = (self.transitions * 4).min(u32::MAX as usize);
        if members > limit { Err(Exceeded::Members(limit)) } else { Ok(()) }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_STATES)
    }
}
