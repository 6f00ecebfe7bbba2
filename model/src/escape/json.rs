//! JSON that is streamed, and safe to show on a terminal.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use super::terminal::{awaits_command, is_unsafe};

pub fn write(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Harmless))?)
}

/// Writes bidi marks, C1 controls and CI log commands as `\u` escapes. JSON allows them unescaped, but a terminal or a
/// CI runner would act on them. A JSON reader gets the same string either way.
struct Harmless;

impl Formatter for Harmless {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, mut rest: &str) -> io::Result<()> {
        let acts = |before: &str, c| is_unsafe(c) || (c == '[' && awaits_command(before));
        while let Some((at, c)) = rest.char_indices().find(|&(at, c)| acts(&rest[..at], c)) {
            out.write_all(&rest.as_bytes()[..at])?;
            c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(out, "\\u{unit:04x}"))?;
            rest = &rest[at + c.len_utf8()..];
        }
        out.write_all(rest.as_bytes())
    }
}
