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
use std::io::{self, Write};

use clap::ValueEnum;
use clap::builder::styling::Style;
use fa_analysis::{Analysis, Finding, in_source};
use fa_model::{Severity, escape};
use fa_syntax::{LineIndex, Span};

use crate::output;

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

/// One file's part of a report. It is made on the thread that checked the file.
pub(crate) enum FileReport {
    Text(String),
    JsonObject(Vec<u8>),
    JunitSuite(String),
    SarifResults(Vec<sarif::Found>),
}

impl Format {
    pub(crate) fn render(self, file: &Checked, colour: bool, deny_warnings: bool) -> io::Result<FileReport> {
        let with_colour = |painted: String| FileReport::Text(output::coloured(&painted, colour).into_owned());
        Ok(match self {
            Self::Human => with_colour(human::render(file)),
            Self::Concise => with_colour(concise::render(file)),
            Self::Json => FileReport::JsonObject(json::render(file)?),
            Self::Github => FileReport::Text(github::render(file)),
            Self::Junit => FileReport::JunitSuite(junit::render(file, deny_warnings)),
            Self::Sarif => FileReport::SarifResults(sarif::results(file, deny_warnings)),
        })
    }
}

/// Writes a report file by file. JUnit and SARIF depend on the totals, so their parts wait for [`Writer::finish`].
pub(crate) struct Writer<W> {
    format: Format,
    out: W,
    is_first: bool,
    suites: String,
    results: Vec<sarif::Found>,
}

impl<W: Write> Writer<W> {
    pub(crate) fn start(format: Format, mut out: W) -> io::Result<Self> {
        if format == Format::Json {
            out.write_all(json::OPENING)?;
        }
        Ok(Self { format, out, is_first: true, suites: String::new(), results: Vec::new() })
    }

    pub(crate) fn add(&mut self, report: FileReport) -> io::Result<()> {
        match report {
            FileReport::Text(text) => self.out.write_all(text.as_bytes())?,
            FileReport::JsonObject(object) => {
                self.out.write_all(if self.is_first { b"" } else { b"," })?;
                self.out.write_all(&object)?;
            }
            FileReport::JunitSuite(suite) => self.suites += &suite,
            FileReport::SarifResults(results) => self.results.extend(results),
        }
        self.is_first = false;
        self.out.flush()
    }

    pub(crate) fn finish(mut self, totals: &Totals) -> io::Result<()> {
        match self.format {
            Format::Json => self.out.write_all(json::CLOSING)?,
            Format::Junit => self.out.write_all(junit::document(&self.suites, totals).as_bytes())?,
            Format::Sarif => sarif::write(&mut self.out, self.results, totals)?,
            Format::Human | Format::Concise | Format::Github => {}
        }
        self.out.flush()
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
    fn location(&self, span: Span) -> String {
        let (line, column) = self.position(span.start());
        format!("{}:{line}:{column}", self.shown_path())
    }

    fn shown_path(&self) -> String {
        // A line of a log that starts with `::` is a command to GitHub Actions.
        let guard = if self.path.trim_start().starts_with("::") { "./" } else { "" };
        format!("{guard}{}", escape::text(self.path))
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
