//! Which state, symbol or automaton is under the cursor, and every place that means the same one.

pub(super) mod states;
pub(super) mod symbols;

use fa_syntax::{Item, ItemKind, LineKind, Name, Span};

use self::states::Ties;
use super::mention_at;
use crate::Document;
use crate::view::Mention;

/// One place where a state, a symbol or an automaton is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub is_definition: bool,
}

/// Where the thing under the cursor is declared, or else first written.
pub fn definition(document: &Document, offset: usize) -> Option<Span> {
    references(document, offset)?.into_iter().find(|found| found.is_definition).map(|found| found.span)
}

/// Every place that means the thing under the cursor, in the order of the file.
pub fn references(document: &Document, offset: usize) -> Option<Vec<Occurrence>> {
    let (target, _) = target_at(document, offset)?;
    let sites = target.sites(document);
    let defining = target.defining(&sites).map(|site| site.span);
    Some(sites.iter().map(|site| Occurrence { span: site.span, is_definition: Some(site.span) == defining }).collect())
}

/// Something that has a name. It need not exist, so that a new name can be looked for as an old one is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// The name is canonical.
    State {
        automaton: usize,
        name: Name,
    },
    Symbol {
        automaton: usize,
        name: String,
    },
    /// The index tells automata of one name apart.
    Automaton {
        index: Option<usize>,
        name: String,
    },
}

/// An item that mentions a target, and the part of it that does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) automaton: usize,
    pub(super) mention: Mention,
    pub(super) span: Span,
}

/// What the cursor is on, and how much of the text names it.
pub(super) fn target_at(document: &Document, offset: usize) -> Option<(Target, Span)> {
    let (automaton, view, Mention { item, .. }) = mention_at(document, offset)?;
    match item.kind {
        ItemKind::State(_) => Some(Ties::new(document).state_at(automaton, item.span, offset)),
        ItemKind::Title | ItemKind::Reference => {
            let name = item.value(view.text).into_owned();
            let index = if item.kind == ItemKind::Title { Some(automaton) } else { document.find_operand(&name) };
            Some((Target::Automaton { index, name }, item.span))
        }
        _ => symbols::symbol_at(view, item, offset).map(|(name, span)| (Target::Symbol { automaton, name }, span)),
    }
}

impl Target {
    pub(super) fn sites(&self, document: &Document) -> Vec<Site> {
        match self {
            Self::State { automaton, name } => {
                Ties::new(document).sites(*automaton, name, "").into_iter().map(|(site, _)| site).collect()
            }
            Self::Symbol { automaton, name } => symbols::sites(document, *automaton, name),
            Self::Automaton { index, name } => automaton_sites(document, *index, name),
        }
    }

    fn defining<'a>(&self, sites: &'a [Site]) -> Option<&'a Site> {
        let (home, declaration) = match *self {
            Self::State { automaton, .. } => (automaton, LineKind::States),
            Self::Symbol { automaton, .. } => (automaton, LineKind::Alphabet),
            Self::Automaton { .. } => return sites.iter().find(|site| site.mention.item.kind == ItemKind::Title),
        };
        let introduces = |site: &&Site| match site.mention.item.kind {
            ItemKind::State(_) => site.automaton == home,
            ItemKind::Regex => site.mention.line_kind == LineKind::Definition,
            kind => kind != ItemKind::Word,
        };
        sites
            .iter()
            .filter(introduces)
            .min_by_key(|site| (site.automaton != home, site.mention.line_kind != declaration))
    }
}

fn automaton_sites(document: &Document, index: Option<usize>, name: &str) -> Vec<Site> {
    let is_operand = document.find_operand(name) == index;
    let in_automaton = |automaton| {
        let names_it = move |mention: &Mention| {
            let may = match mention.item.kind {
                ItemKind::Title => index == Some(automaton),
                kind => kind == ItemKind::Reference && is_operand,
            };
            may && mention.item.value(document.text()) == name
        };
        let mentions = document.view(automaton).mentions().filter(names_it);
        mentions.map(move |mention| Site { automaton, mention, span: mention.item.span })
    };
    (0..document.automata().len()).flat_map(in_automaton).collect()
}

/// All of `source` as an item, for decoding a piece of text that is not in the tree.
pub(super) fn as_item(source: &str) -> Item {
    Item { kind: ItemKind::Symbol, span: Span::of(source, source) }
}

/// Where `value` starts in the `source` it was decoded from, if it stands there letter for letter.
fn verbatim_at(source: &str, value: &str) -> Option<usize> {
    let mut inner = source.chars();
    let opening = inner.next().map_or(0, char::len_utf8);
    inner.next_back();
    if source == value { Some(0) } else { (inner.as_str() == value).then_some(opening) }
}

#[cfg(test)]
mod tests {
    use fa_syntax::{Edit, apply};

    use super::*;
    use crate::testing::at_cursor;

    /// The text with the definition in «» and the other references in ‹›.
    fn marked(source: &str) -> Option<String> {
        let (document, offset) = at_cursor(source);
        let text = document.text();
        let found = references(&document, offset)?;
        let mark = |found: &Occurrence| match &text[found.span] {
            name if Some(found.span) == definition(&document, offset) => Edit::replace(found.span, format!("«{name}»")),
            name => Edit::replace(found.span, format!("‹{name}›")),
        };
        Some(apply(text, &found.iter().map(mark).collect::<Vec<_>>()))
    }

    #[track_caller]
    fn shows(source: &str, expected: &str) {
        assert_eq!(marked(source).as_deref(), Some(expected));
    }

    #[test]
    fn a_state_is_found_in_every_spelling_in_its_own_automaton() {
        shows("->p -a-> *$0q # q\n\"q\" -q-> {q}\nnfa\n->q", "->p -a-> *«q» # q\n‹\"q\"› -q-> {q}\nnfa\n->q");
        shows("start {$0p, q}\nstates \"{q,p}\", p", "start ‹{p, q}›\nstates «\"{q,p}\"», p");
    }

    #[test]
    fn a_member_leads_to_the_state_of_the_operand() {
        shows(
            "dfa\nconstruction union(A, B)\n->(p, $0p) -a-> \"(p,p)\"\ndfa A\n->p -a-> p\ndfa B\n->p -a-> p",
            "dfa\nconstruction union(A, B)\n->(p, ‹p›) -a-> \"(p,‹p›)\"\ndfa A\n->p -a-> p\ndfa B\n->«p» -a-> ‹p›",
        );
    }

    #[test]
    fn a_symbol_is_found_in_ranges_words_and_regular_expressions() {
        shows(
            "->b -b-> b -a..b, Σ-> b\nalphabet a..c\naccepts \"a$0bb\"\nequals /b[a-c]/\nnfa\n->p -b-> p",
            "->b -‹b›-> b -a..‹b›, Σ-> b\nalphabet «a..c»\naccepts \"a‹b›‹b›\"\nequals /‹b›[‹a-c›]/\nnfa\n->p -b-> p",
        );
    }

    #[test]
    fn an_automaton_is_defined_by_its_header() {
        shows("automaton = star($0A)\nnfa A\n->A\nequals \"A\"", "automaton = star(‹A›)\nnfa «A»\n->A\nequals ‹\"A\"›");
        shows("automaton = star($0lost)", "automaton = star(‹lost›)");
    }

    #[test]
    fn keywords_comments_and_epsilon_lead_nowhere() {
        for source in ["$0", "st$0art p", "start p # $0p", "p -$0ε-> q", "accepts \"$0\"", "equals /a|($0(b))/"] {
            assert_eq!(marked(source), None, "{source}");
        }
    }
}
