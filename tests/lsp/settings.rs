//! `fa.toml` in the editor, and the editor's own settings.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::client::{Client, capable, codes};

const UNREACHABLE: &str = "start p\nfinal p\nlost -a-> p\n";
const SWITCHED_OFF: &str = "[rules]\nunreachable-state = \"off\"\n";

/// A client that has opened a document two folders below a `fa.toml`.
fn below(settings: &str, scheme: &str) -> (TempDir, Client) {
    let folder = tempfile::Builder::new().prefix("my course").tempdir().unwrap();
    fs::write(folder.path().join("fa.toml"), settings).unwrap();
    let path = folder.path().to_str().unwrap().replace('\\', "/").replace(' ', "%20");
    let mut client = Client::new(capable());
    client.uri = format!("{scheme}:///{}/week/1/a.fa", path.trim_start_matches('/'));
    client.open(UNREACHABLE);
    (folder, client)
}

#[test]
fn the_nearest_settings_apply_to_files_alone() {
    for (scheme, expected) in [("file", &[][..]), ("git", &["unreachable-state"]), ("untitled", &["unreachable-state"])]
    {
        let (_folder, mut client) = below(SWITCHED_OFF, scheme);
        assert_eq!(codes(&client.diagnostics()), expected, "{scheme}");
    }
}

#[test]
fn new_settings_apply_from_the_next_keystroke() {
    let (folder, mut client) = below("", "file");
    assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
    fs::write(folder.path().join("fa.toml"), SWITCHED_OFF).unwrap();
    client.append("\n");
    assert!(client.diagnostics().is_empty());
}

#[test]
fn a_change_reaches_every_document_below_it() {
    let (folder, mut client) = below("", "file");
    let first = client.uri.clone();
    let others = [("a.fa", "b.fa"), ("week/1", "week/2"), ("file://", "file://localhost")];
    client.diagnostics();
    client.close();
    for (part, other) in others {
        client.uri = first.replace(part, other);
        client.open(UNREACHABLE);
        assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
    }
    fs::write(folder.path().join("fa.toml"), SWITCHED_OFF).unwrap();
    for _ in others {
        assert!(client.diagnostics().is_empty());
    }
}

#[test]
fn bad_settings_are_reported_once_and_defaults_apply() {
    let (_folder, mut client) = below("[rules\n", "file");
    for _ in 0..3 {
        assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
        client.append("\n");
    }
    let shown = client.remaining("window/showMessage");
    assert_eq!(shown.len(), 1);
    assert!(shown[0]["message"].as_str().unwrap().contains("fa.toml"));
}

#[test]
fn a_changed_new_or_deleted_file_applies_with_no_word_from_the_client() {
    let (folder, mut client) = below("", "file");
    assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
    fs::write(folder.path().join("fa.toml"), SWITCHED_OFF).unwrap();
    assert!(client.diagnostics().is_empty());

    let nearer = folder.path().join("week/fa.toml");
    fs::create_dir(nearer.parent().unwrap()).unwrap();
    fs::write(&nearer, "").unwrap();
    assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
    fs::remove_file(nearer).unwrap();
    assert!(client.diagnostics().is_empty());
}

const WITH_EPSILON: &str = "->p -ε-> *q\n";

/// Whether there are hints, and whether there are lenses.
fn shown(client: &mut Client) -> (bool, bool) {
    (!client.hints(0..client.text.len()).is_empty(), !client.lenses().is_empty())
}

fn configure(client: &mut Client, settings: Value) {
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
}

#[test]
fn sent_settings_lie_over_the_initial_options() {
    let mut client = Client::with_options(capable(), json!({ "codeLens": { "enable": false } }));
    client.open(WITH_EPSILON);
    assert_eq!(shown(&mut client), (true, false));
    configure(&mut client, json!({ "fa": { "inlayHints": { "enable": false } } }));
    assert_eq!(shown(&mut client), (false, false));
    configure(&mut client, json!({ "fa.codeLens.enable": true }));
    assert_eq!(shown(&mut client), (true, true));
    assert!(client.remaining("workspace/codeLens/refresh").is_empty());
}

#[test]
fn a_client_that_can_be_asked_is_asked_and_told_to_refresh() {
    let refreshes = json!({ "refreshSupport": true });
    let workspace = json!({ "configuration": true, "inlayHint": refreshes, "codeLens": refreshes });
    let mut client = Client::editing(json!({ "workspace": workspace }), WITH_EPSILON);
    let asked = client.answer("workspace/configuration", json!([{ "inlayHints": { "enable": false } }]));
    assert_eq!(asked["items"], json!([{ "section": "fa" }]));
    client.answer("workspace/inlayHint/refresh", Value::Null);
    assert_eq!(shown(&mut client), (false, true));

    configure(&mut client, Value::Null);
    client.answer("workspace/configuration", json!([{ "codeLens": { "enable": false } }]));
    client.answer("workspace/codeLens/refresh", Value::Null);
    assert_eq!(shown(&mut client), (true, false));
}

#[test]
fn a_setting_of_the_wrong_type_is_named() {
    let mut client = Client::with_options(capable(), json!({ "fa": { "codeLens": { "enable": "no" } } }));
    let message = client.notification("window/showMessage");
    assert_eq!(message["message"], "The setting fa.codeLens.enable is ignored: it is \"no\", not true or false");
}
