//! JUnit XML. Each file is one test, so a CI service keeps the test's history as its findings change.

use fa_analysis::Finding;
use fa_model::{Severity, escape};

use super::{Checked, Totals, Trouble, concise, portable};
use crate::output;

pub(super) fn document(suites: &str, totals: &Totals) -> String {
    let (failures, errors) = (totals.failed_files, totals.troubles.len());
    let tests = totals.files + errors;
    let opening = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites name=\"fa-check\" tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\">\n"
    );
    let troubles: String = totals.troubles.iter().enumerate().map(unchecked).collect();
    format!("{opening}{suites}{troubles}</testsuites>\n")
}

pub(super) fn render(file: &Checked, deny_warnings: bool) -> String {
    let fails = |finding: &&Finding| super::level(finding, deny_warnings) == Severity::Error;
    let lines = xml(&output::coloured(&concise::render(file), false));
    let failing = file.findings.iter().find(fails);
    // GitLab shows the text of a failure and Jenkins its message, and both take only one failure from a test.
    let body = match failing {
        Some(first) => {
            let message = attribute(&first.message);
            format!("<failure type=\"{}\" message=\"{message}\">{lines}</failure>", first.code)
        }
        None if lines.is_empty() => String::new(),
        None => format!("<system-out>{lines}</system-out>"),
    };
    suite(&portable::path(file.path), usize::from(failing.is_some()), 0, &body)
}

fn unchecked((place, trouble): (usize, &Trouble)) -> String {
    // GitLab keeps only one of several tests that have the same name.
    let name = trouble.path.as_deref().map_or_else(|| format!("problem {}", place + 1), portable::path);
    let message = attribute(&trouble.message);
    suite(&name, 0, 1, &format!("<error type=\"unable\" message=\"{message}\">{message}</error>"))
}

/// The path is the test's name and not its class, since Jenkins splits a class at its last dot.
fn suite(name: &str, failures: usize, errors: usize, body: &str) -> String {
    let name = attribute(name);
    [
        format!("  <testsuite name=\"{name}\" tests=\"1\" failures=\"{failures}\" errors=\"{errors}\" skipped=\"0\">"),
        format!("    <testcase classname=\"fa-check\" name=\"{name}\" time=\"0\">{body}</testcase>"),
        "  </testsuite>\n".into(),
    ]
    .join("\n")
}

fn attribute(text: &str) -> String {
    xml(&escape::text(text))
}

/// Escapes text that has no control character but line feeds.
fn xml(text: &str) -> String {
    // XML cannot hold these two, even as references.
    html_escape::encode_double_quoted_attribute(text).replace('\u{FFFE}', r"\u{fffe}").replace('\u{FFFF}', r"\u{ffff}")
}
