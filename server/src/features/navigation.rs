//! Definition, references, highlights and rename.

use fa_ide as ide;
use tower_lsp::lsp_types::{
    DocumentHighlight, GotoDefinitionResponse, Location, Position, PrepareRenameResponse, WorkspaceEdit,
};

use super::Job;
use crate::error::Refusal;
use crate::from_proto;
use crate::to_proto::navigation::{highlight, location, renamable};
use crate::to_proto::{self, MOST_ITEMS};

fn offset(job: &Job, position: Position) -> usize {
    from_proto::offset(&job.snapshot.text, position)
}

pub(crate) fn definition(job: &Job, position: Position) -> Option<GotoDefinitionResponse> {
    let span = ide::definition(job.snapshot.analysis(), offset(job, position))?;
    Some(location(&job.snapshot, span).into())
}

pub(crate) fn references(
    job: &Job,
    position: Position,
    with_declaration: bool,
) -> Option<Result<Vec<Location>, Refusal>> {
    let all = ide::references(job.snapshot.analysis(), offset(job, position))?;
    if all.len() > MOST_ITEMS {
        return Some(Err(Refusal::TooManyReferences { count: all.len(), most: MOST_ITEMS }));
    }
    let wanted = all.into_iter().filter(|found| with_declaration || !found.is_definition);
    Some(Ok(wanted.map(|found| location(&job.snapshot, found.span)).collect()))
}

/// If there are more than [`MOST_ITEMS`], only those around the cursor are returned.
pub(crate) fn highlights(job: &Job, position: Position) -> Option<Vec<DocumentHighlight>> {
    let cursor = offset(job, position);
    let all = ide::references(job.snapshot.analysis(), cursor)?;
    let far_above = all.partition_point(|found| found.span.start() < cursor).saturating_sub(MOST_ITEMS / 2);
    let skipped = far_above.min(all.len().saturating_sub(MOST_ITEMS));
    Some(all.into_iter().skip(skipped).take(MOST_ITEMS).map(|found| highlight(&job.snapshot.text, found)).collect())
}

pub(crate) fn prepare_rename(job: &Job, position: Position) -> Option<Result<PrepareRenameResponse, Refusal>> {
    let found = ide::prepare_rename(job.snapshot.analysis(), offset(job, position))?;
    Some(found.map(|found| renamable(&job.snapshot.text, found)).map_err(Refusal::from))
}

pub(crate) fn rename(job: &Job, position: Position, new_name: &str) -> Option<Result<WorkspaceEdit, Refusal>> {
    let edits = ide::rename(job.snapshot.analysis(), offset(job, position), new_name, &job.budget())?;
    Some(edits.map(|edits| to_proto::workspace_edit(&job.snapshot, edits, job.client)).map_err(Refusal::from))
}
