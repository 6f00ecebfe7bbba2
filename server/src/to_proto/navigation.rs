//! Converts references and renames into the protocol's types.

use fa_ide::{Occurrence, Renamable};
use fa_syntax::Span;
use tower_lsp::lsp_types::{DocumentHighlight, DocumentHighlightKind, Location, PrepareRenameResponse};

use super::range;
use crate::snapshot::Snapshot;
use crate::text::Text;

pub(crate) fn location(snapshot: &Snapshot, span: Span) -> Location {
    Location::new(snapshot.uri.clone(), range(&snapshot.text, span))
}

pub(crate) fn highlight(text: &Text, occurrence: Occurrence) -> DocumentHighlight {
    let kind = if occurrence.is_definition { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ };
    DocumentHighlight { range: range(text, occurrence.span), kind: Some(kind) }
}

pub(crate) fn renamable(text: &Text, Renamable { span, placeholder }: Renamable) -> PrepareRenameResponse {
    PrepareRenameResponse::RangeWithPlaceholder { range: range(text, span), placeholder }
}
