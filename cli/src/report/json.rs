//! The report for scripts: one object, with a line for each file.

use std::io;

use fa_analysis::Finding;
use fa_automata::Budget;
use fa_model::{Code, escape};
use serde::Serialize;

use super::Checked;

// The files are written one by one as they are checked, so the object around them is written by hand.
pub(super) const OPENING: &[u8] = b"{\"files\":[";
pub(super) const CLOSING: &[u8] = b"\n]}\n";

#[derive(Serialize)]
struct File<'a> {
    path: &'a str,
    automata: Vec<Automaton<'a>>,
    diagnostics: Vec<Diagnostic>,
}

/// Kind and size are null for an automaton that could not be built at all.
#[derive(Serialize)]
struct Automaton<'a> {
    name: Option<&'a str>,
    kind: Option<&'a str>,
    states: Option<usize>,
}

#[derive(Serialize)]
struct Diagnostic {
    code: Code,
    severity: &'static str,
    message: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

pub(super) fn render(file: &Checked) -> io::Result<Vec<u8>> {
    let automata = file.document.automata().enumerate().map(|(index, automaton)| {
        // The check has built each derived automaton that can be built, so no work is left to do.
        let outline = file.document.outline(index, &Budget::new(usize::MAX).with_steps(0));
        Automaton {
            name: automaton.data.name.as_deref(),
            kind: outline.map(|model| model.kind_name()),
            states: outline.map(|model| model.nfa.state_count()),
        }
    });
    let diagnostics = file.findings.iter().map(|finding| diagnostic(file, finding)).collect();
    let mut out = b"\n".to_vec();
    escape::json::write(&mut out, &File { path: file.path, automata: automata.collect(), diagnostics })?;
    Ok(out)
}

fn diagnostic(file: &Checked, finding: &Finding) -> Diagnostic {
    let (line, column) = file.position(finding.span.start());
    let (end_line, end_column) = file.position(finding.span.end());
    let (code, severity) = (finding.code, finding.severity.name());
    Diagnostic { code, severity, message: finding.full_message(), line, column, end_line, end_column }
}
