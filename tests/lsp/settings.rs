//! `fa.toml` in the editor.

use std::fs;

use serde_json::json;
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
fn new_settings_apply_at_once_when_the_client_reports_them() {
    let (folder, mut client) = below("", "file");
    assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
    fs::write(folder.path().join("fa.toml"), SWITCHED_OFF).unwrap();
    let changed = client.uri.replace("week/1/a.fa", "fa.toml");
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": changed, "type": 2 }] }));
    while !client.diagnostics().is_empty() {}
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
