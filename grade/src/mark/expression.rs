//! Answers to an exercise that asks for a regular expression.

use fa_analysis::{Analysis, each_symbol};
use fa_syntax::{Expr, Regex, SymbolPlace, spell_symbols};
use itertools::Itertools;

use super::Task;
use super::answer::Answer;
use super::form::{Fault, FaultKind};

impl Task<'_> {
    pub(super) fn not_a_regex(&self, answer: &Answer<'_>) -> Option<Fault> {
        // The answer has a model, so its definitions form no circle.
        let mut index = answer.index;
        let (kind, why) = loop {
            let definition = answer.file.automaton(index).data.body.definition();
            match definition.map(|definition| &definition.expr) {
                Some(Expr::Regex(..)) => return None,
                Some(Expr::Reference(name, _)) => index = answer.file.scope.operand(name, index)?,
                Some(Expr::Call(function, _)) => {
                    break (FaultKind::Function, format!("this uses the function `{}`", function.keyword()));
                }
                None if answer.file.automaton(index).body.is_grammar() => {
                    break (FaultKind::Kind, "this is a grammar".into());
                }
                None => break (FaultKind::Kind, "this is an automaton".into()),
            }
        };
        let sentence = format!(
            "A regular expression is asked for, but {why}. Describe the words with symbols, `|`, `*` and parentheses."
        );
        Some(Fault { kind, headline: "is not a regular expression", sentence })
    }

    /// The file with the exercise's alphabet declared, if the answer is an expression whose `Σ` or `[^a]` would
    /// otherwise stand only for the symbols that it happens to name. A bare expression has no place to declare any.
    pub(super) fn with_alphabet(&self, file: &Analysis, index: usize) -> Option<Analysis> {
        let automaton = file.automaton(index);
        let Expr::Regex(regex, _) = &automaton.data.body.definition()?.expr else { return None };
        let is_meant = self.asks_for_regex() || file.is_translated(index);
        if !is_meant || automaton.declared_symbols.is_some() || !depends_on_alphabet(regex) {
            return None;
        }
        let mut symbols = self.solution.alphabet.iter().collect_vec();
        each_symbol(regex, &mut |symbol, _| symbols.push(symbol));
        let symbols = spell_symbols(&symbols.into_iter().unique().collect_vec(), SymbolPlace::Alphabet);
        let (before, after) = file.text().split_at(automaton.line(automaton.header?).span().end());
        let declared = Analysis::from(file.with_text(format!("{before}\nalphabet {symbols}{after}")));
        Some(declared).filter(|declared| declared.automata().len() == file.automata().len())
    }
}

fn depends_on_alphabet(regex: &Regex) -> bool {
    match regex {
        Regex::Nothing | Regex::Epsilon => false,
        Regex::Symbols { negated, .. } => *negated,
        Regex::Concat(parts) | Regex::Union(parts) => parts.iter().any(depends_on_alphabet),
        Regex::Repeat { inner, .. } => depends_on_alphabet(inner),
    }
}
