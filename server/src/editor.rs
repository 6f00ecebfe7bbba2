//! What the server tells and asks its client unprompted.
//!
//! Every request is spawned, because tower-lsp panics at the reply to a request whose sender has been dropped.

use tower_lsp::Client;
use tower_lsp::lsp_types::{MessageType, Registration, WorkspaceEdit};

pub(crate) async fn tell(client: &Client, kind: MessageType, message: &str) {
    // VS Code would make a link of `[text](target)` in a name or a word; a zero-width space keeps it text.
    client.show_message(kind, message.replace("](", "]\u{200B}(")).await;
}

pub(crate) fn register(client: Client, registration: Registration) {
    tokio::spawn(async move { client.register_capability(vec![registration]).await });
}

pub(crate) fn apply(client: Client, edit: WorkspaceEdit) {
    tokio::spawn(async move {
        let reason = match client.apply_edit(edit).await {
            Ok(response) if response.applied => return,
            Ok(response) => response.failure_reason.unwrap_or_else(|| "the text may have changed".to_owned()),
            Err(error) => error.message.into_owned(),
        };
        tell(&client, MessageType::WARNING, &format!("The editor did not apply the rewrite: {reason}")).await;
    });
}
