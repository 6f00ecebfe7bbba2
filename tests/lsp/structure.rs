//! Document symbols, folding and semantic tokens.

use serde_json::{Value, json};

use crate::client::{Client, capable, counting_in};

const TEXT: &str = "# two\r\n# lines\r\nenfa m\r\n->p -𝜀-> *q\r\nx -a-> q\r\n\r\nautomaton n = star(m)\r\n";

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn about_document(client: &mut Client, method: &str) -> Value {
    client.request(method, json!({ "textDocument": { "uri": client.uri } }))
}

/// Each token as `text:type.modifier`, read as an editor would.
fn decoded(client: &Client, tokens: &Value) -> Vec<String> {
    let legend = &client.server_capabilities["semanticTokensProvider"]["legend"];
    let numbers: Vec<usize> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let (mut line, mut column) = (0, 0);
    let decode = |token: &[usize]| {
        (line, column) = (line + token[0], if token[0] == 0 { column + token[1] } else { token[1] });
        let at = |character| json!({ "line": line, "character": character });
        let text = client.covered(&json!({ "start": at(column), "end": at(column + token[2]) }));
        let modifiers = list(&legend["tokenModifiers"]).iter().enumerate().filter(|(bit, _)| token[4] >> bit & 1 == 1);
        let names = [&legend["tokenTypes"][token[3]]].into_iter().chain(modifiers.map(|(_, name)| name));
        format!("{text}:{}", names.map(|name| name.as_str().unwrap()).collect::<Vec<_>>().join("."))
    };
    numbers.chunks(5).map(decode).collect()
}

#[test]
fn tokens_tell_states_apart_in_each_encoding() {
    for encoding in ["utf-16", "utf-8"] {
        let mut client = Client::editing(counting_in(encoding), TEXT);
        let tokens = about_document(&mut client, "textDocument/semanticTokens/full");
        assert_eq!(
            decoded(&client, &tokens).join(" "),
            "# two:comment # lines:comment enfa:keyword m:class.declaration \
             ->:operator p:variable.start -:operator 𝜀:keyword ->:operator *:operator q:variable.final.readonly \
             x:variable.unreachable -:operator a:string ->:operator q:variable.final.readonly \
             automaton:keyword n:class.declaration star:function m:class"
        );
    }
}

#[test]
fn a_range_gets_only_its_tokens() {
    let mut client = Client::editing(capable(), TEXT);
    let range = json!({ "start": client.at("star")["position"], "end": { "line": 99, "character": 0 } });
    let params = json!({ "textDocument": { "uri": client.uri }, "range": range });
    let tokens = client.request("textDocument/semanticTokens/range", params);
    assert_eq!(decoded(&client, &tokens), ["star:function", "m:class"]);
}

#[test]
fn states_nest_in_their_automaton() {
    let nesting = json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } });
    let mut client = Client::editing(nesting, TEXT);
    let symbols = about_document(&mut client, "textDocument/documentSymbol");
    assert_eq!(client.covered(&symbols[0]["selectionRange"]), "m");
    assert_eq!(client.covered(&symbols[1]["range"]), "automaton n = star(m)");
    let states: Vec<_> = list(&symbols[0]["children"]).iter().map(|it| json!([it["name"], it["detail"]])).collect();
    assert_eq!(json!(states), json!([["p", "start"], ["x", null], ["q", "final"]]));
}

#[test]
fn symbols_are_flat_for_a_client_that_cannot_nest_them() {
    let mut client = Client::editing(json!({}), TEXT);
    let symbols = about_document(&mut client, "textDocument/documentSymbol");
    let names: Vec<_> = list(&symbols).iter().map(|it| json!([it["name"], it["containerName"]])).collect();
    assert_eq!(json!(names), json!([["m", null], ["p", "m"], ["x", "m"], ["q", "m"], ["n", null]]));
    assert_eq!(client.covered(&symbols[3]["location"]["range"]), "q");
}

#[test]
fn comments_and_automata_fold() {
    assert_eq!(
        about_document(&mut Client::editing(capable(), TEXT), "textDocument/foldingRange"),
        json!([{ "startLine": 0, "endLine": 1, "kind": "comment" }, { "startLine": 2, "endLine": 4 }])
    );
}
