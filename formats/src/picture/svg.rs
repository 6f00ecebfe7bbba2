//! SVG that a page can hold many of: it has no ids, scripts or style sheet, and takes the colour of the text around it.

use std::fmt;
use std::io::{self, Write};

use fa_model::Model;
use unicode_width::UnicodeWidthChar;

use super::geometry::{Curve, Point, point};
use super::layout::Layout;
use super::text::{LINE_HEIGHT, Text};
use crate::WriteError;

pub(crate) fn write_svg(model: &Model, out: &mut impl Write) -> Result<(), WriteError> {
    let layout = Layout::new(model, measure)?;
    let bounds = layout.bounds();
    let (corner, width, height) = (bounds.min, bounds.size().x.ceil(), bounds.size().y.ceil());
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    writeln!(out, r#"viewBox="{corner} {width} {height}" role="img" aria-label="{}">"#, model.describe())?;

    writeln!(out, r#"<g fill="none" stroke="currentColor" stroke-width="1.2">"#)?;
    for (state, circle) in model.nfa.states().zip(&layout.circles) {
        let Point { x, y } = circle.centre;
        for radius in [circle.radius].into_iter().chain(model.nfa.is_final(state).then_some(circle.radius - 3.5)) {
            writeln!(out, r#"<circle cx="{}" cy="{}" r="{radius}"/>"#, rounded(x), rounded(y))?;
        }
    }
    for start in &layout.routes.starts {
        write_arrow(start.curve, false, out)?;
    }
    for (arrow, path) in layout.arrows.iter().zip(&layout.routes.paths) {
        write_arrow(path.curve, arrow.symbols.iter().all(|symbol| symbol.is_epsilon()), out)?;
    }
    writeln!(out, "</g>")?;

    writeln!(out, r#"<g fill="currentColor" font-family="sans-serif" font-size="14" text-anchor="middle">"#)?;
    for (name, circle) in layout.names.iter().zip(&layout.circles) {
        write_text(name, circle.centre, out)?;
    }
    for (label, place) in layout.labels.iter().zip(&layout.routes.places) {
        write_text(label, place.area.centre(), out)?;
    }
    Ok(writeln!(out, "</g>\n</svg>")?)
}

/// The reader's font is unknown, so this errs on the wide side.
pub(super) fn measure(line: &str) -> f64 {
    let width = |c: char| match c {
        ' ' | ',' | '.' | '\'' | 'i' | 'j' | 'l' => 4.5,
        '(' | ')' | 'f' | 'r' | 't' => 5.8,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 13.8,
        'A'..='Z' | '+' | '=' | '<' | '>' | '&' | '#' | '∅' => 11.0,
        _ => [0.0, 8.8, 16.0][c.width().unwrap_or(1).min(2)],
    };
    line.chars().map(width).sum()
}

/// The head is a shape of its own, because a marker needs an id.
fn write_arrow(curve: Curve, is_dashed: bool, out: &mut impl Write) -> io::Result<()> {
    const HEAD: f64 = 9.0;
    let [start, first, second, tip] = curve.0;
    let back = (curve.at(1.0 - (HEAD / curve.span()).min(0.5) * 0.8) - tip).unit();
    let (neck, wing) = (tip + back * (HEAD * 0.7), back.left() * 3.5);
    let dashes = if is_dashed { r#" stroke-dasharray="5 3""# } else { "" };
    writeln!(out, r#"<path d="M{start}C{first} {second} {neck}"{dashes}/>"#)?;
    let (left, right) = (tip + back * HEAD + wing, tip + back * HEAD - wing);
    writeln!(out, r#"<path d="M{tip}L{left} {neck} {right}Z" fill="currentColor" stroke="none"/>"#)
}

fn write_text(text: &Text, centre: Point, out: &mut impl Write) -> io::Result<()> {
    for (row, line) in text.lines.iter().enumerate() {
        let Point { x, y } = centre + point(0.0, LINE_HEIGHT * row as f64 - text.size.y / 2.0 + 12.5);
        // XML would show a run of spaces as one.
        let spaced = html_escape::encode_text(line).replace("  ", "\u{A0}\u{A0}");
        writeln!(out, r#"<text x="{}" y="{}">{spaced}</text>"#, rounded(x), rounded(y))?;
    }
    Ok(())
}

/// Adding zero turns -0 into 0.
fn rounded(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", rounded(self.x), rounded(self.y))
    }
}
