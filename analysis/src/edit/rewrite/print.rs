//! Spells states and transitions for a rewrite, neatly and so that they read back as the same automaton.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use fa_automata::{Edge, StateId, Symbol};
use fa_model::{Model, Names};
use fa_syntax::{LineKind, Name, SymbolPlace, WIDEST_ALIGNED, quote, spell_symbol, spell_symbols, width};
use hashbrown::HashSet;

pub(super) struct Printer<'a> {
    model: &'a Model,
    place: SymbolPlace,
    symbols: Names,
    /// Whether a label that lists the whole alphabet is written `Σ`.
    uses_sigma: bool,
    plain_names: OnceCell<HashSet<&'a str>>,
    structured_names: OnceCell<HashSet<Name>>,
}

/// Groups the edges of one state into lines. A line has one list of symbols, and all the targets that exactly those
/// symbols lead to.
#[derive(Default)]
pub(super) struct Rows {
    /// By target, and then by symbol.
    edges: Vec<Edge>,
    /// The edges to each target, ordered by their symbols.
    groups: Vec<Range<usize>>,
}

pub(super) struct Row<'a> {
    edges: &'a [Edge],
    groups: &'a [Range<usize>],
}

impl Rows {
    pub(super) fn arrange(&mut self, edges: impl Iterator<Item = Edge>) -> impl Iterator<Item = Row<'_>> + Clone {
        self.edges.clear();
        self.edges.extend(edges);
        self.edges.sort_unstable_by_key(|edge| (edge.target, edge.symbol));
        self.groups.clear();
        for group in self.edges.chunk_by(|a, b| a.target == b.target) {
            let start = self.groups.last().map_or(0, |last| last.end);
            self.groups.push(start..start + group.len());
        }
        let edges = &self.edges[..];
        let symbols = move |group: &Range<usize>| edges[group.clone()].iter().map(|edge| edge.symbol);
        self.groups.sort_by(|a, b| symbols(a).cmp(symbols(b)));
        self.groups.chunk_by(move |a, b| symbols(a).eq(symbols(b))).map(move |groups| Row { edges, groups })
    }
}

impl Row<'_> {
    pub(super) fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone {
        self.edges[self.groups[0].clone()].iter().map(|edge| edge.symbol)
    }

    pub(super) fn targets(&self) -> impl Iterator<Item = StateId> {
        self.groups.iter().map(|group| self.edges[group.start].target)
    }
}

impl<'a> Printer<'a> {
    pub(super) fn new(model: &'a Model, declared: bool, uses_sigma: bool) -> Self {
        let place = SymbolPlace::Label { declared };
        let symbols = model.alphabet.iter().map(|symbol| spell_symbol(symbol, place)).collect();
        Self { model, place, symbols, uses_sigma, plain_names: OnceCell::new(), structured_names: OnceCell::new() }
    }

    pub(super) fn alphabet(&self) -> String {
        spell_symbols(&self.model.alphabet.iter().collect::<Vec<_>>(), SymbolPlace::Alphabet)
    }

    /// A state as it must be written in a line of this kind.
    pub(super) fn state(&self, state: StateId, line: LineKind) -> Cow<'a, str> {
        let name = self.model.state_name(state);
        if self.needs_quotes(state, line) { quote(&Name::spell(name), '"').into() } else { Name::spell(name) }
    }

    /// Whether a name that is bare elsewhere would be read here as a list, or as `final none`.
    pub(super) fn needs_quotes(&self, state: StateId, line: LineKind) -> bool {
        let name = self.model.state_name(state);
        let is_left = || !self.model.nfa.edges(state).is_empty();
        if !name.starts_with('{') {
            return line == LineKind::Final && (name.eq_ignore_ascii_case("none") || (name == "∅" && !is_left()));
        }
        !is_left()
            && matches!(Name::from_text(name), Name::Set(members) if members.iter().any(|member| self.is_state(member)))
    }

    fn is_state(&self, name: &Name) -> bool {
        let names = || self.model.states.iter();
        let structured =
            || names().filter(|name| name.starts_with(['{', '(', '∅'])).map(|name| Name::from_text(name).canonical());
        match name {
            Name::Plain(text) => self.plain_names.get_or_init(|| names().collect()).contains(text.as_str()),
            _ => self.structured_names.get_or_init(|| structured().collect()).contains(&name.canonical()),
        }
    }

    /// The width that makes the arrows of all states line up.
    pub(super) fn source_width(&self) -> usize {
        let sources = self.model.nfa.states().filter(|&state| !self.model.nfa.edges(state).is_empty());
        let widths = sources.map(|state| width(&Name::spell(self.model.state_name(state))));
        widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0)
    }

    /// Writes one line, with its `source` padded to `pad` columns.
    pub(super) fn row(&self, out: &mut String, source: &str, pad: usize, row: &Row<'_>) {
        out.push_str(source);
        out.extend(std::iter::repeat_n(' ', pad.saturating_sub(width(source))));
        out.push_str(" -");
        self.label(out, row);
        for (at, target) in row.targets().enumerate() {
            out.push_str(if at == 0 { "-> " } else { ", " });
            out.push_str(&self.state(target, LineKind::Transition));
        }
    }

    fn label(&self, out: &mut String, row: &Row<'_>) {
        const SHORT: usize = 3;
        let reading = row.symbols().filter(|symbol| !symbol.is_epsilon());
        let count = reading.clone().count();
        if self.uses_sigma && count == self.symbols.len() && count > 1 {
            out.push('Σ');
        } else if count <= SHORT {
            for (at, symbol) in reading.enumerate() {
                out.extend([if at == 0 { "" } else { ", " }, self.symbols.get(symbol.index())]);
            }
        } else {
            let mut names: Vec<&str> = reading.filter_map(|symbol| self.model.symbol_name(symbol)).collect();
            // Without an `alphabet` the symbols are in order of first use. Sorting them lets runs such as `a..f` be
            // written as ranges.
            if self.place == (SymbolPlace::Label { declared: false }) {
                names.sort_unstable();
            }
            out.push_str(&spell_symbols(&names, self.place));
        }
        if count < row.symbols().len() {
            out.push_str(if count == 0 { "ε" } else { ", ε" });
        }
    }
}
