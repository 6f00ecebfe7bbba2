//! The few lines that a finding points at, clipped and escaped, with its spans moved to match.
//!
//! ariadne sees only this, never the file. So it indexes no large text, meets no span inside a character, and meets no
//! form feed or U+2028, at which it would break a line.

use std::ops::Range;

use fa_syntax::{LineIndex, Span};
use itertools::Itertools;

use crate::escape;

/// A line of more characters than this is clipped.
const LONGEST_LINE: usize = 120;
/// How many characters a clipped line keeps on each side of a span's start and end.
const CONTEXT: usize = 30;

#[derive(Debug, Default)]
pub(super) struct Excerpt {
    pub(super) text: String,
    /// For each line of `text`, its number in the file. A blank line with no number stands for skipped lines.
    pub(super) line_numbers: Vec<Option<usize>>,
    /// For each span, its characters in `text`: at least one, and all on its first line.
    pub(super) marks: Vec<Range<usize>>,
}

impl Excerpt {
    pub(super) fn new(text: &str, index: &LineIndex, spans: &[Span]) -> Self {
        let mut excerpt = Self { marks: vec![0..0; spans.len()], ..Self::default() };
        let line_of = |&(_, span): &(usize, &Span)| index.line_of(span.start());
        for (line, spans) in &spans.iter().enumerate().sorted_by_key(line_of).chunk_by(line_of) {
            if excerpt.line_numbers.last().is_some_and(|&previous| previous != Some(line)) {
                excerpt.text.push('\n');
                excerpt.line_numbers.push(None);
            }
            excerpt.line_numbers.push(Some(line + 1));
            let whole = index.line(text, line);
            let source = &text[whole];
            let within = |offset: usize| offset.saturating_sub(whole.start());
            let (marks, edges): (Vec<_>, Vec<_>) = spans
                .map(|(mark, span)| {
                    let start = source.floor_char_boundary(within(span.start()));
                    (mark, [start, source.ceil_char_boundary(within(span.end())).max(start)])
                })
                .unzip();
            let places = excerpt.push_line(source, edges.as_flattened());
            for (mark, (start, end)) in marks.into_iter().zip(places.into_iter().tuples()) {
                excerpt.marks[mark] = start..end.max(start + 1);
            }
        }
        excerpt
    }

    /// Adds a line, and says at which character of the excerpt each of its byte `offsets` now lies.
    fn push_line(&mut self, line: &str, offsets: &[usize]) -> Vec<usize> {
        let mut places = vec![0; offsets.len()];
        let mut done = 0;
        for window in windows(line, offsets) {
            self.text.extend((window.start > done).then_some('…'));
            done = window.start;
            let inside = offsets.iter().enumerate().filter(|&(_, offset)| (window.start..=window.end).contains(offset));
            for (which, &offset) in inside.sorted_by_key(|&(_, offset)| offset) {
                self.push_source(&line[done..offset]);
                places[which] = self.text.chars().count();
                done = offset;
            }
            self.push_source(&line[done..window.end]);
            done = window.end;
        }
        self.text.extend((done < line.len()).then_some('…'));
        // The space gives a span at the end of the line something to underline.
        self.text.push_str(" \n");
        places
    }

    fn push_source(&mut self, source: &str) {
        for c in source.chars() {
            if c == '\t' { self.text.push(c) } else { escape::push(&mut self.text, c) }
        }
    }
}

/// The parts of a line to show, in order and apart.
fn windows(line: &str, offsets: &[usize]) -> Vec<Range<usize>> {
    let reach = if line.chars().nth(LONGEST_LINE).is_some() { CONTEXT } else { LONGEST_LINE };
    let around = |&offset: &usize| {
        let before: usize = line[..offset].chars().rev().take(reach).map(char::len_utf8).sum();
        let after: usize = line[offset..].chars().take(reach).map(char::len_utf8).sum();
        offset - before..offset + after
    };
    let merge = |a: Range<usize>, b: Range<usize>| if b.start <= a.end { Ok(a.start..b.end) } else { Err((a, b)) };
    offsets.iter().sorted().map(around).coalesce(merge).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn excerpt(text: &str, spans: &[(usize, usize)]) -> (Excerpt, Vec<String>) {
        let spans: Vec<_> = spans.iter().map(|&(start, end)| Span::new(start, end)).collect();
        let excerpt = Excerpt::new(text, &LineIndex::new(text), &spans);
        let marked = |mark: &Range<usize>| excerpt.text.chars().take(mark.end).skip(mark.start).collect();
        let marked = excerpt.marks.iter().map(marked).collect();
        (excerpt, marked)
    }

    #[test]
    fn only_the_marked_lines_are_kept() {
        let (excerpt, marked) = excerpt("a\nb\r\nc\rd\ne\n", &[(9, 10), (0, 1), (2, 3)]);
        assert_eq!(excerpt.text, "a \nb \n\ne \n");
        assert_eq!(excerpt.line_numbers, [Some(1), Some(2), None, Some(5)]);
        assert_eq!(marked, ["e", "a", "b"]);
    }

    #[test]
    fn a_span_inside_a_character_takes_all_of_it() {
        assert_eq!(excerpt("a𝜀b", &[(2, 3)]).1, ["𝜀"]);
    }

    #[test]
    fn empty_overlong_and_multi_line_spans_mark_something_on_one_line() {
        assert_eq!(excerpt("ab\ncd", &[(2, 2), (1, 5), (5, 9), (7, 9)]).1, [" ", "b", " ", " "]);
    }

    #[test]
    fn a_long_line_is_clipped_around_each_span() {
        let filler = "é".repeat(10_000);
        let text = format!("{filler}A{filler}B{filler}");
        let (excerpt, marked) = excerpt(&text, &[(40_001, 40_002), (20_000, 20_001)]);
        let kept = "é".repeat(CONTEXT);
        assert_eq!(excerpt.text, format!("…{kept}A{kept}…{kept}B{kept}… \n"));
        assert_eq!(marked, ["B", "A"]);
    }

    #[test]
    fn what_ariadne_takes_for_a_line_end_is_escaped() {
        let (excerpt, marked) = excerpt("\x0c\u{2028}\u{85}\x0bq", &[(7, 8)]);
        assert_eq!(excerpt.text, "\\u{c}\\u{2028}\\u{85}\\u{b}q \n");
        assert_eq!(marked, ["q"]);
    }
}
