//! What the user and the editor do to the document in hand.

use serde_json::{Value, json};

use super::{BALLAST, Soak};

const TEXTS: [&str; 5] = [
    "enfa integer\nalphabet +, -, 0, 1\nstart q0\nfinal q2\nq0 -+, -, ε-> q1\nq1 -0, 1-> q2\nq2 -0, 1-> q2\naccepts +10\n",
    "minimal dfa even\r\n->*p -a-> q -a-> p\r\np -b-> p\r\nq -b-> p\r\nequals /(b|ab*a)*/\r\n",
    "nfa 𝑚\n->p -a, b-> p -a-> \"𝑥 y\" -a, b-> *{p,q}\nrejects ab\n\nautomaton c = complement(𝑚)\naccepts b\n",
    "dfa\nΣ = {0..1}\nstart p\nfinal q\nδ(p, 0) = q\nδ(p, 0) = p\nlost -1-> p\np -1-> q\np -1-> q\n",
    "# 𝜀 twice\n->p -𝜀-> q -ε-> p\nq -a-> *r\n\nautomaton s = star(/[a-b]a/)\nequals /(aa|ba)*/\n",
];

#[rustfmt::skip]
const PIECES: [&str; 24] = [
    "", "", "p", "q", "a", "0", " ", "\n", "\r\n", "-", ">", "*", ",", "\"", "{", "(", "/", "#", "ε", "𝜀",
    "\np -a-> q\n", "\nq -ε-> *new\n", "\naccepts ab\n", "\ndfa next\n",
];

pub(super) const METHODS: [&str; 21] = [
    "textDocument/hover",
    "textDocument/completion",
    "textDocument/definition",
    "textDocument/references",
    "textDocument/documentHighlight",
    "textDocument/prepareRename",
    "textDocument/rename",
    "textDocument/codeAction",
    "textDocument/documentSymbol",
    "textDocument/foldingRange",
    "textDocument/semanticTokens/full",
    "textDocument/semanticTokens/range",
    "textDocument/inlayHint",
    "textDocument/codeLens",
    "textDocument/formatting",
    "codeAction/resolve",
    "workspace/executeCommand",
    "fa/diagram",
    "fa/run",
    "fa/steps",
    "fa/table",
];

impl Soak {
    /// Versions go on counting, which tells this text's diagnostics from those before the close.
    pub(super) fn open(&mut self) {
        self.client.text = self.fresh_text();
        self.client.version += 1;
        let (uri, version, text) = (&self.client.uri, self.client.version, &self.client.text);
        let document = json!({ "uri": uri, "languageId": "fa", "version": version, "text": text });
        self.client.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(super) fn close(&mut self) {
        self.client.close();
        self.client.text.clear();
    }

    pub(super) fn edit(&mut self) {
        self.edits += 1;
        if self.random.u8(..10) == 0 {
            self.client.text = self.fresh_text();
            return self.client.change(json!([{ "text": self.client.text }]));
        }
        let changes = (0..self.pick(&[1, 1, 1, 3])).map(|_| self.small_change()).collect();
        self.client.change(changes);
    }

    fn small_change(&mut self) -> Value {
        let start = self.random.usize(..=self.editable());
        let end = start + self.pick(&[0, 0, 1, 2, 12]);
        let (bytes, new) = (self.place(start)..self.place(end), self.pick(&PIECES));
        let range = json!({ "start": self.client.position(bytes.start), "end": self.client.position(bytes.end) });
        self.client.text.replace_range(bytes, new);
        json!({ "range": range, "text": new })
    }

    /// A quarter are cancelled at once, and some long after their answer.
    pub(super) fn ask(&mut self) {
        self.requests += 1;
        let method = self.pick(&METHODS);
        let params = self.parameters(method);
        let id = self.client.ask(method, params).as_i64().unwrap();
        self.unanswered.insert(id, method);
        if let Some(back) = self.pick(&[Some(0), Some(0), Some(3), Some(100), None, None, None, None]) {
            self.client.notify("$/cancelRequest", json!({ "id": id - back }));
        }
    }

    /// The server ignores the parameters that a request does not have.
    fn parameters(&mut self, method: &str) -> Value {
        let offset = self.random.usize(..=self.editable());
        let position = self.client.position(self.place(offset));
        let end = self.client.position(self.place(offset + 40));
        let mut params = json!({
            "textDocument": { "uri": self.client.uri },
            "uri": self.client.uri,
            "position": position,
            "range": { "start": position, "end": end },
            "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 },
            "options": { "tabSize": 4, "insertSpaces": true },
            "newName": self.pick(&["q", "𝑛 1", ""]),
            "word": self.pick(&["", "abab", "+10"]),
            "to": self.pick(&["nfa", "dfa", "min"]),
            "kind": self.pick(&["nfa", "dfa", "min", "complete", "trim", "expand"]),
        });
        let (command, nth) = (self.pick(&["fa.rewrite", "fa.describe"]), self.random.usize(..64));
        match method {
            "workspace/executeCommand" => params = json!({ "command": command, "arguments": [params] }),
            "codeAction/resolve" => {
                let offered = self.results.get("textDocument/codeAction").and_then(Value::as_array);
                let action = offered.and_then(|actions| actions.iter().cycle().nth(nth));
                params = action.cloned().unwrap_or_else(|| json!({ "title": "another server's" }));
            }
            _ => {}
        }
        params
    }

    fn fresh_text(&mut self) -> String {
        format!("{}\n#{}", self.pick(&TEXTS), "x".repeat(BALLAST))
    }

    /// The length of the text before the line of ballast.
    fn editable(&self) -> usize {
        self.client.text.len().saturating_sub(BALLAST + 2)
    }

    /// The last place for a cursor at or before `offset`.
    fn place(&self, offset: usize) -> usize {
        let at = self.client.text.floor_char_boundary(offset.min(self.editable()));
        at - usize::from(self.client.text[..at].ends_with('\r'))
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }
}
