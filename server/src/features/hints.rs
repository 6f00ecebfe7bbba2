//! Inlay hints.

use fa_ide as ide;
use tower_lsp::lsp_types::{InlayHint, Range};

use super::{Job, STEPS_OF_A_PROMPT_CLAIM};
use crate::{from_proto, to_proto};

pub(crate) fn within(job: &Job, range: Range) -> Vec<InlayHint> {
    let text = &job.snapshot.text;
    let (analysis, span) = (job.snapshot.analysis(), from_proto::span(text, range));
    let mut hints = ide::hints(analysis, span);
    hints.extend(ide::passing_claims(analysis, span, &job.budget().with_steps(STEPS_OF_A_PROMPT_CLAIM)));
    hints.sort_by_key(|hint| hint.offset);
    hints.into_iter().map(|hint| to_proto::inlay_hint(text, hint)).collect()
}
