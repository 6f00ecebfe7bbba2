//! Recognises text that a spreadsheet has turned into a number or a date.

use super::is_among;

/// Whether this is what a spreadsheet makes of `0,1` or `1-3`: `0.1`, `3-Jan` or `1/3/2026`.
pub(super) fn looks_converted(text: &str) -> bool {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    match text.splitn(4, ['.', '/', '-']).collect::<Vec<_>>()[..] {
        [one, two] if is_number(one) && is_number(two) => text.contains('.'),
        [one, two] => (is_number(one) && is_among(two, &MONTHS)) || (is_among(one, &MONTHS) && is_number(two)),
        [one, two, three] => [one, two, three].into_iter().all(is_number),
        _ => false,
    }
}
