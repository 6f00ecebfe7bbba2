//! Another tool's file as a [`Document`]: its reader fills a [`Sketch`], which becomes `.fa` text with a map back.
//!
//! So every rule, rewrite and command serves every format, and a finding still points into the user's own file.

mod origin;
mod sketch;
#[cfg(test)]
mod tests;
mod translate;

pub(crate) use self::origin::{Noted, Origin};
pub use self::sketch::{Advice, Sketch, SketchedState};
