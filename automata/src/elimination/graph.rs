//! State elimination, on a graph whose arrows are labelled with regular expressions.
//!
//! A new entry and a new exit are joined to the automaton. Each old state is then removed, and every path
//! `p → state → q` is replaced by an arrow labelled `in loop* out`. The last arrow holds the result. For n states this
//! takes O(n³) operations on terms, and the expression can be exponentially long.
//!
//! The method is that of Brzozowski and McCluskey, "Signal flow graph techniques for sequential circuit state diagrams"
//! (1963). The order of removal follows Delgado and Morais, "Approximation to the smallest regular expression for a
//! given regular language" (2004).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::mem::take;

use super::Expression;
use super::terms::{Term, TermId, Terms};
use crate::{Budget, Exceeded, Nfa};

/// In a label up to this size, each new alternative is simplified into the union at once. The order of removal then
/// depends on the label's true size, and not on an overestimate.
const SMALL_LABEL: usize = 32;
/// States are ranked first by the height of their labels, in bands of this many levels. Otherwise a long chain could be
/// removed from one end, which nests the expression once for each state. With the bands, it is joined in balanced
/// halves.
const TIER: usize = 32;

/// The alternatives on one arrow. They are united only when needed, since adding thousands to a union one by one would
/// take quadratic time.
#[derive(Default)]
struct Label {
    alternatives: Vec<TermId>,
    size: usize,
}

#[derive(Default)]
struct Node {
    sources: BTreeSet<usize>,
    targets: BTreeMap<usize, Label>,
    own_loop: Label,
    size_in: usize,
    size_out: usize,
    height: usize,
    is_gone: bool,
}

impl Node {
    /// The state with the lowest priority is removed first. The weight is Delgado and Morais's: how much the total size
    /// of the labels would grow. Ties go to the shortest labels, so that a chain is joined in O(n log n) steps.
    fn priority(&self) -> (usize, usize, usize) {
        let (ins, outs) = (self.sources.len(), self.targets.len());
        let copies = |size: usize, times: usize| size.saturating_mul(times.saturating_sub(1));
        let weight = copies(self.size_in, outs)
            .saturating_add(copies(self.size_out, ins))
            .saturating_add(copies(self.own_loop.size, ins * outs));
        (self.height / TIER, weight, self.size_in + self.size_out)
    }
}

struct Graph<'a> {
    terms: Terms,
    nodes: Vec<Node>,
    /// The total size of all labels. Every label ends up in the result, so the total shows that the result will be too
    /// large long before any one label does.
    size: usize,
    largest: usize,
    budget: &'a Budget,
}

/// An expression for `nfa`, which must be trimmed. It fails when the total size of the labels passes `largest`.
pub(super) fn eliminate(nfa: &Nfa, largest: usize, budget: &Budget) -> Result<Expression, Exceeded> {
    let (entry, exit) = (nfa.state_count(), nfa.state_count() + 1);
    let nodes = (0..=exit).map(|_| Node::default()).collect();
    let mut graph = Graph { terms: Terms::new(), nodes, size: 0, largest, budget };
    for state in nfa.states() {
        let mut edges = nfa.edges(state).to_vec();
        edges.sort_by_key(|edge| edge.target);
        for parallel in edges.chunk_by(|a, b| a.target == b.target && !b.symbol.is_epsilon()) {
            let term = match parallel[0].symbol.is_epsilon() {
                true => Terms::EPSILON,
                false => graph.terms.intern(Term::Symbols(parallel.iter().map(|edge| edge.symbol).collect())),
            };
            graph.add(state.index(), term, parallel[0].target.index())?;
        }
    }
    nfa.starts().iter().try_for_each(|start| graph.add(entry, Terms::EPSILON, start.index()))?;
    nfa.finals().try_for_each(|state| graph.add(state.index(), Terms::EPSILON, exit))?;

    let mut queue: BinaryHeap<_> = (0..entry).map(|state| Reverse((graph.nodes[state].priority(), state))).collect();
    while let Some(Reverse((priority, state))) = queue.pop() {
        if !graph.nodes[state].is_gone && graph.nodes[state].priority() == priority {
            let neighbours = graph.bypass(state)?.into_iter().filter(|&neighbour| neighbour < entry);
            queue.extend(neighbours.map(|neighbour| Reverse((graph.nodes[neighbour].priority(), neighbour))));
        }
    }
    let root = graph.remove(entry, exit);
    Ok(Expression { terms: graph.terms, root })
}

impl Graph<'_> {
    fn add(&mut self, source: usize, term: TermId, target: usize) -> Result<(), Exceeded> {
        let node = &mut self.nodes[source];
        let label = if source == target { &mut node.own_loop } else { node.targets.entry(target).or_default() };
        let (before, facts) = (label.size, self.terms.facts(term));
        label.alternatives.push(term);
        label.size += facts.size;
        if label.alternatives.len() > 1 && label.size <= SMALL_LABEL {
            let united = self.terms.union(take(&mut label.alternatives));
            *label = Label { alternatives: vec![united], size: self.terms.facts(united).size };
        }
        let after = label.size;
        if source != target {
            node.size_out = node.size_out - before + after;
            self.nodes[target].size_in = self.nodes[target].size_in - before + after;
            self.nodes[target].sources.insert(source);
        }
        for state in [source, target] {
            self.nodes[state].height = self.nodes[state].height.max(facts.height);
        }
        self.size = self.size - before + after;
        if self.size > self.largest {
            return Err(Exceeded::Characters(self.largest));
        }
        self.budget.spend(Budget::STEPS_A_STATE + 4 * take(&mut self.terms.work))
    }

    /// Removes the arrow between two different states, and gives its label.
    fn remove(&mut self, source: usize, target: usize) -> TermId {
        let label = self.nodes[source].targets.remove(&target).unwrap_or_default();
        self.nodes[target].sources.remove(&source);
        self.nodes[source].size_out -= label.size;
        self.nodes[target].size_in -= label.size;
        self.size -= label.size;
        self.terms.union(label.alternatives)
    }

    /// Replaces each path through `state` by one arrow, and gives the states at their ends.
    fn bypass(&mut self, state: usize) -> Result<Vec<usize>, Exceeded> {
        let node = &mut self.nodes[state];
        node.is_gone = true;
        let (sources, targets): (Vec<_>, Vec<_>) =
            (node.sources.iter().copied().collect(), node.targets.keys().copied().collect());
        let mut own_loop = take(&mut node.own_loop);
        self.size -= own_loop.size;
        let turns = match own_loop.alternatives.is_empty() {
            true => Terms::EPSILON,
            false => {
                let once = self.terms.union(take(&mut own_loop.alternatives));
                self.terms.star(once)
            }
        };
        let exits: Vec<_> = targets.iter().map(|&target| (target, self.remove(state, target))).collect();
        for &source in &sources {
            let way_in = self.remove(source, state);
            let way_in = self.terms.concat(way_in, turns);
            for &(target, way_out) in &exits {
                let path = self.terms.concat(way_in, way_out);
                self.add(source, path, target)?;
            }
        }
        Ok([sources, targets].concat())
    }
}
