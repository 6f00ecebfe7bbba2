//! Offsets ⇄ lines. A line ends at LF, CRLF or CR, and at nothing else.

use crate::Span;

/// The lines of `text`, without their ends. There is always a last one, which may be empty.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Span> {
    let bytes = text.as_bytes();
    let mut start = 0;
    memchr::memchr2_iter(b'\n', b'\r', bytes).chain([bytes.len()]).filter_map(move |end| {
        if end < start {
            // This is the LF of a CRLF, which has ended its line already.
            return None;
        }
        let line = Span::new(start, end);
        start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
        Some(line)
    })
}

/// The line end that `text` uses first, or LF.
pub fn line_end_of(text: &str) -> &'static str {
    match memchr::memchr2(b'\n', b'\r', text.as_bytes()).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// How many line ends `text` has.
pub fn count_line_ends(text: &str) -> usize {
    lines(text).count() - 1
}

/// The lines of `text` that `span` touches, without the end of the last.
pub fn whole_lines(text: &str, span: Span) -> Span {
    let start = text[..span.start()].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    Span::new(start, text[span.end()..].find(['\n', '\r']).map_or(text.len(), |end| span.end() + end))
}

/// Where each line of a text starts. Lines count from 0.
#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<u32>,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        Self { starts: lines(text).map(|line| line.start() as u32).collect() }
    }

    pub fn line_count(&self) -> usize {
        self.starts.len()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// A line without its end; past the last line, the end of the text.
    pub fn line(&self, text: &str, line: usize) -> Span {
        let start_of = |line: usize| self.starts.get(line).map_or(text.len(), |&start| start as usize);
        Span::of(text[start_of(line)..start_of(line + 1)].trim_end_matches(['\r', '\n']), text)
    }

    /// The line and column of `offset` as people count them: from 1, in characters.
    pub fn position(&self, text: &str, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        (line + 1, text[self.starts[line] as usize..offset].chars().count() + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lf_crlf_and_cr_end_a_line() {
        let text = "a\r\n\rb\u{2028}𝜀c\n";
        let index = LineIndex::new(text);
        let found: Vec<_> = (0..index.line_count()).map(|line| &text[index.line(text, line)]).collect();
        assert_eq!(found, ["a", "", "b\u{2028}𝜀c", ""]);
        assert_eq!(index.position(text, text.find('c').unwrap()), (3, 4));
    }
}
