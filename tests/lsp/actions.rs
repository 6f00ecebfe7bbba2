//! The rewrites, for clients of every ability.

use serde_json::{Value, json};

use crate::client::{Client, EXECUTE, capable, counting_in, unresolving};

const ENFA: &str = "# note 𝜀\nenfa m\nstart p\nfinal r\np -𝜀-> q # why\nq -a-> q, r\naccepts \"aa\"\n";
const NFA: &str = "refactor.rewrite.fa.nfa";
const DFA: &str = "refactor.rewrite.fa.dfa";
const RESOLVE: &str = "codeAction/resolve";
const REQUEST_FAILED: i32 = -32803;

/// "The 15th symbol from the end is a": its DFA has 32,768 states.
fn explosive() -> String {
    let links: String = (1..15).map(|n| format!("q{n} -a, b-> q{}\n", n + 1)).collect();
    format!("start q0\nfinal q15\nq0 -a, b-> q0\nq0 -a-> q1\n{links}")
}

fn resolved_edit(client: &mut Client, kind: &str) -> Value {
    let action = client.action("start", kind).unwrap();
    assert_eq!(action.get("edit"), None);
    client.request(RESOLVE, action)["edit"].take()
}

#[test]
fn a_resolved_rewrite_keeps_its_promise() {
    for (kind, header) in [(NFA, "\nnfa m\n"), (DFA, "\ndfa m\n")] {
        let mut client = Client::editing(capable(), ENFA);
        let edit = resolved_edit(&mut client, kind);
        assert_eq!(edit["documentChanges"][0]["textDocument"], json!({ "uri": client.uri, "version": 1 }));
        assert_eq!(edit.get("changes"), None);
        let text = client.after(&edit);
        assert!([header, "# note 𝜀", "# why", "accepts \"aa\""].iter().all(|part| text.contains(part)), "{text}");
        client.replace(0..ENFA.len(), &text);
        assert_eq!(client.errors(), [""; 0]);
    }
}

#[test]
fn every_client_ends_up_with_the_same_text() {
    let source = ENFA.replace('\n', "\r\n");
    let [utf16, utf8] = ["utf-16", "utf-8"].map(|encoding| {
        let mut client = Client::editing(counting_in(encoding), &source);
        let edit = resolved_edit(&mut client, DFA);
        client.after(&edit)
    });
    let mut plain = Client::editing(unresolving(), &source);
    let edit = plain.action("start", DFA).unwrap()["edit"].take();
    assert_eq!(edit.get("documentChanges"), None);
    assert_eq!(plain.after(&edit), utf16);
    assert_eq!(utf8, utf16);
}

#[test]
fn an_action_that_has_its_edit_resolves_to_itself() {
    let mut client = Client::editing(unresolving(), ENFA);
    let action = client.action("start", DFA).unwrap();
    assert_eq!(client.request(RESOLVE, action.clone()), action);
}

#[test]
fn a_stale_action_is_refused() {
    let outdate: [fn(&mut Client); 3] = [
        |client| client.replace(0..0, "# new\n"),
        |client| client.close(),
        |client| {
            client.close();
            client.open(&format!("# the same version of another text\n{ENFA}"));
        },
    ];
    for outdate in outdate {
        let mut client = Client::editing(capable(), ENFA);
        let action = client.action("start", DFA).unwrap();
        outdate(&mut client);
        let refusal = client.refusal(RESOLVE, action);
        assert_eq!(refusal["code"], REQUEST_FAILED);
        assert_eq!(refusal["message"], "the text has changed since this action was offered: choose it again");
        assert_eq!(refusal["message"], client.message());
    }
}

#[test]
fn an_action_with_altered_data_gets_no_edit() {
    let mut client = Client::editing(capable(), ENFA);
    let action = client.action("start", DFA).unwrap();
    for (field, value) in [("automaton", json!(9)), ("kind", json!("unheard-of"))] {
        let mut altered = action.clone();
        altered["data"][field] = value;
        assert_eq!(client.refusal(RESOLVE, altered)["code"], REQUEST_FAILED);
    }
    assert_eq!(client.request(RESOLVE, json!({ "title": "another server's", "data": 3 })).get("edit"), None);
}

#[test]
fn only_the_kinds_asked_for_are_offered() {
    let mut client = Client::editing(capable(), ENFA);
    let all = client.actions("start", None);
    assert_eq!(client.actions("start", Some(&["refactor"])), all);
    assert!(client.actions("start", Some(&["quickfix", "refactor.rewrite.fa.d"])).is_empty());
    let some = client.actions("start", Some(&[DFA]));
    assert!(!some.is_empty() && some.len() < all.len());
    assert!(some.iter().all(|action| action["kind"].as_str().unwrap().starts_with(DFA)));
}

#[test]
fn the_dfa_is_added_below() {
    let mut client = Client::editing(capable(), ENFA);
    let edit = resolved_edit(&mut client, "refactor.extract.fa.dfa");
    let text = client.after(&edit);
    assert!(text.starts_with(&format!("{ENFA}\ndfa m_dfa\nconstruction subsets(m)\n")), "{text}");
    client.replace(0..ENFA.len(), &text);
    assert_eq!(client.errors(), [""; 0]);
}

#[test]
fn an_explosion_is_refused_with_its_limit() {
    let mut client = Client::editing(capable(), &explosive());
    let action = client.action("start", DFA).unwrap();
    let refusal = client.refusal(RESOLVE, action);
    assert!(refusal["message"].as_str().unwrap().contains("10,000"), "{refusal}");
    let shown = client.message();
    assert_eq!(refusal["message"], shown);
    assert!(shown.contains("in a terminal") && !shown.contains("--"), "{shown}");
}

#[test]
fn no_refusal_advises_a_flag_of_another_command() {
    let mut client = Client::editing(capable(), &explosive());
    let about = json!({ "uri": client.uri, "automaton": 0, "kind": "dfa", "to": "dfa" });
    client.request(EXECUTE, json!({ "command": "fa.rewrite", "arguments": [about] }));
    let mut shown = vec![client.message(), client.refusal("fa/steps", about)["message"].to_string()];
    let mut client = Client::editing(capable(), "automaton big = complement(/(a|b)*a(a|b){14}/)\n");
    shown.push(client.request("fa/diagram", json!({ "uri": client.uri }))["message"].to_string());
    for message in shown {
        assert!(message.contains("more than") && !message.contains("`--"), "{message}");
    }
}

#[test]
fn a_disabled_action_goes_only_to_a_client_that_knows_them() {
    assert_eq!(Client::editing(unresolving(), &explosive()).action("start", DFA), None);
    let knowing = json!({ "textDocument": { "codeAction": { "disabledSupport": true } } });
    let action = Client::editing(knowing, &explosive()).action("start", DFA).unwrap();
    assert!(action["disabled"]["reason"].as_str().unwrap().contains("10,000"), "{action}");
    assert_eq!(action.get("edit"), None);
}
