//! The commands that lenses and key bindings run.

use fa_analysis::ide;
use serde::Deserialize;
use serde_json::json;
use tower_lsp::lsp_types::{Command, ExecuteCommandParams, Position, Url, WorkspaceEdit};

use super::Job;
use crate::documents::Snapshot;
use crate::{from_proto, to_proto};

const REWRITE: &str = "fa.rewrite";
const DESCRIBE: &str = "fa.describe";
pub(crate) const NAMES: [&str; 2] = [REWRITE, DESCRIBE];

/// A command's one argument.
#[derive(Debug, Deserialize)]
pub(crate) struct Order {
    pub(crate) uri: Url,
    position: Option<Position>,
    automaton: Option<usize>,
    /// The rewrite; `fa.describe` has none.
    kind: Option<String>,
    /// The text that a lens was made for. In a later one, its automaton may have another number.
    revision: Option<u64>,
}

pub(crate) enum Outcome {
    Edit(WorkspaceEdit),
    Message(String),
}

pub(crate) fn of_lens(snapshot: &Snapshot, lens: ide::Lens) -> Command {
    let mut order = json!({ "uri": snapshot.uri, "automaton": lens.automaton, "revision": snapshot.revision });
    if let Some(kind) = lens.rewrite {
        order["kind"] = kind.into();
    }
    let name = if lens.rewrite.is_some() { REWRITE } else { DESCRIBE };
    Command::new(lens.title, name.to_owned(), Some(vec![order]))
}

impl Order {
    pub(crate) fn read(ExecuteCommandParams { command, arguments, .. }: ExecuteCommandParams) -> Result<Self, String> {
        let fields = match command.as_str() {
            REWRITE => "`uri`, `kind`, and `position` or `automaton`",
            DESCRIBE => "`uri`, and `position` or `automaton`",
            _ => return Err(format!("there is no command `{command}`; the commands are {}", NAMES.join(" and "))),
        };
        let usage = format!("`{command}` takes one argument: an object with {fields}");
        let [argument] = &arguments[..] else { return Err(usage) };
        let order = Self::deserialize(argument).map_err(|error| format!("{usage} ({error})"))?;
        match (order.position.is_some() || order.automaton.is_some(), command == REWRITE) {
            (true, true) if order.kind.is_some() => Ok(order),
            (true, false) => Ok(Self { kind: None, ..order }),
            _ => Err(usage),
        }
    }
}

/// What to do for the user, or why nothing can be done.
pub(crate) fn run(job: &Job, order: &Order) -> Result<Outcome, String> {
    let (snapshot, document) = (&job.snapshot, job.snapshot.document());
    if order.revision.is_some_and(|revision| revision != snapshot.revision) {
        return Err("the text has changed since this was offered: choose it again".to_owned());
    }
    let at_position = || document.automaton_at(from_proto::offset(&snapshot.text, order.position?));
    let automaton = order.automaton.or_else(at_position).ok_or("there is no automaton here")?;
    let Some(kind) = &order.kind else {
        return ide::describe(document, automaton, &job.rewrite_budget()).map(Outcome::Message);
    };
    let edits = ide::named_rewrite(document, automaton, kind, &job.rewrite_budget())?;
    Ok(if edits.is_empty() {
        Outcome::Message("Nothing to change: this automaton is already in that form.".to_owned())
    } else {
        Outcome::Edit(to_proto::workspace_edit(snapshot, edits, job.client))
    })
}
