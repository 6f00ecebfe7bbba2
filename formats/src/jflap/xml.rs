//! Bytes as an XML tree, and the places of its nodes.

use fa_model::phrase::{clipped, code};
use fa_model::{Code, Sketch};
use fa_syntax::{Decoded, Encoding, MAX_DEPTH, Span, Undecodable};
use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::nesting;

const MOST_NODES: u32 = 20_000_000;
/// The XML parser takes quadratic time in the attributes of a tag, and in namespaces, so their number is limited.
const MOST_ATTRIBUTES: usize = 500;
const SAVE_AGAIN: &str = "save the automaton from JFLAP again";

/// As [`fa_syntax::decode`], except that a code page named in `<?xml … ?>` is used. A byte-order mark overrules it.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<Decoded, Undecodable> {
    match declared_code_page(&bytes) {
        // The file names its encoding, so the `encoding` rule has no guess to warn about.
        Some(page) => Ok(Decoded { text: page.decode_without_bom_handling(&bytes).0.into(), encoding: Encoding::UTF8 }),
        None => fa_syntax::decode(bytes),
    }
}

fn declared_code_page(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let name = str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A file that was saved again as UTF-8 may still declare UTF-16. `output_encoding` maps UTF-16 to UTF-8.
    encoding_rs::Encoding::for_label_no_replacement(name.as_bytes())
        .filter(|page| page.output_encoding() != encoding_rs::UTF_8)
}

/// A DTD is refused, so no entity is ever loaded or expanded.
pub(super) fn parse<'a>(text: &'a str, sketch: &mut Sketch) -> Option<Document<'a>> {
    if let Some(crowded) = crowded_tag(text) {
        let message = format!("this XML has more than {MOST_ATTRIBUTES} attributes in a tag, or as many namespaces");
        sketch.note(Code::TooLarge, Span::empty(crowded), message, SAVE_AGAIN);
        return None;
    }
    if let Some(offset) = too_deep(text) {
        nesting::report("XML elements", Span::new(offset, offset + 1), sketch);
        return None;
    }
    let options = ParsingOptions { allow_dtd: false, nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| explain(&error, text, sketch)).ok()
}

/// The first element past the limit. The parser has no such limit.
fn too_deep(text: &str) -> Option<usize> {
    let (mut rest, mut depth) = (text, 0_usize);
    loop {
        let offset = text.len() - rest.len() + rest.bytes().position(|byte| byte == b'<')?;
        rest = &text[offset + 1..];
        match rest.as_bytes().first()? {
            b'/' => depth = depth.saturating_sub(1),
            b'?' => rest = rest.split_once("?>")?.1,
            b'!' if rest.starts_with("!--") => rest = rest[3..].split_once("-->")?.1,
            b'!' => rest = rest.strip_prefix("![CDATA[")?.split_once("]]>")?.1,
            _ if depth == MAX_DEPTH => return Some(offset),
            _ => {
                let (tag, after) = rest.split_at(end_of_tag(rest)?);
                depth += usize::from(!tag.ends_with('/'));
                rest = after;
            }
        }
    }
}

/// The first `>` outside quotes.
fn end_of_tag(tag: &str) -> Option<usize> {
    let mut quote = None;
    tag.bytes().position(|byte| {
        match quote {
            None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    })
}

fn crowded_tag(text: &str) -> Option<usize> {
    // Each attribute takes at least five bytes.
    if text.len() < 5 * MOST_ATTRIBUTES {
        return None;
    }
    let is_crowded = |part: &&str| {
        let tag = || &part[..end_of_tag(part).unwrap_or(part.len())];
        part.len() >= 5 * MOST_ATTRIBUTES && tag().matches(['"', '\'']).count() > 2 * MOST_ATTRIBUTES
    };
    let crowded = text.split('<').find(is_crowded).or_else(|| text.matches("xmlns:").nth(MOST_ATTRIBUTES));
    crowded.map(|part| Span::of(part, text).start())
}

fn explain(error: &Error, text: &str, sketch: &mut Sketch) {
    let row = text.split('\n').nth(error.pos().row.saturating_sub(1) as usize).unwrap_or(text);
    let column = row.char_indices().nth(error.pos().col.saturating_sub(1) as usize).map_or(row.len(), |(at, _)| at);
    let at = Span::empty(Span::of(row, text).start() + column);
    match error {
        _ if !text.trim_start().starts_with('<') => sketch.error(
            Span::default(),
            "this is not a JFLAP file, which is XML and starts with `<`",
            "save it from JFLAP with File > Save As, or name its real format with `--from`",
        ),
        Error::DtdDetected => sketch.error(
            Span::empty(text.find("<!DOCTYPE").unwrap_or(0)),
            "a `<!DOCTYPE>` is not read, since its entities could load other files or grow without end",
            "remove it; JFLAP writes none",
        ),
        Error::NodesLimitReached => sketch.note(
            Code::TooLarge,
            Span::default(),
            "this file has more than 20,000,000 XML nodes",
            "keep an automaton of this size in a `.fa` file",
        ),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => sketch.error(
            Span::empty(text.trim_end().len()),
            "the file ends before `</structure>`, so it was cut short",
            SAVE_AGAIN,
        ),
        _ => {
            // The parser's own line count knows only LF.
            let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
            let help = format!("mend it (in a label, `<` is written `&lt;` and `&` is `&amp;`), or {SAVE_AGAIN}");
            sketch.error(at, format!("the XML is damaged here: {}", clipped(&cause)), help);
        }
    }
}

pub(super) fn child<'a, 'input>(parent: Node<'a, 'input>, name: &str) -> Option<Node<'a, 'input>> {
    parent.children().find(|node| node.has_tag_name(name))
}

/// The text in an element, or `None` after an error if it holds anything else.
pub(super) fn text<'a>(element: Node<'a, '_>, sketch: &mut Sketch) -> Option<&'a str> {
    match element.children().find(|node| !node.is_text()) {
        None => Some(element.text().unwrap_or_default()),
        Some(markup) => {
            let message = format!("{} may hold only text", tag(element));
            sketch.error(opening(markup), message, "remove this, or write its `<` as `&lt;`");
            None
        }
    }
}

/// `<name>`, for a message.
pub(super) fn tag(element: Node<'_, '_>) -> String {
    code(&format!("<{}>", element.tag_name().name()))
}

pub(super) fn whole(node: Node<'_, '_>) -> Span {
    Span::new(node.range().start, node.range().end)
}

pub(super) fn opening(element: Node<'_, '_>) -> Span {
    let range = element.range();
    let length = element.document().input_text()[range.clone()].find('>').map_or(range.len(), |end| end + 1);
    Span::new(range.start, range.start + length)
}

/// Where the character with this index in the text of `element` is written, perhaps as `&lt;`.
pub(super) fn character(element: Node<'_, '_>, index: usize) -> Span {
    let file = element.document().input_text();
    let mut rest = &file[opening(element).end()..element.range().end];
    if rest.contains("<![CDATA[") {
        return whole(element);
    }
    let mut written = std::iter::from_fn(|| {
        let length = match rest.chars().next()? {
            '&' => rest.find(';')? + 1,
            '\r' if rest.starts_with("\r\n") => 2,
            other => other.len_utf8(),
        };
        rest.split_at_checked(length).map(|(first, after)| {
            rest = after;
            first
        })
    });
    written.nth(index).map_or(whole(element), |part| Span::of(part, file))
}
