use serde_json::{Value, json};

use crate::client::{Client, capable, counting_in};

fn edits(client: &mut Client) -> Value {
    let params = json!({ "textDocument": { "uri": client.uri }, "options": { "tabSize": 8, "insertSpaces": false } });
    client.request("textDocument/formatting", params)
}

#[test]
fn only_what_differs_is_edited() {
    for encoding in ["utf-8", "utf-16"] {
        let mut client =
            Client::editing(counting_in(encoding), "START 𝑝\r\n𝑝 -a-> q\r\n  q -a\r\n𝑝 -eps-> q # kept\r\n");
        let edits = edits(&mut client);
        let change =
            |edit: &Value| format!("{} → {}", client.covered(&edit["range"]), edit["newText"].as_str().unwrap());
        assert_eq!(edits.as_array().unwrap().iter().map(change).collect::<Vec<_>>(), ["START → start", "eps → ε"]);
    }
}

#[test]
fn a_formatted_file_gets_no_edit() {
    let mut client = Client::editing(capable(), "\n\nstart:p\n\n\n  long--a-->p\np-b->p");
    let edit = json!({ "documentChanges": [{ "edits": edits(&mut client) }] });
    let formatted = client.after(&edit);
    assert_eq!(formatted, "start p\n\nlong -a-> p\np    -b-> p\n");
    assert_eq!(edits(&mut Client::editing(capable(), &formatted)), json!([]));
}
