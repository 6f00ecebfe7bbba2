//! Quick fixes and fix-all, for clients of every ability.

use serde_json::{Value, json};

use crate::client::{Client, capable, codes, counting_in, unresolving};

const QUICKFIX: Option<&[&str]> = Some(&["quickfix"]);
const RESOLVE: &str = "codeAction/resolve";
const FIX_ALL: &str = "source.fixAll.fa";
const FOREIGN: &str = "start 𝑝\r\nfinal q\r\nδ(𝑝, a) = q # kept\r\nq, b -> 𝑝\r\naccept q\r\n";
const ISLAND: &str = "->*p -a-> p\nx -a-> p\n";

fn titles(actions: &[Value]) -> Vec<&str> {
    actions.iter().map(|action| action["title"].as_str().unwrap()).collect()
}

fn applied(client: &mut Client, action: &Value) -> String {
    let resolved = client.request(RESOLVE, action.clone());
    client.after(&resolved["edit"])
}

#[test]
fn a_fix_comes_with_its_diagnostic_and_every_client_gets_the_same_text() {
    for (capabilities, resolves) in [(capable(), true), (counting_in("utf-8"), true), (unresolving(), false)] {
        let mut client = Client::editing(capabilities, FOREIGN);
        let diagnostics = client.diagnostics();
        let actions = client.actions("δ", QUICKFIX);
        assert_eq!(titles(&actions), ["Write `𝑝 -a-> q`"]);
        assert_eq!((&actions[0]["kind"], &actions[0]["isPreferred"]), (&json!("quickfix"), &json!(true)));
        assert_eq!(actions[0]["diagnostics"], json!([diagnostics[0]]));
        assert_eq!(actions[0].get("edit").is_none(), resolves);
        assert_eq!(applied(&mut client, &actions[0]), FOREIGN.replace("δ(𝑝, a) = q", "𝑝 -a-> q"));
    }
}

#[test]
fn neither_reading_of_an_ambiguous_line_is_preferred() {
    let actions = Client::editing(capable(), FOREIGN).actions("accept", QUICKFIX);
    assert_eq!(titles(&actions), ["Write `final`", "Write `accepts`"]);
    assert!(actions.iter().all(|action| action.get("isPreferred").is_none()));
}

#[test]
fn each_fix_ends_the_diagnostic() {
    let mut client = Client::editing(capable(), ISLAND);
    assert_eq!(codes(&client.diagnostics()), ["unreachable-state"]);
    let actions = client.actions("x", QUICKFIX);
    let allow = |scope| format!("Allow `unreachable-state` {scope}");
    assert_eq!(titles(&actions), ["Remove x and its transitions", &allow("on this line"), &allow("in this automaton")]);
    let texts: Vec<_> = actions.iter().map(|action| applied(&mut client, action)).collect();
    let mut length = ISLAND.len();
    for text in texts {
        client.replace(0..std::mem::replace(&mut length, text.len()), &text);
        assert_eq!(codes(&client.diagnostics()), [""; 0], "{text}");
    }
}

#[test]
fn fixes_come_first_and_only_where_there_is_a_finding() {
    let mut client = Client::editing(capable(), ISLAND);
    assert_eq!(client.actions("x", None)[0]["kind"], "quickfix");
    let all = Client::editing(capable(), "dfa d\n->*p -a-> p\nx -a-> y -a-> x # why").actions("why", None);
    let beginnings: Vec<_> = all.iter().filter_map(|action| action["title"].as_str()?.split(' ').next()).collect();
    assert_eq!(beginnings, ["Remove", "Remove", "Remove", "Convert", "Allow", "Allow"]);
    assert!(client.actions("x", Some(&["refactor"])).iter().all(|action| action["kind"] != "quickfix"));
    assert!(client.actions("->", QUICKFIX).is_empty());
}

#[test]
fn a_stale_or_unknown_fix_is_refused() {
    let mut client = Client::editing(capable(), FOREIGN);
    let actions = client.actions("δ", None);
    let mut unknown = actions[0].clone();
    unknown["data"]["span"]["end"] = json!(9999);
    assert_eq!(client.refusal(RESOLVE, unknown)["message"], "this fix is for a finding that the file no longer has");
    client.replace(0..0, "# new\n");
    assert_eq!(actions.len(), 2);
    for action in actions {
        let refusal = client.refusal(RESOLVE, action);
        assert_eq!(refusal["message"], "the text has changed since this action was offered: choose it again");
    }
}

#[test]
fn fix_all_applies_the_safe_fixes_alone() {
    let mended = "start 𝑝\r\nfinal q\r\n𝑝 -a-> q # kept\r\nq -b-> 𝑝\r\naccept q\r\n";
    for capabilities in [capable(), unresolving()] {
        let mut client = Client::editing(capabilities, FOREIGN);
        for only in [Some(&["source.fixAll"][..]), Some(&[FIX_ALL]), None] {
            let actions = client.actions("start", only);
            assert_eq!((actions.len(), &actions[0]["kind"]), (1, &json!(FIX_ALL)));
            assert_eq!(applied(&mut client, &actions[0]), mended);
        }
    }
}

#[test]
fn fix_all_is_not_offered_without_a_safe_fix() {
    let mut client = Client::editing(capable(), ISLAND);
    assert!(client.actions("x", Some(&["source"])).is_empty());
    assert_eq!(client.action("x", FIX_ALL), None);
}
