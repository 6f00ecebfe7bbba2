//! Answers that an editor has saved as `.txt` or `.xml`, or with no extension. Notes have such names too,
//! so the contents must leave no doubt.

use fa_analysis::{Analysis, Document};
use fa_automata::Budget;
use fa_formats::{Readable, Reading};

/// The format of a file that is clearly an automaton: JFLAP's XML, or `.fa` text with no broken line. The text must also
/// have a transition, because a note such as `start here` is valid `.fa` too.
pub(super) fn plain_format(bytes: Vec<u8>, budget: &Budget) -> Option<Readable> {
    let format = Readable::of_contents(&bytes);
    let document = Analysis::from(Document::read_within(format, bytes, Reading::default(), budget.max_transitions()));
    let is_plain = match format {
        Readable::Jff => document.source().contains("<structure"),
        _ => document.broken_line_count() == 0 && has_transition(&document, budget),
    };
    is_plain.then_some(format)
}

fn has_transition(document: &Analysis, budget: &Budget) -> bool {
    let mut models = (0..document.automata().len()).filter_map(|index| document.outline(index, budget));
    models.any(|model| model.nfa.transition_count() > 0)
}
