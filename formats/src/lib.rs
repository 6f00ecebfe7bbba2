//! Other tools' files, one module a format.
//!
//! - Names and symbols stay text in every format: nothing in them is markup, a formula or a command.

pub mod dot;
mod label;
pub mod table;
#[cfg(test)]
mod testing;
