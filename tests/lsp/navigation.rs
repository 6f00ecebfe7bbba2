//! Definition, references, highlights and rename.

use serde_json::{Value, json};

use crate::client::{Client, capable, counting_in};

const TWO: &str = "nfa a\n->p -𝜀-> *q # q stays\nq -b-> p\nnfa b\n->q -b-> *p\n";

fn with(mut params: Value, key: &str, value: Value) -> Value {
    params[key] = value;
    params
}

#[test]
fn a_state_is_followed_within_its_automaton() {
    let mut client = Client::editing(capable(), TWO);
    let here = client.at("q -b");
    let definition = client.request("textDocument/definition", here.clone());
    assert_eq!(definition["range"]["start"], client.at("q #")["position"]);
    for (declaration, count) in [(true, 2), (false, 1)] {
        let params = with(here.clone(), "context", json!({ "includeDeclaration": declaration }));
        assert_eq!(client.request("textDocument/references", params).as_array().unwrap().len(), count);
    }
    let highlights = client.request("textDocument/documentHighlight", here);
    assert_eq!([&highlights[0]["kind"], &highlights[1]["kind"]], [3, 2]);
}

#[test]
fn a_rename_quotes_the_name_in_each_encoding() {
    for encoding in ["utf-16", "utf-8"] {
        let mut client = Client::editing(counting_in(encoding), TWO);
        let prepared = client.request("textDocument/prepareRename", client.at("q"));
        assert_eq!((client.covered(&prepared["range"]), &prepared["placeholder"]), ("q", &json!("q")));
        let edit = client.request("textDocument/rename", with(client.at("q"), "newName", json!("far bank")));
        let expected = "nfa a\n->p -𝜀-> *\"far bank\" # q stays\n\"far bank\" -b-> p\nnfa b\n->q -b-> *p\n";
        assert_eq!(client.after(&edit), expected);
    }
}

#[test]
fn a_collision_is_refused_with_its_reason() {
    let mut client = Client::editing(capable(), TWO);
    let refusal = client.refusal("textDocument/rename", with(client.at("q"), "newName", json!("p")));
    assert!(refusal.to_string().contains("`p` already names a state, on line 2"), "{refusal}");
    assert_eq!(client.request("textDocument/prepareRename", client.at("stays")), Value::Null);
}
