//! The comments of lines that a rewrite replaces.
//!
//! A comment stays on a line only if the line still says what the comment described. Any other comment is kept above the
//! transitions, together with the line that it was written for: `# was: p -ε-> q # the a is optional`.

use std::ops::Range;

use fa_syntax::LineKind;
use hashbrown::HashSet;

use crate::document::Automaton;
use crate::document::allow::{RETIRED, codes};

/// A comment above more lines than this is kept with only the first of them.
const MOST_QUOTED: usize = 5;

#[derive(Default)]
pub(super) struct Displaced {
    /// The comments to write above the transitions, one for each line.
    pub(super) block: Vec<String>,
    /// The lines of comment that move into the block.
    moved: HashSet<usize>,
}

impl Displaced {
    pub(super) fn new(automaton: Automaton<'_>, is_replaced: impl Fn(usize) -> bool) -> Self {
        let mut displaced = Self::default();
        if !automaton.survey.has_comment {
            return displaced;
        }
        let first_transition = automaton.transition_lines().next();
        let mut quotes_until = 0;
        for line in automaton.lines.clone().filter(|&line| is_replaced(line)) {
            let written = automaton.line(line);
            if written.kind == LineKind::Transition {
                let (above, below) = (comments_above(automaton, line), run_from(automaton, line));
                // A comment at the very top is about the automaton, and one above the first of several transitions is
                // their heading. Both stay true.
                let is_heading =
                    above.start == automaton.lines.start || (Some(line) == first_transition && below.len() > 1);
                if !above.is_empty() && !is_heading {
                    displaced
                        .block
                        .extend(above.clone().map(|it| automaton.text[automaton.line(it).comment].to_owned()));
                    displaced.moved.extend(above);
                    quotes_until = if below.len() <= MOST_QUOTED { below.end } else { line + 1 };
                }
            }
            if !written.comment.is_empty() || line < quotes_until {
                displaced.block.push(format!("{RETIRED}{}", squeezed(automaton, line)));
            }
        }
        displaced
    }

    pub(super) fn moves(&self, line: usize) -> bool {
        self.moved.contains(&line)
    }

    /// The line that the block goes before: the first transition, or the heading above it.
    pub(super) fn place(&self, automaton: Automaton<'_>) -> Option<usize> {
        let first = automaton.transition_lines().next()?;
        let above = comments_above(automaton, first);
        Some(if above.start == automaton.lines.start { first } else { above.start })
    }
}

fn touches_next(automaton: Automaton<'_>, line: usize) -> bool {
    automaton.line_with_end(line).end() == automaton.whole_line(line + 1).start()
}

/// The lines of comment right above `line`. An `allow` is not among them, since it holds for the whole automaton.
fn comments_above(automaton: Automaton<'_>, line: usize) -> Range<usize> {
    let is_attached = |&above: &usize| {
        let (written, comment) = (automaton.line(above), &automaton.text[automaton.line(above).comment]);
        written.is_comment() && touches_next(automaton, above) && codes(comment).next().is_none()
    };
    (automaton.lines.start..line).rev().take_while(is_attached).last().unwrap_or(line)..line
}

/// The transitions that follow each other from `line` on, with nothing between them. It stops counting after a few.
fn run_from(automaton: Automaton<'_>, line: usize) -> Range<usize> {
    let goes_on =
        |&next: &usize| automaton.line(next).kind == LineKind::Transition && touches_next(automaton, next - 1);
    line..line + 1 + (line + 1..automaton.lines.end).take(MOST_QUOTED).take_while(goes_on).count()
}

/// A line with its comment, without the padding that lined the comment up with others.
fn squeezed(automaton: Automaton<'_>, line: usize) -> String {
    let written = automaton.line(line);
    [&automaton.text[written.code], &automaton.text[written.comment]].join(" ").trim_end().to_owned()
}
