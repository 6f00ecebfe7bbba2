//! Sets out a worked solution.

mod text;

pub use text::text;
