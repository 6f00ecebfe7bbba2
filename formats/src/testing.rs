//! What the tests of the formats share.

use fa_analysis::{Depth, Document, Model, Options, check};
use fa_automata::Budget;
use fa_syntax::LineIndex;
use itertools::Itertools;

use crate::{Readable, Reading};

/// Names and symbols that mean something in one format or another.
pub(crate) const AWKWARD: &str = r#"
alphabet ',', '"', '\\', '<', '&', '|', ' ', "ε", coin
start "a & <b>"
final "two\nlines", "=1+1"
"a & <b>" -',', '"', ε-> "\\end{x}" -'\\', '<'-> "=1+1" -'&', '|'-> "say \"hi\"" -' ', "ε", coin-> "two\nlines"
"#;

pub(crate) fn model(source: &str) -> Model {
    Document::new(source.into()).model(0, &Budget::default()).unwrap().clone()
}

pub(crate) fn written<E: std::fmt::Debug>(
    source: &str,
    write: impl Fn(&Model, &mut Vec<u8>) -> Result<(), E>,
) -> String {
    let mut out = Vec::new();
    write(&model(source), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

pub(crate) fn read(format: Readable, text: &str) -> Document {
    format.read(text.into(), Reading::default())
}

/// Each finding as `code:line: message`, one to a line.
pub(crate) fn report(document: &Document) -> String {
    let (findings, lines) = (check(document, &Options::default(), Depth::Full), LineIndex::new(document.source()));
    let line = |finding: &fa_analysis::Finding| {
        format!("{}:{}: {}\n", finding.rule.code, lines.line_of(finding.span.start()) + 1, finding.full_message())
    };
    document.in_source(&findings).iter().map(line).join("")
}

/// Asserts that the first automaton of `document` has the language of `source`, a `.fa` text.
#[track_caller]
pub(crate) fn means(document: &Document, source: &str) {
    let budget = Budget::default();
    assert!(!document.automata().is_empty() && document.model(0, &budget).is_ok(), "{}", report(document));
    let comparison = document.model(0, &budget).unwrap().compare(&model(source), &budget).unwrap();
    assert!(comparison.is_equal(), "{comparison:?} for\n{}", document.text());
}
