//! What an editor shows and offers, as plain values. All of it works on half-typed files.

mod completion;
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

pub use completion::*;
pub use fixes::*;
pub use hints::*;
pub use hover::{Hover, hover};
pub use lenses::*;
pub use navigation::*;
pub use outline::*;
pub use rename::*;
pub use rewrites::{Offer, resolve_rewrite, rewrites};
pub use tokens::*;

use crate::Document;
use crate::view::{Mention, View};

/// The innermost item at a cursor, with its automaton. Between two items, the one that starts there wins.
fn mention_at(document: &Document, offset: usize) -> Option<(usize, View<'_>, Mention)> {
    let index = document.automaton_at(offset)?;
    let view = document.view(index);
    let line = view.tree.line_before(offset).filter(|line| view.lines.contains(line))?;
    let touched = view.mentions_on(line).filter(|mention| mention.item.marked_span(view.text).touches(offset));
    let best = touched.max_by_key(|mention| (mention.item.kind != fa_syntax::ItemKind::Arrow, mention.index))?;
    Some((index, view, best))
}
