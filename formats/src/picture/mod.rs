//! Draws an automaton as textbooks do, in SVG or TikZ. The same automaton always gives the same picture.
//!
//! `grid` gives each state a cell, `layout` turns cells into pixels, and `route` adds the arrows and labels.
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
pub(crate) use tikz::{Tikz, diagram_in_tikz, write_tikz};
