//! The tests of `fa-model` whose automata are written as `.fa` text, which that crate cannot read.

mod compare;
mod steps;
mod to_regex;
