//! Bytes ⇄ text.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a file's text is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8 {
        mark: bool,
    },
    Utf16 {
        big_endian: bool,
        mark: bool,
    },
    /// A guess, made for bytes that are neither UTF-8 nor UTF-16.
    Windows1252,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
}

/// Why a file cannot be read as text, although its first bytes show what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undecodable {
    Utf32,
    DamagedUtf16,
    /// A word processor's file, a PDF, a picture or an archive. The text names it for a message, as in "a PDF".
    NotText(&'static str),
}

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The first bytes of the kinds of file that students hand in by mistake, each with its name.
const SIGNATURES: [(&[u8], &str); 6] = [
    (b"{\\rtf1", "rich text (RTF)"),
    (b"PK\x03\x04", "an office document or a zip archive"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
];

/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and any other bytes as Windows-1252.
pub fn decode(mut bytes: Vec<u8>) -> Result<Decoded, Undecodable> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Undecodable::NotText(kind));
    }
    let utf16 = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(Undecodable::Utf32),
        [0xFF, 0xFE, ..] => Some((false, true)),
        [0xFE, 0xFF, ..] => Some((true, true)),
        _ => unmarked_utf16(&bytes).map(|big_endian| (big_endian, false)),
    };
    if let Some((big_endian, mark)) = utf16 {
        let body = &bytes[if mark { 2 } else { 0 }..];
        let text = (if big_endian { UTF_16BE } else { UTF_16LE })
            .decode_without_bom_handling_and_without_replacement(body)
            .ok_or(Undecodable::DamagedUtf16)?;
        return Ok(Decoded { text: text.into_owned(), encoding: Encoding::Utf16 { big_endian, mark } });
    }
    let mark = bytes.starts_with(UTF8_MARK);
    if mark {
        bytes.drain(..UTF8_MARK.len());
    }
    Ok(match String::from_utf8(bytes) {
        Ok(text) => Decoded { text, encoding: Encoding::Utf8 { mark } },
        Err(error) => Decoded {
            text: WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned(),
            encoding: Encoding::Windows1252,
        },
    })
}

/// Detects UTF-16 that has no byte-order mark, and says whether it is big-endian. In UTF-16 each ASCII character has a
/// zero byte, so the zeros lie nearly all at even offsets or nearly all at odd ones.
fn unmarked_utf16(bytes: &[u8]) -> Option<bool> {
    let sample = &bytes[..bytes.len().min(1 << 16)];
    let zeros = |side: usize| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let (most, least) = (even.max(odd), even.min(odd));
    let has_many_zeros = most * 20 > sample.len();
    let is_one_sided = most > least * 4;
    (has_many_zeros && is_one_sided).then_some(even > odd)
}

impl Encoding {
    pub const UTF8: Self = Self::Utf8 { mark: false };

    /// The bytes of `text`, or `None` if this encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Utf8 { mark } => Some([if mark { UTF8_MARK } else { b"" }, text.as_bytes()].concat()),
            Self::Utf16 { big_endian, mark } => {
                let units = mark.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
                Some(units.flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect())
            }
            Self::Windows1252 => {
                let (bytes, _, lost) = WINDOWS_1252.encode(text);
                (!lost).then(|| bytes.into_owned())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_is_recognised_and_kept() {
        let text = "start é\r\n# “note”\n";
        let mut encodings = vec![Encoding::Windows1252];
        for mark in [false, true] {
            encodings.push(Encoding::Utf8 { mark });
            encodings.extend([false, true].map(|big_endian| Encoding::Utf16 { big_endian, mark }));
        }
        for encoding in encodings {
            assert_eq!(decode(encoding.encode(text).unwrap()), Ok(Decoded { text: text.into(), encoding }));
        }
    }

    #[test]
    fn what_cannot_be_kept_is_refused() {
        assert_eq!(Encoding::Windows1252.encode("ε"), None);
        assert_eq!(decode(b"\xFF\xFEa\0\x00\xD8".to_vec()), Err(Undecodable::DamagedUtf16));
        assert_eq!(decode(b"\xFF\xFE\0\0a\0\0\0".to_vec()), Err(Undecodable::Utf32));
    }
}
