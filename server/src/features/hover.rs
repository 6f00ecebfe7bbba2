//! What is shown for the item under the cursor.

use fa_ide as ide;
use tower_lsp::lsp_types::{Hover, Position};

use super::Job;
use crate::{from_proto, to_proto};

pub(crate) fn at(job: &Job, position: Position) -> Option<Hover> {
    let text = &job.snapshot.text;
    let hover = ide::hover(job.snapshot.analysis(), from_proto::offset(text, position), &job.budget())?;
    Some(to_proto::hover(text, hover, job.client))
}
