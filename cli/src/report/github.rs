//! Workflow commands, which GitHub Actions shows as annotations.

use fa_analysis::Finding;
use fa_model::{Severity, escape};

use super::Checked;

pub(super) fn render(file: &Checked) -> String {
    file.findings.iter().map(|finding| annotation(file, finding)).collect()
}

fn annotation(file: &Checked, finding: &Finding) -> String {
    let level = match finding.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Hint => "notice",
    };
    let (line, column) = file.position(finding.span.start());
    let (end_line, end_column) = file.position(finding.span.end());
    // GitHub takes columns only for an annotation on one line.
    let columns = if line == end_line { format!(",col={column},endColumn={end_column}") } else { String::new() };
    let path = data(&file.path.replace(std::path::MAIN_SEPARATOR, "/")).replace(':', "%3A").replace(',', "%2C");
    let (code, message) = (finding.code, data(&finding.full_message()));
    format!("::{level} file={path},line={line},endLine={end_line}{columns},title={code}::{message}\n")
}

/// Escapes text so that it cannot end the workflow command or start another, even after GitHub has decoded its `%`
/// escapes.
fn data(text: &str) -> String {
    escape::text(text).replace('%', "%25")
}
