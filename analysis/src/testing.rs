//! What the tests of rules, rewrites and editor features share.

use fa_syntax::{LineIndex, apply};
use itertools::Itertools;

use crate::Analysis;
use crate::check::{Depth, Options, check};
use crate::diagnostic::Finding;

/// The rules whose examples this crate can read.
pub fn fa_rules() -> impl Iterator<Item = &'static crate::Rule> + Clone {
    crate::RULES.iter().copied().filter(|rule| rule.example_extension() == "fa")
}

pub fn findings(source: &str) -> (Analysis, Vec<Finding>) {
    let document = Analysis::new(source.into());
    let findings = check(&document, &Options::default(), Depth::Full);
    (document, findings)
}

/// Asserts all the findings of `source`, as `code:line` with spaces between.
#[track_caller]
pub fn finds(source: &str, expected: &str) {
    finds_with(source, &Options::default(), expected);
}

#[track_caller]
pub fn finds_with(source: &str, options: &Options, expected: &str) {
    let index = LineIndex::new(source);
    let findings = check(&Analysis::new(source.into()), options, Depth::Full);
    let found = findings
        .iter()
        .map(|finding| format!("{}:{}", finding.code, index.line_of(finding.span.start()) + 1))
        .join(" ");
    assert_eq!(found, expected, "in:\n{source}");
}

/// The full message of the first finding with this code.
#[track_caller]
pub fn message(source: &str, code: &str) -> String {
    findings(source).1.iter().find(|finding| finding.code.name() == code).expect("no such finding").full_message()
}

/// The text after each fix of the first finding with this code.
#[track_caller]
pub fn fixed(source: &str, code: &str) -> Vec<String> {
    let (document, findings) = findings(source);
    let finding = findings.iter().find(|finding| finding.code.name() == code).expect("no such finding");
    finding.fixes.iter().map(|fix| apply(source, &fix.edits(&document, finding).unwrap())).collect()
}

/// A document and the offset of its cursor, which `source` marks with `$0`.
pub fn at_cursor(source: &str) -> (Analysis, usize) {
    (Analysis::new(source.replacen("$0", "", 1)), source.find("$0").expect("no cursor"))
}
