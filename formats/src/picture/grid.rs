//! Gives each state a cell in a grid, so that arrows are short and seldom cross.
//!
//! A breadth-first search puts the states in columns by their distance from a start state. A local search then moves or
//! swaps one state at a time. It accepts a move that makes the picture worse by less than a tolerance, which shrinks to
//! zero (threshold accepting: Dueck and Scheuer, 1990). The result need not be the best one. The number of moves is
//! chosen so that the search does about [`EFFORT`] comparisons at most.

use std::collections::VecDeque;

use fa_automata::Nfa;
use itertools::Itertools;

/// A column and a row. Rows are half steps, so that a state can stand midway between two of the next column.
pub(super) type Cell = (i32, i32);

/// With more columns than this, the picture is folded into several rows so that it fits a page.
const MOST_COLUMNS: usize = 12;
/// About how many pairs of links the search may compare.
const EFFORT: usize = 3_000_000;

/// With `can_bend`, an arrow may pass the states of its own row, since it can arch over them.
pub(super) fn cells(nfa: &Nfa, can_bend: bool) -> Vec<Cell> {
    let (columns, parents) = columns(nfa);
    let is_folded = columns.len() > MOST_COLUMNS;
    let ends = nfa.transitions().map(|step| (step.source.index(), step.target.index()));
    let pairs = ends.filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))).unique();
    let link = |(a, b): (usize, usize)| {
        let (from, to) = if parents[a] == Some(b) { (b, a) } else { (a, b) };
        Link { from, to, leads_on: !is_folded && parents[to] == Some(from) }
    };
    let links = pairs.map(link).collect_vec();
    let mut links_at = vec![Vec::new(); nfa.state_count()];
    for &link in &links {
        links_at[link.from].push(link);
        links_at[link.to].push(link);
    }
    let is_start = nfa.states().map(|state| nfa.is_start(state)).collect();
    Search { cells: stacked(&columns, nfa.state_count()), links, links_at, is_start, can_bend }.run()
}

/// The states by distance from a start, and for each the state that first leads to it.
fn columns(nfa: &Nfa) -> (Vec<Vec<usize>>, Vec<Option<usize>>) {
    let count = nfa.state_count();
    let (mut layers, mut parents, mut seen) = (vec![Vec::new(); count], vec![None; count], vec![false; count]);
    for roots in [nfa.starts().to_vec()].into_iter().chain(nfa.states().map(|state| vec![state])) {
        let mut queue: VecDeque<_> = roots.into_iter().map(|root| (root, None, 0)).collect();
        while let Some((state, parent, depth)) = queue.pop_front() {
            if !seen[state.index()] {
                seen[state.index()] = true;
                parents[state.index()] = parent;
                layers[depth].push(state.index());
                queue.extend(nfa.edges(state).iter().map(|edge| (edge.target, Some(state.index()), depth + 1)));
            }
        }
    }
    let tallest = count.isqrt() + 1;
    (layers.iter().flat_map(|layer| layer.chunks(tallest).map(<[usize]>::to_vec)).collect(), parents)
}

/// Centres each column. Folded rows run to the right and to the left in turn.
fn stacked(columns: &[Vec<usize>], count: usize) -> Vec<Cell> {
    let width = if columns.len() > MOST_COLUMNS { (count.isqrt() + 2).max(7) } else { MOST_COLUMNS };
    let (mut cells, mut top) = (vec![(0, 0); count], 0);
    for (number, band) in columns.chunks(width).enumerate() {
        let height = band.iter().map(Vec::len).max().unwrap_or(0);
        for (place, column) in band.iter().enumerate() {
            let x = if number % 2 == 0 { place } else { width - 1 - place };
            for (row, &state) in column.iter().enumerate() {
                cells[state] = (x as i32, (top + height - column.len() + 2 * row) as i32);
            }
        }
        top += 2 * height;
    }
    cells
}

/// Two states with an arrow between them, either way.
#[derive(Clone, Copy)]
struct Link {
    from: usize,
    to: usize,
    /// True if the breadth-first search first reached `to` by this link, which should then point to the right.
    leads_on: bool,
}

struct Search {
    cells: Vec<Cell>,
    links: Vec<Link>,
    links_at: Vec<Vec<Link>>,
    is_start: Vec<bool>,
    can_bend: bool,
}

impl Search {
    /// Tries pseudo-random moves from a fixed seed. At first it also accepts slightly worse ones, to escape local
    /// minima.
    fn run(mut self) -> Vec<Cell> {
        let count = self.cells.len();
        let work_per_move = (self.links.len() + count) * (1 + 4 * self.links.len() / count.max(1)) + 1;
        let moves = (60 * count + 8 * count * count).min(EFFORT / work_per_move);
        let (mut best, mut above_best, mut seed) = (self.cells.clone(), 0, 1_u64);
        let mut below = |limit: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % limit
        };
        for done in 0..moves {
            let state = below(count);
            let links = &self.links_at[state];
            // The state moves to a cell near one of its neighbours, or near itself.
            let other_end = |link: &Link| if link.from == state { link.to } else { link.from };
            let near = links.get(below(links.len() + 1)).map_or(state, other_end);
            let (x, y) = self.cells[near];
            let goal = (x + below(3) as i32 - 1, y + below(5) as i32 - 2);
            let tolerance = (22 * (moves - done) / moves) as i32 - 6;
            above_best += self.try_move(state, goal, tolerance.max(0)).unwrap_or(0);
            if above_best < 0 {
                best.clone_from(&self.cells);
                above_best = 0;
            }
        }
        best
    }

    /// Moves `state` to `goal`, swapping it with any state that is there, and returns the change in cost. If the cost
    /// would rise too much, it returns `None` and moves nothing.
    fn try_move(&mut self, state: usize, goal: Cell, tolerance: i32) -> Option<i32> {
        let home = self.cells[state];
        let is_in_the_way = |&(x, y): &Cell| x == goal.0 && (y - goal.1).abs() < 2;
        let other = self.cells.iter().positions(is_in_the_way).filter(|&other| other != state).at_most_one().ok()?;
        if goal.0 < 0 || goal == home {
            return None;
        }
        let goal = other.map_or(goal, |other| self.cells[other]);
        let cost = |search: &Self| search.cost(state, None) + other.map_or(0, |other| search.cost(other, Some(state)));
        let put = |search: &mut Self, first: Cell, second: Cell| {
            search.cells[state] = first;
            if let Some(other) = other {
                search.cells[other] = second;
            }
        };
        let before = cost(self);
        put(self, goal, home);
        let change = cost(self) - before;
        if change > tolerance {
            put(self, home, goal);
            return None;
        }
        Some(change)
    }

    /// The part of the cost that depends on `state`, less what depends on a state that is `counted` already.
    fn cost(&self, state: usize, counted: Option<usize>) -> i32 {
        let cell = self.cells[state];
        let mut cost = if self.is_start[state] { 40 * cell.0 } else { 0 };
        if self.links_at[state].is_empty() {
            cost += 4 * cell.0 + 2 * cell.1.abs();
        }
        let is_new = |link: &&Link| Some(link.from) != counted && Some(link.to) != counted;
        for link in self.links.iter().filter(is_new) {
            cost += self.obstruction(self.cells[link.from], self.cells[link.to], cell);
        }
        for link in self.links_at[state].iter().filter(is_new) {
            let (from, to) = (self.cells[link.from], self.cells[link.to]);
            let (dx, dy) = (to.0 - from.0, to.1 - from.1);
            cost += f64::from(100 * dx * dx + 20 * dy * dy).sqrt() as i32 + if dy == 0 { 0 } else { 3 };
            cost += if link.leads_on { 16 * (1 - dx).clamp(0, 2) } else { 0 };
            for (other, &between) in self.cells.iter().enumerate() {
                cost += if Some(other) == counted { 0 } else { self.obstruction(from, to, between) };
            }
            for other in &self.links {
                let (a, b) = (self.cells[other.from], self.cells[other.to]);
                if separates(from, to, a, b) && separates(a, b, from, to) && is_new(&other) {
                    cost += 22;
                }
            }
        }
        cost
    }

    fn obstruction(&self, from: Cell, to: Cell, cell: Cell) -> i32 {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let is_between = 4 * (cell.0 - from.0) * (cell.0 - to.0) + (cell.1 - from.1) * (cell.1 - to.1) < 0;
        if !is_between || 2 * turn(from, to, cell).pow(2) >= 4 * dx * dx / 3 + dy * dy / 2 {
            0
        } else if !self.can_bend {
            90
        } else if dy == 0 {
            3
        } else {
            24
        }
    }
}

/// Positive for a cell on one side of the line, and negative on the other.
fn turn(from: Cell, to: Cell, cell: Cell) -> i32 {
    (to.0 - from.0) * (cell.1 - from.1) - (to.1 - from.1) * (cell.0 - from.0)
}

fn separates(from: Cell, to: Cell, one: Cell, other: Cell) -> bool {
    turn(from, to, one) * turn(from, to, other) < 0
}
