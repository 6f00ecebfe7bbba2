//! Completion, as an editor receives it.

use serde_json::{Value, json};

use crate::client::{Client, capable, counting_in, long_chain};

fn at_end(client: &mut Client) -> Value {
    let params = json!({ "textDocument": { "uri": client.uri }, "position": client.position(client.text.len()) });
    client.request("textDocument/completion", params)
}

fn item<'a>(list: &'a Value, label: &str) -> &'a Value {
    list["items"].as_array().unwrap().iter().find(|item| item["label"] == label).expect(label)
}

#[test]
fn epsilon_replaces_and_matches_what_was_typed() {
    for (encoding, typed) in [("utf-16", "eps"), ("utf-8", "eps"), ("utf-16", "\\e"), ("utf-8", "\\")] {
        let mut client = Client::editing(counting_in(encoding), &format!("start p\np -𝜀-> é -{typed}"));
        let list = at_end(&mut client);
        let epsilon = item(&list, "ε");
        assert_eq!(client.covered(&epsilon["textEdit"]["range"]), typed);
        assert_eq!(epsilon["textEdit"]["newText"], "ε");
        assert!(epsilon["filterText"].as_str().unwrap().starts_with(typed));
        let triggers = client.server_capabilities["completionProvider"]["triggerCharacters"].as_array().unwrap();
        assert!(triggers.contains(&json!("\\")));
    }
}

#[test]
fn a_missing_symbol_sorts_first() {
    let list = at_end(&mut Client::editing(capable(), "alphabet a, b\np -a-> q\np -"));
    assert!(item(&list, "b")["sortText"].as_str() < item(&list, "a")["sortText"].as_str());
    assert_eq!(item(&list, "a")["detail"], "already goes to q");
    assert_eq!(item(&list, "b")["detail"], "no transition from p yet");
}

#[test]
fn only_a_client_that_takes_snippets_gets_them() {
    for (snippets, format, start) in [(true, 2, "dfa ${1:M}\n"), (false, 1, "dfa M\n")] {
        let capabilities =
            json!({ "textDocument": { "completion": { "completionItem": { "snippetSupport": snippets } } } });
        let list = at_end(&mut Client::editing(capabilities, "df"));
        let template = item(&list, "dfa … (new DFA)");
        let text = template["textEdit"]["newText"].as_str().unwrap();
        assert_eq!(template["insertTextFormat"], format);
        assert!(text.starts_with(start) && text.contains('$') == snippets, "{text}");
    }
}

#[test]
fn a_huge_automaton_gives_an_incomplete_list() {
    let list = at_end(&mut Client::editing(capable(), &format!("{}q0 -b-> q3999", long_chain())));
    assert_eq!(list["isIncomplete"], true);
    assert_eq!(list["items"][0]["label"], "q3999");
    assert!(list["items"].as_array().unwrap().len() <= 200);
}

#[test]
fn a_comment_gets_nothing() {
    assert_eq!(at_end(&mut Client::editing(capable(), "start p # p -")), Value::Null);
}
