//! Runs the real programs, one module a command.

mod check;
mod ci;
mod closure;
mod convert;
mod equiv;
mod explain;
mod fix;
mod fmt;
mod formats;
mod grade;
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
