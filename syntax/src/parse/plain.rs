//! A short cut for the line that large files consist of: `q0 -a-> q1`. A test holds it to the grammar.

use crate::{Item, ItemKind, Marks, Span};

/// The items of `line`, which starts at `offset`, if it is two ASCII names and one letter, digit or ε.
pub(super) fn transition(line: &str, offset: usize) -> Option<[Item; 4]> {
    let bytes = line.as_bytes();
    let skip = |from: usize, test: fn(&u8) -> bool| from + bytes[from..].iter().take_while(|byte| test(byte)).count();
    let in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let source_end = skip(0, in_name);
    let arrow = skip(source_end, |&byte| byte == b' ');
    let (kind, label_end) = match bytes[arrow..] {
        [b'-', symbol, b'-', b'>', ..] if symbol.is_ascii_alphanumeric() => (ItemKind::Symbol, arrow + 2),
        [b'-', 0xCE, 0xB5, b'-', b'>', ..] => (ItemKind::Epsilon, arrow + 3),
        _ => return None,
    };
    let target = skip(label_end + 2, |&byte| byte == b' ');
    let item = |kind, start, end| Item { kind, span: Span::new(start + offset, end + offset) };
    let state = ItemKind::State(Marks::default());
    (source_end > 0 && target < bytes.len() && skip(target, in_name) == bytes.len()).then(|| {
        [
            item(state, 0, source_end),
            item(ItemKind::Arrow, arrow, label_end + 2),
            item(kind, arrow + 1, label_end),
            item(state, target, bytes.len()),
        ]
    })
}
