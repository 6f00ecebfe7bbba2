//! The report for people: each finding with its source lines. It is always painted; the caller strips the colour.

use std::iter::once;

use anstream::adapter::strip_str;
use ariadne::{Color, Label, Report, ReportKind, Source};
use fa_analysis::Finding;
use fa_model::Severity;
use fa_syntax::Span;

use super::excerpt::Excerpt;
use super::{Checked, heading};
use crate::escape;
use crate::output::{BOLD, DIM, GREEN, paint};

/// What ariadne ends its margin with, on a line of the source and on skipped lines.
const BARS: [char; 2] = ['│', '┆'];
const MOST_RELATED: usize = 8;

pub(super) fn render(file: &Checked) -> String {
    file.findings.iter().map(|finding| one(file, finding)).collect()
}

fn one(file: &Checked, finding: &Finding) -> String {
    let rows = if file.document.source().is_empty() { Vec::new() } else { snippet(file, finding) };
    let width = rows.iter().map(|row| row.number.len()).max().unwrap_or(1);
    let margin = |number: &str, bar: &str| paint(DIM, format_args!(" {number:>width$} {bar}"));

    let mut report = format!("{}: {}\n", heading(finding), paint(BOLD, escape::text(&finding.message)));
    report += &format!("{} {}\n", margin("", "╭─"), file.location(finding));
    for row in &rows {
        report += &format!("{}{}\n", margin(&row.number, row.bar), row.body);
    }
    report += &margin("", "╰─");
    if let Some(help) = &finding.help {
        report += &format!(" {}: {}", paint(GREEN, "help"), escape::text(help));
    }
    report + "\n\n"
}

/// A line of source, or a line of the underlines and labels beneath it.
struct Row {
    number: String,
    bar: &'static str,
    body: String,
}

/// ariadne draws the lines and labels. Its margin would count the excerpt's lines, so the file's numbers replace it.
fn snippet(file: &Checked, finding: &Finding) -> Vec<Row> {
    let colour = match finding.severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
        Severity::Hint => Color::Cyan,
    };
    // A label with no message would draw no underline.
    let main = (finding.span, finding.label.as_deref().unwrap_or("here"), colour);
    let related = finding.related.iter().take(MOST_RELATED).map(|(span, label)| (*span, label.as_str(), Color::Blue));
    let mut labels: Vec<_> = once(main).chain(related).collect();
    // ariadne starts a new snippet at each label that lies above the one before.
    labels.sort_by_key(|&(span, ..)| span);
    let spans: Vec<Span> = labels.iter().map(|&(span, ..)| span).collect();
    let Excerpt { text, line_numbers, marks } = Excerpt::new(file.document.source(), file.lines(), &spans);

    let labels = (labels.into_iter().zip(marks))
        .map(|((_, label, colour), mark)| Label::new(mark).with_message(escape::text(label)).with_color(colour));
    let mut drawn = Vec::new();
    let report = Report::build(ReportKind::Error, 0..0).with_labels(labels).finish();
    if report.write(Source::from(text), &mut drawn).is_err() {
        return Vec::new();
    }
    let row = |line: &str| {
        let (margin, body) = line.split_once(BARS)?;
        let bar = if line[margin.len()..].starts_with('┆') { "┆" } else { "│" };
        let shown = strip_str(margin).to_string().trim().parse::<usize>().ok();
        let number = shown.and_then(|shown| *line_numbers.get(shown.checked_sub(1)?)?);
        Some(Row { number: number.map(|number| number.to_string()).unwrap_or_default(), bar, body: trim_end(body) })
    };
    // The first row is empty.
    String::from_utf8_lossy(&drawn).lines().filter_map(row).skip(1).collect()
}

/// Drops the spaces, painted or not, that ariadne leaves at the end of a row.
fn trim_end(painted: &str) -> String {
    let last = strip_str(painted).map(str::trim_end).filter(|piece| !piece.is_empty()).last();
    let end = last.map_or(0, |piece| Span::of(piece, painted).end());
    format!("{}{}", &painted[..end], clap::builder::styling::Reset)
}
