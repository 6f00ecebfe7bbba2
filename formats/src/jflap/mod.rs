//! JFLAP's `.jff` files. They are read as JFLAP 7 runs them, with a warning where that is not what they show.

mod expression;
mod grammar;
mod label;
mod read;
mod write;
mod xml;

use fa_model::Code;

pub(crate) use self::read::read;
pub(crate) use self::write::write;
pub(crate) use self::xml::decode;

/// The rule that warns where JFLAP runs a file differently from what its author may expect.
const DOUBT: Code = Code::JflapLabel;
