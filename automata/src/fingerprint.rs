//! Gives minimisation a head start, by splitting a DFA's states according to a hash of the short words that each
//! accepts.
//!
//! Each round hashes a state's previous hash with those of its targets, as a round of Moore's algorithm would compare
//! them, and takes linear time. Equivalent states always get the same hash, so a collision costs time but never gives a
//! wrong result. The rounds mostly read memory in order, so they are faster than the exact refinement, and leave it few
//! states to work on.

use crate::{Budget, Exceeded, Nfa, StateId};

/// This many rounds tell the states of a random DFA of a million states apart. The exact refinement finishes whatever
/// they leave.
pub(crate) const ROUNDS: usize = 8;

/// The finaliser of SplitMix64.
fn mixed(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ bits >> 31
}

impl Nfa {
    /// Each state with its hash, sorted by hash. Only dead states have the hash 0, and only final states an odd one.
    pub(crate) fn by_fingerprint(
        &self,
        live: &[bool],
        rounds: usize,
        budget: &Budget,
    ) -> Result<Vec<(u32, StateId)>, Exceeded> {
        let hash = |state: StateId, bits: u64| match live[state.index()] {
            true => (mixed(bits) as u32) << 2 | 2 | u32::from(self.is_final(state)),
            false => 0,
        };
        let mut hashes: Vec<u32> = self.states().map(|state| hash(state, 0)).collect();
        for _ in 0..rounds {
            budget.spend(0)?;
            let row = |state| {
                // An arrow to a dead state must hash like a missing arrow, because both reject every word.
                let edges = self
                    .edges(state)
                    .iter()
                    .map(|edge| (edge.symbol.index() as u64, u64::from(hashes[edge.target.index()])));
                edges.fold(0, |sum: u64, (symbol, target)| {
                    sum.wrapping_add(u64::from(target != 0) * mixed(symbol << 32 | target))
                })
            };
            hashes = self.states().map(|state| hash(state, row(state) ^ u64::from(hashes[state.index()]))).collect();
        }
        let mut sorted: Vec<(u32, StateId)> = hashes.into_iter().zip(self.states()).collect();
        sorted.sort_unstable_by_key(|&(hash, _)| hash);
        Ok(sorted)
    }
}
