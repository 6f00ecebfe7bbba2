//! What the tests of the formats share.

use fa_analysis::{Analysis, Depth, Document, Options, check, in_source};
use fa_automata::Budget;
use fa_formats::{Readable, Reading, Writable};
use fa_model::{Model, compare};
use fa_syntax::LineIndex;
use itertools::Itertools;

/// Names and symbols that mean something in one format or another.
pub(crate) const AWKWARD: &str = r#"
alphabet ',', '"', '\\', '<', '&', '|', ' ', "ε", coin
start "a & <b>"
final "two\nlines", "=1+1"
"a & <b>" -',', '"', ε-> "\\end{x}" -'\\', '<'-> "=1+1" -'&', '|'-> "say \"hi\"" -' ', "ε", coin-> "two\nlines"
"#;

pub(crate) fn model(source: &str) -> Model {
    Analysis::new(source.into()).model(0, &Budget::default()).unwrap().clone()
}

pub(crate) fn written(source: &str, format: Writable) -> String {
    let mut out = Vec::new();
    format.write(&model(source), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

pub(crate) fn read(format: Readable, text: &str) -> Analysis {
    read_as(format, text.into(), Reading::default())
}

pub(crate) fn read_as(format: Readable, bytes: Vec<u8>, reading: Reading) -> Analysis {
    Document::read(format, bytes, reading).into()
}

/// Each finding as `code:line: message`, one to a line.
pub(crate) fn report(document: &Analysis) -> String {
    let (findings, lines) = (check(document, &Options::default(), Depth::Full), LineIndex::new(document.source()));
    let line = |finding: &fa_analysis::Finding| {
        format!("{}:{}: {}\n", finding.code, lines.line_of(finding.span.start()) + 1, finding.full_message())
    };
    in_source(document, &findings).iter().map(line).join("")
}

/// Asserts that the first automaton of `document` has the language of `source`, a `.fa` text.
#[track_caller]
pub(crate) fn means(document: &Analysis, source: &str) {
    let budget = Budget::default();
    assert!(!document.has_no_automaton() && document.model(0, &budget).is_ok(), "{}", report(document));
    let comparison = compare(document.model(0, &budget).unwrap(), &model(source), &budget).unwrap();
    assert!(comparison.is_equal(), "{comparison:?} for\n{}", document.text());
}
