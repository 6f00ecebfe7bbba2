//! Turns an automaton into a regular expression that a person can read.
//!
//! `graph` eliminates the states, and `simplify` tidies each term as it is built. The length of the result depends much
//! on the automaton, so for a small one the minimal DFAs of the language and of its reverse are tried too, and the
//! smallest expression wins.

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
/// The steps that may be spent on building each of those other automata.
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
        // A language that is defined by how its words end, such as `(a|b)*abb`, has a tangled DFA. The DFA of its
        // reverse is a simple chain.
        let backwards = small_minimal(&nfa.reversed()).map(|dfa| dfa.reversed());
        for other in [small_minimal(&nfa), backwards].into_iter().flatten().filter(|other| *other != nfa) {
            // Labels shrink when they are united, so an attempt that will win may be larger than the best one on the
            // way.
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
