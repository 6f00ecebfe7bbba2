//! The shape of a file: its automata with their states, and the parts that fold.

use std::ops::Range;

use fa_analysis::{Analysis, Automaton};
use fa_automata::StateId;
use fa_model::phrase::clipped;
use fa_syntax::{Span, Tree, count_line_ends};

/// The list is capped, because editors ask for it at every change and nobody browses a longer one.
const MOST_STATES: usize = 10_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutlineAutomaton {
    pub entry: OutlineEntry,
    /// All its lines.
    pub extent: Span,
    pub states: Vec<OutlineEntry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutlineEntry {
    /// Never blank.
    pub name: String,
    pub detail: Option<String>,
    /// Where it is named, or first mentioned.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub span: Span,
    pub is_comment: bool,
}

pub fn outline(analysis: &Analysis) -> Vec<OutlineAutomaton> {
    let mut room = MOST_STATES;
    let outlined = |automaton: Automaton<'_>| {
        let states: Vec<_> = automaton
            .written
            .rows()
            .into_iter()
            .filter(|&state| automaton.is_named(state))
            .take(room)
            .map(|state| state_entry(automaton, state))
            .collect();
        room -= states.len();
        OutlineAutomaton {
            entry: automaton_entry(automaton),
            extent: automaton.tree.span_of(automaton.lines.clone()),
            states,
        }
    };
    (0..analysis.automata().len()).map(|index| analysis.automaton(index)).map(outlined).collect()
}

fn automaton_entry(automaton: Automaton<'_>) -> OutlineEntry {
    let name = automaton.name.as_deref().filter(|name| !name.trim().is_empty());
    let detail = match automaton.body.definition() {
        Some(definition) => Some(format!("= {}", clipped(&automaton.text[definition.span]))),
        None if automaton.body.is_grammar() => Some(format!("{} grammar", automaton.side().name())),
        None => (automaton.body.has_written_states()).then(|| automaton.written.describe()),
    };
    OutlineEntry {
        name: name.map_or_else(
            || format!("(unnamed {})", if automaton.body.is_grammar() { "grammar" } else { automaton.claim.keyword() }),
            clipped,
        ),
        detail,
        span: automaton.title().map_or_else(|| automaton.anchor(), |title| title.span),
    }
}

fn state_entry(automaton: Automaton<'_>, state: StateId) -> OutlineEntry {
    let detail = match (automaton.written.nfa.is_start(state), automaton.written.nfa.is_final(state)) {
        (true, true) => Some("start, final"),
        (true, false) => Some("start"),
        (false, true) => Some("final"),
        (false, false) => None,
    };
    OutlineEntry {
        name: automaton.written.show_state(state),
        detail: detail.map(Into::into),
        span: automaton.first_mention(state),
    }
}

/// Each automaton, paragraph of comments and block of transitions from one state that has several lines.
/// They are in order and nest, and no two start on the same line.
pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let (text, tree) = (analysis.text(), &analysis.tree);
    let mut folds = Vec::new();
    let mut add = |lines: Range<usize>, is_comment| {
        if lines.len() > 1 {
            folds.push(Fold { span: tree.span_of(lines), is_comment });
        }
    };
    for automaton in (0..analysis.automata().len()).map(|index| analysis.automaton(index)) {
        add(automaton.first_statement()..automaton.lines.end, false);
        let source = |line| automaton.tree.arrows(line).next().map(|arrow| automaton.state(arrow.source));
        blocks(text, tree, automaton.lines.clone(), source).for_each(|lines| add(lines, false));
    }
    let comment = |line: usize| (tree.lines[line].is_comment()).then_some(());
    blocks(text, tree, 0..tree.lines.len(), comment).for_each(|lines| add(lines, true));
    folds.sort_by_key(|fold| fold.span.start());
    folds.dedup_by_key(|fold| fold.span.start());
    folds
}

/// The runs of lines that have the same key and no blank line between them.
fn blocks<Key: PartialEq>(
    text: &str,
    tree: &Tree,
    mut lines: Range<usize>,
    key: impl Fn(usize) -> Option<Key>,
) -> impl Iterator<Item = Range<usize>> {
    let follows_directly = |line: usize| {
        let between = &text[tree.lines[line - 1].span().end()..tree.lines[line].span().start()];
        count_line_ends(between) == 1
    };
    std::iter::from_fn(move || {
        let (first, shared) = lines.find_map(|line| Some((line, key(line)?)))?;
        let belongs = |&line: &usize| key(line).as_ref() == Some(&shared) && follows_directly(line);
        lines.start += lines.clone().take_while(belongs).count();
        Some(first..lines.start)
    })
}

#[cfg(test)]
mod tests {
    use fa_syntax::LineIndex;
    use itertools::Itertools;

    use super::*;

    fn folded(text: &str) -> String {
        let index = LineIndex::new(text);
        let show = |fold: &Fold| {
            let (first, last) = (index.line_of(fold.span.start()) + 1, index.line_of(fold.span.end()) + 1);
            format!("{}{first}-{last}", if fold.is_comment { "#" } else { "" })
        };
        folds(&Analysis::new(text.into())).iter().map(show).join(" ")
    }

    #[test]
    fn automata_with_their_states() {
        let text = "->*p -a-> \" \"\n\n# the second\ndfa m\nstart {q, p}\nbroken ->\nfinal r\n\
                    automaton n = star(m)\nautomaton o = (\nnfa \"\"\n";
        let show = |entry: &OutlineEntry| format!("{} {:?} at {:?}", entry.name, entry.detail, &text[entry.span]);
        let show_whole = |automaton: &OutlineAutomaton| {
            let states = automaton.states.iter().map(|state| format!("\n  {}", show(state))).join("");
            format!("{} in {:?}{states}", show(&automaton.entry), &text[automaton.extent])
        };
        insta::assert_snapshot!(outline(&Analysis::new(text.into())).iter().map(show_whole).join("\n"));
    }

    #[test]
    fn past_the_limit_only_automata_are_listed() {
        let chain = (0..MOST_STATES).map(|state| format!("{state} -a-> {}\n", state + 1)).join("");
        let automata = outline(&Analysis::new(chain + "dfa last\nstart p"));
        assert_eq!(automata.iter().map(|automaton| automaton.states.len()).collect_vec(), [MOST_STATES, 0]);
    }

    #[test]
    fn automata_comments_and_the_transitions_of_a_state_fold() {
        let text = "# a\n# b\ndfa m\np -a-> q\np -b-> q\nq -a-> p\n\nq -b-> p\n\n# c\n# d\nnfa n\nstart p\n\n";
        assert_eq!(folded(text), "#1-2 3-8 4-5 #10-11 12-13");
        assert_eq!(folded(&text.replace('\n', "\r\n")), folded(text));
    }

    #[test]
    fn of_two_folds_from_one_line_the_automaton_stays() {
        assert_eq!(folded("p -a-> q\np -b-> q\nstart p"), "1-3");
    }

    #[test]
    fn single_lines_do_not_fold() {
        assert_eq!(folded("# a\n\n# b\nautomaton m = /a/\nautomaton n = /b/\n"), "");
    }
}
