//! Starting, ending, cancelling, and messages that are not as they should be.

use serde_json::{Value, json};

use crate::client::{Client, capable, long_chain};

const SMALL: &str = "start p\nfinal p\n";

#[test]
fn exit_after_shutdown_succeeds_with_the_input_still_open() {
    for shutdown in [json!({}), json!({ "params": null }), json!({ "params": {} })] {
        let (mut client, mut request) = (Client::new(capable()), shutdown);
        (request["id"], request["method"]) = (json!("last"), json!("shutdown"));
        client.send(request);
        client.send(json!({ "method": "exit" }));
        assert_eq!(client.reply_to(&json!("last")).get("result"), Some(&Value::Null));
        assert_eq!(client.exit_code(), Some(0));
    }
}

#[test]
fn exit_without_shutdown_fails() {
    for mut client in [Client::uninitialized(), Client::editing(capable(), &long_chain())] {
        client.send(json!({ "method": "exit" }));
        assert_eq!(client.exit_code(), Some(1));
    }
}

#[test]
fn the_server_ends_with_its_input() {
    let mut client = Client::editing(capable(), SMALL);
    client.send_bytes(b"Content-Length: 500\r\n\r\n{");
    client.close_input();
    assert_eq!(client.exit_code(), Some(1));
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut client = Client::uninitialized();
    client.open(SMALL);
    assert_eq!(client.refusal("textDocument/hover", client.at("p"))["code"], -32002);

    let mut client = Client::editing(capable(), SMALL);
    client.request("shutdown", Value::Null);
    assert_eq!(client.refusal("textDocument/hover", client.at("p"))["code"], -32600);
}

#[test]
fn unknown_requests_are_answered_and_unknown_notifications_ignored() {
    let mut client = Client::new(capable());
    for method in ["$/unheardOf", "unheard/of"] {
        client.notify(method, json!({}));
        assert_eq!(client.refusal(method, json!({}))["code"], -32601);
    }
}

#[test]
fn a_malformed_message_costs_only_itself() {
    let mut client = Client::editing(capable(), SMALL);
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], i32); 6] = [
        (b"{\"jsonrpc\": ", -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (deep.as_bytes(), -32700),
        (b"[1, 2]", -32600),
        (b"{}", -32600),
    ];
    for (body, code) in bodies {
        client.send_body(body);
        assert_eq!(client.reply_to(&Value::Null)["error"]["code"], code);
    }
    client.send(json!({ "id": "odd", "method": 7 }));
    assert_eq!(client.reply_to(&json!("odd"))["error"]["code"], -32600);
    assert_eq!(client.refusal("textDocument/hover", json!({ "position": "here" }))["code"], -32602);
    client.send(json!({ "id": 99, "result": "an answer that nobody asked for" }));
    assert!(client.hover("p").is_object());
}

#[test]
fn the_next_message_is_found_after_bad_headers() {
    let mut client = Client::editing(capable(), SMALL);
    for garbage in
        ["hello\r\n\r\n", "Content-Length: many\r\n\r\n{}", "content-length: 2\r\nA: b\r\nC: d\r\n\r\n{} over"]
    {
        client.send_bytes(garbage.as_bytes());
        assert!(client.hover("p").is_object(), "after {garbage:?}");
    }
}

#[test]
fn requests_can_be_cancelled_however_many_are_waiting() {
    let mut client = Client::editing(capable(), &long_chain());
    let ids: Vec<_> = (0..20).map(|_| client.ask("textDocument/hover", client.at("q0"))).collect();
    client.notify("$/cancelRequest", json!({ "id": ids[19] }));
    assert_eq!(client.reply_to(&ids[19])["error"]["code"], -32800);
    assert!(client.reply_to(&ids[0])["result"].is_object());
}

#[test]
fn a_late_reply_from_the_client_holds_nothing_up() {
    let watching = json!({ "workspace": { "didChangeConfiguration": { "dynamicRegistration": true } } });
    let mut client = Client::editing(watching, SMALL);
    let request = client.wait_for(|message| message["method"] == "client/registerCapability");
    assert_eq!(request["params"]["registrations"][0]["method"], "workspace/didChangeConfiguration");
    assert!(client.hover("p").is_object());
    client.notify("$/cancelRequest", json!({ "id": request["id"] }));
    client.send(json!({ "id": request["id"], "result": null }));
    assert!(client.hover("p").is_object());
}

#[test]
fn no_client_is_asked_to_watch_files() {
    let watching = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut client = Client::editing(watching, SMALL);
    client.diagnostics();
    assert!(client.remaining("client/registerCapability").is_empty());
}

#[test]
fn the_flags_that_editors_pass_are_accepted() {
    let id = std::process::id().to_string();
    for flags in [["--clientProcessId", &id], ["--stdio", &format!("--clientProcessId={id}")]] {
        let mut client = Client::started_with(&flags);
        assert_eq!(client.request("initialize", json!({ "capabilities": {} }))["serverInfo"]["name"], "fa");
    }
}

#[test]
fn a_queued_change_does_not_fail_the_requests_before_it() {
    let mut client = Client::editing(capable(), &long_chain());
    let mut params = client.at("q0");
    params["range"] = json!({ "start": params["position"], "end": params["position"] });
    params["context"] = json!({ "diagnostics": [], "only": ["quickfix"] });
    params["options"] = json!({ "tabSize": 4, "insertSpaces": true });
    params["newName"] = json!("first");
    let ids =
        ["rename", "formatting", "codeAction"].map(|it| client.ask(&format!("textDocument/{it}"), params.clone()));
    client.change(json!([{ "text": SMALL }]));
    let [rename, formatting, actions] = ids.map(|id| client.reply_to(&id)["result"].take());
    assert_eq!(rename["documentChanges"][0]["textDocument"]["version"], 1);
    assert!(formatting.is_array() && actions.is_array());
}

#[test]
fn a_plain_client_is_asked_nothing_and_cannot_pull_diagnostics() {
    let mut client = Client::editing(json!({}), SMALL);
    client.diagnostics();
    assert_eq!(client.server_capabilities.get("diagnosticProvider"), None);
    assert_eq!(client.server_capabilities["positionEncoding"], "utf-16");
    assert!(client.remaining("client/registerCapability").is_empty());
}
