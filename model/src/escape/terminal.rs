//! Keeps users' text from acting on a terminal or a CI log.

use std::borrow::Cow;

use fa_syntax::printable;

/// GitHub Actions and Azure Pipelines obey these, with a `[` after them, anywhere in a line of a log.
const LOG_COMMANDS: [&str; 2] = ["##", "##vso"];
/// GitHub Actions obeys this at the start of a line.
const LINE_COMMAND: &str = "::";

/// Whether a `[` after this text would open a command.
pub(super) fn awaits_command(before: &str) -> bool {
    LOG_COMMANDS.iter().any(|command| before.ends_with(command))
}

/// Whether `c` could drive a terminal, break a line or reorder the text around it.
pub(super) fn is_unsafe(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    matches!(c, '\u{200E}' | '\u{200F}' | '\u{61C}') || matches!(printable(c.encode_utf8(&mut [0; 4])), Cow::Owned(_))
}

/// Appends `c`, or an escape for it if a terminal or a CI log would act on it.
pub fn push(shown: &mut String, c: char) {
    match c {
        '[' if awaits_command(shown) => shown.push_str("\\["),
        ':' if starts_line_with_colon(shown) => shown.push_str("\\:"),
        _ if is_unsafe(c) => shown.extend(c.escape_default()),
        _ => shown.push(c),
    }
}

fn starts_line_with_colon(shown: &str) -> bool {
    let indented =
        shown.strip_suffix(':').map(|before| before.trim_end_matches(|c: char| c.is_whitespace() && c != '\n'));
    indented.is_some_and(|before| before.is_empty() || before.ends_with('\n'))
}

/// The text as one line that is safe to show on a terminal or in a CI log.
pub fn text(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) && !text.contains("##") && !text.contains(LINE_COMMAND) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    text.chars().for_each(|c| push(&mut shown, c));
    Cow::Owned(shown)
}

/// As [`text`], but tabs and line breaks are kept.
pub fn lines(text: &str) -> String {
    let mut shown = String::new();
    for c in text.replace("\r\n", "\n").chars() {
        match c {
            '\n' | '\r' => shown.push('\n'),
            '\t' => shown.push(c),
            _ => push(&mut shown, c),
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_bidi_marks_and_log_commands_are_escaped() {
        assert_eq!(text("ε\x1b\n\u{9b}\u{202e}\u{200f}##[x"), r"ε\u{1b}\n\u{9b}\u{202e}\u{200f}##\[x");
    }

    #[test]
    fn only_colons_that_start_a_line_are_escaped() {
        assert_eq!(lines("::a::b\n  ::c ##vso[d"), ":\\:a::b\n  :\\:c ##vso\\[d");
    }

    #[test]
    fn lines_keep_their_layout() {
        assert_eq!(lines("a\r\n\tb\rc\x07\n"), "a\n\tb\nc\\u{7}\n");
    }
}
