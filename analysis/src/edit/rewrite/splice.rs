//! Turns decisions about whole lines into edits, keeping line ends and indentation.

use fa_syntax::{Edit, Span, count_line_ends, is_space};

use crate::document::Automaton;

/// Lines to be inserted. They use the line end and the indentation of the line that they will stand beside.
pub(super) struct Lines {
    line_break: String,
    text: String,
}

impl Lines {
    pub(super) fn beside(automaton: Automaton<'_>, line: usize) -> Self {
        Self { line_break: automaton.line_break(line), text: String::new() }
    }

    /// Starts a line, and gives the text to write it into.
    pub(super) fn start(&mut self) -> &mut String {
        self.text.push_str(&self.line_break);
        &mut self.text
    }

    pub(super) fn push(&mut self, line: &str) {
        self.start().push_str(line);
    }

    pub(super) fn push_blank(&mut self) {
        let indentation = self.line_break.trim_start_matches(['\r', '\n']).len();
        self.text.push_str(&self.line_break[..self.line_break.len() - indentation]);
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }
}

/// Collects edits to the lines of one automaton, which must be visited in order.
pub(super) struct Splicer<'a> {
    automaton: Automaton<'a>,
    pub(super) edits: Vec<Edit>,
    /// The end of the last deletion, and whether the line above it is blank.
    deleted: Option<(usize, bool)>,
    pub(super) bytes: usize,
}

impl<'a> Splicer<'a> {
    pub(super) fn new(automaton: Automaton<'a>) -> Self {
        Self { automaton, edits: Vec::new(), deleted: None, bytes: 0 }
    }

    pub(super) fn append(&mut self, line: usize, lines: Lines) {
        if !lines.text.is_empty() {
            self.push(Edit::insert(self.automaton.whole_line(line).end(), lines.text));
        }
    }

    pub(super) fn replace(&mut self, line: usize, Lines { line_break, mut text }: Lines) {
        if text.is_empty() {
            return self.delete(line);
        }
        let mut span = self.automaton.whole_line(line);
        if text.starts_with(&line_break) {
            text.drain(..line_break.len());
            span = Span::new(self.automaton.line(line).span().start(), span.end());
        } else {
            text.drain(..line_break.trim_end_matches(|c| c != '\n' && c != '\r').len());
        }
        if self.automaton.text[span] != text {
            self.push(Edit::replace(span, text));
        }
    }

    fn delete(&mut self, line: usize) {
        let (text, mut span) = (self.automaton.text, self.automaton.line_with_end(line));
        let above = text[..span.start()].trim_end_matches(is_space);
        let blank_above = match self.deleted {
            Some((end, blank)) if end == span.start() => blank,
            _ => above.is_empty() || count_line_ends(&text[above.len()..span.start()]) > 1,
        };
        let next = self.automaton.tree.lines.get(line + 1);
        let is_last = line + 1 == self.automaton.lines.end;
        if blank_above {
            span = Span::new(
                span.start(),
                if next.is_some() { self.automaton.whole_line(line + 1).start() } else { text.len() },
            );
        } else if is_last
            && next.is_some()
            && self.automaton.whole_line(line + 1).start() == span.end()
            && self.follows_comment(line)
        {
            // A blank line must stay, because a comment right above a header belongs to that header's automaton.
            span = self.automaton.whole_line(line);
        }
        self.deleted = Some((span.end(), blank_above));
        self.push(Edit::delete(span));
    }

    fn follows_comment(&self, line: usize) -> bool {
        let gone_from = self
            .edits
            .last()
            .filter(|edit| edit.text.is_empty() && edit.span.end() == self.automaton.whole_line(line).start());
        let above = gone_from.map_or(self.automaton.whole_line(line).start(), |edit| edit.span.start()).checked_sub(1);
        above
            .and_then(|at| self.automaton.tree.line_before(at))
            .is_some_and(|line| self.automaton.line(line).is_comment())
    }

    /// Adds an edit. Edits that touch are joined, because editors disagree on the order in which to apply them.
    pub(super) fn push(&mut self, edit: Edit) {
        self.bytes += edit.text.len();
        match self.edits.last_mut() {
            Some(last) if last.span.end() == edit.span.start() && edit.text.len() < 1 << 16 => {
                last.span = last.span.to(edit.span);
                last.text.push_str(&edit.text);
            }
            _ => self.edits.push(edit),
        }
    }
}
