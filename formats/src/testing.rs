//! What the tests of the formats share.

use fa_analysis::{Document, Model};
use fa_automata::Budget;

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

pub(crate) fn written(source: &str, write: impl Fn(&Model, &mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut out = Vec::new();
    write(&model(source), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}
