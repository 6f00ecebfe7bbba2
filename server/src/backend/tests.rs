//! The real service, with two more requests that panic.

use serde_json::json;
use tower_lsp::jsonrpc::Request;

use super::*;
use crate::conversation;
use crate::framing::Message;

const URI: &str = "untitled:a";

impl Backend {
    async fn panic_on_a_worker(&self) -> Result<Option<()>> {
        let work = |job: &Job| {
            let _held = job.snapshot.checked();
            panic!("on purpose")
        };
        self.on_snapshot(&Url::parse(URI).unwrap(), work).await
    }

    async fn panic_in_the_handler(&self) -> Result<()> {
        let _held = self.documents();
        panic!("on purpose")
    }
}

#[tokio::test]
async fn a_panic_costs_its_own_request_alone() {
    let service = Backend::service()
        .custom_method("panic/worker", Backend::panic_on_a_worker)
        .custom_method("panic/handler", Backend::panic_in_the_handler);
    let (to_server, inbox) = tokio::sync::mpsc::channel(16);
    let (outbox, from_server) = std::sync::mpsc::channel();
    let client = tokio::task::spawn_blocking(move || {
        let send = |message: Value| {
            let request: Request = serde_json::from_value(message).unwrap();
            to_server.blocking_send(Ok(Message::Request(request))).unwrap();
        };
        let mut replies = from_server.iter().filter(|message| matches!(message, Message::Response(_)));
        send(json!({ "jsonrpc": "2.0", "id": 0, "method": "initialize", "params": { "capabilities": {} } }));
        replies.next().unwrap();
        let document = json!({ "uri": URI, "languageId": "fa", "version": 1, "text": "->p -ε-> *q" });
        send(json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": { "textDocument": document } }));
        for (id, method) in [(1, "panic/worker"), (3, "panic/handler")] {
            send(json!({ "jsonrpc": "2.0", "id": id, "method": method }));
            send(json!({ "jsonrpc": "2.0", "id": id + 1, "method": "fa/diagram", "params": { "uri": URI } }));
        }
        let mut replies: Vec<Value> = replies.take(4).map(|reply| json!(reply)).collect();
        replies.sort_by_key(|reply| reply["id"].as_i64());
        replies
    });
    conversation::serve(service, inbox, outbox).await;
    for pair in client.await.unwrap().chunks(2) {
        assert_eq!(pair[0]["error"], json!(crate::error::internal()));
        assert_eq!(pair[1]["result"]["status"], "ok");
    }
}
