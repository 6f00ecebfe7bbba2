//! What could be written at the cursor.

use fa_ide as ide;
use tower_lsp::lsp_types::{CompletionOptions, CompletionResponse, Position};

use super::Job;
use crate::{from_proto, to_proto};

pub(crate) fn at(job: &Job, position: Position) -> Option<CompletionResponse> {
    let text = &job.snapshot.text;
    let completions = ide::completions(job.snapshot.analysis(), from_proto::offset(text, position))?;
    Some(to_proto::completion::list(text, completions, job.client).into())
}

/// A space does not open the list. If it did, Enter after a trailing space would accept a state and not end the line.
pub(crate) fn options() -> CompletionOptions {
    let triggers = ["-", "\\", "(", "{"].map(String::from);
    CompletionOptions { trigger_characters: Some(triggers.into()), ..CompletionOptions::default() }
}
