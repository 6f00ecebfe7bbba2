//! A partition of states into blocks that can be split, for minimisation and bisimulation.
//!
//! Each block is a slice of one array. Marking a state swaps it to the front of its block, and a split cuts the block
//! after the marked states and renumbers the smaller part. A refinement therefore takes time proportional to the number
//! of states marked. The structure is the "refinable partition" of Valmari and Lehtinen, "Efficient minimization of
//! DFAs with partial transition functions" (2008).

use crate::StateId;

/// A state's block, and its index in `Partition::members`. The two are always read together, so they are stored
/// together.
#[derive(Clone, Copy, Debug, Default)]
struct Place {
    block: u32,
    position: u32,
}

/// A run of `Partition::members`, whose marked states come first.
#[derive(Clone, Copy, Debug)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Debug)]
pub(crate) struct Partition {
    members: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
}

impl Partition {
    /// A block for each run of equal keys in `sorted`, which has every state once.
    pub(crate) fn by_key(sorted: &[(u32, StateId)]) -> Self {
        let (mut places, mut blocks, mut start) = (vec![Place::default(); sorted.len()], Vec::new(), 0);
        for run in sorted.chunk_by(|one, next| one.0 == next.0) {
            for (&(_, state), position) in run.iter().zip(start..) {
                places[state.index()] = Place { block: blocks.len() as u32, position };
            }
            blocks.push(Block { start, unmarked: start, end: start + run.len() as u32 });
            start += run.len() as u32;
        }
        Self { members: sorted.iter().map(|&(_, state)| state).collect(), places, blocks, touched: Vec::new() }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(crate) fn block_of(&self, state: StateId) -> usize {
        self.places[state.index()].block as usize
    }

    pub(crate) fn members(&self, block: usize) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block];
        &self.members[start as usize..end as usize]
    }

    /// Splits each block into the states that are among `states` and those that are not. The smaller part becomes a new
    /// block, with the next number.
    pub(crate) fn refine(&mut self, states: impl IntoIterator<Item = StateId>) {
        states.into_iter().for_each(|state| self.mark(state));
        while let Some(touched) = self.touched.pop() {
            self.split(touched as usize);
        }
    }

    fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if place.position < block.unmarked || block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.members[block.unmarked as usize], state);
        self.members[place.position as usize] = displaced;
        self.places[displaced.index()].position = place.position;
        self.places[state.index()].position = block.unmarked;
        block.unmarked += 1;
    }

    fn split(&mut self, block: usize) {
        let Block { start, unmarked, end } = self.blocks[block];
        let (marked, rest) =
            (Block { start, unmarked: start, end: unmarked }, Block { start: unmarked, unmarked, end });
        let (smaller, larger) = if unmarked - start <= end - unmarked { (marked, rest) } else { (rest, marked) };
        self.blocks[block] = larger;
        if smaller.start < smaller.end {
            for state in &self.members[smaller.start as usize..smaller.end as usize] {
                self.places[state.index()].block = self.blocks.len() as u32;
            }
            self.blocks.push(smaller);
        }
    }
}
