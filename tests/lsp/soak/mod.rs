//! A long, seeded day in an editor. `FA_SOAK_STEPS` and `FA_SOAK_SEED` make a longer or another one.

mod comparison;
mod moves;

use std::collections::HashMap;
use std::{env, fs, mem};

use fastrand::Rng;
use serde_json::{Value, json};

use crate::client::{Client, PUBLISH, capable};

const DOCUMENTS: usize = 24;
const MOST_UNANSWERED: usize = 12;
/// The length of a comment that ends each document, so that keeping old versions would show in the memory.
const BALLAST: usize = 16 << 10;
/// Room for the allocator and for more worker threads on a busy machine.
const MOST_GROWTH_KIB: usize = 40 << 10;

const CANCELLED: i64 = -32800;
const REFUSED: i64 = -32803;

#[test]
fn after_thousands_of_edits_requests_and_cancellations_all_is_in_order() {
    let number = |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
    let mut soak = Soak::new(number("FA_SOAK_SEED", 1));
    let mut memory = Vec::new();
    for _ in 0..5 {
        (0..number("FA_SOAK_STEPS", 5000) / 5).for_each(|_| soak.step());
        soak.settle();
        memory.extend(resident_kib(soak.client.process_id()));
    }
    println!("{} edits, {} requests; resident KiB after each fifth: {memory:?}", soak.edits, soak.requests);
    assert!(memory.last().is_none_or(|last| *last < memory[0] + MOST_GROWTH_KIB), "memory grew: {memory:?} KiB");
    for method in moves::METHODS {
        assert!(soak.results.contains_key(method), "{method} never had a result");
    }
    let late: Vec<_> = soak.client.finish().into_iter().filter(|message| message.get("method").is_none()).collect();
    assert_eq!(late, [Value::Null; 0], "second answers");
}

/// `None` where there is no /proc.
fn resident_kib(process: u32) -> Option<usize> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB")?.parse().ok())
}

struct Analysis {
    uri: String,
    /// Empty while it is closed.
    text: String,
    version: i64,
}

struct Soak {
    client: Client,
    random: Rng,
    documents: Vec<Analysis>,
    /// The method of each request, by id.
    unanswered: HashMap<i64, &'static str>,
    /// The last result of each method that was not null.
    results: HashMap<&'static str, Value>,
    /// The last diagnostics of each URI.
    published: HashMap<String, Value>,
    edits: usize,
    requests: usize,
}

impl Soak {
    fn new(seed: u64) -> Self {
        let closed = |n| Analysis { uri: format!("untitled:{n}"), text: String::new(), version: 0 };
        Self {
            client: Client::new(capable()),
            random: Rng::with_seed(seed),
            documents: (0..DOCUMENTS).map(closed).collect(),
            unanswered: HashMap::new(),
            results: HashMap::new(),
            published: HashMap::new(),
            edits: 0,
            requests: 0,
        }
    }

    /// A few moves in a row fall on one document, so that they meet each other's work.
    fn step(&mut self) {
        if self.random.u8(..8) == 0 {
            self.documents.swap(0, self.random.usize(..DOCUMENTS));
        }
        self.swap_with_client();
        match self.random.u8(..100) {
            0..50 if self.client.text.is_empty() => self.open(),
            0..47 => self.edit(),
            47..50 => self.close(),
            _ => self.ask(),
        }
        self.swap_with_client();
        while self.unanswered.len() > MOST_UNANSWERED {
            self.receive();
        }
    }

    /// The client keeps one document, which is lent to it for a move.
    fn swap_with_client(&mut self) {
        let Analysis { uri, text, version } = &mut self.documents[0];
        mem::swap(uri, &mut self.client.uri);
        mem::swap(text, &mut self.client.text);
        mem::swap(version, &mut self.client.version);
    }

    fn receive(&mut self) {
        let mut message = self.client.wait_for(|_| true);
        match message["method"].as_str() {
            None => self.take_answer(message),
            Some(PUBLISH) => {
                let now = message["params"].take();
                let all = now["diagnostics"].as_array().unwrap();
                assert!(all.iter().all(|diagnostic| diagnostic["code"].is_string()), "a check failed: {now}");
                let version = now["version"].as_i64();
                let before = self.published.insert(now["uri"].as_str().unwrap().to_owned(), now);
                let before = before.and_then(|before| before["version"].as_i64());
                assert!(version.is_none() || before <= version, "diagnostics went back to an older version");
            }
            Some("workspace/applyEdit") => {
                self.client.send(json!({ "id": message["id"], "result": { "applied": false } }))
            }
            Some(other) => assert_eq!(other, "window/showMessage"),
        }
    }

    fn take_answer(&mut self, mut answer: Value) {
        let method = answer["id"].as_i64().and_then(|id| self.unanswered.remove(&id));
        let method = method.unwrap_or_else(|| panic!("a second answer, or one to nothing: {answer}"));
        if let Some(code) = answer["error"]["code"].as_i64() {
            assert!([CANCELLED, REFUSED].contains(&code), "{method}: {answer}");
        } else if !answer["result"].is_null() || method == "workspace/executeCommand" {
            self.results.insert(method, answer["result"].take());
        }
    }

    /// Waits for every answer, and until each document shows what fa-check finds; a closed one shows nothing.
    fn settle(&mut self) {
        while !self.unanswered.is_empty() {
            self.receive();
        }
        let texts: Vec<&str> = self.documents.iter().map(|document| document.text.as_str()).collect();
        for (index, found) in comparison::fa_check(&texts).into_iter().enumerate() {
            let Analysis { uri, text, version } = &self.documents[index];
            let wanted = if text.is_empty() { (None, Vec::new()) } else { (Some(*version), found) };
            let (uri, was_never_open) = (uri.clone(), *version == 0);
            let shown = |params: &Value| (params["version"].as_i64(), comparison::of_server(&params["diagnostics"]));
            // A slow check first publishes its quick findings, so only silence shows that the two differ for good.
            let mut watch = Disagreement(String::new());
            while !was_never_open && self.published.get(&uri).map(shown).as_ref() != Some(&wanted) {
                watch.0 = format!("{uri} should show {wanted:?}, and shows {:?}", self.published.get(&uri).map(shown));
                self.receive();
            }
        }
    }
}

/// Says what was being waited for, if the client gives up.
struct Disagreement(String);

impl Drop for Disagreement {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}
