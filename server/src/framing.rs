//! Reads and writes JSON-RPC messages. A malformed message gets an error, and reading goes on with the next.

use std::borrow::Cow;
use std::io::{self, BufRead, Read, Write};

use serde::Serialize;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum Message {
    Request(Request),
    Response(Response),
}

impl Message {
    /// Lets `change` edit the parameters or the result.
    pub(crate) fn with_payload(self, change: fn(&mut Value)) -> Self {
        let changed = |mut payload| {
            change(&mut payload);
            payload
        };
        match self {
            Self::Request(request) => {
                let (method, id, params) = request.into_parts();
                let mut request = Request::build(method);
                if let Some(id) = id {
                    request = request.id(id);
                }
                if let Some(params) = params {
                    request = request.params(changed(params));
                }
                Self::Request(request.finish())
            }
            Self::Response(response) => {
                let (id, result) = response.into_parts();
                Self::Response(Response::from_parts(id, result.map(changed)))
            }
        }
    }
}

/// A message from the client, or the error to send back if it was malformed.
pub(crate) type Incoming = Result<Message, Response>;

/// The next message, or `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let length = read_headers(input)?;
    // The buffer is not allocated in advance, because a wrong header could ask for any amount of memory.
    let mut body = Vec::new();
    let arrived = input.take(length).read_to_end(&mut body).ok()?;
    (arrived as u64 == length).then(|| decode(&body))
}

pub(crate) fn write(output: &mut impl Write, message: &Message) -> io::Result<()> {
    let body = serde_json::to_string(message)?;
    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    output.flush()
}

/// The length of the next body. The header may follow other bytes on its line, as it does after a wrong length.
fn read_headers(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if line.trim().is_empty() && length.is_some() {
            return length;
        }
    }
}

fn decode(body: &[u8]) -> Incoming {
    let json = without_invalid_bytes(body);
    let value: Value = serde_json::from_str(&json)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&json)))
        .map_err(|_| Response::from_error(Id::Null, Error::parse_error()))?;
    let id = value.get("id").and_then(|id| serde_json::from_value(id.clone()).ok());
    let invalid = |id: Option<Id>| Response::from_error(id.unwrap_or_default(), Error::invalid_request());
    if value.get("method").is_some() {
        serde_json::from_value(value).map(Message::Request).map_err(|_| invalid(id))
    } else {
        // A response has the id of a request of ours. The client would match an error with that id to its own request.
        serde_json::from_value(value).map(Message::Response).map_err(|_| invalid(None))
    }
}

/// Neovim sends a buffer's bytes as they are. Each bad one becomes the control character SUB, which is as wide
/// in every position encoding, so that later changes still land in the right place.
fn without_invalid_bytes(body: &[u8]) -> Cow<'_, str> {
    str::from_utf8(body).map(Cow::Borrowed).unwrap_or_else(|_| {
        body.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &r"\u001a".repeat(chunk.invalid().len())).collect()
    })
}

/// A JavaScript string may hold half a surrogate pair, which a Rust string cannot. It becomes U+FFFD, which is
/// also one UTF-16 unit wide.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix(r"\u")?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    let (mut copied, mut next) = (0, 0);
    for (at, _) in json.match_indices('\\') {
        if at < next {
            continue;
        }
        match (unit(at), unit(at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => next = at + 12,
            (Some(0xD800..=0xDFFF), _) => {
                mended.push_str(&json[copied..at]);
                mended.push(char::REPLACEMENT_CHARACTER);
                copied = at + 6;
            }
            _ => next = at + 2,
        }
    }
    mended + &json[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let json = r#""\ud835\udf00 \ud835 \udf00\ud835 \\ud835 \u03b5""#;
        let text: String = serde_json::from_str(&without_lone_surrogates(json)).unwrap();
        assert_eq!(text, "𝜀 \u{fffd} \u{fffd}\u{fffd} \\ud835 ε");
    }

    #[test]
    fn a_body_shorter_than_promised_ends_the_input() {
        assert!(read(&mut &b"Content-Length: 18446744073709551615\r\n\r\n{}"[..]).is_none());
    }
}
