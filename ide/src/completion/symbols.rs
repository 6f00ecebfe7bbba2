//! Symbols, and the signs that no keyboard has.

use fa_analysis::Automaton;
use fa_automata::{StateId, Symbol};
use fa_model::phrase::{clipped, listed};
use fa_syntax::{Claim, Item, ItemKind, LineKind, Span, SymbolPlace, is_epsilon, spell_regex_symbol, spell_symbol};
use itertools::Itertools;

use super::{Completion, CompletionKind, Menu};

/// A character that is typed by name.
struct Sign {
    text: &'static str,
    /// Each name may also be typed after a backslash.
    names: &'static [&'static str],
}

const EPSILON: Sign = Sign { text: "ε", names: &["epsilon", "varepsilon", "lambda"] };
const SIGMA: Sign = Sign { text: "Σ", names: &["Sigma"] };
const EMPTY_SET: Sign = Sign { text: "∅", names: &["emptyset", "varnothing"] };

impl Sign {
    /// Completes `typed` to one of the sign's names. The typed characters keep their case, because some editors match
    /// case-sensitively.
    fn name_from(&self, typed: &str) -> Option<String> {
        let letters = typed.strip_prefix('\\').unwrap_or(typed);
        let rest = self.names.iter().find_map(|name| {
            name.split_at_checked(letters.len()).filter(|(start, _)| start.eq_ignore_ascii_case(letters))
        });
        rest.map(|(_, rest)| format!("{typed}{rest}")).or_else(|| (typed == self.text).then(|| typed.into()))
    }
}

impl Menu<'_> {
    /// The symbols for an arrow from `source`, those that it has no transition on first.
    pub(super) fn label_parts(&mut self, source: Span) {
        let Some(automaton) = self.automaton else { return };
        let (model, name) = (&automaton.written, self.name_at(source));
        let state = automaton.find_state(&name);
        let targets = |symbol| state.into_iter().flat_map(move |state| model.nfa.targets(state, symbol));
        let declared = automaton.declared_symbols.is_some();
        let mut offered = self.usable_symbols(automaton);
        self.strike_listed(automaton, &mut offered);
        let candidates = model.nfa.symbols().filter(|symbol| offered[symbol.index()]);
        let candidates = candidates.map(|symbol| (targets(symbol).next().is_some(), symbol));
        for (taken, symbol) in self.shortlist(candidates.collect(), |&(_, symbol)| model.alphabet.get(symbol.index())) {
            let detail = match taken {
                true => format!("already goes to {}", some_states(automaton, targets(symbol))),
                false => format!("no transition from {} yet", clipped(&name.spelled())),
            };
            let name = model.alphabet.get(symbol.index());
            let spelled = spell_symbol(name, SymbolPlace::Label { declared });
            self.add_name(Completion::new(CompletionKind::Symbol, name, spelled).detailed(detail));
        }
        // If the header forbids ε, it is offered only once the user starts to type it.
        let allowed = matches!(automaton.claim, Claim::None | Claim::Enfa) || !self.typed.is_empty();
        if allowed && !self.place.listed.iter().any(|&span| is_epsilon(&automaton.text[span])) {
            self.add_sign(&EPSILON, "no input");
        }
        if declared {
            self.add_sign(&SIGMA, "every symbol of the alphabet");
            self.items.push(Completion::keyword("other", "every symbol with no other transition from this state"));
        }
        self.incomplete = true;
    }

    /// The symbols that transitions use and the alphabet lacks.
    pub(super) fn undeclared_symbols(&mut self) {
        let Some(automaton) = self.automaton else { return };
        let mut offered = self.written_symbols(automaton);
        offered[..automaton.declared_symbols.unwrap_or(0)].fill(false);
        self.strike_listed(automaton, &mut offered);
        self.add_symbols(automaton, &offered, "on a transition", |name| {
            spell_symbol(name, SymbolPlace::Alphabet).into()
        });
    }

    pub(super) fn empty_word(&mut self) {
        // A lone `e` is more likely a word, and Enter would replace it.
        if self.typed.len() != 1 || self.typed == "\\" {
            self.add_sign(&EPSILON, "the empty word");
        }
        self.incomplete = true;
    }

    pub(super) fn regex_atoms(&mut self) {
        if let Some(automaton) = self.automaton.filter(|_| self.typed.is_empty()) {
            self.add_symbols(automaton, &self.usable_symbols(automaton), "symbol", spell_regex_symbol);
        }
        // Letters are symbols here, so one or two of them are not taken as the start of a name.
        if self.typed.is_empty() || self.typed.starts_with('\\') || self.typed.len() >= "eps".len() {
            self.add_sign(&EPSILON, "the empty word");
            self.add_sign(&SIGMA, "any one symbol");
            self.add_sign(&EMPTY_SET, "no word at all");
        }
        self.incomplete = true;
    }

    /// Editors hide an item that does not match the typed text, so a sign is matched by the name that is being typed.
    /// That name changes with each key, so a list with signs is always marked incomplete.
    fn add_sign(&mut self, sign: &Sign, detail: &str) {
        if let Some(filter) = sign.name_from(self.typed) {
            let is_asked_for = self.typed.starts_with('\\') || is_epsilon(self.typed);
            let rank = if is_asked_for { 0 } else { self.items.len() };
            self.items.insert(rank, Completion { filter, ..Completion::keyword(sign.text, detail) });
        }
    }

    fn add_symbols(&mut self, automaton: Automaton<'_>, offered: &[bool], detail: &str, spell: fn(&str) -> String) {
        let alphabet = &automaton.written.alphabet;
        for id in self.shortlist(offered.iter().positions(|&is| is).collect(), |&id| alphabet.get(id)) {
            let name = alphabet.get(id);
            self.add_name(Completion::new(CompletionKind::Symbol, name, spell(name)).detailed(detail));
        }
    }

    /// For each symbol, true if it can be used without an error.
    fn usable_symbols(&self, automaton: Automaton<'_>) -> Vec<bool> {
        let mut usable = self.written_symbols(automaton);
        if self.is_declared(LineKind::Alphabet) {
            usable[automaton.declared_symbols.unwrap_or(0)..].fill(false);
        }
        usable
    }

    /// For each symbol, whether it is written anywhere but in the word being typed.
    fn written_symbols(&self, automaton: Automaton<'_>) -> Vec<bool> {
        let mut written = vec![true; automaton.written.alphabet.len()];
        let symbols = || automaton.mentions().filter(|mention| mention.item.kind == ItemKind::Symbol);
        if let Some(own) = symbols().find(|mention| mention.item.span == self.place.word) {
            let (symbol, name) = (automaton.symbol(own.index), own.item.value(automaton.text));
            let letter = name.chars().exactly_one().ok();
            let mut ranges = automaton.mentions().filter(|mention| mention.item.kind == ItemKind::Range);
            written[symbol.index()] = symbols().any(|it| it.index != own.index && automaton.symbol(it.index) == symbol)
                || ranges
                    .any(|it| it.item.range(automaton.text).zip(letter).is_some_and(|(range, c)| range.contains(&c)));
        }
        written
    }

    /// Takes out the symbols that the list at the cursor has already.
    fn strike_listed(&self, automaton: Automaton<'_>, offered: &mut [bool]) {
        let mut strike = |symbol: Option<Symbol>| symbol.into_iter().for_each(|it| offered[it.index()] = false);
        for &span in self.place.listed.iter().unique_by(|&&span| &automaton.text[span]) {
            let ends = Item { kind: ItemKind::Range, span }.range(automaton.text);
            match ends.and_then(|ends| fa_syntax::range(*ends.start(), *ends.end())) {
                Some(range) => range.for_each(|c| strike(automaton.find_symbol(c.encode_utf8(&mut [0; 4])))),
                None => strike(automaton.find_symbol(&Item { kind: ItemKind::Symbol, span }.value(automaton.text))),
            }
        }
    }
}

fn some_states(automaton: Automaton<'_>, states: impl Iterator<Item = StateId> + Clone) -> String {
    listed(states.clone().map(|state| automaton.written.show_state(state)), states.count(), "and")
}
