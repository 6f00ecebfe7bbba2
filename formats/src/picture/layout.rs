//! Computes a whole picture: the size and position of each state, and then the arrows and labels.
//!
//! States are placed by their cells in the grid, with gaps wide enough for the labels. If the routed picture has flaws,
//! such as a label on top of a state, it is stretched and routed again, and the attempt with the fewest flaws is kept.
//! There are at most five attempts, and fewer for a picture with many arrows.

use fa_model::{Arrow, Model};
use fa_syntax::Name;
use itertools::Itertools;

use super::geometry::{Circle, Rect, point};
use super::grid::{self, Cell};
use super::route::{Routes, route};
use super::text::{Measure, Text, with_visible_dot};
use crate::WriteError;

pub(super) const MOST_STATES: usize = 150;
pub(super) const MOST_ARROWS: usize = 1000;
const LONGEST_TEXT: usize = 1000;

pub(super) struct Layout {
    pub(super) names: Vec<Text>,
    pub(super) circles: Vec<Circle>,
    pub(super) arrows: Vec<Arrow>,
    /// One for each arrow.
    pub(super) labels: Vec<Text>,
    pub(super) routes: Routes,
}

pub(super) fn too_large(reason: String) -> WriteError {
    let help = "use `--format dot` and draw it with Graphviz, or make it smaller with `--to min`".into();
    WriteError::TooLarge { reason, help }
}

impl Layout {
    pub(super) fn new(model: &Model, measure: Measure) -> Result<Self, WriteError> {
        let count = model.nfa.state_count();
        if count > MOST_STATES {
            return Err(too_large(format!("a picture holds at most {MOST_STATES} states, and this one needs {count}")));
        }
        let arrows = model.arrows().take(MOST_ARROWS + 1).collect_vec();
        if arrows.len() > MOST_ARROWS {
            return Err(too_large(format!("a picture holds at most {MOST_ARROWS} arrows, and this one needs more")));
        }
        let text = |text: &str, shortest_line: usize| match text.chars().nth(LONGEST_TEXT) {
            None => Ok(Text::new(text, shortest_line, measure)),
            Some(_) => Err(too_large(format!("a name or label in a picture has at most {LONGEST_TEXT} characters"))),
        };
        let name = |name: &str| {
            let needs_quotes = name.is_empty() || name.trim() != name;
            if needs_quotes { text(&Name::as_member(name), 8) } else { text(name, 8) }
        };
        let names: Vec<Text> = model.states.iter().map(name).try_collect()?;
        let labels: Vec<Text> = arrows
            .iter()
            .map(|arrow| text(&with_visible_dot(&model.show_symbols(&arrow.symbols)), 14))
            .try_collect()?;

        let (cells, radii) = (grid::cells(&model.nfa, true), radii(&names));
        let attempt = |stretch: f64| {
            let circles = spaced(&cells, &radii, &arrows, &labels, stretch);
            (route(&model.nfa, &circles, &arrows, &labels), circles)
        };
        let stretches: &[f64] = match arrows.len() {
            0..=40 => &[1.0, 1.25, 1.6, 2.2, 3.0],
            41..=200 => &[1.4, 2.0, 3.0],
            _ => &[3.0],
        };
        let (mut routes, mut circles) = attempt(stretches[0]);
        for &stretch in &stretches[1..] {
            if routes.flaws == 0 {
                break;
            }
            let wider = attempt(stretch);
            if wider.0.flaws < routes.flaws {
                (routes, circles) = wider;
            }
        }
        Ok(Self { names, circles, arrows, labels, routes })
    }

    /// The rectangle that holds all that is drawn, with a margin.
    pub(super) fn bounds(&self) -> Rect {
        let states = self.circles.iter().map(|circle| circle.bounds());
        let starts = self.routes.starts.iter().map(|start| start.curve.bounds());
        let arrows = self.routes.paths.iter().map(|path| path.curve.bounds());
        let labels = self.routes.places.iter().map(|place| place.area);
        Rect::holding(states.chain(starts).chain(arrows).chain(labels)).grown(8.0)
    }
}

/// All states have one size, except those with names that are far longer than usual.
fn radii(names: &[Text]) -> Vec<f64> {
    let needed = names.iter().map(|name| (name.size.length() / 2.0 + 5.0).ceil()).collect_vec();
    let usual = needed.iter().copied().filter(|&radius| radius <= 44.0).fold(20.0, f64::max);
    needed.iter().map(|radius| radius.max(usual)).collect()
}

/// Turns cells into circles. Each gap between columns is as wide as the labels in it need.
fn spaced(cells: &[Cell], radii: &[f64], arrows: &[Arrow], labels: &[Text], stretch: f64) -> Vec<Circle> {
    let radius = radii.iter().copied().fold(0.0, f64::max);
    let columns = cells.iter().map(|cell| cell.0).sorted().dedup().collect_vec();
    let column = |state: usize| columns.partition_point(|&x| x < cells[state].0);
    let mut gaps = vec![60.0_f64; columns.len()];
    for (arrow, label) in arrows.iter().zip(labels) {
        let (from, to) = (column(arrow.source.index()), column(arrow.target.index()));
        if from.abs_diff(to) == 1 {
            gaps[from.min(to)] = gaps[from.min(to)].max(label.size.x + 28.0);
        }
    }
    // Whole steps give round coordinates in TikZ.
    let step = |gap: f64| ((2.0 * radius + gap) * stretch / 8.0).ceil() * 8.0;
    let circle = |state: usize| {
        let x = gaps[..column(state)].iter().map(|&gap| step(gap)).sum();
        Circle { centre: point(x, f64::from(cells[state].1) * step(60.0) / 2.0), radius: radii[state] }
    };
    (0..cells.len()).map(circle).collect()
}
