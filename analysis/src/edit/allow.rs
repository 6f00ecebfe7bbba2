//! Edits to `# fa: allow CODE` comments.

use std::borrow::Cow;

use fa_model::Code;
use fa_syntax::{Edit, LineKind, Span, is_space};
use itertools::Itertools;

use crate::document::Automaton;
use crate::document::allow::{RETIRED, codes};

/// Prepares a comment to be moved to another line. An `allow` in it is disabled, or it would hide findings that it was
/// not written for.
pub fn retired(comment: &str) -> Cow<'_, str> {
    if codes(comment).next().is_some() { format!("{RETIRED}{comment}").into() } else { comment.into() }
}

/// Allows `code` in a comment beside a statement. It gives `None` if a `# was:` comment is there, since anything added
/// to that is ignored.
pub fn on_line(automaton: Automaton<'_>, line: usize, code: Code) -> Option<Edit> {
    let written = automaton.line(line);
    let has_room = !written.is_comment() && !automaton.text[written.comment].starts_with(RETIRED);
    let new = || Edit::insert(written.span().end(), format!(" # fa: allow {code}"));
    has_room.then(|| extended(automaton, line, code).unwrap_or_else(new))
}

/// Allows `code` in the whole automaton: in a comment that does so for others, or else in a new one at the top.
pub fn in_automaton(automaton: Automaton<'_>, code: Code) -> Edit {
    let (top, comment) = (automaton.first_statement(), format!("# fa: allow {code}"));
    automaton.lines_of(LineKind::Comment).find_map(|line| extended(automaton, line, code)).unwrap_or_else(|| {
        match automaton.header {
            Some(header) => Edit::insert(automaton.whole_line(header).end(), automaton.line_break(header) + &comment),
            None => Edit::insert(automaton.anchor().start(), comment + &automaton.line_break(top)),
        }
    })
}

/// Adds `code` to the codes that a line's comment allows, if there are any.
fn extended(automaton: Automaton<'_>, line: usize, code: Code) -> Option<Edit> {
    let last = codes(&automaton.text[automaton.line(line).comment]).last()?;
    Some(Edit::insert(Span::of(last, automaton.text).end(), format!(", {code}")))
}

/// Takes the code at `span` from its list, or deletes a comment that holds nothing else.
pub fn without(automaton: Automaton<'_>, line: usize, span: Span) -> Option<Edit> {
    let written = automaton.line(line);
    let comment = &automaton.text[written.comment];
    let spans = codes(comment).map(|word| Span::of(word, automaton.text));
    let gaps = spans.tuple_windows().find_map(|(left, right): (Span, Span)| {
        let is_one_list = || automaton.text[left.end()..right.start()].chars().all(|c| is_space(c) || c == ',');
        match () {
            () if right == span && is_one_list() => Some(Span::new(left.end(), right.end())),
            () if left == span && is_one_list() => Some(Span::new(left.start(), right.start())),
            () => None,
        }
    });
    let is_alone = || {
        automaton.text[span.end()..written.comment.end()].chars().all(is_space)
            && !comment.trim_start_matches(['#', '/']).contains(['#', '/'])
    };
    let whole = || match written.kind {
        LineKind::Comment => automaton.line_with_end(line),
        _ => {
            Span::new(automaton.text[..written.comment.start()].trim_end_matches(is_space).len(), written.comment.end())
        }
    };
    gaps.or_else(|| is_alone().then(whole)).map(Edit::delete)
}
