//! The server's text stays the editor's text.

use serde_json::{Value, json};

use crate::client::{APPLY, Client, EXECUTE, PUBLISH, capable, codes, counting_in};

const DECLARED: &str = "states p\nstart p\nfinal p\n";

fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    json!({ "start": { "line": start.0, "character": start.1 }, "end": { "line": end.0, "character": end.1 } })
}

#[test]
fn fast_typing_arrives_in_order_in_every_encoding_and_line_end() {
    for (encoding, line_end) in [("utf-16", "\n"), ("utf-8", "\r\n"), ("utf-16", "\r")] {
        let mut client = Client::editing(counting_in(encoding), "");
        assert_eq!(client.server_capabilities["positionEncoding"], encoding);
        assert_eq!(client.server_capabilities["textDocumentSync"]["change"], 2);
        for character in format!("{DECLARED}p -𝜀-> p -ε-> ghost\n").chars() {
            client.append(&character.to_string().replace('\n', line_end));
        }
        assert_eq!(client.errors(), ["unknown-state: ghost"]);
    }
}

#[test]
fn each_change_of_a_message_speaks_of_the_text_before_it() {
    let mut client = Client::editing(capable(), "anything");
    client.change(json!([
        { "text": DECLARED },
        { "range": range((3, 0), (3, 0)), "text": "p -a-> gh\n" },
        { "range": range((0, 0), (0, 0)), "text": "# note\n" },
        { "range": range((4, 9), (4, 9)), "text": "ost" },
    ]));
    client.text = format!("# note\n{DECLARED}p -a-> ghost\n");
    assert_eq!(client.errors(), ["unknown-state: ghost"]);
}

#[test]
fn impossible_positions_are_clamped() {
    for encoding in ["utf-16", "utf-8"] {
        let mut client = Client::editing(counting_in(encoding), &format!("{DECLARED}p -𝜀-> gh\r\n"));
        client.change(json!([
            { "range": range((3, 900), (3, 901)), "text": "ost" },
            { "range": range((3, 4), (3, 4)), "text": "a," },
            { "range": range((u32::MAX, u32::MAX), (70, 0)), "text": "p -b-> imp" },
        ]));
        client.text = format!("{DECLARED}p -a,𝜀-> ghost\r\np -b-> imp");
        assert_eq!(client.errors(), ["unknown-state: ghost", "unknown-state: imp"]);
    }
}

#[test]
fn text_that_is_not_unicode_keeps_its_columns() {
    for (encoding, bad) in [("utf-16", &br"\ud835\ud835"[..]), ("utf-8", b"\xe9\xff")] {
        let mut client = Client::new(counting_in(encoding));
        let document =
            json!({ "uri": client.uri, "languageId": "fa", "version": 1, "text": format!("{DECLARED}@p -a-> imp") });
        let open =
            json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": { "textDocument": document } });
        let open = open.to_string();
        let (before, after) = open.split_once('@').unwrap();
        client.send_body(&[before.as_bytes(), bad, after.as_bytes()].concat());
        (client.text, client.version) = (format!("{DECLARED}??p -a-> imp"), 1);
        client.replace(DECLARED.len()..DECLARED.len() + 2, "");
        assert_eq!(client.errors(), ["unknown-state: imp"]);
    }
}

#[test]
fn a_byte_order_mark_takes_up_its_column() {
    let mut client = Client::editing(capable(), "\u{feff}start ghost\nstates p\nfinal p\n");
    assert_eq!(client.errors(), ["unknown-state: ghost"]);
}

#[test]
fn both_spellings_of_a_drive_name_one_document() {
    let mut client = Client::new(capable());
    client.uri = "file:///c%3A/course/a.fa".to_owned();
    client.open(DECLARED);
    client.uri = "file:///C:/course/a.fa".to_owned();
    client.append("p -a-> ghost\n");
    let published = client.wait_for(|message| message["method"] == PUBLISH && message["params"]["version"] == 2);
    assert_eq!(published["params"]["uri"], "file:///c%3A/course/a.fa");
    assert_eq!(published["params"]["diagnostics"][0]["code"], "unknown-state");
}

#[test]
fn a_uri_goes_back_exactly_as_it_came() {
    let uris = ["file://localhost/c%24/a.fa", "FILE:/x/../é b+&#.fa", "file://my host/a.fa", "fa-verbatim:?uri=a:b"];
    for uri in uris {
        let mut unversioned = capable();
        unversioned["workspace"]["workspaceEdit"] = json!({});
        let mut client = Client::new(unversioned);
        client.uri = uri.to_owned();
        client.open("dfa m\n->*p -a-> p\np -a-> *q\n");
        let published = client.notification(PUBLISH);
        assert_eq!(published["uri"], uri);
        assert!(published["diagnostics"].to_string().contains(&format!(r#""uri":"{uri}""#)), "{published}");
        assert_eq!(client.request("textDocument/definition", client.at("q"))["uri"], uri);

        let action = client.action("dfa", "refactor.rewrite.fa.dfa").unwrap();
        assert!(client.request("codeAction/resolve", action)["edit"]["changes"][uri].is_array());
        let click = client.lenses().pop().unwrap()["command"].take();
        assert_eq!(click["arguments"][0]["uri"], uri);
        client.request(EXECUTE, click);
        assert!(client.answer(APPLY, json!({ "applied": true }))["edit"]["changes"][uri].is_array());
        client.close();
        assert_eq!(client.wait_for(|it| it["params"]["diagnostics"] == json!([]))["params"]["uri"], uri);
    }
}

#[test]
fn a_document_that_is_not_open_has_no_answers() {
    let mut client = Client::new(capable());
    client.append(DECLARED);
    assert_eq!(client.hover("p"), Value::Null);
    client.close();
    assert!(client.remaining(PUBLISH).is_empty());
}

#[test]
fn a_document_over_the_limit_is_still_followed() {
    let text = format!("{DECLARED}p -a-> ghost\n");
    let mut client = Client::editing(capable(), &format!("{text}#{}", "x".repeat(16 << 20)));
    assert_eq!(codes(&client.diagnostics()), ["too-large"]);
    assert_eq!(client.hover("p"), Value::Null);
    client.change(json!([{ "range": range((4, 0), (5, 0)), "text": "" }]));
    client.text = text;
    assert_eq!(client.errors(), ["unknown-state: ghost"]);
}
