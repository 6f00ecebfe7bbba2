//! Code lenses.

use fa_ide as ide;
use tower_lsp::lsp_types::CodeLens;

use super::{Job, commands};
use crate::to_proto;

/// The lenses that rewrite are left out for a client that would not apply their edits.
pub(crate) fn all(job: &Job) -> Vec<CodeLens> {
    let convert = |lens: ide::Lens| CodeLens {
        range: to_proto::range(&job.snapshot.text, lens.span),
        command: Some(commands::of_lens(&job.snapshot, lens)),
        data: None,
    };
    let lenses = ide::lenses(job.snapshot.analysis(), &job.rewrite_budget());
    lenses.into_iter().filter(|lens| job.client.applies_edits || lens.rewrite.is_none()).map(convert).collect()
}
