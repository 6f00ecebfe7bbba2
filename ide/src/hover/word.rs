//! The hover on a word of `accepts` or `rejects`: its verdict, its run and its computation tree.

use fa_analysis::{Analysis, Mention};
use fa_automata::{Budget, Closure, Exceeded, Kind, Run};
use fa_model::phrase::clipped;
use fa_model::{Lexicon, Model, Word, chain, run_tree, story};
use fa_syntax::{LineKind, width};

use super::MOST_ROWS;
use crate::prose::Prose;

const MOST_TREE_NODES: usize = 30;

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
        if model.nfa.kind() == Kind::Dfa {
            return;
        }
        if model.nfa.has_epsilon() {
            prose.say("Each move, and then its ε-closure:").block(&moves(model, &word, &run));
        } else if run.accepted {
            let set = |read: usize| model.show_few(&run.trace[read], MOST_ROWS);
            let sets = chain(model, set(0), word.symbols.len(), |at| (word.symbols[at], set(at + 1)));
            prose.say("All the states that it can be in:").block(&[sets]);
        }
        if let Ok(tree) = run_tree(model, &word, MOST_TREE_NODES, &budget.fresh()) {
            prose.say("The computation tree:").block(&tree.lines);
            tree.omission.iter().for_each(|omission| _ = prose.say(omission));
        }
    }
}

/// A row for the start and for each symbol, until no state is left. The middle of a long run is left out.
fn moves(model: &Model, word: &Word, run: &Run) -> Vec<String> {
    let last = run.stuck_after().map_or(word.symbols.len(), |read| read + 1);
    let skipped = if last > MOST_ROWS { MOST_ROWS / 2..last + 1 - MOST_ROWS / 2 } else { 0..0 };
    let cells = |row: usize| {
        let (step, moved) = match row.checked_sub(1) {
            None => ("start".into(), model.nfa.starts().to_vec()),
            Some(at) => {
                (format!("read {}", model.show_symbol(word.symbols[at])), run.moved(&model.nfa, &word.symbols, at))
            }
        };
        [step, model.show_few(&moved, MOST_ROWS), model.show_few(&run.trace[row], MOST_ROWS)]
    };
    let rows: Vec<_> = (0..skipped.start).chain(skipped.end..=last).map(cells).collect();
    let padded = |row: &[String; 3], column: usize| {
        let widest = rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
        format!("{}{}", row[column], " ".repeat(widest - width(&row[column])))
    };
    let mut lines: Vec<_> =
        rows.iter().map(|row| format!("{}  {}  ε-closure {}", padded(row, 0), padded(row, 1), row[2])).collect();
    if !skipped.is_empty() {
        lines.insert(skipped.start, "…".into());
    }
    lines
}

fn run(model: &Model, word: &Word, budget: &Budget) -> Result<Run, Exceeded> {
    model.nfa.run(&word.symbols, &mut Closure::new(&model.nfa), budget)
}
