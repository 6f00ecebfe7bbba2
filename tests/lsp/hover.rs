//! Hover, in each format and position encoding.

use serde_json::{Value, json};

use crate::client::{Client, capable, counting_in};

const HALF_TYPED: &str = "start p\nbroken ->\np -𝜀-> q -𝜀-> r # note\n";

#[test]
fn a_state_shows_its_closure_in_a_half_typed_file() {
    for encoding in ["utf-16", "utf-8"] {
        let mut client = Client::editing(counting_in(encoding), HALF_TYPED);
        let hover = client.hover("q");
        assert_eq!(client.covered(&hover["range"]), "q");
        assert_eq!(hover["contents"]["kind"], "markdown");
        let shown = hover["contents"]["value"].as_str().unwrap().replace(['`', '*', '\\'], "");
        assert!(shown.contains("ε-closure(q) = {q, r}"), "{shown}");
    }
}

#[test]
fn a_client_without_markdown_gets_plain_text() {
    for capabilities in [json!({}), json!({ "textDocument": { "hover": { "contentFormat": ["plaintext"] } } })] {
        let hover = Client::editing(capabilities, HALF_TYPED).hover("q");
        assert_eq!(hover["contents"]["kind"], "plaintext");
        let shown = hover["contents"]["value"].as_str().unwrap();
        assert!(shown.contains("ε-closure(q) = {q, r}") && !shown.contains("**"), "{shown}");
    }
}

#[test]
fn a_request_sees_the_changes_before_it_and_none_after() {
    let mut client = Client::editing(capable(), HALF_TYPED);
    client.append("r -ε-> before\n");
    let id = client.ask("textDocument/hover", client.at("q"));
    client.append("r -ε-> after\n");
    let shown = client.reply_to(&id)["result"]["contents"]["value"].to_string();
    assert!(shown.contains("before") && !shown.contains("after"), "{shown}");
}

#[test]
fn a_comment_and_a_place_past_the_end_show_nothing() {
    let mut client = Client::editing(capable(), HALF_TYPED);
    assert_eq!(client.hover("note"), Value::Null);
    let mut far = client.at("note");
    far["position"] = json!({ "line": 99, "character": 99 });
    assert_eq!(client.request("textDocument/hover", far), Value::Null);
}

#[test]
fn a_word_shows_its_run_and_a_keyword_its_meaning() {
    let mut client = Client::editing(capable(), "->p -a-> q -b-> *r\nrejects \"ab\"\n");
    let hover = client.hover("ab");
    assert_eq!(client.covered(&hover["range"]), "\"ab\"");
    let shown = hover["contents"]["value"].as_str().unwrap();
    assert!(shown.contains("accepted, but should not be") && shown.contains("p -a-> q -b-> r"), "{shown}");
    assert!(client.hover("rejects")["contents"]["value"].as_str().unwrap().contains("not in the language"));
}
