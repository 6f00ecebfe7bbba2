//! From an automaton to a regular expression that a person can read.

mod graph;
mod simplify;
mod terms;
#[cfg(test)]
mod tests;

use self::graph::eliminate;
use self::terms::Terms;
pub use self::terms::{Count, Term, TermId};
use crate::{Budget, Exceeded, Nfa, Totality};

/// Up to this many states, other automata for the same language are tried too.
const SMALL: usize = 1000;
/// The steps that finding one of those may take.
const DETOUR_STEPS: usize = 2_000_000;

/// A regular expression on integer symbols.
#[derive(Debug)]
pub struct Expression {
    terms: Terms,
    root: TermId,
}

impl Expression {
    pub fn root(&self) -> TermId {
        self.root
    }

    pub fn term(&self, id: TermId) -> &Term {
        self.terms.get(id)
    }

    fn size(&self) -> usize {
        self.terms.facts(self.root).size
    }
}

impl Nfa {
    /// A regular expression for the language, by state elimination.
    pub fn to_expression(&self, budget: &Budget) -> Result<Expression, Exceeded> {
        // Trimming makes two copies, and the graph of expressions a larger third.
        budget.build(4 * self.state_count(), 2 * self.transition_count())?;
        let (nfa, _) = self.trimmed();
        let mut best = budget.part(budget.left() / 4 * 3, |part| eliminate(&nfa, budget.max_characters(), part));
        if nfa.state_count() > SMALL {
            return best;
        }
        // What a DFA remembers about the end of a word, as in `(a|b)*abb`, is plain only when read backwards.
        let backwards = small_minimal(&nfa.reversed()).map(|dfa| dfa.reversed());
        for other in [small_minimal(&nfa), backwards].into_iter().flatten().filter(|other| *other != nfa) {
            // Labels shrink when they are united, so a winner may be larger than the best for a while.
            let largest = best.as_ref().map_or(usize::MAX, |best| best.size().saturating_mul(16) + SMALL);
            match budget.part(budget.left() / 2, |part| eliminate(&other, largest.min(budget.max_characters()), part)) {
                Ok(found) if best.as_ref().ok().is_none_or(|best| found.size() < best.size()) => best = Ok(found),
                Err(Exceeded::Cancelled) => return Err(Exceeded::Cancelled),
                _ => {}
            }
        }
        best
    }
}

/// The minimal partial DFA, if it is quick to find.
fn small_minimal(nfa: &Nfa) -> Option<Nfa> {
    nfa.minimal_dfa(Totality::Partial, &Budget::new(2 * SMALL).with_steps(DETOUR_STEPS)).ok()
}
