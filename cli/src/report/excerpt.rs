//! A copy of a file that is safe and cheap to draw. The lines that findings point at are escaped and clipped, and the
//! other lines are left blank, so that every line keeps its number.
//!
//! ariadne sees only this copy. So it draws no huge line, meets no span inside a character, and meets no form feed or
//! U+2028, at which it would break a line.

use std::collections::BTreeMap;
use std::iter::repeat_n;
use std::ops::Range;

use ariadne::Source;
use fa_model::escape;
use fa_syntax::{LineIndex, Span};
use itertools::Itertools;

/// A line of more characters than this is clipped.
const LONGEST_LINE: usize = 120;
/// How many characters a clipped line keeps on each side of a span's start and end.
const CONTEXT: usize = 30;

pub(super) struct Excerpt {
    pub(super) source: Source,
    marks: BTreeMap<Span, Range<usize>>,
}

impl Excerpt {
    pub(super) fn new(text: &str, index: &LineIndex, spans: impl Iterator<Item = Span>) -> Self {
        let mut copy = Copied::default();
        let mut marks = BTreeMap::new();
        let mut next_line = 0;
        for (line, spans) in &spans.sorted().dedup().chunk_by(|span| index.line_of(span.start())) {
            copy.extend(repeat_n('\n', line - next_line));
            next_line = line + 1;
            let whole = index.line(text, line);
            let source = &text[whole];
            let within = |offset: usize| offset.saturating_sub(whole.start());
            let (spans, edges): (Vec<_>, Vec<_>) = spans
                .map(|span| {
                    let start = source.floor_char_boundary(within(span.start()));
                    (span, [start, source.ceil_char_boundary(within(span.end())).max(start)])
                })
                .unzip();
            let places = copy.push_line(source, edges.as_flattened());
            for (span, (start, end)) in spans.into_iter().zip(places.into_iter().tuples()) {
                marks.insert(span, start..end.max(start + 1));
            }
        }
        Self { source: Source::from(copy.text), marks }
    }

    /// The characters of the copy to underline for a span that was given to `new`: at least one, and all on one line.
    pub(super) fn mark(&self, span: Span) -> Range<usize> {
        self.marks.get(&span).cloned().unwrap_or_default()
    }

    /// The column, from 1, at which a span starts in the copy.
    pub(super) fn column(&self, span: Span) -> Option<usize> {
        self.source.get_offset_line(self.mark(span).start).map(|(_, _, column)| column + 1)
    }
}

/// True if the line on which `span` starts is too long to show whole.
pub(super) fn is_clipped(text: &str, index: &LineIndex, span: Span) -> bool {
    is_long(&text[index.line(text, index.line_of(span.start()))])
}

fn is_long(line: &str) -> bool {
    line.chars().nth(LONGEST_LINE).is_some()
}

/// The text copied so far, and its length in characters, which is how ariadne counts.
#[derive(Default)]
struct Copied {
    text: String,
    length: usize,
}

impl Copied {
    /// Adds a line, and says at which character of the copy each of its byte `offsets` now lies.
    fn push_line(&mut self, line: &str, offsets: &[usize]) -> Vec<usize> {
        let mut places = vec![0; offsets.len()];
        let mut done = 0;
        for window in windows(line, offsets) {
            self.extend((window.start > done).then_some('…'));
            done = window.start;
            let inside = offsets.iter().enumerate().filter(|&(_, offset)| (window.start..=window.end).contains(offset));
            for (which, &offset) in inside.sorted_by_key(|&(_, offset)| offset) {
                self.push_escaped(&line[done..offset]);
                places[which] = self.length;
                done = offset;
            }
            self.push_escaped(&line[done..window.end]);
            done = window.end;
        }
        self.extend((done < line.len()).then_some('…'));
        // The space gives a span at the end of the line something to underline.
        self.extend([' ', '\n']);
        places
    }

    fn push_escaped(&mut self, source: &str) {
        let before = self.text.len();
        for c in source.chars() {
            if c == '\t' { self.text.push(c) } else { escape::push(&mut self.text, c) }
        }
        self.length += self.text[before..].chars().count();
    }

    fn extend(&mut self, characters: impl IntoIterator<Item = char>) {
        for c in characters {
            self.text.push(c);
            self.length += 1;
        }
    }
}

/// The byte ranges of a line to show. They are in order, and do not touch.
fn windows(line: &str, offsets: &[usize]) -> Vec<Range<usize>> {
    let reach = if is_long(line) { CONTEXT } else { LONGEST_LINE };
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

    fn excerpt(text: &str, spans: &[(usize, usize)]) -> (String, Vec<String>) {
        let spans = spans.iter().map(|&(start, end)| Span::new(start, end));
        let excerpt = Excerpt::new(text, &LineIndex::new(text), spans.clone());
        let marked = |mark: Range<usize>| excerpt.source.chars().take(mark.end).skip(mark.start).collect();
        (excerpt.source.text().into(), spans.map(|span| marked(excerpt.mark(span))).collect())
    }

    #[test]
    fn only_the_marked_lines_are_kept() {
        let (excerpt, marked) = excerpt("a\nb\r\nc\rd\ne\n", &[(9, 10), (0, 1), (2, 3)]);
        assert_eq!(excerpt, "a \nb \n\n\ne \n");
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
        assert_eq!(excerpt, format!("…{kept}A{kept}…{kept}B{kept}… \n"));
        assert_eq!(marked, ["B", "A"]);
    }

    #[test]
    fn what_ariadne_takes_for_a_line_end_is_escaped() {
        let (excerpt, marked) = excerpt("\x0c\u{2028}\u{85}\x0bq", &[(7, 8)]);
        assert_eq!(excerpt, "\\u{c}\\u{2028}\\u{85}\\u{b}q \n");
        assert_eq!(marked, ["q"]);
    }
}
