//! Respells labels, ranges, example words and regular expressions for a symbol's new name.

use fa_analysis::{Analysis, Automaton, Mention, lookalike_severity};
use fa_model::{Lexicon, Model};
use fa_syntax::{Edit, Item, ItemKind, LineKind, SymbolPlace, is_epsilon, quote, spell_regex_symbol, spell_symbol};
use itertools::Itertools;

use super::error::RenameError;
use crate::navigation::symbols::{pieces, sharing_symbols};

pub(super) fn edits(analysis: &Analysis, home: usize, old: &str, new: &str) -> Result<Vec<Edit>, RenameError> {
    let mut edits = Vec::new();
    for automaton in sharing_symbols(analysis, home).into_iter().map(|index| analysis.automaton(index)) {
        let alphabet =
            automaton.written.alphabet.iter().map(|symbol| if symbol == old { new } else { symbol }).collect();
        let renamed = Model { alphabet, ..automaton.written.clone() };
        let respelling =
            Respelling { automaton, old, new, before: Lexicon::new(&automaton.written), after: Lexicon::new(&renamed) };
        for mention in automaton.mentions() {
            match mention.item.kind {
                ItemKind::Word => edits.extend(respelling.word(mention.item)?),
                _ => edits.extend(respelling.lists(mention)),
            }
        }
    }
    Ok(edits)
}

struct Respelling<'a> {
    automaton: Automaton<'a>,
    old: &'a str,
    new: &'a str,
    before: Lexicon<'a>,
    after: Lexicon<'a>,
}

impl Respelling<'_> {
    /// Respells an example word. Even a word without the renamed symbol may change, because the new name can decide
    /// whether spaces separate the symbols of a word.
    fn word(&self, item: Item) -> Result<Option<Edit>, RenameError> {
        let (source, value) = (&self.automaton.text[item.span], item.value(self.automaton.text));
        let mut letters = self.before.word(&value).letters();
        letters.iter_mut().filter(|letter| *letter == self.old).for_each(|letter| *letter = self.new.into());
        let word = self.after.of_letters(letters);
        let reads_back = |text: &str| self.after.word(text).each_letter().eq(word.each_letter());
        if reads_back(&value) {
            return Ok(None);
        }
        let text = word.text();
        if !reads_back(&text) {
            return Err(RenameError::UnwritableExample { word: source.to_owned() });
        }
        let stays_bare =
            !item.is_quoted(self.automaton.text) && text.chars().all(char::is_alphanumeric) && !is_epsilon(&text);
        let mark = if source.starts_with('\'') { '\'' } else { '"' };
        Ok(Some(Edit::replace(item.span, if stays_bare { text } else { quote(&text, mark) })))
    }

    /// A range is split around the symbol, which keeps its place in the alphabet's order.
    fn lists(&self, mention: Mention) -> Vec<Edit> {
        let pieces = pieces(self.automaton.text, mention.item, &self.before);
        let edits = pieces.iter().filter_map(|piece| {
            let symbols: Vec<&str> = piece.symbols.iter().map(String::as_str).collect();
            let at = symbols.iter().position(|&symbol| symbol == self.old)?;
            let (left, right) = (&symbols[..at], &symbols[at + 1..]);
            let text = if mention.item.kind == ItemKind::Regex {
                [class_run(left), spell_regex_symbol(self.new), class_run(right)].concat()
            } else if mention.line_kind == LineKind::Production {
                let follows_variable = self.automaton.tree.items[mention.index - 1].kind.is_state();
                let spelled = fa_syntax::spell_terminal(self.new);
                // A digit or a quote could become part of the variable before it.
                let gap = if follows_variable && !spelled.starts_with(char::is_alphabetic) { " " } else { "" };
                format!("{gap}{spelled}")
            } else {
                let place = match mention.line_kind {
                    LineKind::Alphabet => SymbolPlace::Alphabet,
                    _ => SymbolPlace::Label { declared: self.automaton.declared_symbols.is_some() },
                };
                let parts = [list_run(left, place), self.in_list(mention, place), list_run(right, place)];
                parts.iter().filter(|part| !part.is_empty()).join(", ")
            };
            Some(Edit::replace(piece.span, text))
        });
        edits.collect()
    }

    fn in_list(&self, mention: Mention, place: SymbolPlace) -> String {
        let (items, line) = (&self.automaton.tree.items, self.automaton.tree.item_range(mention.line));
        let lacks_comma = |pair: &[Item]| {
            pair.iter().all(|item| item.kind.is_label_part())
                && !self.automaton.text[pair[0].span.end()..pair[1].span.start()].contains(',')
        };
        let is_crowded = items[mention.index - 1..line.end.min(mention.index + 2)].windows(2).any(lacks_comma);
        if is_crowded && !self.new.chars().all(char::is_alphanumeric) {
            quote(self.new, '\'')
        } else {
            list_run(&[self.new], place)
        }
    }
}

/// Spells symbols for a label or an alphabet. A symbol that other tools use for ε gets quotes, to show that it is meant
/// as a symbol.
fn list_run(symbols: &[&str], place: SymbolPlace) -> String {
    let spelled = |&symbol: &&str| match place {
        SymbolPlace::Label { declared: false } if lookalike_severity(symbol).is_some() => quote(symbol, '\''),
        _ => spell_symbol(symbol, place).into_owned(),
    };
    match symbols {
        [first, _, _, .., last] => format!("{first}..{last}"),
        _ => symbols.iter().map(spelled).join(", "),
    }
}

/// What is left of a range in a regular expression's `[…]`.
fn class_run(symbols: &[&str]) -> String {
    let is_bare = |symbol: &str| spell_regex_symbol(symbol) == symbol;
    match symbols {
        [first, _, .., last] if is_bare(first) && is_bare(last) => format!("{first}-{last}"),
        _ => symbols.iter().map(|symbol| spell_regex_symbol(symbol)).collect(),
    }
}
