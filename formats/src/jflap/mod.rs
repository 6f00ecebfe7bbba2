//! JFLAP's `.jff` files. They are read as JFLAP 7 runs them, with a warning where that is not what they show.

mod expression;
mod label;
mod read;
#[cfg(test)]
mod tests;
mod write;
mod xml;

use fa_model::Code;

pub(crate) use self::read::read;
pub(crate) use self::write::write;
pub(crate) use self::xml::decode;

/// The rule for what JFLAP runs otherwise than its author may think.
const DOUBT: Code = Code::JflapLabel;
