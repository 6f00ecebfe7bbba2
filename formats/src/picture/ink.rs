//! A coarse map of where arrows run, so that later arrows and labels can keep off them.

use super::geometry::{Curve, Point, Rect};

const BLANK: u16 = 0;
const SEVERAL: u16 = u16::MAX;

pub(super) struct Ink {
    origin: Point,
    /// The side of a square, in pixels.
    grain: f64,
    width: usize,
    /// For each square, the number of the arrow in it plus one, or 0 if it is empty.
    squares: Vec<u16>,
}

impl Ink {
    pub(super) fn new(area: Rect) -> Self {
        let size = area.size();
        let grain = (size.x.max(size.y) / 600.0).max(5.0);
        let (width, height) = ((size.x / grain) as usize + 1, (size.y / grain) as usize + 1);
        Self { origin: area.min, grain, width, squares: vec![BLANK; width * height] }
    }

    fn coordinates(&self, place: Point) -> (usize, usize) {
        let (x, y) = ((place.x - self.origin.x) / self.grain, (place.y - self.origin.y) / self.grain);
        ((x as usize).min(self.width - 1), (y as usize).min(self.squares.len() / self.width - 1))
    }

    pub(super) fn draw(&mut self, curve: Curve, arrow: Option<usize>) {
        let mark = arrow.map_or(SEVERAL, |arrow| arrow as u16 + 1);
        for place in curve.points((curve.span() / self.grain) as usize + 1) {
            let (x, y) = self.coordinates(place);
            let square = &mut self.squares[y * self.width + x];
            *square = if *square == BLANK || *square == mark { mark } else { SEVERAL };
        }
    }

    /// About how many pixels of `curve` run across or beside what is drawn.
    pub(super) fn along(&self, curve: Curve) -> f64 {
        let pieces = ((curve.span() / 8.0) as usize).clamp(1, 48);
        let is_near = |&place: &Point| self.within(Rect::at(place).grown(5.0), None) > 0;
        curve.points(pieces).filter(is_near).count() as f64 * 8.0
    }

    /// How many squares of `area` hold an arrow other than `own`.
    pub(super) fn within(&self, area: Rect, own: Option<usize>) -> usize {
        let ((left, top), (right, bottom)) = (self.coordinates(area.min), self.coordinates(area.max));
        let own = own.map_or(BLANK, |arrow| arrow as u16 + 1);
        let mut count = 0;
        for y in top..bottom + 1 {
            for &mark in &self.squares[y * self.width + left..y * self.width + right + 1] {
                count += usize::from(mark != BLANK && mark != own);
            }
        }
        count
    }
}
