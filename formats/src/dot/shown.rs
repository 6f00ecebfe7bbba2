//! The text that Graphviz draws for a label.

use super::font::Font;
use super::lex::{Kind, Token};

/// With `\n` between its lines. In the label of a node, `\N` stands for `node`.
pub(super) fn shown(label: &Token<'_>, font: Font, mut node: Option<&Token<'_>>) -> String {
    let is_html = label.kind == Kind::Html;
    let (mut out, mut rest) = (String::new(), &*label.text);
    let mut fonts = Fonts { current: font, since: 0, outer: Vec::new() };
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            '&' => rest = entity(rest, &mut out),
            '<' if is_html => rest = tag(rest, &mut fonts, &mut out),
            '\r' | '\n' | '\t' if is_html => out.push(' '),
            '\r' => out.push('\n'),
            // Written for dot2tex, which does not take its `\l` for the end of a line.
            '\\' if !is_html && !rest.starts_with("lambda") => {
                let mut chars = rest.chars();
                match chars.next() {
                    Some('n' | 'l' | 'r') => out.push('\n'),
                    // The node's name is put in only once, which keeps the text no longer than the file.
                    Some('N') if node.is_some() => out.extend(node.take().map(|id| shown(id, Font::Ordinary, None))),
                    Some(name @ ('N' | 'G' | 'E' | 'T' | 'H' | 'L')) => out.extend(['\\', name]),
                    other => out.push(other.unwrap_or('\\')),
                }
                rest = chars.as_str();
            }
            _ => out.push(first),
        }
    }
    fonts.current.draw(&mut out, fonts.since);
    out
}

/// The fonts of the `<FONT>` tags that are open.
struct Fonts {
    current: Font,
    /// Where the text in the current font starts.
    since: usize,
    outer: Vec<Font>,
}

impl Fonts {
    fn change(&mut self, font: Font, out: &mut String) {
        self.current.draw(out, self.since);
        (self.current, self.since) = (font, out.len());
    }
}

/// The lines that have something on them.
pub(super) fn lines(shown: &str) -> impl Iterator<Item = &str> {
    shown.split('\n').map(str::trim).filter(|line| !line.is_empty())
}

/// Reads what follows a `&`, and returns the rest.
fn entity<'a>(text: &'a str, out: &mut String) -> &'a str {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
    let Some(rest) = after.strip_prefix(';') else {
        out.push('&');
        return text;
    };
    out.push_str(&crate::entity::decoded(&text[..text.len() - after.len()]));
    rest
}

/// Reads what follows a `<`, and returns the rest.
fn tag<'a>(text: &'a str, fonts: &mut Fonts, out: &mut String) -> &'a str {
    let (tag, rest) = text.split_once(if text.starts_with("!--") { "-->" } else { ">" }).unwrap_or((text, ""));
    let name = tag.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
    if name.eq_ignore_ascii_case("br") || name.eq_ignore_ascii_case("td") {
        out.push('\n');
    } else if name.eq_ignore_ascii_case("font") {
        fonts.outer.push(fonts.current);
        fonts.change(Font::of_tag(tag).unwrap_or(fonts.current), out);
    } else if tag.trim_end().eq_ignore_ascii_case("/font")
        && let Some(outer) = fonts.outer.pop()
    {
        fonts.change(outer, out);
    }
    rest
}
