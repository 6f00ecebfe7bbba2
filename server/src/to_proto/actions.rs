//! Fixes and rewrites, as code actions that have no edit yet.

use fa_ide::{Offer, QuickFix};
use tower_lsp::lsp_types::{CodeAction, CodeActionKind};

use crate::snapshot::Snapshot;
use crate::support::ClientSupport;

pub(crate) const FIX_ALL: &str = "source.fixAll.fa";

pub(crate) fn quick_fix(snapshot: &Snapshot, fix: &QuickFix<'_>, client: ClientSupport) -> CodeAction {
    CodeAction {
        title: fix.title().to_owned(),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![super::diagnostic(snapshot, fix.finding, client)]),
        is_preferred: fix.preferred.then_some(true),
        ..CodeAction::default()
    }
}

pub(crate) fn rewrite(offer: &Offer) -> CodeAction {
    CodeAction { title: offer.title.clone(), kind: Some(offer.kind.clone().into()), ..CodeAction::default() }
}

pub(crate) fn fix_all() -> CodeAction {
    CodeAction { title: "Apply all safe fixes".to_owned(), kind: Some(FIX_ALL.into()), ..CodeAction::default() }
}
