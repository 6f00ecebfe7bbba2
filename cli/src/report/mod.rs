//! Findings as text, one module a format.

mod concise;
mod excerpt;
mod github;
mod human;
mod json;
mod junit;
mod portable;
mod sarif;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::io;

use clap::ValueEnum;
use clap::builder::styling::Style;
use fa_analysis::{Analysis, Finding, in_source};
use fa_model::Severity;
use fa_syntax::LineIndex;

use crate::destination::FileFormat;
use crate::{escape, output};

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// Each finding with its source lines
    #[default]
    Human,
    /// One line a finding
    Concise,
    /// One object, for scripts
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// JUnit XML, with a test for each file
    Junit,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

impl FileFormat for Format {
    const EXTENSIONS: &[(&str, Self)] = &[
        (".txt", Self::Human),
        (".log", Self::Human),
        (".sarif", Self::Sarif),
        (".sarif.json", Self::Sarif),
        (".json", Self::Json),
        (".xml", Self::Junit),
    ];
}

/// What a report can say only once every file is checked.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) files: usize,
    pub(crate) failed_files: usize,
    pub(crate) troubles: Vec<Trouble>,
}

/// Something that could not be read or written.
pub(crate) struct Trouble {
    /// The file that went unchecked, if it was one file.
    pub(crate) path: Option<String>,
    pub(crate) message: String,
}

/// The text before, between and after the files of a report.
#[derive(Default)]
pub(crate) struct Frame {
    pub(crate) opening: &'static str,
    pub(crate) separator: &'static str,
    pub(crate) closing: &'static str,
}

impl Format {
    pub(crate) fn frame(self) -> Frame {
        match self {
            Self::Json => json::FRAME,
            Self::Human | Self::Concise | Self::Github | Self::Junit | Self::Sarif => Frame::default(),
        }
    }

    /// Whether the report states totals, and so cannot be printed file by file.
    pub(crate) fn needs_totals(self) -> bool {
        matches!(self, Self::Junit | Self::Sarif)
    }

    /// Puts the totals around the files' parts.
    pub(crate) fn with_totals(self, parts: Vec<u8>, totals: &Totals) -> io::Result<Vec<u8>> {
        match self {
            Self::Junit => Ok(junit::document(&parts, totals)),
            Self::Sarif => sarif::document(&parts, totals),
            Self::Human | Self::Concise | Self::Json | Self::Github => Ok(parts),
        }
    }

    /// One file's part of the report.
    pub(crate) fn render(self, file: &Checked, colour: bool, deny_warnings: bool) -> io::Result<Vec<u8>> {
        let with_colour = |painted: String| output::coloured(&painted, colour).into_owned().into_bytes();
        Ok(match self {
            Self::Human => with_colour(human::render(file)),
            Self::Concise => with_colour(concise::render(file)),
            Self::Json => json::render(file)?,
            Self::Github => github::render(file).into_bytes(),
            Self::Junit => junit::render(file, deny_warnings).into_bytes(),
            Self::Sarif => sarif::render(file, deny_warnings)?,
        })
    }
}

/// The human report, in colour.
pub(crate) fn painted(path: &str, document: &Analysis, findings: &[Finding]) -> String {
    human::render(&Checked::new(path, document, findings))
}

/// A file and what was found in it.
pub(crate) struct Checked<'a> {
    path: &'a str,
    document: &'a Analysis,
    findings: Cow<'a, [Finding]>,
    lines: OnceCell<LineIndex>,
}

impl<'a> Checked<'a> {
    pub(crate) fn new(path: &'a str, document: &'a Analysis, findings: &'a [Finding]) -> Self {
        Self { path, document, findings: in_source(document, findings), lines: OnceCell::new() }
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(self.document.source()))
    }

    /// The line and column of an offset, from 1.
    fn position(&self, offset: usize) -> (usize, usize) {
        let text = self.document.source();
        self.lines().position(text, text.floor_char_boundary(offset))
    }

    /// `path:line:column`, which terminals and editors can follow.
    fn location(&self, finding: &Finding) -> String {
        let (line, column) = self.position(finding.span.start());
        // A line of a log that starts with `::` is a command to GitHub Actions.
        let guard = if self.path.trim_start().starts_with("::") { "./" } else { "" };
        format!("{guard}{}:{line}:{column}", escape::text(self.path))
    }
}

/// A CI service judges by the report and not by the exit code, so a denied warning must be an error there.
fn level(finding: &Finding, deny_warnings: bool) -> Severity {
    if deny_warnings && finding.severity == Severity::Warning { Severity::Error } else { finding.severity }
}

fn style(severity: Severity) -> Style {
    match severity {
        Severity::Error => output::RED,
        Severity::Warning => output::YELLOW,
        Severity::Hint => output::CYAN,
    }
}

/// `error[syntax]`, painted.
fn heading(finding: &Finding) -> String {
    output::paint(style(finding.severity), format_args!("{}[{}]", finding.severity.name(), finding.code))
}
