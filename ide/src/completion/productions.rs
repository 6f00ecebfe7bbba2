//! What can stand in a production: variables, symbols and ε.

use fa_analysis::Automaton;
use fa_syntax::{Expected, Likeness, LineKind, Place, Span, is_capital, spell_terminal, spell_variable, whole_lines};

use super::{Completion, CompletionKind, Menu};

/// The place of a cursor at the right of a production's arrow. Nothing parts the pieces there, so only a variable that
/// has been begun is replaced.
pub(super) fn place_in_production(grammar: Automaton<'_>, offset: usize) -> Option<Place> {
    let line = grammar.text.is_char_boundary(offset).then(|| whole_lines(grammar.text, Span::empty(offset)))?;
    let before = grammar.text.get(line.start()..offset)?.trim_start();
    if Likeness::of(before) == Likeness::Unlike || before.contains(" #") || before.contains(" //") {
        return None;
    }
    let bracket = before.rfind(['<', '>', '|']).filter(|&at| before[at..].starts_with('<'));
    let stem = bracket.unwrap_or_else(|| before.strip_suffix(is_capital).unwrap_or(before).len());
    let closing = usize::from(bracket.is_some() && grammar.text[offset..].starts_with('>'));
    let word = Span::new(offset - (before.len() - stem), offset + closing);
    Some(Place { expected: Expected::State(LineKind::Production), word, listed: Vec::new(), states: Vec::new() })
}

impl Menu<'_> {
    pub(super) fn variables(&mut self) {
        let Some(grammar) = self.automaton else { return };
        let model = &grammar.data.written;
        let named = model.nfa.states().filter(|&state| grammar.is_named(state)).collect();
        for state in self.shortlist(named, |&state| model.state_name(state)) {
            let Some(spelled) = spell_variable(model.state_name(state)) else { continue };
            self.items.push(Completion::new(CompletionKind::State, &spelled, &spelled).detailed("variable"));
        }
    }

    pub(super) fn production_pieces(&mut self) {
        self.variables();
        let Some(grammar) = self.automaton.filter(|_| self.typed.is_empty()) else { return };
        for symbol in self.shortlist(grammar.data.written.alphabet.iter().collect(), |&symbol| symbol) {
            self.items.push(Completion::new(CompletionKind::Symbol, symbol, spell_terminal(symbol)));
        }
        let epsilon = Completion::new(CompletionKind::Keyword, "ε", "ε").detailed("the empty word");
        self.items.push(Completion { filter: "eps".into(), ..epsilon });
    }
}
