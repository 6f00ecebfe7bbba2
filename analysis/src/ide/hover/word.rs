//! The hover on a word of `accepts` or `rejects`: its verdict and its run.

use fa_automata::{Budget, Closure, Exceeded, Kind, Run};
use fa_syntax::LineKind;

use super::MOST_ROWS;
use crate::ide::prose::Prose;
use crate::phrase::clipped;
use crate::view::Mention;
use crate::{Document, Model, Word};

pub(super) fn word(prose: &mut Prose, document: &Document, index: usize, mention: Mention, budget: &Budget) {
    let view = document.view(index);
    let Some(model) = document.outline(index, budget) else {
        prose.say("The word cannot be run: this automaton has an error, or is too large to build.");
        return;
    };
    if model.nfa.starts().is_empty() {
        prose.say("The word cannot be run: there is no start state yet.");
        return;
    }
    let word = model.lexicon().word(&mention.item.value(view.text));
    let told = || Ok::<_, Exceeded>((run(model, &word, budget)?, model.story(&word, &budget.fresh())?));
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
    prose.then(if document.usable(index, budget).is_err() {
        " by what can be read of this automaton. Mending its errors may change that."
    } else if run.accepted == (mention.line_kind == LineKind::Accepts) {
        ", as claimed."
    } else {
        ", but should not be."
    });

    if let Some(letter) = word.foreign() {
        prose.say("No transition reads ").code(&clipped(letter)).then(", which is not in the alphabet.");
    } else if !view.is_derived() {
        // The states of a derived automaton are not in the file, so its run would tell nothing.
        prose.block(&[story]);
        if run.accepted && model.nfa.kind() != Kind::Dfa {
            let set = |read: usize| model.show_few(&run.trace[read], MOST_ROWS);
            let sets = model.chain(set(0), word.symbols.len(), |at| (word.symbols[at], set(at + 1)));
            prose.say("All the states that it can be in:").block(&[sets]);
        }
    }
}

fn run(model: &Model, word: &Word, budget: &Budget) -> Result<Run, Exceeded> {
    model.nfa.run(&word.symbols, &mut Closure::new(&model.nfa), budget)
}
