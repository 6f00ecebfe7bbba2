//! Code lenses.

use fa_analysis::ide;
use tower_lsp::lsp_types::CodeLens;

use super::{Job, commands};
use crate::to_proto;

pub(crate) fn all(job: &Job) -> Vec<CodeLens> {
    let convert = |lens: ide::Lens| CodeLens {
        range: to_proto::range(&job.snapshot.text, lens.span),
        command: Some(commands::of_lens(&job.snapshot, lens)),
        data: None,
    };
    ide::lenses(job.snapshot.document(), &job.rewrite_budget()).into_iter().map(convert).collect()
}
