//! Definition, references, highlights and rename.

use fa_analysis::ide;
use tower_lsp::lsp_types::{
    DocumentHighlight, GotoDefinitionResponse, Location, Position, PrepareRenameResponse, WorkspaceEdit,
};

use super::Job;
use crate::to_proto::navigation::{highlight, location, renamable};
use crate::{from_proto, to_proto};

fn offset(job: &Job, position: Position) -> usize {
    from_proto::offset(&job.snapshot.text, position)
}

pub(crate) fn definition(job: &Job, position: Position) -> Option<GotoDefinitionResponse> {
    let span = ide::definition(job.snapshot.document(), offset(job, position))?;
    Some(location(&job.snapshot, span).into())
}

pub(crate) fn references(job: &Job, position: Position, with_declaration: bool) -> Option<Vec<Location>> {
    let all = ide::references(job.snapshot.document(), offset(job, position))?;
    let wanted = all.into_iter().filter(|found| with_declaration || !found.is_definition);
    Some(wanted.map(|found| location(&job.snapshot, found.span)).collect())
}

pub(crate) fn highlights(job: &Job, position: Position) -> Option<Vec<DocumentHighlight>> {
    let all = ide::references(job.snapshot.document(), offset(job, position))?;
    Some(all.into_iter().map(|found| highlight(&job.snapshot.text, found)).collect())
}

pub(crate) fn prepare_rename(job: &Job, position: Position) -> Option<Result<PrepareRenameResponse, String>> {
    let found = ide::prepare_rename(job.snapshot.document(), offset(job, position))?;
    Some(found.map(|found| renamable(&job.snapshot.text, found)))
}

pub(crate) fn rename(job: &Job, position: Position, new_name: &str) -> Option<Result<WorkspaceEdit, String>> {
    let edits = ide::rename(job.snapshot.document(), offset(job, position), new_name, &job.budget())?;
    Some(edits.map(|edits| to_proto::workspace_edit(&job.snapshot, edits, job.client)))
}
