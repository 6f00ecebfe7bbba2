//! What an editor shows and offers, as plain values. All of it works on half-typed files.

mod completion;
mod diagram;
mod fixes;
mod hints;
mod hover;
mod keywords;
mod lenses;
mod navigation;
mod outline;
mod prose;
mod rename;
mod rewrites;
mod tokens;
mod walk;

pub use completion::{Completion, CompletionKind, Completions, completions};
pub use diagram::{Diagram, DrawnState, NoDiagram, diagram};
pub use fixes::{QuickFix, quick_fixes, quick_fixes_of};
pub use hints::{Hint, hints};
pub use hover::{Hover, hover};
pub use lenses::{Lens, describe, lenses, named_rewrite};
pub use navigation::{Occurrence, definition, references};
pub use outline::{Fold, OutlineAutomaton, OutlineEntry, folds, outline};
pub use rename::{Renamable, prepare_rename, rename};
pub use rewrites::{Offer, resolve_rewrite, rewrites};
pub use tokens::{Standing, Token, TokenKind, tokens};
pub use walk::{Walk, walk};

use fa_analysis::{Analysis, Automaton, Finding, Mention};
use fa_automata::Budget;
use fa_model::Model;

/// The innermost item at a cursor, with its automaton. Between two items, the one that starts there wins.
fn mention_at(analysis: &Analysis, offset: usize) -> Option<(usize, Automaton<'_>, Mention)> {
    let index = analysis.automaton_at(offset)?;
    let automaton = analysis.automaton(index);
    let line = automaton.tree.line_before(offset).filter(|line| automaton.lines.contains(line))?;
    let touched =
        automaton.mentions_on(line).filter(|mention| mention.item.marked_span(automaton.text).touches(offset));
    let best = touched.max_by_key(|mention| (mention.item.kind != fa_syntax::ItemKind::Arrow, mention.index))?;
    Some((index, automaton, best))
}

/// The automaton of a request, or the reason to give the user.
pub fn model<'a>(analysis: &'a Analysis, index: usize, budget: &Budget) -> Result<&'a Model, String> {
    exists(analysis, index)?;
    analysis.model(index, budget).map_err(|findings| first_message(&findings))
}

/// One line for the findings that stopped a request.
pub fn first_message(findings: &[Finding]) -> String {
    findings.first().map(|first| format!("{}: {}", first.code, first.full_message())).unwrap_or_default()
}

fn exists(analysis: &Analysis, index: usize) -> Result<(), String> {
    match analysis.automata().len() {
        count if index < count => Ok(()),
        0 => Err("this file has no automaton yet".into()),
        count => Err(format!("there is no automaton {index}: the last in this file is number {}", count - 1)),
    }
}

/// An editor's document is one block, so a name means the same everywhere in it.
fn find_automaton(analysis: &Analysis, name: &str) -> Option<usize> {
    analysis.scope.first(name, 0)
}

fn find_operand(analysis: &Analysis, name: &str) -> Option<usize> {
    analysis.scope.operand(name, 0)
}
