//! SARIF 2.1.0, for code scanning: one run, with a line for each result.

use std::io;

use fa_analysis::{Finding, RULES, Rule, Severity};
use fa_syntax::Span;
use serde_json::{Value, json};

use super::{Checked, Totals, Trouble, portable};
use crate::escape;

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/// GitHub keeps no more than this.
const MOST_RELATED: usize = 100;

/// `results` is what [`render`] gave for each file.
pub(super) fn document(results: &[u8], totals: &Totals) -> io::Result<Vec<u8>> {
    let rules: Vec<_> = RULES.iter().copied().map(descriptor).collect();
    let tool = json!({"driver": {"name": "fa-check", "semanticVersion": env!("CARGO_PKG_VERSION"), "rules": rules}});
    let notifications: Vec<_> = totals.troubles.iter().map(notification).collect();
    let invocation =
        json!({"executionSuccessful": notifications.is_empty(), "toolExecutionNotifications": notifications});

    let mut out = format!(r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"#).into_bytes();
    out.extend(br#""columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"results":["#);
    out.extend(results.strip_prefix(b",").unwrap_or(results));
    out.extend(b"\n],\"invocations\":[");
    crate::json::write(&mut out, &invocation)?;
    out.extend(b"],\n\"tool\":");
    crate::json::write(&mut out, &tool)?;
    out.extend(b"}]}\n");
    Ok(out)
}

/// A file's results, each after a comma.
pub(super) fn render(file: &Checked, deny_warnings: bool) -> io::Result<Vec<u8>> {
    let uri = portable::uri(file.path);
    let mut out = Vec::new();
    for finding in file.findings.iter() {
        out.extend(b",\n");
        crate::json::write(&mut out, &result(file, &uri, finding, deny_warnings))?;
    }
    Ok(out)
}

fn result(file: &Checked, uri: &str, finding: &Finding, deny_warnings: bool) -> Value {
    let place = |span: Span| {
        let ((line, column), (end_line, end_column)) = (file.position(span.start()), file.position(span.end()));
        let region = json!({"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column});
        json!({"artifactLocation": {"uri": uri}, "region": region})
    };
    let related: Vec<_> = (finding.related.iter().take(MOST_RELATED).enumerate())
        .map(|(id, (span, note))| json!({"id": id, "physicalLocation": place(*span), "message": message(note)}))
        .collect();
    json!({
        "ruleId": finding.rule.code,
        "ruleIndex": RULES.iter().position(|rule| rule.code == finding.rule.code).map_or(json!(-1), Value::from),
        "level": level(super::level(finding, deny_warnings)),
        "message": message(&finding.full_message()),
        "locations": [{"physicalLocation": place(finding.span)}],
        "relatedLocations": related,
    })
}

fn descriptor(rule: &Rule) -> Value {
    let (summary, manual) = (json!({"text": rule.summary}), rule.manual());
    json!({
        "id": rule.code,
        "shortDescription": summary,
        "fullDescription": summary,
        "help": {"text": manual, "markdown": manual},
        "defaultConfiguration": {"level": level(rule.level)},
    })
}

fn notification(trouble: &Trouble) -> Value {
    let location = |path: &String| json!({"physicalLocation": {"artifactLocation": {"uri": portable::uri(path)}}});
    let locations: Vec<_> = trouble.path.iter().map(location).collect();
    json!({"level": "error", "message": message(&trouble.message), "locations": locations})
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Hint => "note",
    }
}

/// In a message, `{0}` would be a placeholder and `[a](b)` a link.
fn message(text: &str) -> Value {
    let mut text = escape::text(text).replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
    }
    json!({"text": text})
}
