//! The hover on a word of `accepts` or `rejects`: its verdict and its run.

use fa_analysis::{Analysis, Mention};
use fa_automata::{Budget, Closure, Exceeded, Kind, Run};
use fa_model::phrase::clipped;
use fa_model::{Lexicon, Model, Word, chain, story};
use fa_syntax::LineKind;

use super::MOST_ROWS;
use crate::prose::Prose;

pub(super) fn word(prose: &mut Prose, analysis: &Analysis, index: usize, mention: Mention, budget: &Budget) {
    let automaton = analysis.automaton(index);
    let Some(model) = analysis.outline(index, budget) else {
        prose.say("The word cannot be run: this automaton has an error, or is too large to build.");
        return;
    };
    if model.nfa.starts().is_empty() {
        prose.say("The word cannot be run: there is no start state yet.");
        return;
    }
    let word = Lexicon::new(model).word(&mention.item.value(automaton.text));
    let told = || Ok::<_, Exceeded>((run(model, &word, budget)?, story(model, &word, &budget.fresh())?));
    let Ok((run, story)) = told() else {
        prose.say("The run of this word is too large to show.");
        return;
    };

    if word.symbols.is_empty() {
        prose.say("The empty word");
    } else {
        prose.code(&clipped(&word.shown()));
    }
    prose.then(if run.accepted { " is accepted" } else { " is rejected" });
    prose.then(if analysis.usable(index, budget).is_err() {
        " by what can be read of this automaton. Mending its errors may change that."
    } else if run.accepted == (mention.line_kind == LineKind::Accepts) {
        ", as claimed."
    } else {
        ", but should not be."
    });

    if let Some(letter) = word.foreign() {
        prose.say("No transition reads ").code(&clipped(letter)).then(", which is not in the alphabet.");
    } else if automaton.body.has_written_states() {
        // The states of a derived automaton are not in the file, so its run would tell nothing.
        prose.block(&[story]);
        if run.accepted && model.nfa.kind() != Kind::Dfa {
            let set = |read: usize| model.show_few(&run.trace[read], MOST_ROWS);
            let sets = chain(model, set(0), word.symbols.len(), |at| (word.symbols[at], set(at + 1)));
            prose.say("All the states that it can be in:").block(&[sets]);
        }
    }
}

fn run(model: &Model, word: &Word, budget: &Budget) -> Result<Run, Exceeded> {
    model.nfa.run(&word.symbols, &mut Closure::new(&model.nfa), budget)
}
