//! Diagrams as textbooks draw them: one deterministic layout, written as SVG or TikZ.
//!
//! The layout is our own because every arrow has to be a curve that TikZ names (`bend left=30`, `loop above`), so that
//! people can edit the picture. A general layout such as `layout-rs` routes splines through hidden points instead.

mod geometry;
mod grid;
mod ink;
mod layout;
mod positions;
mod route;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tikz;

pub(crate) use positions::positions;
pub(crate) use svg::write_svg;
pub(crate) use tikz::write_tikz;
