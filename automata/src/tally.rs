//! Counts the transitions that are built, so that a test can bound work without timing it.

use std::cell::Cell;

thread_local! {
    static TRANSITIONS_BUILT: Cell<usize> = const { Cell::new(0) };
}

/// How many transitions this thread has put into automata so far, whether or not a budget paid for them.
pub fn transitions_built() -> usize {
    TRANSITIONS_BUILT.get()
}

pub(crate) fn count_built(transitions: usize) {
    TRANSITIONS_BUILT.set(TRANSITIONS_BUILT.get() + transitions);
}
