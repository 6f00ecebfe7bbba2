//! The quick fixes, fix-all and the rewrites, as code actions.

use fa_analysis::ide;
use fa_syntax::{Edit, Span};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionContext, CodeActionDisabled, CodeActionKind, CodeActionOrCommand, Range, Url, WorkspaceEdit,
};

use super::Job;
use crate::to_proto::actions::FIX_ALL;
use crate::{from_proto, to_proto};

/// An action's `data`: what to do, to which text. VS Code does not check that the text is still the same.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Ticket {
    pub(crate) uri: Url,
    pub(crate) revision: u64,
    #[serde(flatten)]
    task: Task,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "task")]
enum Task {
    /// By what the user saw, and not by index: the same text has other findings once `fa.toml` changes.
    Fix {
        code: String,
        span: std::ops::Range<usize>,
        title: String,
    },
    FixAll,
    Rewrite {
        automaton: usize,
        kind: String,
    },
}

impl Ticket {
    pub(crate) fn of(action: &CodeAction) -> Option<Self> {
        Self::deserialize(action.data.as_ref()?).ok()
    }
}

pub(crate) fn offered(job: &Job, range: Range, context: &CodeActionContext) -> Vec<CodeActionOrCommand> {
    let span = from_proto::span(&job.snapshot.text, range);
    let wants_fixes = from_proto::wants(context, CodeActionKind::QUICKFIX.as_str());
    let mut actions = if wants_fixes { quick_fixes(job, span) } else { Vec::new() };
    let has_safe_fix = || {
        // A request on save asks for fix-all alone, and must not wait for the claims to be checked.
        if wants_fixes {
            job.findings().iter().flat_map(|finding| &finding.fixes).any(|fix| fix.safe)
        } else {
            !safe_edits(job).is_empty()
        }
    };
    if from_proto::wants(context, FIX_ALL) && has_safe_fix() {
        actions.extend(finished(job, to_proto::actions::fix_all(), Task::FixAll));
    }
    let rewrites = ide::rewrites(job.snapshot.document(), span);
    for offer in rewrites.iter().filter(|offer| from_proto::wants(context, offer.kind)) {
        let task = Task::Rewrite { automaton: offer.automaton, kind: offer.kind.to_owned() };
        actions.extend(finished(job, to_proto::actions::rewrite(offer), task));
    }
    actions.into_iter().map(CodeActionOrCommand::CodeAction).collect()
}

/// The edit, or why the action is refused.
pub(crate) fn edit(job: &Job, ticket: &Ticket) -> Result<WorkspaceEdit, String> {
    let document = job.snapshot.document();
    let edits = match &ticket.task {
        Task::Fix { code, span, title } => {
            let findings = job.findings();
            let same = findings.iter().filter(|finding| finding.rule.code == code && finding.span.range() == *span);
            let fix = same.flat_map(|finding| ide::quick_fixes_of(document, finding)).find(|fix| fix.title() == title);
            fix.ok_or("this fix is for a finding that the file no longer has")?.edits(document)?
        }
        Task::FixAll => safe_edits(job),
        Task::Rewrite { automaton, kind } => ide::resolve_rewrite(document, *automaton, kind, &job.rewrite_budget())?,
    };
    Ok(to_proto::workspace_edit(&job.snapshot, edits, job.client))
}

fn quick_fixes(job: &Job, span: Span) -> Vec<CodeAction> {
    let action = |fix: &ide::QuickFix<'_>| {
        let (code, span) = (fix.finding.rule.code.to_owned(), fix.finding.span.range());
        let task = Task::Fix { code, span, title: fix.title().to_owned() };
        finished(job, to_proto::actions::quick_fix(&job.snapshot, fix), task)
    };
    let (findings, budget) = (job.findings(), job.budget());
    let fixes = ide::quick_fixes(job.snapshot.document(), &findings, span);
    fixes.iter().take_while(|_| !budget.is_cancelled()).filter_map(action).collect()
}

fn safe_edits(job: &Job) -> Vec<Edit> {
    fa_analysis::safe_edits(job.snapshot.document(), &job.config(), &job.budget())
}

/// Gives an action its ticket and, for a client that cannot resolve, its edit.
fn finished(job: &Job, mut action: CodeAction, task: Task) -> Option<CodeAction> {
    let ticket = Ticket { uri: job.snapshot.uri.clone(), revision: job.snapshot.revision, task };
    action.data = serde_json::to_value(&ticket).ok();
    if !job.client.resolves_edits {
        match edit(job, &ticket) {
            Ok(edit) => action.edit = Some(edit),
            Err(reason) if job.client.disabled_actions => action.disabled = Some(CodeActionDisabled { reason }),
            Err(_) => return None,
        }
    }
    Some(action)
}
