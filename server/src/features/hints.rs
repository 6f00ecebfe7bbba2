//! Inlay hints.

use fa_ide as ide;
use tower_lsp::lsp_types::{InlayHint, Range};

use super::Job;
use crate::{from_proto, to_proto};

pub(crate) fn within(job: &Job, range: Range) -> Vec<InlayHint> {
    let text = &job.snapshot.text;
    let hints = ide::hints(job.snapshot.analysis(), from_proto::span(text, range));
    hints.into_iter().map(|hint| to_proto::inlay_hint(text, hint)).collect()
}
