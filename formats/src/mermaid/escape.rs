//! Entity codes such as `#59;`, Mermaid's only way to keep text from being syntax, HTML or Markdown.

use std::borrow::Cow;

use crate::entity;

/// No HTML entity has a longer name.
const LONGEST_NAME: usize = 32;

pub(super) fn escape(text: &str) -> String {
    let first_word = text.split(' ').next().unwrap_or_default();
    let marker = first_word.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_list_item = !marker.is_empty() && marker.chars().all(|c| "+-.)".contains(c));
    let mut escaped = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let (before, rest) = text.split_at(at);
        let is_plain = match c {
            '+' | '-' | '.' | ')' => !(is_list_item && at < first_word.len()),
            '_' => before.ends_with(char::is_alphanumeric) && rest[1..].starts_with(char::is_alphanumeric),
            ',' | '\'' | '(' | '{' | '}' | '=' | '?' | '!' | '/' => true,
            // Mermaid takes any line with `direction LR` in it for that statement.
            'd' | 'D' => !starts_with_direction(rest),
            // While it parses, Mermaid uses these characters in place of the two ends of an entity code.
            'ﬂ' | '¶' => false,
            _ => !c.is_ascii_punctuation(),
        };
        if is_plain { escaped.push(c) } else { escaped.push_str(&format!("#{};", u32::from(c))) }
    }
    escaped
}

fn starts_with_direction(text: &str) -> bool {
    text.get(.."direction".len()).is_some_and(|start| start.eq_ignore_ascii_case("direction"))
}

/// Reads HTML's `&epsilon;` as well as `#epsilon;`.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains(';') {
        return text.into();
    }
    let mut plain = String::new();
    for piece in text.split_inclusive(';') {
        match final_entity(piece) {
            Some((before, meant)) => plain.extend([before, &meant]),
            None => plain.push_str(piece),
        }
    }
    plain.into()
}

/// The text before the entity that `text` ends in, and what that stands for.
pub(super) fn final_entity(text: &str) -> Option<(&str, String)> {
    let body = text.strip_suffix(';')?;
    let marked = body.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    let name = Some(&body[marked.len()..]).filter(|name| name.len() <= LONGEST_NAME)?;
    let before = marked.strip_suffix("&#").or_else(|| marked.strip_suffix(['#', '&']))?;
    let code = match name.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => name.parse(),
    };
    if let Ok(code) = code {
        return char::from_u32(code).filter(|_| marked.ends_with('#')).map(|meant| (before, meant.into()));
    }
    Some((before, entity::decoded(name))).filter(|(_, meant)| *meant != format!("&{name};"))
}
