//! Finds a symbol: in labels, ranges, example words and regular expressions.

use fa_analysis::{Analysis, Automaton, each_symbol};
use fa_model::Lexicon;
use fa_syntax::{Item, ItemKind, Regex, Span};

use super::{Site, verbatim_at};

/// The symbols that one piece of text stands for. Those of a range are several.
pub(crate) struct Piece {
    pub(crate) span: Span,
    pub(crate) symbols: Vec<String>,
}

/// The pieces of an item, in order.
pub(crate) fn pieces(text: &str, item: Item, lexicon: &Lexicon<'_>) -> Vec<Piece> {
    let whole = |symbols| vec![Piece { span: item.span, symbols }];
    match item.kind {
        ItemKind::Symbol => whole(vec![item.value(text).into_owned()]),
        ItemKind::Range => whole(item.range(text).into_iter().flatten().map(String::from).collect()),
        ItemKind::Word => {
            let value = item.value(text);
            let letters = lexicon.word(&value).letters();
            let Some(opening) = verbatim_at(&text[item.span], &value) else { return whole(letters) };
            let mut end = item.span.start() + opening;
            let located = |letter: String| {
                let start = end + text[end..].find(&letter).unwrap_or(0);
                end = start + letter.len();
                Piece { span: Span::new(start, end), symbols: vec![letter] }
            };
            letters.into_iter().map(located).collect()
        }
        ItemKind::Regex => {
            let mut pieces: Vec<Piece> = Vec::new();
            each_symbol(
                &Regex::read(text, item.span).unwrap_or_default(),
                &mut |symbol, span| match pieces.last_mut() {
                    Some(last) if last.span == span => last.symbols.push(symbol.into()),
                    _ => pieces.push(Piece { span, symbols: vec![symbol.into()] }),
                },
            );
            pieces
        }
        _ => Vec::new(),
    }
}

impl Piece {
    /// The symbols that are written out in the text: a single symbol, or the two ends of a range.
    fn written(&self, text: &str) -> Vec<(&str, Span)> {
        let (source, span) = (&text[self.span], self.span);
        match &self.symbols[..] {
            [only] => vec![(only, span)],
            [first, .., last] if source.starts_with(first) && source.ends_with(last) => vec![
                (first, Span::new(span.start(), span.start() + first.len())),
                (last, Span::new(span.end() - last.len(), span.end())),
            ],
            _ => Vec::new(),
        }
    }

    fn span_of(&self, text: &str, name: &str) -> Option<Span> {
        self.symbols.iter().any(|symbol| symbol == name).then(|| {
            self.written(text).into_iter().find(|&(symbol, _)| symbol == name).map_or(self.span, |(_, span)| span)
        })
    }
}

/// The symbol at a cursor. Between two, the one that starts there wins.
pub(super) fn symbol_at(automaton: Automaton<'_>, item: Item, offset: usize) -> Option<(String, Span)> {
    let pieces = pieces(automaton.text, item, &Lexicon::new(&automaton.written));
    let mut written = pieces.iter().flat_map(|piece| piece.written(automaton.text));
    written.rfind(|(_, span)| span.touches(offset)).map(|(symbol, span)| (symbol.to_owned(), span))
}

pub(super) fn sites(analysis: &Analysis, home: usize, name: &str) -> Vec<Site> {
    let mut sites = Vec::new();
    for index in sharing_symbols(analysis, home) {
        let automaton = analysis.automaton(index);
        let (lexicon, own) = (Lexicon::new(&automaton.written), automaton.find_symbol(name));
        for mention in automaton.mentions() {
            let site = |span| Site { index, mention, span };
            if mention.item.kind == ItemKind::Symbol {
                sites.extend((own == Some(automaton.symbol(mention.index))).then(|| site(mention.item.span)));
            } else {
                let pieces = pieces(automaton.text, mention.item, &lexicon);
                sites.extend(pieces.iter().filter_map(|piece| piece.span_of(automaton.text, name)).map(site));
            }
        }
    }
    sites
}

/// The automata that expressions connect to `home`, in order. They share their symbols, because all operands of an
/// expression use one alphabet.
pub(crate) fn sharing_symbols(analysis: &Analysis, home: usize) -> Vec<usize> {
    let count = analysis.automata().len();
    let mut neighbours = vec![Vec::new(); count];
    for user in 0..count {
        let names = analysis.automaton(user).mentions().filter(|mention| mention.item.kind == ItemKind::Reference);
        for operand in names.filter_map(|mention| crate::find_operand(analysis, &mention.item.value(analysis.text()))) {
            neighbours[user].push(operand);
            neighbours[operand].push(user);
        }
    }
    let (mut joined, mut pending) = (vec![false; count], vec![home]);
    while let Some(index) = pending.pop() {
        joined[index] = true;
        pending.append(&mut neighbours[index]);
    }
    (0..count).filter(|&index| joined[index]).collect()
}
