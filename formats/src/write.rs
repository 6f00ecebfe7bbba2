//! Chooses a writer.

use std::borrow::Cow;
use std::io::Write;

use fa_model::Model;

use crate::{AttDialect, WriteError, att, dot, grammar, jflap, mermaid, picture, table, tuple};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Writable {
    Jff,
    Dot,
    Mermaid,
    Table,
    Csv,
    Tikz,
    Svg,
    Tuple,
    Grammar,
    Att(AttDialect),
}

impl Writable {
    pub fn write(self, model: &Model, out: &mut impl Write) -> Result<(), WriteError> {
        // AT&T text has numbers for states, and is read by programs.
        let ordered = if matches!(self, Self::Att(_)) { Cow::Borrowed(model) } else { model.for_reading() };
        let model = &*ordered;
        match self {
            Self::Jff => jflap::write(model, out),
            Self::Dot => Ok(dot::write(model, out)?),
            Self::Mermaid => mermaid::write(model, out),
            Self::Table => table::check_size(model).and_then(|()| Ok(table::write_markdown(model, out)?)),
            Self::Csv => table::check_size(model).and_then(|()| table::write_csv(model, out)),
            Self::Tikz => picture::write_tikz(model, out),
            Self::Svg => picture::write_svg(model, out),
            Self::Tuple => Ok(tuple::write(model, out)?),
            Self::Grammar => Ok(grammar::write(model, out)?),
            Self::Att(dialect) => att::write(model, dialect, out),
        }
    }
}
