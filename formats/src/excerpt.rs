//! A whole file, or a block of a Markdown file, whose lines may each have a `>` or an indent before them.

use std::borrow::Cow;

use fa_syntax::Span;

pub(crate) struct Excerpt<'a> {
    pub(crate) text: Cow<'a, str>,
    /// Where each piece starts in `text`, and in the file.
    starts: Vec<(usize, usize)>,
}

impl<'a> Excerpt<'a> {
    pub(crate) fn whole(file: &'a str) -> Self {
        Self { text: file.into(), starts: vec![(0, 0)] }
    }

    /// These spans of `file`, one after another.
    pub(crate) fn of(file: &str, spans: &[Span]) -> Self {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for &span in spans {
            starts.push((text.len(), span.start()));
            text.push_str(&file[span]);
        }
        Self { text: text.into(), starts }
    }

    /// Where `part`, a slice of the text, is in the file.
    pub(crate) fn place(&self, part: &str) -> Span {
        self.locate(Span::of(part, &self.text))
    }

    /// Where a span of the text is in the file.
    pub(crate) fn locate(&self, span: Span) -> Span {
        let moved = |offset: usize, inside: usize| {
            let piece = self.starts[..self.starts.partition_point(|&(start, _)| start <= inside)].last();
            piece.map_or(0, |&(start, in_file)| in_file + offset - start)
        };
        Span::new(moved(span.start(), span.start()), moved(span.end(), span.end().saturating_sub(1).max(span.start())))
    }
}
