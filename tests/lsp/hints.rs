//! Inlay hints, code lenses, and the commands that lenses run.

use serde_json::{Value, json};

use crate::client::{APPLY, Client, EXECUTE, capable, counting_in};

const TWO: &str = "dfa first\n->*p -a-> p\n\nenfa second\n->p -ε-> q # skip\nq -a-> *r\n";

fn lens(client: &mut Client, title: &str) -> Value {
    client.lenses().into_iter().find(|lens| lens["command"]["title"] == title).expect("no such lens")
}

fn rewrite(client: &mut Client, needle: &str, kind: &str) {
    let order = json!({ "uri": client.uri, "position": client.at(needle)["position"], "kind": kind });
    client.request(EXECUTE, json!({ "command": "fa.rewrite", "arguments": [order] }));
}

#[test]
fn hints_stand_after_the_statement_and_within_the_range() {
    for encoding in ["utf-8", "utf-16"] {
        let mut client = Client::editing(counting_in(encoding), "->p -𝜀-> q # skip\r\nq -ε-> *r\r\n");
        let hints = client.hints(0..client.text.find('\r').unwrap());
        assert_eq!(hints.len(), 1);
        assert_eq!(hints[0]["label"], "ε-closure(p) = {p, q, r}");
        assert_eq!(hints[0]["position"], client.at(" # skip")["position"]);
        assert_eq!(client.hints(0..client.text.len()).len(), 2);
    }
}

#[test]
fn a_lens_rewrites_its_own_automaton() {
    let mut client = Client::editing(capable(), TWO);
    let lens = lens(&mut client, "Remove ε");
    assert_eq!(client.covered(&lens["range"]), "enfa second");
    client.request(EXECUTE, lens["command"].clone());
    let asked = client.answer(APPLY, json!({ "applied": true }));
    let after = client.after(&asked["edit"]);
    assert!(after.starts_with("dfa first\n->*p -a-> p\n\nnfa second\n") && !after.contains("\n->p -ε->"), "{after}");
    assert!(client.remaining("window/showMessage").is_empty());
}

#[test]
fn two_quick_clicks_on_a_lens_make_one_edit() {
    let mut client = Client::editing(capable(), TWO);
    let click = lens(&mut client, "Remove ε")["command"].take();
    for id in [client.ask(EXECUTE, click.clone()), client.ask(EXECUTE, click.clone())] {
        client.reply_to(&id);
    }
    assert!(client.message().contains("still being applied"));
    let asked = client.answer(APPLY, json!({ "applied": true }));

    // The editor has changed its text, and has not yet reported the change.
    client.request(EXECUTE, click);
    rewrite(&mut client, "second", "min");
    let action = client.action("second", "refactor.rewrite.fa.dfa").unwrap();
    client.refusal("codeAction/resolve", action);
    for _ in 0..3 {
        assert!(client.message().contains("still being applied"));
    }

    client.replace(0..TWO.len(), &client.after(&asked["edit"]));
    rewrite(&mut client, "second", "min");
    let next = client.answer(APPLY, json!({ "applied": true }));
    assert_eq!(next["edit"]["documentChanges"][0]["textDocument"]["version"], 2);
    assert!(client.remaining(APPLY).is_empty());
}

#[test]
fn a_lens_works_again_after_the_editor_declined_its_edit() {
    let mut client = Client::editing(capable(), TWO);
    let click = lens(&mut client, "Remove ε")["command"].take();
    client.request(EXECUTE, click.clone());
    let declined = client.answer(APPLY, json!({ "applied": false }));
    assert!(client.message().contains("did not apply"));
    client.request(EXECUTE, click);
    assert_eq!(client.answer(APPLY, json!({ "applied": true })), declined);
}

#[test]
fn the_size_lens_describes_the_language() {
    let mut client = Client::editing(capable(), TWO);
    let lens = lens(&mut client, "ε-NFA with 3 states and 2 transitions");
    client.request(EXECUTE, lens["command"].clone());
    assert!(client.message().contains("It accepts only \"a\"."));
}

#[test]
fn a_lens_of_an_older_text_is_refused() {
    let mut client = Client::editing(capable(), TWO);
    let lens = lens(&mut client, "Minimise");
    client.replace(0..0, "nfa new\n->*x\n");
    client.request(EXECUTE, lens["command"].clone());
    assert!(client.message().contains("the text has changed"));
    assert!(client.remaining(APPLY).is_empty());
}

#[test]
fn the_user_is_told_why_nothing_happened() {
    let mut client = Client::editing(capable(), TWO);
    rewrite(&mut client, "first", "min");
    assert!(client.message().starts_with("Nothing to change"));

    rewrite(&mut client, "second", "refactor.rewrite.fa.dfa");
    client.answer(APPLY, json!({ "applied": false, "failureReason": "read-only" }));
    assert_eq!(client.message(), "The editor did not apply the rewrite: read-only");

    client.append("q -a-");
    rewrite(&mut client, "second", "dfa");
    assert!(client.message().starts_with("syntax: "));

    client.close();
    rewrite(&mut client, "second", "dfa");
    assert!(client.message().contains("not open"));
}

#[test]
fn a_malformed_command_is_an_error() {
    let mut client = Client::editing(capable(), TWO);
    let (uri, usage) = (client.uri.clone(), "takes one argument");
    for (command, arguments, expected) in [
        ("fa.other", json!([]), "there is no command"),
        ("fa.rewrite", json!([]), usage),
        ("fa.rewrite", json!([{ "uri": uri, "automaton": 0 }]), usage),
        ("fa.describe", json!([{ "uri": uri }]), usage),
        ("fa.applyAction", json!([{ "uri": uri }]), usage),
        ("fa.describe", json!([{ "uri": uri, "automaton": -1 }]), usage),
    ] {
        let error = client.refusal(EXECUTE, json!({ "command": command, "arguments": arguments }));
        assert!(error["message"].as_str().unwrap().contains(expected), "{error}");
    }
}

#[test]
fn a_diagnostic_carries_its_counterexample_as_symbols() {
    let mut client = Client::editing(capable(), "alphabet a, b\n->p -a-> q -b-> *r\nequals /ab|ba/\n");
    let diagnostics = client.diagnostics();
    let found = diagnostics.iter().find(|diagnostic| diagnostic["code"] == "not-equivalent").unwrap();
    assert_eq!(found["data"], json!({ "words": [["b", "a"]] }));
}
