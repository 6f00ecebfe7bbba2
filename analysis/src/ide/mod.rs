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

use fa_automata::Budget;

use crate::view::{Mention, View};
use crate::{Document, Finding, Model};

/// The innermost item at a cursor, with its automaton. Between two items, the one that starts there wins.
fn mention_at(document: &Document, offset: usize) -> Option<(usize, View<'_>, Mention)> {
    let index = document.automaton_at(offset)?;
    let view = document.view(index);
    let line = view.tree.line_before(offset).filter(|line| view.lines.contains(line))?;
    let touched = view.mentions_on(line).filter(|mention| mention.item.marked_span(view.text).touches(offset));
    let best = touched.max_by_key(|mention| (mention.item.kind != fa_syntax::ItemKind::Arrow, mention.index))?;
    Some((index, view, best))
}

/// The automaton of a request, or the reason to give the user.
pub fn model<'a>(document: &'a Document, automaton: usize, budget: &Budget) -> Result<&'a Model, String> {
    exists(document, automaton)?;
    document.model(automaton, budget).map_err(|findings| first_message(&findings))
}

/// One line for the findings that stopped a request.
pub fn first_message(findings: &[Finding]) -> String {
    findings.first().map(|first| format!("{}: {}", first.rule.code, first.full_message())).unwrap_or_default()
}

fn exists(document: &Document, automaton: usize) -> Result<(), String> {
    match document.automata().len() {
        count if automaton < count => Ok(()),
        0 => Err("this file has no automaton yet".into()),
        count => Err(format!("there is no automaton {automaton}: the last in this file is number {}", count - 1)),
    }
}

/// An editor's document is one block, so a name means the same everywhere in it.
impl Document {
    fn find_automaton(&self, name: &str) -> Option<usize> {
        self.names.first(name, 0)
    }

    fn find_operand(&self, name: &str) -> Option<usize> {
        self.names.operand(name, 0)
    }
}
