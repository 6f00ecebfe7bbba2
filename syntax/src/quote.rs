//! Quoted text and its escapes.

use crate::chars::{is_double_quote, is_quote, is_single_quote, is_space, is_unprintable, nfc};

/// Puts `text` between two `mark`s, `"` or `'`, escaping what would not read back.
pub fn quote(text: &str, mark: char) -> String {
    let closes = if mark == '"' { is_double_quote } else { is_single_quote };
    let mut quoted = String::from(mark);
    for c in text.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ if c == mark || c == '\\' => quoted.extend(['\\', c]),
            _ if closes(c) || is_unprintable(c) || (is_space(c) && c != ' ') => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted.push(mark);
    quoted
}

/// What the text after a backslash stands for, and how many of its bytes that takes.
pub(crate) fn escape(after: &str) -> Option<(char, usize)> {
    let first = after.chars().next()?;
    let meant = match first {
        'n' => '\n',
        't' => '\t',
        '\\' => '\\',
        'u' => {
            let digits = after.strip_prefix("u{")?;
            let length = digits.bytes().take(7).take_while(u8::is_ascii_hexdigit).count();
            let code = u32::from_str_radix(&digits[..length], 16).ok().filter(|_| digits[length..].starts_with('}'))?;
            return Some((char::from_u32(code)?, length + "u{}".len()));
        }
        c if is_double_quote(c) => '"',
        c if is_single_quote(c) => '\'',
        _ => return None,
    };
    Some((meant, first.len_utf8()))
}

/// What the quoted piece at the start of `source` stands for, and what follows it.
/// `None` if there is no such piece, it is not closed, or it has an unknown escape.
pub fn split_quoted(source: &str) -> Option<(String, &str)> {
    let closes = if source.starts_with(is_double_quote) { is_double_quote } else { is_single_quote };
    let mut rest = source.strip_prefix(closes)?;
    loop {
        rest = &rest[rest.find(|c| c == '\\' || closes(c))?..];
        if let Some(after) = rest.strip_prefix(closes) {
            return Some((unquote(&source[..source.len() - after.len()]), after));
        }
        rest = &rest[1 + escape(&rest[1..])?.1..];
    }
}

/// The text that a quoted piece of source stands for.
pub(crate) fn unquote(source: &str) -> String {
    let inner = source.strip_prefix(is_quote).unwrap_or(source);
    let mut rest = inner.strip_suffix(is_quote).unwrap_or(inner);
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (meant, length) = escape(after).unwrap_or(('\\', 0));
        text.push_str(before);
        text.push(meant);
        rest = &after[length..];
    }
    text.push_str(rest);
    nfc(&text).into_owned()
}
