//! Which automaton a name means.

use hashbrown::HashMap;

use super::automaton::AutomatonData;

/// A `.fa` file is one block. In lecture notes each block may use a name anew, or refer to another block's.
#[derive(Debug, Default)]
pub struct Scope {
    /// For each name, the block and index of each automaton that has it, in order.
    named: HashMap<String, Vec<(usize, usize)>>,
    blocks: Vec<usize>,
}

impl Scope {
    pub fn new(automata: &[AutomatonData]) -> Self {
        let mut named: HashMap<String, Vec<_>> = HashMap::new();
        for (index, automaton) in automata.iter().enumerate() {
            if let Some(name) = &automaton.name {
                named.entry_ref(name).or_default().push((automaton.block, index));
            }
        }
        Self { named, blocks: automata.iter().map(|automaton| automaton.block).collect() }
    }

    /// The automata of this name in the block of `user`, or else in the nearest before it, or else after it.
    fn candidates(&self, name: &str, user: usize) -> &[(usize, usize)] {
        let Some(all) = self.named.get(name) else { return &[] };
        let own = self.blocks.get(user).copied().unwrap_or(0);
        let block = all[all.partition_point(|&(block, _)| block <= own).saturating_sub(1)].0;
        &all[all.partition_point(|&(other, _)| other < block)..all.partition_point(|&(other, _)| other <= block)]
    }

    pub fn first(&self, name: &str, user: usize) -> Option<usize> {
        self.candidates(name, user).first().map(|&(_, index)| index)
    }

    /// The automaton that a name in an expression means. If several have the name, this is the last, which has a
    /// `duplicate-name` error, so nothing is computed from a guess.
    pub fn operand(&self, name: &str, user: usize) -> Option<usize> {
        self.candidates(name, user).last().map(|&(_, index)| index)
    }
}
