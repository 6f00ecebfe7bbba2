//! What could be written at the cursor.

mod comments;
mod expressions;
mod productions;
mod statements;
mod states;
mod symbols;
#[cfg(test)]
mod tests;

use fa_analysis::{Analysis, Automaton};
use fa_syntax::{Expected, LineKind, Place, Span, is_quote, printable};
use itertools::Itertools;

use super::keywords::explain_keyword;

/// The most names of one kind in a list. Beyond it, only those that match what is typed are offered.
const MOST_NAMES: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// What each item replaces.
    pub span: Span,
    /// The best first.
    pub items: Vec<Completion>,
    /// Whether typing on may bring other items, so that the editor must ask again.
    pub incomplete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// The plain name.
    pub label: String,
    pub kind: CompletionKind,
    /// The name as the file must spell it.
    pub text: String,
    /// The same with places to fill in, in TextMate's snippet syntax.
    pub snippet: Option<String>,
    /// What an editor should match the typed text against.
    pub filter: String,
    pub detail: Option<String>,
    /// In Markdown.
    pub documentation: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Keyword,
    Template,
    State,
    Symbol,
    Automaton,
    Function,
    Rule,
}

impl Completion {
    fn new(kind: CompletionKind, name: &str, text: impl Into<String>) -> Self {
        let label = printable(name).into_owned();
        Self { filter: label.clone(), label, kind, text: text.into(), snippet: None, detail: None, documentation: None }
    }

    fn keyword(keyword: &str, detail: &str) -> Self {
        let documentation = explain_keyword(keyword).map(String::from);
        Self { documentation, ..Self::new(CompletionKind::Keyword, keyword, keyword).detailed(detail) }
    }

    fn detailed(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()).filter(|detail| !detail.is_empty()), ..self }
    }
}

/// `None` where there is nothing to offer.
pub fn completions(analysis: &Analysis, offset: usize) -> Option<Completions> {
    let text = analysis.text();
    let automaton = analysis.automaton_at(offset).map(|index| analysis.automaton(index));
    let grammar = automaton.filter(|automaton| automaton.body.is_grammar());
    let in_production = grammar.and_then(|grammar| productions::place_in_production(grammar, offset));
    let place = in_production.or_else(|| Place::at(text, offset))?;
    let mut menu = Menu {
        analysis,
        automaton,
        place: &place,
        typed: &text[place.word.start()..offset],
        items: Vec::new(),
        incomplete: false,
    };
    match place.expected {
        Expected::Statement { alone } => menu.statements(alone),
        Expected::Dfa { after_partial } => menu.dfa_keywords(after_partial),
        Expected::State(LineKind::Production) => menu.production_pieces(),
        Expected::State(_) | Expected::Member { .. } | Expected::Label { .. } if grammar.is_some() => {}
        Expected::State(line) => menu.states(line),
        Expected::Member { position } => menu.members(position),
        Expected::Label { source } => menu.label_parts(source),
        Expected::Symbol => menu.undeclared_symbols(),
        Expected::Word => menu.empty_word(),
        Expected::Regex => menu.regex_atoms(),
        Expected::Expression => menu.expressions(),
        Expected::Construction => menu.constructions(),
        Expected::Operand => menu.automata(),
        Expected::Comment { start } => menu.directive(start),
    }
    let Menu { mut items, incomplete, typed, .. } = menu;
    // Enter takes the first item, and must not turn a finished `q1` into `q10`.
    items.sort_by_key(|item| typed.is_empty() || item.text != typed);
    (incomplete || !items.is_empty()).then_some(Completions { span: place.word, items, incomplete })
}

/// A list in the making.
struct Menu<'a> {
    analysis: &'a Analysis,
    /// The automaton at the cursor, unless the file has none yet.
    automaton: Option<Automaton<'a>>,
    place: &'a Place,
    /// The word, as far as the cursor.
    typed: &'a str,
    items: Vec<Completion>,
    incomplete: bool,
}

impl<'a> Menu<'a> {
    fn text(&self) -> &'a str {
        self.analysis.text()
    }

    /// The quote with which the word starts.
    fn opening_quote(&self) -> Option<char> {
        self.typed.chars().next().filter(|&c| is_quote(c))
    }

    /// Offers the name of a state, a symbol or an automaton. Editors match an opening quote like any other character.
    fn add_name(&mut self, mut item: Completion) {
        if let Some(quote) = self.opening_quote() {
            item.filter = format!("{quote}{}{quote}", item.label);
        } else if item.text.starts_with(['{', '(']) {
            item.filter.clone_from(&item.text);
        }
        self.items.push(item);
    }

    /// The candidates to show, in their order. Of too many, those whose names match the typed text best.
    fn shortlist<'n, T: Ord>(&mut self, mut candidates: Vec<T>, name: impl Fn(&T) -> &'n str) -> Vec<T> {
        if candidates.len() <= MOST_NAMES {
            candidates.sort();
            return candidates;
        }
        self.incomplete = true;
        let quote = self.opening_quote();
        let typed = self.typed.trim_matches(|c| Some(c) == quote);
        let matching = candidates.into_iter().filter_map(|it| Some((mismatch(typed, name(&it))?, it)));
        matching.k_smallest(MOST_NAMES).map(|(_, candidate)| candidate).collect()
    }

    /// True if the automaton has lines of this kind and none is broken, so that they list everything that may be used.
    fn is_declared(&self, kind: LineKind) -> bool {
        self.automaton.is_some_and(|automaton| automaton.lines_of(kind).next().is_some() && !automaton.has_broken(kind))
    }
}

/// Ranks a match, ignoring case: 0 for the whole name, 1 for a prefix, and 2 for some of its letters in order.
fn mismatch(typed: &str, name: &str) -> Option<u8> {
    if name.starts_with(typed) {
        return Some(u8::from(name != typed));
    }
    let mut letters = name.chars().flat_map(char::to_lowercase);
    typed.chars().flat_map(char::to_lowercase).all(|wanted| letters.any(|letter| letter == wanted)).then_some(2)
}
