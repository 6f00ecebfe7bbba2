//! The lines of a diagram that say something: no front matter, directive, comment or text of a note.

use fa_syntax::is_space;

/// Whether this is a state diagram, rather than a flowchart or another of Mermaid's kinds.
pub(crate) fn is_state_diagram(text: &str) -> bool {
    Lines::new(text).next().and_then(after_header).is_some()
}

/// What follows `stateDiagram` on its line.
pub(super) fn after_header(line: &str) -> Option<&str> {
    let line = line.trim_end_matches(';');
    after_keyword(line, "stateDiagram-v2").or_else(|| after_keyword(line, "stateDiagram"))
}

/// The rest of `line`, if its first word is `keyword` in any letter case.
pub(super) fn after_keyword<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    let (word, rest) = line.split_at_checked(keyword.len())?;
    (word.eq_ignore_ascii_case(keyword) && (rest.is_empty() || rest.starts_with(is_space))).then(|| trim(rest))
}

pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

pub(super) fn all_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(trim).filter(|line| !line.is_empty())
}

pub(super) struct Lines<'a> {
    lines: Box<dyn Iterator<Item = &'a str> + 'a>,
    has_begun: bool,
    /// The first line of a block that ran to the end of the text, and what should have closed it.
    pub(super) unclosed: Option<(&'a str, &'static str)>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { lines: Box::new(all_lines(text)), has_begun: false, unclosed: None }
    }

    /// What ends the block of text that `line` opens, if it opens one.
    fn closer(&self, line: &str) -> Option<&'static str> {
        let is_block_note = |rest: &str| {
            ["left", "right"].iter().any(|side| after_keyword(rest, side).is_some()) && !rest.contains(':')
        };
        if line == "---" && !self.has_begun {
            Some("---")
        } else if line.starts_with("%%{") && !line.contains("}%%") {
            Some("}%%")
        } else if line.strip_prefix("accDescr").is_some_and(|rest| trim(rest).starts_with('{') && !rest.contains('}')) {
            Some("}")
        } else {
            after_keyword(line, "note").is_some_and(is_block_note).then_some("end note")
        }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            let line = self.lines.next()?;
            if let Some(closer) = self.closer(line) {
                let closes = |line: &str| match closer {
                    "---" => line == closer,
                    "end note" => after_keyword(line.trim_end_matches(';'), closer).is_some(),
                    _ => line.contains(closer),
                };
                if !self.lines.any(closes) {
                    self.unclosed = Some((line, closer));
                }
                continue;
            }
            let line = without_comment(line);
            if !line.is_empty() && !line.starts_with('#') {
                self.has_begun = true;
                return Some(line);
            }
        }
    }
}

fn without_comment(line: &str) -> &str {
    let name = after_keyword(line, "state").and_then(|rest| rest.strip_prefix('"')?.split_once('"'));
    let searched = name.map_or(line, |(_, after)| after);
    searched.find("%%").map_or(line, |at| trim(&line[..line.len() - searched.len() + at]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_kinds_are_told_apart() {
        assert!(is_state_diagram(
            "---\ntitle: Signs\n---\n%%{init: {\n  \"theme\": \"dark\"\n}}%%\nstateDiagram-v2\n  [*] --> a\n"
        ));
        assert!(!is_state_diagram("%% stateDiagram\nflowchart LR\nstateDiagram --> b"));
    }
}
