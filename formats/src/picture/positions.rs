//! Places for the states in a tool that draws its own arrows, as straight lines.

use fa_model::Model;
use itertools::Itertools;

use super::geometry::{Point, Rect, point};
use super::grid;
use super::layout::{MOST_ARROWS, MOST_STATES};

const STEP: f64 = 150.0;
const MARGIN: f64 = 100.0;
/// A line this close to a centre seems to touch the state.
const NEAR: f64 = 28.0;
/// With more links than this, states are not shifted: moving one off a line would only put it on another.
const MOST_LINKS_TO_DODGE: usize = 150;

/// The centre of each state in pixels, with y downwards and all of them positive. It works for any size.
pub(crate) fn positions(model: &Model) -> Vec<(f64, f64)> {
    let count = model.nfa.state_count();
    let centres = if count > MOST_STATES || model.arrows().nth(MOST_ARROWS).is_some() {
        let width = count.isqrt() + 1;
        (0..count).map(|state| point((state % width) as f64, (state / width) as f64) * STEP).collect()
    } else {
        let cells = grid::cells(&model.nfa, false);
        let mut centres = cells.iter().map(|&(x, y)| point(f64::from(x), f64::from(y) / 2.0) * STEP).collect_vec();
        let ends = model.arrows().map(|arrow| (arrow.source.index(), arrow.target.index()));
        let links = ends.filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))).unique().collect_vec();
        if links.len() <= MOST_LINKS_TO_DODGE {
            dodge(&mut centres, &links);
        }
        centres
    };
    let corner = Rect::holding(centres.iter().copied().map(Rect::at)).grown(MARGIN).min;
    centres.iter().map(|centre| (centre.x - corner.x, centre.y - corner.y)).collect()
}

/// Shifts states a little off the grid where that takes a line off a state.
fn dodge(centres: &mut [Point], links: &[(usize, usize)]) {
    let homes = centres.to_vec();
    let shifts = [0.0, -40.0, 40.0].into_iter().cartesian_product([0.0, -40.0, 40.0]).map(|(x, y)| point(x, y));
    for state in (0..2).flat_map(|_| 0..homes.len()) {
        let mut best = (hits(centres, links, state), centres[state]);
        for shift in shifts.clone() {
            if best.0 == 0 {
                break;
            }
            centres[state] = homes[state] + shift;
            let count = hits(centres, links, state);
            if count < best.0 {
                best = (count, centres[state]);
            }
        }
        centres[state] = best.1;
    }
}

/// How often a line passes through `state`, or one of its lines through another state.
fn hits(centres: &[Point], links: &[(usize, usize)], state: usize) -> usize {
    let of_link = |&(from, to): &(usize, usize)| {
        let suspects = if from == state || to == state { 0..centres.len() } else { state..state + 1 };
        let is_hit = |other: usize| centres[other].distance_to_segment(centres[from], centres[to]) < NEAR;
        suspects.filter(|&other| other != from && other != to && is_hit(other)).count()
    };
    links.iter().map(of_link).sum()
}
