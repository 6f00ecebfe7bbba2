//! What one line of a state diagram says.

use fa_model::phrase::code;
use fa_syntax::is_space;

use super::escape::final_entity;
use super::lines::{after_keyword, trim};

/// Where arrows to start states begin, and arrows from final states end.
pub(super) const OUTSIDE: &str = "[*]";

pub(super) enum Statement<'a> {
    /// Styles, layout and notes.
    Decoration,
    State {
        id: &'a str,
        shown: Option<&'a str>,
    },
    Arrow {
        source: &'a str,
        target: &'a str,
        label: &'a str,
    },
    /// `state X {`.
    Composite,
    /// `}`, or the `--` between the regions of a composite state.
    CompositeEdge,
    Unreadable {
        message: String,
        help: &'static str,
    },
}

const ARROW_HELP: &str = "write one transition a line, as in `q0 --> q1 : a`";
const ID_HELP: &str =
    "in Mermaid a state is one word with no `-`; give it a longer name with `state \"the name\" as q0`";

pub(super) fn parse(line: &str) -> Statement<'_> {
    let line = without_semicolon(line);
    let (id, rest) = split_state(line);
    if let Some(rest) = rest.strip_prefix("-->").filter(|_| !id.is_empty()) {
        return arrow(line, id, trim(rest));
    }
    if is_decoration(line, id, rest) {
        Statement::Decoration
    } else if matches!(line, "}" | "--") {
        Statement::CompositeEdge
    } else if line == "{" {
        Statement::Composite
    } else if let Some(rest) = after_keyword(line, "state").filter(|rest| !rest.is_empty()) {
        declaration(line, rest)
    } else if !id.is_empty() && (rest.is_empty() || rest.starts_with(':')) && !rest.contains("-->") {
        Statement::State { id, shown: None }
    } else {
        unreadable(line)
    }
}

fn is_decoration(line: &str, first: &str, rest: &str) -> bool {
    const KEYWORDS: [&str; 8] = ["direction", "classDef", "class", "style", "note", "scale", "hide", "click"];
    let is_keyword = !rest.is_empty() && KEYWORDS.iter().any(|keyword| after_keyword(line, keyword).is_some());
    // An arrow on the same line must not be skipped along with this statement.
    let hides_arrow = line.contains("-->") && !first.eq_ignore_ascii_case("note");
    line.is_empty()
        || (is_keyword && !hides_arrow)
        || (matches!(first, "accTitle" | "accDescr") && rest.starts_with([':', '{']))
}

fn arrow<'a>(line: &str, source: &'a str, rest: &'a str) -> Statement<'a> {
    let (target, rest) = split_state(rest);
    let after_colon = if rest.is_empty() { Some(rest) } else { rest.strip_prefix(':') };
    match after_colon {
        Some(label) if !target.is_empty() && !target.starts_with('|') && !label.contains("-->") => {
            Statement::Arrow { source, target, label: trim(label) }
        }
        _ => unreadable(line),
    }
}

/// What follows the keyword `state`.
fn declaration<'a>(line: &str, rest: &'a str) -> Statement<'a> {
    let named = rest.strip_prefix('"').and_then(|rest| rest.split_once('"'));
    let named = named.and_then(|(shown, after)| Some((trim(shown), after_keyword(trim(after), "as")?)));
    let (id, after) = split_state(named.map_or(rest, |(_, after)| after));
    let is_kind = |kind: &&str| after.contains(&format!("<<{kind}>>")) || after.contains(&format!("[[{kind}]]"));
    if let Some(kind) = ["fork", "join", "choice"].into_iter().find(is_kind) {
        Statement::Unreadable {
            message: format!("{} is a {kind}, which a finite automaton does not have", code(id)),
            help: "make it an ordinary state; an arrow that reads nothing has the label `ε`",
        }
    } else if after.starts_with('{') || (line.ends_with('{') && !after.starts_with(':')) {
        Statement::Composite
    } else if !id.is_empty() && !id.starts_with('"') && (after.is_empty() || after.starts_with(':')) {
        Statement::State { id, shown: named.map(|(shown, _)| shown).filter(|shown| !shown.is_empty()) }
    } else {
        let help = "write `state q0`, or `state \"the name\" as q0`";
        Statement::Unreadable { message: format!("{} does not declare a state", code(line)), help }
    }
}

fn unreadable<'a>(line: &str) -> Statement<'a> {
    let head = line.split_once(':').map_or(line, |(head, _)| head);
    let is_bad_id = |end: &str| !split_state(trim(end)).1.is_empty();
    let (cause, help) = match head.split_once("-->") {
        _ if line.matches("-->").nth(1).is_some() => ("has more than one arrow", ARROW_HELP),
        Some((source, target)) if trim(source).is_empty() || trim(target).is_empty() => {
            ("lacks a state at one end of its arrow", "write `q0 --> q1 : a`, or `[*] --> q0` for a start state")
        }
        Some((source, target)) if source.contains("--") || trim(target).starts_with('|') => {
            ("has its label where a flowchart has it", ARROW_HELP)
        }
        Some((source, _)) if is_bad_id(source) => ("has more than a state before its arrow", ID_HELP),
        Some(_) => ("has more than a state after its arrow", "put `:` before the label, as in `q0 --> q1 : a`"),
        None if head.contains(['>', '→']) => ("has an arrow other than Mermaid's `-->`", ARROW_HELP),
        None => ("is neither a state nor a transition", "write `q0 --> q1 : a`, or begin a comment with `%%`"),
    };
    Statement::Unreadable { message: format!("{} {cause}", code(line)), help }
}

/// The id that `text` starts with, and what follows it and its `:::class`.
fn split_state(text: &str) -> (&str, &str) {
    let mut depth = 0_usize;
    let end = text.char_indices().find(|&(at, c)| {
        match c {
            '{' if at > 0 && depth == 0 => return true,
            '{' | '(' => depth += 1,
            '}' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        matches!(c, ':' | '-' | '→') || (depth == 0 && is_space(c))
    });
    let (id, rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
    let Some(class) = trim(rest).strip_prefix(":::").map(trim) else { return (trim(id), trim(rest)) };
    let end = class.char_indices().find(|&(at, c)| c == ':' || is_space(c) || class[at..].starts_with("--"));
    (trim(id), trim(&class[end.map_or(class.len(), |(at, _)| at)..]))
}

/// A `;` at the end of a line closes it, unless it ends an entity code or is a symbol of its own.
fn without_semicolon(line: &str) -> &str {
    match line.strip_suffix(';').map(trim) {
        Some(rest) if !rest.ends_with([':', ',']) && final_entity(line).is_none() => rest,
        _ => line,
    }
}
