//! The outline, the folds and the colours of a document.

use fa_analysis::ide;
use fa_syntax::Span;
use tower_lsp::lsp_types::{DocumentSymbolResponse, FoldingRange, Range, SemanticTokens};

use super::Job;
use crate::from_proto;
use crate::to_proto::structure;
pub(crate) use crate::to_proto::structure::legend;

pub(crate) fn symbols(job: &Job) -> Option<DocumentSymbolResponse> {
    let automata = ide::outline(job.snapshot.document());
    Some(if job.client.nested_symbols {
        structure::nested_symbols(&job.snapshot.text, automata).into()
    } else {
        structure::flat_symbols(&job.snapshot, automata).into()
    })
}

pub(crate) fn folds(job: &Job) -> Option<Vec<FoldingRange>> {
    let folds = ide::folds(job.snapshot.document());
    Some(folds.into_iter().map(|fold| structure::fold(&job.snapshot.text, fold)).collect())
}

pub(crate) fn tokens(job: &Job, range: Option<Range>) -> Option<SemanticTokens> {
    let text = &job.snapshot.text;
    let within = range.map_or(Span::new(0, text.as_str().len()), |range| from_proto::span(text, range));
    Some(structure::tokens(text, &ide::tokens(job.snapshot.document(), within)))
}
