//! Chooses a curve for each arrow between placed states, and a place for each label.
//!
//! The method is greedy. Start marks come first, then arrows from the shortest to the longest, then loops, then the
//! arrows' labels. Each takes the cheapest of a fixed list of choices, and is never moved again. A choice costs more if
//! it bends far, or comes near a state, a label or an earlier arrow. Each choice is tested against the states and the
//! labels so far, so m arrows and n states take about m·(m + n) tests.

use fa_automata::Nfa;
use fa_model::Arrow;
use hashbrown::HashMap;
use itertools::{Itertools, iproduct};

use super::geometry::{Circle, Curve, Point, Rect, point};
use super::ink::Ink;
use super::text::Text;

/// The cost of an arrow through a state, or of a label on a state or a label.
const CLASH: f64 = 10_000.0;
const BENDS: [i32; 19] = [0, 15, -15, 22, -22, 30, -30, 38, -38, 45, -45, 52, -52, 60, -60, 75, -75, 90, -90];

pub(super) struct Routes {
    pub(super) starts: Vec<Start>,
    /// One for each arrow, as are `places`.
    pub(super) paths: Vec<Path>,
    pub(super) places: Vec<Place>,
    /// Zero if nothing is drawn over a state or a label.
    pub(super) flaws: usize,
}

pub(super) struct Start {
    pub(super) state: usize,
    /// The side that it comes from.
    pub(super) angle: i32,
    pub(super) curve: Curve,
}

#[derive(Clone, Copy)]
pub(super) struct Path {
    /// In degrees: the side of its state that a loop is on, or how far any other arrow bends to its left.
    pub(super) angle: i32,
    pub(super) curve: Curve,
}

/// Where a label stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// How far along the arrow, from 0 to 1.
    pub(super) time: f64,
    /// The direction from that point to the label. Each coordinate is -1, 0 or 1.
    pub(super) side: Point,
    pub(super) area: Rect,
}

pub(super) fn route(nfa: &Nfa, circles: &[Circle], arrows: &[Arrow], labels: &[Text]) -> Routes {
    let states = Rect::holding(circles.iter().map(|circle| circle.bounds()));
    let ink = Ink::new(states.grown(100.0 + states.size().length() / 4.0));
    let mut sheet = Sheet { circles, middle: states.centre(), ink, labels: Vec::new(), flaws: 0 };
    let starts = nfa.starts().iter().map(|state| sheet.start(state.index(), arrows)).collect();

    let ends = |index: usize| (arrows[index].source.index(), arrows[index].target.index());
    let length = |index: usize| (circles[ends(index).0].centre - circles[ends(index).1].centre).length() as u64;
    let (loops, links): (Vec<usize>, Vec<usize>) =
        (0..arrows.len()).sorted_by_key(|&index| length(index)).partition(|&index| length(index) == 0);
    let counts = (0..arrows.len()).map(ends).counts();
    let mut taken: HashMap<(usize, usize), Vec<i32>> = HashMap::new();
    let (mut paths, mut places) = (vec![None; arrows.len()], vec![None; arrows.len()]);
    for &index in &links {
        let (from, to) = ends(index);
        let path =
            sheet.link(index, (from, to), counts.contains_key(&(to, from)), taken.entry((from, to)).or_default());
        taken.entry((from, to)).or_default().push(path.angle);
        taken.entry((to, from)).or_default().push(-path.angle);
        paths[index] = Some(path);
    }
    for &index in &loops {
        let (path, place) = sheet.self_loop(index, ends(index).0, labels[index].size);
        (paths[index], places[index]) = (Some(path), Some(place));
    }
    for &index in &links {
        places[index] = paths[index].map(|path| sheet.label(index, path, labels[index].size));
    }
    let (paths, places) = (paths.into_iter().flatten().collect(), places.into_iter().flatten().collect());
    Routes { starts, paths, places, flaws: sheet.flaws }
}

/// The choice with the lowest sum of its own price and `extra`, and that sum. The first wins a tie. `extra` is slow, so
/// it is not called for a choice whose price is already too high.
fn cheapest<T: Copy>(choices: &[(T, f64)], extra: impl Fn(T) -> f64) -> (T, f64) {
    let mut best = (choices[0].0, f64::INFINITY);
    for &(choice, price) in choices {
        if price < best.1 {
            let cost = price + extra(choice);
            if cost < best.1 {
                best = (choice, cost);
            }
        }
    }
    best
}

struct Sheet<'a> {
    circles: &'a [Circle],
    middle: Point,
    ink: Ink,
    labels: Vec<Rect>,
    flaws: usize,
}

impl Sheet<'_> {
    fn start(&mut self, state: usize, arrows: &[Arrow]) -> Start {
        let circle = self.circles[state];
        let ends = arrows.iter().map(|arrow| (arrow.source.index(), arrow.target.index()));
        let neighbours = ends.filter_map(|(from, to)| match (from == state, to == state) {
            (true, false) => Some(to),
            (false, true) => Some(from),
            _ => None,
        });
        let headings = neighbours.map(|other| (self.circles[other].centre - circle.centre).unit()).collect_vec();
        let (angle, _) = cheapest(&[(180, 0.0), (90, 0.1), (270, 0.2), (0, 0.3)], |angle| {
            headings.iter().filter(|heading| heading.dot(Point::towards(f64::from(angle))) > 0.85).count() as f64
        });
        let tip = circle.rim(f64::from(angle));
        let curve = Curve::line(tip + Point::towards(f64::from(angle)) * 26.0, tip);
        self.ink.draw(curve, None);
        Start { state, angle, curve }
    }

    /// `taken` are the bends of other arrows between the same states.
    fn link(&mut self, arrow: usize, (from, to): (usize, usize), has_opposite: bool, taken: &[i32]) -> Path {
        let (source, target) = (self.circles[from], self.circles[to]);
        let outwards = (target.centre - source.centre).left().dot(source.centre - self.middle);
        let price = |angle: i32| {
            let is_crowded = taken.iter().any(|other| (other - angle).abs() < 22);
            let is_in_the_way = has_opposite && taken.is_empty() && angle <= 0;
            let is_inwards = f64::from(angle) * outwards < 0.0;
            f64::from(angle.abs())
                + f64::from(u8::from(is_crowded)) * CLASH / 2.0
                + f64::from(u8::from(is_in_the_way)) * 30.0
                + f64::from(u8::from(is_inwards && !has_opposite)) * 4.0
        };
        let (angle, cost) = cheapest(&BENDS.map(|angle| (angle, price(angle))), |angle| {
            let curve = Curve::bent(source, target, angle);
            match self.clearance(curve, (from, to)) {
                ..3.0 => CLASH,
                room => 8.0 * (14.0 - room).max(0.0) + 1.5 * self.ink.along(curve),
            }
        });
        let curve = Curve::bent(source, target, angle);
        self.flaws += if cost >= CLASH / 2.0 { 20 } else { 0 };
        self.ink.draw(curve, Some(arrow));
        Path { angle, curve }
    }

    /// How near `curve` comes to a state other than its ends, if that is near at all.
    fn clearance(&self, curve: Curve, (from, to): (usize, usize)) -> f64 {
        let points = curve.points(16).collect_vec();
        let chord = (points[0], points[16]);
        let reach = points[8].distance_to_segment(chord.0, chord.1) + 16.0;
        let mut room = f64::INFINITY;
        for (state, &Circle { centre, radius }) in self.circles.iter().enumerate() {
            if state != from && state != to && centre.distance_to_segment(chord.0, chord.1) < reach + radius {
                for piece in points.windows(2) {
                    room = room.min(centre.distance_to_segment(piece[0], piece[1]) - radius);
                }
                if room < 0.0 {
                    break;
                }
            }
        }
        room
    }

    fn self_loop(&mut self, arrow: usize, state: usize, size: Point) -> (Path, Place) {
        let circle = self.circles[state];
        let above = if circle.centre.y > self.middle.y + 1.0 { 3.0 } else { 0.0 };
        let sides = [(90, above), (270, 2.0), (0, 6.0), (180, 7.0), (45, 12.0), (135, 12.0), (315, 12.0), (225, 12.0)];
        let drawn = |angle: i32| {
            let (curve, outwards) = (Curve::looped(circle, angle), Point::towards(f64::from(angle)));
            (Path { angle, curve }, place(curve, 0.5, point(outwards.x.round(), outwards.y.round()), size))
        };
        let (angle, _) = cheapest(&sides, |angle| {
            let (Path { curve, .. }, place) = drawn(angle);
            let bounds = curve.bounds();
            let clashes =
                self.clearance(curve, (state, state)) < 3.0 || self.labels.iter().any(|label| label.meets(bounds));
            f64::from(u8::from(clashes)) * CLASH + 2.0 * self.ink.along(curve) + self.label_cost(arrow, place.area)
        });
        let (path, place) = drawn(angle);
        self.flaws += if self.clearance(path.curve, (state, state)) < 3.0 { 20 } else { 0 };
        self.ink.draw(path.curve, Some(arrow));
        self.put_label(arrow, place.area);
        (path, place)
    }

    fn label(&mut self, arrow: usize, Path { angle, curve }: Path, size: Point) -> Place {
        let times = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.45, 0.55, 0.35, 0.65, 0.25, 0.75, 0.15, 0.85];
        let choice = |(time, hand): (f64, f64)| {
            let normal = curve.heading(time).left() * hand;
            // A label goes straight above or beside its arrow only if the arrow is so nearly horizontal, or vertical,
            // that it misses the label's corners. Otherwise the label is set off diagonally.
            let sign = |part: f64, extent: f64| if part.abs() * extent < 5.0 { 0.0 } else { part.signum() };
            let side = point(sign(normal.x, size.x + 6.0), sign(normal.y, size.y + 6.0));
            let price = match angle {
                0 if normal.y > 0.0 => 1.0,
                _ if f64::from(angle) * hand < 0.0 => 60.0,
                _ => 0.0,
            };
            (place(curve, time, side, size), price + 40.0 * (time - 0.5).abs())
        };
        let choices = iproduct!(times, [1.0, -1.0]).map(choice).collect_vec();
        let (place, _) = cheapest(&choices, |place| self.label_cost(arrow, place.area));
        // Inside a bend, a label may be cut by its own arrow, or be taken for that of the opposite one.
        self.flaws += usize::from(f64::from(angle) * curve.heading(place.time).left().dot(place.side) < 0.0);
        self.put_label(arrow, place.area);
        place
    }

    fn covers_something(&self, area: Rect) -> bool {
        self.circles.iter().any(|&circle| area.meets_circle(circle))
            || self.labels.iter().any(|&label| area.meets(label))
    }

    /// An arrow that only passes close by also adds to the cost, since the label could seem to belong to it.
    fn label_cost(&self, arrow: usize, area: Rect) -> f64 {
        if self.covers_something(area) {
            return CLASH;
        }
        let ink = |margin: f64| self.ink.within(area.grown(margin), Some(arrow)) as f64;
        (40.0 * ink(-3.0) + 3.0 * ink(5.0)).min(CLASH / 2.0)
    }

    fn put_label(&mut self, arrow: usize, area: Rect) {
        self.flaws += 20 * usize::from(self.covers_something(area));
        self.flaws += usize::from(self.ink.within(area.grown(-3.0), Some(arrow)) > 0);
        self.labels.push(area);
    }
}

/// As TikZ places a node that is `above`, `below left` and so on.
fn place(curve: Curve, time: f64, side: Point, text: Point) -> Place {
    let size = text + point(6.0, 2.0);
    Place { time, side, area: Rect::around(curve.at(time) + point(side.x * size.x, side.y * size.y) * 0.5, size) }
}
