//! The notifications and requests that the server sends to its client.
//!
//! Every request is spawned, because tower-lsp panics at the reply to a request whose sender has been dropped.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use tower_lsp::Client;
use tower_lsp::lsp_types::{MessageType, Registration, WorkspaceEdit};

use crate::snapshot::Snapshot;

pub(crate) async fn tell(client: &Client, kind: MessageType, message: &str) {
    // VS Code would make a link of `[text](target)` in a name or a word; a zero-width space keeps it text.
    client.show_message(kind, message.replace("](", "]\u{200B}(")).await;
}

pub(crate) fn register(client: Client, registration: Registration) {
    tokio::spawn(async move { client.register_capability(vec![registration]).await });
}

/// Asks the client to apply an edit that was made for `snapshot`.
///
/// The snapshot stays marked after the client has applied the edit, because its report of the change may come later.
pub(crate) fn apply(client: Client, snapshot: Arc<Snapshot>, edit: WorkspaceEdit) {
    snapshot.edit_sent.store(true, Ordering::Relaxed);
    tokio::spawn(async move {
        let reason = match client.apply_edit(edit).await {
            Ok(response) if response.applied => return,
            Ok(response) => response.failure_reason.unwrap_or_else(|| "the text may have changed".to_owned()),
            Err(error) => error.message.into_owned(),
        };
        snapshot.edit_sent.store(false, Ordering::Relaxed);
        tell(&client, MessageType::WARNING, &format!("The editor did not apply the rewrite: {reason}")).await;
    });
}
