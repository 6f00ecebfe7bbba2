//! Small pieces of English that messages share.

use fa_syntax::printable;
use itertools::Itertools;

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`; of a long list of `total` items, only the first few.
pub fn listed(items: impl Iterator<Item = String>, total: usize, conjunction: &str) -> String {
    const MOST: usize = 8;
    let mut shown: Vec<String> = items.take(MOST).collect();
    if total > shown.len() {
        shown.push(format!("{} more", total - shown.len()));
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.iter().join(", ")),
        _ => shown.concat(),
    }
}

/// The user's text, made safe to print and short enough to read.
pub fn clipped(text: &str) -> String {
    const LONGEST: usize = 120;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])),
        None => printable(text).into_owned(),
    }
}

/// The user's text in backticks.
pub fn code(text: &str) -> String {
    format!("`{}`", clipped(text))
}
