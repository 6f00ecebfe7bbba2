//! How the claims of one file share its budget.
//!
//! The claims draw on one pool of steps, in the order in which they are checked. So that an easy claim is still decided
//! after hard ones have emptied the pool, each claim also has an equal share of a smaller reserve.

use std::cell::{Cell, RefCell};

use fa_automata::Budget;
use fa_syntax::{LineKind, Span};
use hashbrown::HashMap;

use crate::document::Document;

/// The reserve is the pool divided by this.
const RESERVE_DIVISOR: usize = 5;
/// Enough to run a short word, for a file with so many claims that an equal share would be useless.
const SMALLEST_SHARE: usize = 10_000;

#[derive(Default)]
pub(super) struct Account {
    spent_from_pool: Cell<usize>,
    /// What each claim, known by its place, has taken from its share of the reserve.
    spent_from_share: RefCell<HashMap<Span, usize>>,
    /// For each automaton, the steps that its claims used beyond their shares. One ε-closure cannot be stopped half
    /// way, so a claim can overdraw, and the next claims of that automaton make up for it.
    overdrawn: RefCell<HashMap<usize, usize>>,
    claim_count: Cell<Option<usize>>,
}

impl Account {
    /// Does `work` for the claim of `automaton` that stands at `claim`. `whole` is what one file may use.
    pub(super) fn charge<T>(
        &self,
        document: &Document,
        whole: &Budget,
        (automaton, claim): (usize, Span),
        work: impl FnOnce(&Budget) -> T,
    ) -> T {
        let whole = whole.fresh().with_room_for(document.text().len());
        let pool = whole.max_steps().saturating_sub(self.spent_from_pool.get());
        let reserve = whole.max_steps() / RESERVE_DIVISOR;
        let share = if pool < reserve { self.share_left(document, reserve, claim) } else { 0 };
        let owed = self.overdrawn.borrow().get(&automaton).copied().unwrap_or(0);
        let budget = whole.with_steps(pool + share.saturating_sub(owed));
        let result = work(&budget);
        self.spent_from_pool.update(|spent| spent + budget.spent().min(pool));
        let beyond_pool = owed + budget.spent().saturating_sub(pool);
        if beyond_pool > 0 {
            *self.spent_from_share.borrow_mut().entry(claim).or_default() += beyond_pool.min(share);
            self.overdrawn.borrow_mut().insert(automaton, beyond_pool.saturating_sub(share));
        }
        result
    }

    fn share_left(&self, document: &Document, reserve: usize, claim: Span) -> usize {
        let count = self.claim_count.get().unwrap_or_else(|| count_claims(document));
        self.claim_count.set(Some(count));
        let share = (reserve / count.max(1)).max(SMALLEST_SHARE.min(reserve));
        share.saturating_sub(self.spent_from_share.borrow().get(&claim).copied().unwrap_or(0))
    }
}

/// Each automaton counts as one, for its header's claim or its expression, and so does each example word.
fn count_claims(document: &Document) -> usize {
    let tree = &document.tree;
    let claims_on = |line: usize| match tree.lines[line].kind {
        LineKind::Accepts | LineKind::Rejects => tree.arguments(line).len(),
        LineKind::Equals | LineKind::Construction => 1,
        _ => 0,
    };
    document.automata().len() + (0..tree.lines.len()).map(claims_on).sum::<usize>()
}
