//! Finite automata on integer ids. This crate knows no text.
//!
//! - One flat type, [`Nfa`], holds ε-NFAs, NFAs and DFAs alike.
//! - Whatever can blow up takes a [`Budget`] and returns a typed error; all else is linear.
//! - Nothing recurses on the size of an automaton, and no table of all closures is ever stored.

mod budget;
mod closure;
mod complete;
mod epsilon;
mod nfa;
mod reach;
mod run;
mod sets;
mod subsets;
#[cfg(any(test, feature = "testing"))]
pub mod testing;

pub use budget::{Budget, Cancel, Exceeded};
pub use closure::Closure;
pub use epsilon::ClosureForm;
pub use nfa::{Edge, Kind, Nfa, StateId, Symbol, Transition};
pub use run::Run;
pub use subsets::{Subsets, Totality};
