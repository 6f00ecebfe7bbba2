//! The text of a cell or heading, as its reader sees it.

use pulldown_cmark::{Event, OffsetIter, Tag, TagEnd};

use super::maths;
use crate::table::Style;

/// Takes the events up to the end of a cell or heading of `source`.
pub(super) fn read(events: &mut OffsetIter<'_>, source: &str) -> (String, Style) {
    let (mut text, mut style) = (String::new(), Style::Plain);
    for (event, range) in events {
        match event {
            Event::Text(piece) | Event::Code(piece) => text.push_str(&piece),
            Event::InlineMath(formula) | Event::DisplayMath(formula) => text.push_str(&maths::plain(&formula)),
            Event::Start(Tag::Emphasis) if source.as_bytes().get(range.start) == Some(&b'*') => style = Style::Starred,
            Event::Start(Tag::Strong) if style == Style::Plain => style = Style::Strong,
            Event::InlineHtml(html) => {
                let tag = html.trim_matches(['<', '/', '>']).split(' ').next().unwrap_or_default();
                match tag.to_ascii_lowercase().as_str() {
                    "br" => text.push(' '),
                    "b" | "strong" | "u" | "ins" => style = Style::Strong,
                    "sub" | "sup" | "i" | "em" | "code" | "tt" | "span" | "var" => {}
                    _ if html.starts_with("<!--") => {}
                    // Markdown takes `<q0>` for an HTML tag, but its writer meant a name, so the text is kept.
                    _ => text.push_str(&html),
                }
            }
            Event::SoftBreak | Event::HardBreak => text.push(' '),
            Event::End(TagEnd::TableCell | TagEnd::Heading(_)) => break,
            _ => {}
        }
    }
    (text, style)
}
