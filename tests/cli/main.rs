//! Runs the real programs, one module a command.

mod check;
mod closure;
mod convert;
mod explain;
mod in_place;
mod input;
mod report;
mod run;
mod sandbox;
mod usage;
