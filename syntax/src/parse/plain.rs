//! Short cuts for the lines that programs write by the million: `q0 -a, b-> q1` and `final q1, q2`, with ASCII names.
//! A test holds them to the grammar.

use crate::{Claim, Item, ItemKind, LineKind, Marks, Span};

/// Adds the items of `line`, which is trimmed and starts at `offset`, or else adds nothing and leaves it to the grammar.
pub(super) fn read(line: &str, offset: usize, items: &mut Vec<Item>) -> Option<LineKind> {
    let known = items.len();
    let kind = Cursor { bytes: line.as_bytes(), at: 0, offset, items }.line();
    if kind.is_none() {
        items.truncate(known);
    }
    kind
}

const STATE: ItemKind = ItemKind::State(Marks { start: false, accepting: false });

struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    offset: usize,
    items: &'a mut Vec<Item>,
}

impl<'a> Cursor<'a> {
    fn line(mut self) -> Option<LineKind> {
        let (first, word) = (self.items.len(), self.name()?);
        self.skip(|byte| byte == b' ');
        if self.bytes.get(self.at) == Some(&b'-') {
            self.arrow()?;
            return self.list(|_| true).map(|()| LineKind::Transition);
        }
        self.items[first].kind = ItemKind::Keyword;
        let kind = match word {
            b"automaton" if self.at == self.bytes.len() => return Some(LineKind::Header(Claim::None)),
            b"dfa" if self.at == self.bytes.len() => return Some(LineKind::Header(Claim::DFA)),
            b"states" => LineKind::States,
            b"start" => LineKind::Start,
            b"final" => LineKind::Final,
            _ => return None,
        };
        let is_ordinary =
            |name: &[u8]| ["none", "state", "states"].iter().all(|word| !name.eq_ignore_ascii_case(word.as_bytes()));
        self.list(is_ordinary).map(|()| kind)
    }

    fn skip(&mut self, test: impl Fn(u8) -> bool) {
        self.at += self.bytes[self.at..].iter().take_while(|&&byte| test(byte)).count();
    }

    fn push(&mut self, kind: ItemKind, start: usize) {
        self.items.push(Item { kind, span: Span::new(start + self.offset, self.at + self.offset) });
    }

    fn name(&mut self) -> Option<&'a [u8]> {
        let start = self.at;
        self.skip(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        self.push(STATE, start);
        (start < self.at).then(|| &self.bytes[start..self.at])
    }

    /// Passes a comma and the spaces after it, if there is one.
    fn comma(&mut self) -> bool {
        let found = self.bytes.get(self.at) == Some(&b',');
        if found {
            self.at += 1;
            self.skip(|byte| byte == b' ');
        }
        found
    }

    /// States to the end of the line.
    fn list(&mut self, is_allowed: impl Fn(&[u8]) -> bool) -> Option<()> {
        while is_allowed(self.name()?) {
            if !self.comma() {
                return (self.at == self.bytes.len()).then_some(());
            }
        }
        None
    }

    /// An arrow whose symbols are letters, digits or ε, and the spaces after it.
    fn arrow(&mut self) -> Option<()> {
        let (arrow, opening) = (self.items.len(), self.at);
        self.push(ItemKind::Arrow, opening);
        self.at += 1;
        loop {
            let (kind, length) = match self.bytes[self.at..] {
                [symbol, ..] if symbol.is_ascii_alphanumeric() => (ItemKind::Symbol, 1),
                [0xCE, 0xB5, ..] => (ItemKind::Epsilon, "ε".len()),
                _ => return None,
            };
            self.at += length;
            self.push(kind, self.at - length);
            if !self.comma() {
                break;
            }
        }
        self.at += self.bytes[self.at..].starts_with(b"->").then_some(2)?;
        self.items[arrow].span = Span::new(opening + self.offset, self.at + self.offset);
        self.skip(|byte| byte == b' ');
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::parse::Grammar;

    const NAME: &str = "(q0|q0|q0|7|_|final|None|state|automaton|dfa|q'|)";

    fn any_line() -> impl Strategy<Value = String> {
        let label = "[a0ε>-]((, |,| |)[a0ε])?";
        let head = format!("({NAME} ?-{label}-> ?|(start|final|states|Start|dfa|automaton) {{0,2}})");
        proptest::string::string_regex(&format!("{head}{NAME}((, |,| ){NAME}){{0,2}}")).unwrap()
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn the_short_cuts_agree_with_the_grammar(line in any_line()) {
            let (line, mut items) = (line.trim(), Vec::new());
            match read(line, 0, &mut items) {
                Some(kind) => {
                    let reading = Grammar::new().read(line);
                    prop_assert_eq!((reading.kind, reading.items, reading.slips), (kind, items, Vec::new()));
                }
                None => prop_assert!(items.is_empty()),
            }
        }
    }

    #[test]
    fn the_usual_lines_take_them() {
        for line in ["q0 -a-> q1", "q0   -a, ε-> q1, q2", "start q0", "final q1, q2", "automaton"] {
            assert!(read(line, 0, &mut Vec::new()).is_some(), "{line}");
        }
    }
}
