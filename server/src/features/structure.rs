//! The outline, the folds and the colours of a document.

use fa_ide as ide;
use fa_syntax::Span;
use tower_lsp::lsp_types::{DocumentSymbolResponse, FoldingRange, Range, SemanticTokens};

use super::Job;
use crate::from_proto;
use crate::to_proto::{MOST_ITEMS, structure};

/// Editors ask for the colours after every change, and the answer is several times the size of the text.
const MOST_BYTES_COLOURED: usize = 1 << 20;

pub(crate) fn symbols(job: &Job) -> Option<DocumentSymbolResponse> {
    let mut automata = ide::outline(job.snapshot.analysis());
    automata.truncate(MOST_ITEMS);
    Some(if job.client.nested_symbols {
        structure::nested_symbols(&job.snapshot.text, automata).into()
    } else {
        structure::flat_symbols(&job.snapshot, automata).into()
    })
}

pub(crate) fn folds(job: &Job) -> Option<Vec<FoldingRange>> {
    let folds = ide::folds(job.snapshot.analysis());
    Some(folds.into_iter().take(MOST_ITEMS).map(|fold| structure::fold(&job.snapshot.text, fold)).collect())
}

/// Returns `None` for a large text, so that the editor asks only about the range that is in view.
pub(crate) fn all_tokens(job: &Job) -> Option<SemanticTokens> {
    let length = job.snapshot.text.as_str().len();
    (length <= MOST_BYTES_COLOURED).then(|| tokens(job, Span::new(0, length)))
}

pub(crate) fn tokens_within(job: &Job, range: Range) -> SemanticTokens {
    tokens(job, from_proto::span(&job.snapshot.text, range))
}

fn tokens(job: &Job, within: Span) -> SemanticTokens {
    let mut tokens = ide::tokens(job.snapshot.analysis(), within);
    tokens.truncate(tokens.partition_point(|token| token.span.start() < within.start() + MOST_BYTES_COLOURED));
    structure::tokens(&job.snapshot.text, &tokens)
}
