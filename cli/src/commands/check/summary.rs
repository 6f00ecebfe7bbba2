//! The last line of a check, and its exit code.

use std::process::ExitCode;

use fa_analysis::{Finding, Severity};
use itertools::Itertools;

use super::Part;
use crate::failure::{Failure, INPUT_HAS_ERRORS, UNABLE};
use crate::output::{CYAN, GREEN, RED, YELLOW, counted, paint};

#[derive(Default)]
pub(super) struct Summary {
    files: usize,
    errors: usize,
    warnings: usize,
    hints: usize,
    /// Whether a file, a folder or an `fa.toml` could not be read.
    incomplete: bool,
}

impl Summary {
    pub(super) fn of(findings: &[Finding]) -> Self {
        let count =
            |severity| findings.iter().filter(|found| found.severity == severity).map(|found| found.count).sum();
        let [errors, warnings, hints] = [Severity::Error, Severity::Warning, Severity::Hint].map(count);
        Self { files: 1, errors, warnings, hints, incomplete: false }
    }

    /// Counts a file, and gives back its report if it has one.
    pub(super) fn add(&mut self, part: Part) -> Option<Vec<u8>> {
        let (report, other) = part.map_err(|failure| self.add_failure(failure)).ok()?;
        self.files += other.files;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.hints += other.hints;
        Some(report)
    }

    pub(super) fn add_failure(&mut self, failure: Failure) {
        failure.report();
        self.incomplete = true;
    }

    pub(super) fn passes(&self, deny_warnings: bool) -> bool {
        !self.incomplete && self.errors == 0 && !(deny_warnings && self.warnings > 0)
    }

    pub(super) fn exit_code(&self, deny_warnings: bool) -> ExitCode {
        match () {
            () if self.incomplete => UNABLE.into(),
            () if self.passes(deny_warnings) => ExitCode::SUCCESS,
            () => INPUT_HAS_ERRORS.into(),
        }
    }

    pub(super) fn line(&self, deny_warnings: bool) -> String {
        if self.files == 0 {
            return "Checked no file.".into();
        }
        let counts = [(self.errors, "error", RED), (self.warnings, "warning", YELLOW), (self.hints, "hint", CYAN)];
        let mut found = counts
            .iter()
            .filter(|(count, ..)| *count > 0)
            .map(|&(count, noun, style)| paint(style, counted(count, noun)));
        let found = Some(found.join(", ")).filter(|found| !found.is_empty());
        let remark = match () {
            () if self.incomplete => " Others could not be checked.",
            () if self.errors == 0 && !self.passes(deny_warnings) => " Warnings fail under --deny-warnings.",
            () => "",
        };
        format!(
            "Checked {}: {}.{remark}",
            counted(self.files, "file"),
            found.unwrap_or_else(|| paint(GREEN, "no problems"))
        )
    }
}
