//! Puts a broken line's fault into a student's words, with ways to mend it.
//!
//! The tree stores no messages: a file of garbage has millions of errors, of which only a few are shown.

mod expression;
mod foreign;
mod misplaced;
mod pieces;
mod production;
mod regex;
mod regex_header;
mod stray;
#[cfg(test)]
mod tests;

use chumsky::Parser;

use crate::parse::{Grammar, Reading, is_fasta, parses};
use crate::{Edit, ErrorClass, Garbled, Line, LineKind, Span, apply, printable};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// What to do.
    pub help: String,
    pub suggestions: Vec<Suggestion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub title: String,
    pub edits: Vec<Edit>,
    /// Whether it only respells a line that has one possible reading.
    pub safe: bool,
}

/// The error of a broken `line` of `text`.
pub fn explain(text: &str, line: &Line) -> SyntaxError {
    let source = &text[line.code];
    let grammar = Grammar::new();
    let reading = grammar.read(source);
    let broken = Broken { line: source, reading: &reading };
    let foreign =
        grammar.foreign.parse(source).into_output().filter(|_| line.error == Some(ErrorClass::ForeignNotation));
    let mut error = match foreign {
        _ if line.kind == LineKind::Production => production::explain(source),
        _ if source.starts_with('>') && is_fasta(text) => SyntaxError::new(
            Span::of(source, source),
            "this is a FASTA file of biological sequences, not an automaton",
            "both use the extension `.fa`; rename it to `.fasta`, or list it in `.gitignore` or `.ignore`",
        ),
        Some(foreign) => foreign::explain(source, &foreign),
        None => broken.garbled().or_else(|| broken.misplaced()).unwrap_or_else(|| broken.explain()),
    };
    error.suggestions.retain(|suggestion| apply(source, &suggestion.edits) != source);
    for suggestion in &mut error.suggestions {
        suggestion.safe = suggestion.safe && parses(&apply(source, &suggestion.edits));
        suggestion.edits.iter_mut().for_each(|edit| edit.span = edit.span.shifted(line.code.start()));
    }
    SyntaxError { span: visible(source, error.span).shifted(line.code.start()), ..error }
}

/// The candidate that `word` is most likely a misspelling of. About one edit is allowed for every three characters,
/// where an edit inserts, deletes or replaces a character, or swaps two neighbours.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    const MOST_CANDIDATES: usize = 10_000;
    // Letters that look like digits, and the other case, count as the same.
    let folded = |text: &str| text.to_lowercase().replace('o', "0").replace(['l', 'i'], "1").replace('_', "");
    let wanted = folded(word);
    let allowed = wanted.chars().count().div_ceil(3).min(wanted.chars().count().saturating_sub(1));
    candidates
        .into_iter()
        .take(MOST_CANDIDATES)
        .filter(|candidate| candidate.len().max(word.len()) <= LONGEST)
        .map(|candidate| (strsim::osa_distance(&wanted, &folded(candidate)), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// A broken line and how far it could be read.
struct Broken<'a> {
    line: &'a str,
    reading: &'a Reading,
}

impl Broken<'_> {
    /// The error for a line that would parse if its garbled signs, such as `Îµ` for `ε`, were restored.
    fn garbled(&self) -> Option<SyntaxError> {
        let (whole, found) = (Span::of(self.line, self.line), Garbled::all_in);
        let first = found(self.line, whole).next()?;
        let edits: Vec<Edit> = found(self.line, whole).map(Garbled::restored).collect();
        let meant = apply(self.line, &edits);
        parses(&meant).then(|| {
            let is_sure = !found(self.line, whole).any(Garbled::is_one_letter);
            SyntaxError::new(first.span, first.message(), format!("write {}; {}", code(&meant), Garbled::ADVICE))
                .suggest(format!("Write {}", code(&meant)), edits, is_sure)
        })
    }

    fn before(&self, span: Span) -> &str {
        &self.line[..span.start()]
    }

    fn after(&self, span: Span) -> &str {
        &self.line[span.end()..]
    }
}

impl SyntaxError {
    fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, message: message.into(), help: help.into(), suggestions: Vec::new() }
    }

    fn suggest(mut self, title: impl Into<String>, edits: Vec<Edit>, safe: bool) -> Self {
        self.suggestions.push(Suggestion { title: title.into(), edits, safe });
        self
    }

    /// Suggests writing `text` at `span`. It is a guess, so `--fix` does not apply it.
    fn maybe(self, span: Span, text: &str) -> Self {
        self.suggest(format!("Write {}", code(text)), vec![Edit::replace(span, text)], false)
    }

    /// Suggests deleting `part` of `line`, with the spaces before it. This too is a guess.
    fn or_delete(self, part: &str, line: &str) -> Self {
        let span = Span::of(part, line);
        let edit = Edit::delete(Span::new(line[..span.start()].trim_end().len(), span.end()));
        self.suggest(format!("Delete the {}", code(part)), vec![edit], false)
    }

    /// Suggests writing `text` at `span`, where nothing else can have been meant. `--fix` applies it.
    fn surely(self, span: Span, text: &str) -> Self {
        self.suggest(format!("Write {}", code(text)), vec![Edit::replace(span, text)], true)
    }
}

/// Source text, quoted in a message.
fn code(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}

/// Widens an empty span to the character before it, so that there is something to underline.
fn visible(line: &str, span: Span) -> Span {
    let previous = line[..span.start()].char_indices().next_back().filter(|_| span.is_empty());
    previous.map_or(span, |(start, _)| Span::new(start, span.end()))
}
