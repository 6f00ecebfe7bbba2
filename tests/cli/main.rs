//! Runs the real programs, one module a command.

mod check;
mod closure;
mod convert;
mod equiv;
mod explain;
mod fix;
mod fmt;
mod formats;
mod in_place;
mod info;
mod input;
mod regex;
mod report;
mod run;
mod sandbox;
mod steps;
mod usage;
mod watch;
