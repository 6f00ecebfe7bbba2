//! What is published, and when.

use serde_json::{Value, json};

use crate::client::{Client, PUBLISH, capable, codes, long_chain};

fn with_code<'a>(diagnostics: &'a [Value], code: &str) -> &'a Value {
    diagnostics.iter().find(|diagnostic| diagnostic["code"] == code).unwrap()
}

#[test]
fn a_conflict_points_at_both_ends() {
    let mut client = Client::editing(capable(), "partial dfa m\nstart p\nfinal p, q\np -a-> p\np -a-> q\n");
    let diagnostics = client.diagnostics();
    let conflict = with_code(&diagnostics, "nondeterministic");
    assert_eq!((&conflict["severity"], &conflict["source"]), (&json!(1), &json!("fa")));
    assert_eq!(conflict["range"]["start"]["line"], 4);
    let other_end = &conflict["relatedInformation"][0]["location"];
    assert_eq!(other_end["uri"], client.uri);
    assert_eq!(other_end["range"]["start"]["line"], 3);
    assert_eq!(conflict.get("tags"), None);
}

#[test]
fn an_unreachable_state_is_tagged_as_unnecessary() {
    let mut client = Client::editing(capable(), "start p\nfinal p\nlost -a-> p\n");
    let diagnostics = client.diagnostics();
    let unreachable = with_code(&diagnostics, "unreachable-state");
    assert_eq!(client.covered(&unreachable["range"]), "lost");
    assert_eq!((&unreachable["severity"], &unreachable["tags"]), (&json!(2), &json!([1])));
}

#[test]
fn a_failed_claim_goes_when_it_is_mended() {
    let mut client = Client::editing(capable(), "start p\nfinal q\np -a-> q\naccepts \"aa\"\n");
    while codes(&client.diagnostics()) != ["failed-example"] {}
    client.append("q -a-> q\n");
    assert!(client.diagnostics().is_empty());
}

#[test]
fn a_superseded_version_is_never_published() {
    let mut client = Client::editing(capable(), &long_chain());
    client.change(json!([{ "text": "final p\n" }]));
    assert_eq!(codes(&client.diagnostics()), ["missing-start"]);
    assert!(client.remaining(PUBLISH).iter().all(|published| published["version"] == 2));
}

#[test]
fn closing_clears_and_nothing_follows() {
    let mut client = Client::editing(capable(), &long_chain());
    let closed = client.uri.clone();
    client.close();
    assert_eq!(client.notification(PUBLISH), json!({ "uri": closed, "diagnostics": [] }));

    // The same work, begun later: by its end the first check would have had its say.
    client.uri = "untitled:Untitled-2".to_owned();
    client.open(&long_chain());
    assert_eq!(client.notification(PUBLISH)["uri"], client.uri);
    assert!(client.remaining(PUBLISH).iter().all(|published| published["uri"] != closed));
}

#[test]
fn a_slow_document_does_not_hold_back_another() {
    let mut client = Client::editing(capable(), &long_chain());
    client.uri = "untitled:Untitled-2".to_owned();
    client.open("final p\n");
    assert_eq!(client.notification(PUBLISH)["uri"], client.uri);
}
