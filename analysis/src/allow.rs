//! `# fa: allow CODE`

use std::borrow::Cow;

use fa_syntax::{Edit, LineKind, Span, is_space};
use hashbrown::HashSet;
use itertools::Itertools;

use crate::view::View;

/// Starts a comment whose `allow` a rewrite has taken out of service.
const RETIRED: &str = "# was: ";

/// The words that a comment allows, as slices of it. A directive starts the comment, or a later `#` or `//` in it.
pub(crate) fn codes(comment: &str) -> impl Iterator<Item = &str> {
    fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
        let (found, rest) = text.trim_start_matches(is_space).split_at_checked(word.len())?;
        found.eq_ignore_ascii_case(word).then_some(rest)
    }
    let live = if comment.starts_with(RETIRED) { "" } else { comment };
    let lists = live.split(['#', '/']).filter_map(|part| after(after(after(part, "fa")?, ":")?, "allow"));
    lists.flat_map(|list| {
        let words = list.split(|c| is_space(c) || c == ',' || c == ':').filter(|word| !word.is_empty());
        // A reason may follow the codes, which all have a dash but for `syntax`, `encoding` and `nondeterministic`.
        words
            .enumerate()
            .take_while(|&(at, word)| at == 0 || crate::rule(word).is_some() || word.trim_matches('-').contains('-'))
            .map(|(_, word)| word)
    })
}

/// A comment for a line other than its own: an `allow` in it must not come to cover something else.
pub(crate) fn retired(comment: &str) -> Cow<'_, str> {
    if codes(comment).next().is_some() { format!("{RETIRED}{comment}").into() } else { comment.into() }
}

/// Allows `code` beside a statement, unless a retired comment is there: whatever follows that counts for nothing.
pub(crate) fn on_line(view: View<'_>, line: usize, code: &str) -> Option<Edit> {
    let written = view.line(line);
    let has_room = written.kind != LineKind::Comment && !view.text[written.comment].starts_with(RETIRED);
    let new = || Edit::insert(written.span().end(), format!(" # fa: allow {code}"));
    has_room.then(|| extended(view, line, code).unwrap_or_else(new))
}

/// Allows `code` in the whole automaton: in a comment that does so for others, or else in a new one at the top.
pub(crate) fn in_automaton(view: View<'_>, code: &str) -> Edit {
    let (top, comment) = (view.first_statement(), format!("# fa: allow {code}"));
    view.lines_of(LineKind::Comment).find_map(|line| extended(view, line, code)).unwrap_or_else(|| match view.header {
        Some(header) => Edit::insert(view.whole_line(header).end(), view.line_break(header) + &comment),
        None => Edit::insert(view.anchor().start(), comment + &view.line_break(top)),
    })
}

/// Adds `code` to the codes that a line's comment allows, if there are any.
fn extended(view: View<'_>, line: usize, code: &str) -> Option<Edit> {
    let last = codes(&view.text[view.line(line).comment]).last()?;
    Some(Edit::insert(Span::of(last, view.text).end(), format!(", {code}")))
}

/// Takes the code at `span` from its list, or deletes a comment that holds nothing else.
pub(crate) fn without(view: View<'_>, line: usize, span: Span) -> Option<Edit> {
    let written = view.line(line);
    let comment = &view.text[written.comment];
    let spans = codes(comment).map(|word| Span::of(word, view.text));
    let gaps = spans.tuple_windows().find_map(|(left, right): (Span, Span)| {
        let is_one_list = || view.text[left.end()..right.start()].chars().all(|c| is_space(c) || c == ',');
        match () {
            () if right == span && is_one_list() => Some(Span::new(left.end(), right.end())),
            () if left == span && is_one_list() => Some(Span::new(left.start(), right.start())),
            () => None,
        }
    });
    let is_alone = || {
        view.text[span.end()..written.comment.end()].chars().all(is_space)
            && !comment.trim_start_matches(['#', '/']).contains(['#', '/'])
    };
    let whole = || match written.kind {
        LineKind::Comment => view.line_with_end(line),
        _ => Span::new(view.text[..written.comment.start()].trim_end_matches(is_space).len(), written.comment.end()),
    };
    gaps.or_else(|| is_alone().then(whole)).map(Edit::delete)
}

/// What the comments of one automaton switch off.
#[derive(Debug, Default)]
pub(crate) struct Allowed<'a> {
    /// Each code with its line, or with `None` for the whole automaton.
    codes: HashSet<(Option<usize>, &'a str)>,
}

impl<'a> Allowed<'a> {
    pub(crate) fn new(view: View<'a>) -> Self {
        let lines = if view.contents.has_comment { view.lines.clone() } else { 0..0 };
        let commented = lines.filter(|&line| !view.line(line).comment.is_empty());
        let codes = commented.flat_map(|line| {
            let scope = (view.line(line).kind != LineKind::Comment).then_some(line);
            codes(&view.text[view.line(line).comment]).map(move |code| (scope, code))
        });
        Self { codes: codes.collect() }
    }

    pub(crate) fn covers(&self, view: View<'_>, code: &'a str, span: Span) -> bool {
        !self.codes.is_empty()
            && [None, view.tree.line_before(span.start())].iter().any(|&scope| self.codes.contains(&(scope, code)))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    const ISLANDS: &str = "->*p -a-> p\nx -a-> p";

    #[test]
    fn beside_a_line_it_covers_that_line() {
        finds(
            &format!("{ISLANDS} # why # fa: allow dead-state, unreachable-state as planned\ny -a-> p"),
            "unreachable-state:3",
        );
    }

    #[test]
    fn alone_it_covers_its_automaton() {
        let allow = "// fa: allow unreachable-state";
        finds(&format!("{allow}\nnfa a\n{ISLANDS}\nnfa b\n{ISLANDS}"), "unreachable-state:7");
        finds(&format!("nfa a\n{ISLANDS}\n{allow}\nnfa b\n{ISLANDS}"), "unreachable-state:7");
        finds(&format!("nfa a\n{ISLANDS}\n\n{allow}\nnfa b\n{ISLANDS}"), "unreachable-state:3");
    }

    #[test]
    fn a_retired_one_covers_nothing() {
        finds(&format!("{ISLANDS} # was: # fa: allow unreachable-state"), "unreachable-state:2");
    }
}
