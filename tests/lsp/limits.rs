//! Large and awkward documents.

use serde_json::{Value, json};

use crate::client::{Client, capable, codes};

const FILE_LIMIT: usize = 16 << 20;
const MOST_ITEMS: usize = 10_000;

fn whole(client: &Client) -> Value {
    json!({ "textDocument": { "uri": client.uri }, "options": { "tabSize": 4, "insertSpaces": true } })
}

fn length(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

#[test]
fn a_file_at_the_limit_is_checked_and_one_byte_more_is_not() {
    let start = "->*p -a-> p\nlost -a-> p\n#";
    let mut client = Client::editing(capable(), &format!("{start}{}", "x".repeat(FILE_LIMIT - start.len())));
    assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
    assert_eq!(client.request("textDocument/semanticTokens/full", whole(&client)), Value::Null);
    let mut first_line = whole(&client);
    first_line["range"] = json!({ "start": client.position(0), "end": client.position(11) });
    assert_ne!(length(&client.request("textDocument/semanticTokens/range", first_line)["data"]), 0);

    client.replace(0..0, " ");
    let refusal = client.diagnostics();
    assert_eq!(codes(&refusal), ["too-large"]);
    assert!(refusal[0]["message"].as_str().unwrap().contains("16 MiB"));
}

#[test]
fn lists_are_bounded_and_edits_are_whole() {
    let links: String = (0..=MOST_ITEMS).map(|n| format!("q{n} -a-> hub\nq{n} -b-> q{}\n", n + 1)).collect();
    let text = format!("start q0\nfinal hub\n{links}");
    let mut client = Client::editing(capable(), &text);
    assert_eq!(length(&client.request("textDocument/foldingRange", whole(&client))), MOST_ITEMS);

    let mut last = whole(&client);
    last["position"] = client.position(text.rfind("hub").unwrap());
    let highlights = client.request("textDocument/documentHighlight", last.clone());
    assert_eq!(length(&highlights), MOST_ITEMS);
    assert_eq!(highlights[MOST_ITEMS - 1]["range"]["start"], last["position"]);

    last["context"] = json!({ "includeDeclaration": true });
    let refusal = client.refusal("textDocument/references", last.clone());
    assert!(refusal["message"].as_str().unwrap().starts_with("too-large: "));

    last["newName"] = json!("centre");
    let edit = client.request("textDocument/rename", last);
    assert_eq!(length(&edit["documentChanges"][0]["edits"]), 1);
    assert!(client.after(&edit) == text.replace("hub", "centre"));
}

#[test]
fn actions_and_diagrams_are_answered_beside_a_slow_claim() {
    let slow = "automaton slow = complement(/(a|b)*a(a|b){40}/)\nequals /a/\n";
    let mut client = Client::editing(capable(), &format!("nfa\n->*p -a-> p\nlost -a-> p\n\n{slow}"));
    let fixes = client.actions("lost", Some(&["quickfix"]));
    assert_eq!(fixes[0]["diagnostics"][0]["code"], "unreachable-state");
    assert_eq!(client.request("fa/diagram", json!({ "uri": client.uri }))["status"], "ok");
}
