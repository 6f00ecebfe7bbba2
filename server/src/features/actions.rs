//! The rewrites as code actions.

use fa_analysis::ide;
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionContext, CodeActionDisabled, CodeActionOrCommand, Range, Url, WorkspaceEdit,
};

use super::Job;
use crate::{from_proto, to_proto};

/// An action's `data`: which rewrite, of which text. VS Code does not check that the text is still the same.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Ticket {
    pub(crate) uri: Url,
    pub(crate) revision: u64,
    automaton: usize,
    kind: String,
}

impl Ticket {
    pub(crate) fn of(action: &CodeAction) -> Option<Self> {
        Self::deserialize(action.data.as_ref()?).ok()
    }
}

pub(crate) fn offered(job: &Job, range: Range, context: &CodeActionContext) -> Vec<CodeActionOrCommand> {
    ide::rewrites(job.snapshot.document(), from_proto::span(&job.snapshot.text, range))
        .iter()
        .filter(|offer| from_proto::wants(context, offer.kind))
        .filter_map(|offer| action(job, offer))
        .map(CodeActionOrCommand::CodeAction)
        .collect()
}

/// The edit, or why the rewrite is refused.
pub(crate) fn edit(job: &Job, ticket: &Ticket) -> Result<WorkspaceEdit, String> {
    let document = job.snapshot.document();
    if ticket.automaton >= document.automata().len() {
        return Err("this action is for an automaton that the file does not have".to_owned());
    }
    let edits = ide::resolve_rewrite(document, ticket.automaton, &ticket.kind, &job.rewrite_budget())?;
    Ok(to_proto::workspace_edit(&job.snapshot, edits, job.client))
}

fn action(job: &Job, offer: &ide::Offer) -> Option<CodeAction> {
    let ticket = Ticket {
        uri: job.snapshot.uri.clone(),
        revision: job.snapshot.revision,
        automaton: offer.automaton,
        kind: offer.kind.to_owned(),
    };
    let mut action = to_proto::code_action(offer, serde_json::to_value(&ticket).ok());
    if !job.client.resolves_edits {
        match edit(job, &ticket) {
            Ok(edit) => action.edit = Some(edit),
            Err(reason) if job.client.disabled_actions => action.disabled = Some(CodeActionDisabled { reason }),
            Err(_) => return None,
        }
    }
    Some(action)
}
