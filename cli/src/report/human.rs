//! The report for people: each finding with its source lines, drawn by ariadne. It is always in colour, and the caller
//! strips the colour where it is unwanted.

use std::fmt::{Debug, Display};
use std::iter::once;

use ariadne::{Cache, Color, Label, Report, ReportKind, Source};
use fa_analysis::Finding;
use fa_model::{Severity, escape};
use fa_syntax::Span;

use super::excerpt::{self, Excerpt};
use super::{Checked, heading};
use crate::output::{BOLD, paint};

const MOST_RELATED: usize = 8;
/// ariadne visits every line between two labels of a section, so a label this many lines away gets its own section.
const FAR: usize = 1000;

pub(super) fn render(file: &Checked) -> String {
    let text = file.document.source();
    if text.is_empty() || file.findings.is_empty() {
        return file.findings.iter().map(|finding| without_source(file, finding)).collect();
    }
    // Findings share one excerpt, since its cost grows with the file. A finding on a long line needs its own, in which
    // the line is clipped around that finding alone.
    let needs_clipping = |finding: &Finding| spans(finding).any(|span| excerpt::is_clipped(text, file.lines(), span));
    let unclipped = file.findings.iter().filter(|finding| !needs_clipping(finding));
    let shared = Excerpt::new(text, file.lines(), unclipped.flat_map(spans));
    let draw = |finding| {
        if needs_clipping(finding) {
            with_source(file, finding, &Excerpt::new(text, file.lines(), spans(finding)))
        } else {
            with_source(file, finding, &shared)
        }
    };
    file.findings.iter().map(draw).collect()
}

/// The places that a finding points at, each with its label and colour. Its own place comes first.
fn labels(finding: &Finding) -> impl Iterator<Item = (Span, &str, Color)> {
    // A label with no message would draw no underline.
    let main = (finding.span, finding.label.as_deref().unwrap_or("here"), colour(finding.severity));
    let related = finding.related.iter().take(MOST_RELATED).map(|(span, label)| (*span, label.as_str(), Color::Blue));
    once(main).chain(related)
}

fn spans(finding: &Finding) -> impl Iterator<Item = Span> {
    labels(finding).map(|(span, ..)| span)
}

fn colour(severity: Severity) -> Color {
    match severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
        Severity::Hint => Color::Cyan,
    }
}

fn with_source(file: &Checked, finding: &Finding, excerpt: &Excerpt) -> String {
    let line_of = |span: Span| file.lines().line_of(span.start());
    let is_far = |span: Span| line_of(span).abs_diff(line_of(finding.span)) >= FAR;
    let main = Section::at(file, excerpt, finding.span);
    let mut labels: Vec<_> = labels(finding).collect();
    // ariadne starts a new section at each label that lies above the one before.
    labels.sort_by_key(|&(span, ..)| (is_far(span), span));
    let labels = labels.into_iter().map(|(span, label, colour)| {
        let section = if is_far(span) { Section::at(file, excerpt, span) } else { main.clone() };
        Label::new((section, excerpt.mark(span))).with_message(escape::text(label)).with_color(colour)
    });

    let kind = format!("{}[{}]", finding.severity.name(), finding.code);
    let kind = ReportKind::Custom(&kind, colour(finding.severity));
    let mut report = Report::build(kind, (main.clone(), excerpt.mark(finding.span)))
        .with_message(paint(BOLD, escape::text(&finding.message)))
        .with_labels(labels);
    report.with_helps(finding.help.as_deref().map(escape::text));
    let mut drawn = Vec::new();
    if report.finish().write(excerpt, &mut drawn).is_err() {
        return without_source(file, finding);
    }
    // ariadne pads its rows with spaces.
    String::from_utf8_lossy(&drawn).lines().chain([""]).flat_map(|row| [row.trim_end(), "\n"]).collect()
}

/// A finding in a file that has no text to show. Without a label, ariadne would print neither the place nor the help.
fn without_source(file: &Checked, finding: &Finding) -> String {
    let message = paint(BOLD, escape::text(&finding.message));
    let help = finding.help.iter().map(|help| format!("   │ Help: {}\n", escape::text(help))).collect::<String>();
    format!("{}: {message}\n   ╭─[ {} ]\n{help}───╯\n\n", heading(finding), file.location(finding.span))
}

/// A block of source lines under one title. ariadne calls it a source id, and appends `:line:column` to the title.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Section {
    line: usize,
    title: String,
}

impl Section {
    fn at(file: &Checked, excerpt: &Excerpt, span: Span) -> Self {
        let (line, column) = file.position(span.start());
        // ariadne counts columns in the excerpt. If clipping or an escape has moved the span, the true place goes first.
        let is_moved = excerpt.column(span) != Some(column);
        let title = if is_moved { format!("{}, shown at excerpt", file.location(span)) } else { file.shown_path() };
        Self { line, title }
    }
}

impl Cache<Section> for &Excerpt {
    type Storage = String;

    fn fetch(&mut self, _: &Section) -> Result<&Source, impl Debug> {
        Ok::<_, ()>(&self.source)
    }

    fn display<'a>(&self, section: &'a Section) -> Option<impl Display + 'a> {
        Some(&section.title)
    }
}
