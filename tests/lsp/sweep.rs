//! Every request at every position of every prefix of some short texts: none fails, and no range leaves the text.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::client::{Client, counting_in};

/// The error with which the server declines on purpose, as for a rename that would collide.
const REQUEST_FAILED: i64 = -32803;

/// Each capability with its requests about a position.
const AT_A_POSITION: [(&str, &[&str]); 7] = [
    ("hoverProvider", &["hover"]),
    ("completionProvider", &["completion"]),
    ("definitionProvider", &["definition"]),
    ("referencesProvider", &["references"]),
    ("documentHighlightProvider", &["documentHighlight"]),
    ("renameProvider", &["prepareRename", "rename"]),
    ("codeActionProvider", &["codeAction"]),
];

/// Each capability with its requests about the document, or a stretch of it.
const ON_THE_DOCUMENT: [(&str, &[&str]); 6] = [
    ("documentSymbolProvider", &["documentSymbol"]),
    ("foldingRangeProvider", &["foldingRange"]),
    ("semanticTokensProvider", &["semanticTokens/full", "semanticTokens/range"]),
    ("inlayHintProvider", &["inlayHint"]),
    ("codeLensProvider", &["codeLens"]),
    ("documentFormattingProvider", &["formatting"]),
];

#[test]
fn wide_characters_and_crlf() {
    for encoding in ["utf-16", "utf-8"] {
        sweep(encoding, "enfa é\r\n->𝑝 -𝜀,a-> *q #𝜀\r\n");
    }
}

#[test]
fn quotes_sets_and_tuples() {
    sweep("utf-16", "->{p,\"𝑥 y\"} -','-> *(p,∅)");
}

#[test]
fn declarations_and_fixes() {
    sweep("utf-8", "dfa\nΣ={0..1}\nstart p\nδ(p,0)=p");
}

#[test]
fn claims() {
    sweep("utf-16", "->*p-a->p\raccepts 'b'\requals /𝜀|a+/");
}

#[test]
fn derived_automata() {
    sweep("utf-8", "automaton é=star(/[a-b]/)");
}

#[test]
fn the_sweep_knows_every_request_that_is_offered() {
    let client = Client::new(capabilities("utf-16"));
    for name in client.server_capabilities.as_object().unwrap().keys().filter(|name| name.ends_with("Provider")) {
        let is_swept = AT_A_POSITION.iter().chain(&ON_THE_DOCUMENT).any(|(known, _)| known == name);
        // A command only applies a rewrite, which the sweep resolves as a code action.
        assert!(is_swept || name == "executeCommandProvider", "{name} is not swept");
    }
}

fn capabilities(encoding: &str) -> Value {
    let mut all = counting_in(encoding);
    all["textDocument"]["completion"] = json!({ "completionItem": { "snippetSupport": true } });
    all["textDocument"]["documentSymbol"] = json!({ "hierarchicalDocumentSymbolSupport": encoding == "utf-16" });
    all
}

/// Types `text` one character at a time.
fn sweep(encoding: &str, text: &str) {
    let mut client = Client::editing(capabilities(encoding), "");
    assert_eq!(client.server_capabilities["positionEncoding"], encoding);
    let mut ranges = 0;
    for end in text.char_indices().map(|(at, _)| at).chain([text.len()]) {
        if end > 0 {
            client.append(&text[client.text.len()..end]);
        }
        ranges += ask_everything(&mut client);
    }
    assert!(ranges > text.chars().count(), "the answers held only {ranges} positions");
}

/// Returns how many positions the answers held.
fn ask_everything(client: &mut Client) -> usize {
    let text = client.text.clone();
    let offsets = (0..=text.len()).filter(|&at| text.is_char_boundary(at));
    let offsets = offsets.filter(|&at| !(text[..at].ends_with('\r') && text[at..].starts_with('\n')));
    let positions: Vec<Value> = offsets.map(|at| client.position(at)).collect();
    let mut bounds = Bounds { places: positions.iter().filter_map(place).collect(), seen: 0 };
    let diagnostics = Value::from(client.diagnostics());
    bounds.check(&diagnostics).unwrap_or_else(|fault| panic!("diagnostics of {text:?}: {fault}"));

    let (first, last) = (&positions[0], &positions[positions.len() - 1]);
    let mut requests = Vec::new();
    for position in &positions {
        requests.extend(offered(client, &AT_A_POSITION, position, position));
    }
    let beyond = json!({ "line": 99, "character": 99 });
    requests.extend(offered(client, &AT_A_POSITION, &beyond, &beyond));
    for (start, end) in [(first, last), (&positions[positions.len() / 2], &beyond)] {
        requests.extend(offered(client, &ON_THE_DOCUMENT, start, end));
    }

    let mut resolved = HashSet::new();
    while !requests.is_empty() {
        // All are sent before any is awaited, which keeps the server busy.
        let ids: Vec<Value> = requests.iter().map(|(method, params)| client.ask(method, params.clone())).collect();
        for (id, (method, params)) in ids.iter().zip(std::mem::take(&mut requests)) {
            let reply = client.reply_to(id);
            bounds
                .check_reply(&method, &reply)
                .unwrap_or_else(|fault| panic!("{method} {params} on {text:?}: {fault}"));
            let resolve = match method.as_str() {
                "textDocument/codeAction" => "codeAction/resolve",
                "textDocument/codeLens"
                    if client.server_capabilities["codeLensProvider"]["resolveProvider"] == true =>
                {
                    "codeLens/resolve"
                }
                _ => continue,
            };
            let items = reply["result"].as_array().into_iter().flatten();
            let new = items.filter(|item| resolved.insert((item["title"].to_string(), item["range"].to_string())));
            requests.extend(new.map(|item| (resolve.to_owned(), item.clone())));
        }
    }
    bounds.seen
}

/// The requests of `table` that the server offers. It ignores the parameters that a request does not have.
fn offered(client: &Client, table: &[(&str, &[&str])], start: &Value, end: &Value) -> Vec<(String, Value)> {
    let known = table.iter().filter(|(capability, _)| client.server_capabilities.get(capability).is_some());
    let request = |&method: &&str| {
        let mut params = json!({ "textDocument": { "uri": client.uri }, "position": start });
        match method {
            "references" => params["context"] = json!({ "includeDeclaration": true }),
            "rename" => params["newName"] = json!("𝑛 1"),
            "formatting" => params["options"] = json!({ "tabSize": 4, "insertSpaces": true }),
            "codeAction" => params["context"] = json!({ "diagnostics": [] }),
            _ => {}
        }
        if ["codeAction", "inlayHint", "semanticTokens/range"].contains(&method) {
            params["range"] = json!({ "start": start, "end": end });
        }
        (format!("textDocument/{method}"), params)
    };
    known.flat_map(|(_, methods)| *methods).map(request).collect()
}

fn place(position: &Value) -> Option<(u64, u64)> {
    Some((position.get("line")?.as_u64()?, position.get("character")?.as_u64()?))
}

struct Bounds {
    /// The line and column of every place where a cursor can be.
    places: HashSet<(u64, u64)>,
    seen: usize,
}

impl Bounds {
    fn check_reply(&mut self, method: &str, reply: &Value) -> Result<(), String> {
        let may_decline = ["/rename", "/prepareRename", "codeAction/resolve"].iter().any(|it| method.ends_with(it));
        match reply.get("error") {
            Some(error) if may_decline && error["code"] == REQUEST_FAILED => Ok(()),
            Some(error) => Err(error.to_string()),
            None if method.contains("semanticTokens") => self.check_tokens(&reply["result"]["data"]),
            None => self.check(&reply["result"]),
        }
    }

    fn check(&mut self, answer: &Value) -> Result<(), String> {
        let mut pending = vec![answer];
        while let Some(value) = pending.pop() {
            if let Some(place) = place(value) {
                self.check_place(place)?;
            } else if let Value::Object(fields) = value {
                if place(&value["start"]) > place(&value["end"])
                    || value["startLine"].as_u64() > value["endLine"].as_u64()
                {
                    return Err(format!("{value} ends before it starts"));
                }
                for (line, column) in [("startLine", "startCharacter"), ("endLine", "endCharacter")] {
                    if let Some(line) = value[line].as_u64() {
                        self.check_place((line, value[column].as_u64().unwrap_or(0)))?;
                    }
                }
                // `data` is the server's own note, which may repeat the position that it was asked about.
                pending.extend(fields.iter().filter(|(name, _)| *name != "data").map(|(_, field)| field));
            } else if let Value::Array(items) = value {
                pending.extend(items);
            }
        }
        Ok(())
    }

    /// A token is five numbers: lines and columns from the one before, its length, its type and its modifiers.
    fn check_tokens(&mut self, data: &Value) -> Result<(), String> {
        let numbers: Vec<u64> = data.as_array().into_iter().flatten().map(|number| number.as_u64().unwrap()).collect();
        let (mut line, mut column) = (0, 0);
        numbers.chunks(5).try_for_each(|token| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            self.check_place((line, column))?;
            self.check_place((line, column + token[2]))
        })
    }

    fn check_place(&mut self, place: (u64, u64)) -> Result<(), String> {
        self.seen += 1;
        if self.places.contains(&place) { Ok(()) } else { Err(format!("{place:?} is no place in the text")) }
    }
}
