//! `# fa: allow CODE`

use fa_model::Code;
use fa_syntax::{Span, is_space};
use hashbrown::HashSet;

use crate::document::Automaton;

/// A rewrite puts this in front of a comment that it has moved. An `allow` in such a comment has no effect.
pub(crate) const RETIRED: &str = "# was: ";

/// The codes that a comment allows, as slices of it. `fa: allow` must come at the start of the comment, or right after
/// a later `#` or `//`.
pub fn codes(comment: &str) -> impl Iterator<Item = &str> {
    fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
        let (found, rest) = text.trim_start_matches(is_space).split_at_checked(word.len())?;
        found.eq_ignore_ascii_case(word).then_some(rest)
    }
    let live = if comment.starts_with(RETIRED) { "" } else { comment };
    let lists = live.split(['#', '/']).filter_map(|part| after(after(after(part, "fa")?, ":")?, "allow"));
    lists.flat_map(|list| {
        let words = list.split(|c| is_space(c) || c == ',' || c == ':').filter(|word| !word.is_empty());
        // A reason may follow the codes. It begins at the first word that is no rule's code and has no dash, so a
        // mistyped code is still noticed.
        words
            .enumerate()
            .take_while(|&(at, word)| at == 0 || Code::named(word).is_some() || word.trim_matches('-').contains('-'))
            .map(|(_, word)| word)
    })
}

/// What the comments of one automaton switch off.
#[derive(Debug, Default)]
pub(crate) struct Allowed<'a> {
    /// Each code with its line, or with `None` for the whole automaton.
    codes: HashSet<(Option<usize>, &'a str)>,
}

impl<'a> Allowed<'a> {
    pub(crate) fn new(automaton: Automaton<'a>) -> Self {
        let lines = if automaton.survey.has_comment { automaton.lines.clone() } else { 0..0 };
        let commented = lines.filter(|&line| !automaton.line(line).comment.is_empty());
        let codes = commented.flat_map(|line| {
            let scope = (!automaton.line(line).is_comment()).then_some(line);
            codes(&automaton.text[automaton.line(line).comment]).map(move |code| (scope, code))
        });
        Self { codes: codes.collect() }
    }

    pub(crate) fn covers(&self, automaton: Automaton<'_>, code: Code, span: Span) -> bool {
        !self.codes.is_empty()
            && [None, automaton.tree.line_before(span.start())]
                .iter()
                .any(|&scope| self.codes.contains(&(scope, code.name())))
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
