//! Document formatting. A `.fa` file has one layout, so the client's tab options play no part.

use tower_lsp::lsp_types::TextEdit;

use super::Job;
use crate::to_proto;

pub(crate) fn whole(job: &Job) -> Option<Vec<TextEdit>> {
    Some(to_proto::text_edits(&job.snapshot.text, job.snapshot.analysis().formatting()))
}
