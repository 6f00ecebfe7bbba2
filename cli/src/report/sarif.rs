//! SARIF 2.1.0, for code scanning: one run, with a result for each finding.

use std::io::{self, Write};

use fa_analysis::{Finding, RULES, Rule};
use fa_model::phrase::counted;
use fa_model::{Severity, escape};
use fa_syntax::Span;
use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::{Checked, Totals, Trouble, portable};
use crate::output;

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/// GitHub refuses a run that has more.
const MOST_RESULTS: usize = 25_000;
/// GitHub keeps no more than this.
const MOST_RELATED: usize = 100;

#[derive(Serialize)]
struct Log {
    #[serde(rename = "$schema")]
    schema: &'static str,
    version: &'static str,
    runs: [Run; 1],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Run {
    column_kind: &'static str,
    newline_sequences: [&'static str; 3],
    results: Vec<Found>,
    invocations: [Value; 1],
    tool: Value,
}

/// One finding. The standard calls it a result.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Found {
    rule_id: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule_index: Option<usize>,
    level: Level,
    message: Message,
    locations: [Location; 1],
    related_locations: Vec<RelatedLocation>,
}

/// The most severe comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Error,
    Warning,
    Note,
}

#[derive(Serialize)]
struct Message {
    text: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Location {
    physical_location: PhysicalLocation,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct RelatedLocation {
    id: usize,
    physical_location: PhysicalLocation,
    message: Message,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PhysicalLocation {
    artifact_location: ArtifactLocation,
    region: Region,
}

#[derive(Serialize)]
struct ArtifactLocation {
    uri: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Region {
    start_line: usize,
    start_column: usize,
    end_line: usize,
    end_column: usize,
}

pub(super) fn results(file: &Checked, deny_warnings: bool) -> Vec<Found> {
    let uri = portable::uri(file.path);
    file.findings.iter().map(|finding| result(file, &uri, finding, deny_warnings)).collect()
}

pub(super) fn write(out: &mut impl Write, mut results: Vec<Found>, totals: &Totals) -> io::Result<()> {
    let left_out = keep_most_severe(&mut results);
    let mut notifications: Vec<_> = totals.troubles.iter().map(notification).collect();
    if let Some(text) = omission(left_out) {
        output::tell(&text);
        notifications.push(json!({"level": Level::Warning, "message": message(&text)}));
    }
    let rules: Vec<_> = RULES.iter().copied().map(descriptor).collect();
    let run = Run {
        column_kind: "unicodeCodePoints",
        newline_sequences: ["\r\n", "\n", "\r"],
        results,
        invocations: [
            json!({"executionSuccessful": totals.troubles.is_empty(), "toolExecutionNotifications": notifications}),
        ],
        tool: json!({"driver": {"name": "fa-check", "semanticVersion": env!("CARGO_PKG_VERSION"), "rules": rules}}),
    };
    escape::json::write(out, &Log { schema: SCHEMA, version: "2.1.0", runs: [run] })?;
    writeln!(out)
}

/// Keeps the results that there is room for, in their order. Returns how many of each level are left out.
fn keep_most_severe(results: &mut Vec<Found>) -> [usize; 3] {
    let mut room = [0; 3];
    for level in results.iter().map(|found| found.level).sorted().take(MOST_RESULTS) {
        room[level as usize] += 1;
    }
    let mut left_out = [0; 3];
    results.retain(|found| {
        let level = found.level as usize;
        let fits = room[level] > 0;
        if fits {
            room[level] -= 1;
        } else {
            left_out[level] += 1;
        }
        fits
    });
    left_out
}

fn omission(left_out: [usize; 3]) -> Option<String> {
    let levels = left_out.into_iter().zip(["error", "warning", "hint"]).filter(|&(count, _)| count > 0);
    let counts = levels.map(|(count, noun)| counted(count, noun)).join(", ");
    (!counts.is_empty()).then(|| {
        format!(
            "The SARIF report keeps the {} that are most severe, since GitHub takes no more. Left out: {counts}. \
             To see them, check fewer files or use --format json.",
            counted(MOST_RESULTS, "result")
        )
    })
}

fn result(file: &Checked, uri: &str, finding: &Finding, deny_warnings: bool) -> Found {
    let place = |span: Span| {
        let (start_line, start_column) = file.position(span.start());
        let (end_line, end_column) = file.position(span.end());
        PhysicalLocation {
            artifact_location: ArtifactLocation { uri: uri.into() },
            region: Region { start_line, start_column, end_line, end_column },
        }
    };
    let related = finding.related.iter().take(MOST_RELATED).enumerate();
    Found {
        rule_id: finding.code.name(),
        rule_index: RULES.iter().position(|rule| rule.code == finding.code),
        level: level(super::level(finding, deny_warnings)),
        message: message(&finding.full_message()),
        locations: [Location { physical_location: place(finding.span) }],
        related_locations: related
            .map(|(id, (span, note))| RelatedLocation { id, physical_location: place(*span), message: message(note) })
            .collect(),
    }
}

fn descriptor(rule: &Rule) -> Value {
    let (summary, manual) = (json!({"text": rule.summary}), rule.manual());
    json!({
        "id": rule.code,
        "shortDescription": summary,
        "fullDescription": summary,
        "help": {"text": manual, "markdown": manual},
        "defaultConfiguration": {"level": level(rule.code.severity())},
    })
}

fn notification(trouble: &Trouble) -> Value {
    let location = |path: &String| json!({"physicalLocation": {"artifactLocation": {"uri": portable::uri(path)}}});
    let locations: Vec<_> = trouble.path.iter().map(location).collect();
    json!({"level": Level::Error, "message": message(&trouble.message), "locations": locations})
}

fn level(severity: Severity) -> Level {
    match severity {
        Severity::Error => Level::Error,
        Severity::Warning => Level::Warning,
        Severity::Hint => Level::Note,
    }
}

/// In a message, `{0}` would be a placeholder and `[a](b)` a link.
fn message(text: &str) -> Message {
    let mut text = escape::text(text).replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
    }
    Message { text }
}
