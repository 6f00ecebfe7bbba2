//! Builds a hover as Markdown and as plain text at once. The user's text goes only into code spans and blocks, so it is
//! never read as Markdown.

use std::borrow::Borrow;

use fa_model::escape::ticks;

#[derive(Default)]
pub(super) struct Prose {
    pub(super) markdown: String,
    pub(super) plain: String,
}

impl Prose {
    /// A paragraph of our own words.
    pub(super) fn say(&mut self, text: &str) -> &mut Self {
        self.paragraph();
        self.then(text)
    }

    /// More of our own words in the same paragraph.
    pub(super) fn then(&mut self, text: &str) -> &mut Self {
        self.markdown.push_str(text);
        self.plain.push_str(text);
        self
    }

    /// The user's text, on one line, in the same paragraph.
    pub(super) fn code(&mut self, text: &str) -> &mut Self {
        let (ticks, pad) = (ticks(text, 1), if text.contains('`') { " " } else { "" });
        self.markdown.extend([&ticks, pad, text, pad, &ticks]);
        self.plain.push_str(text);
        self
    }

    pub(super) fn block(&mut self, lines: &[impl Borrow<str>]) -> &mut Self {
        self.paragraph();
        let text = lines.join("\n");
        let fence = ticks(&text, 3);
        self.markdown.extend([&fence, "text\n", &text, "\n", &fence]);
        self.plain.push_str(&text);
        self
    }

    /// Paragraphs of our own Markdown. The plain form leaves out the fences of its code blocks.
    pub(super) fn markup(&mut self, markdown: &str) -> &mut Self {
        self.paragraph();
        self.markdown.push_str(markdown);
        self.plain.push_str(&markdown.lines().filter(|line| !line.starts_with("```")).collect::<Vec<_>>().join("\n"));
        self
    }

    /// A line between two subjects.
    pub(super) fn rule(&mut self) -> &mut Self {
        self.markdown.push_str("\n\n---");
        self
    }

    fn paragraph(&mut self) {
        if !self.plain.is_empty() {
            self.then("\n\n");
        }
    }
}
