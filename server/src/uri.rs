//! Documents' URIs, which must go back to the client exactly as they came.
//!
//! lsp-types parses each URI into a `Url`, and parsing respells some: `file://localhost/a.fa` loses its host. A client
//! that compares URIs as strings would not recognise its own document. So such a URI is wrapped in another on its way
//! in, where parsing cannot touch it, and is unwrapped on its way out.

use std::path::{Path, PathBuf};

use serde_json::Value;
use tower_lsp::lsp_types::Url;

const WRAPPER: &str = "fa-verbatim:";

/// Wraps each URI in a message from the client, if parsing would change it.
pub(crate) fn wrap_all(payload: &mut Value) {
    replace_all(payload, |uri| {
        let is_safe = !uri.starts_with(WRAPPER) && Url::parse(uri).is_ok_and(|parsed| parsed.as_str() == uri);
        // Text without a scheme is not a URI, and is left for the handler to reject.
        if is_safe || !uri.contains(':') {
            return None;
        }
        Url::parse_with_params(WRAPPER, [("uri", uri)]).ok().map(String::from)
    });
}

/// Gives each URI in a message for the client its original spelling.
pub(crate) fn unwrap_all(payload: &mut Value) {
    replace_all(payload, unwrapped);
}

fn unwrapped(uri: &str) -> Option<String> {
    let wrapper = uri.starts_with(WRAPPER).then(|| Url::parse(uri).ok())??;
    wrapper.query_pairs().next().map(|(_, original)| original.into_owned())
}

/// A URI stands in a field named `uri`, or as a key in a workspace edit's `changes`.
fn replace_all(payload: &mut Value, replacement: impl Fn(&str) -> Option<String>) {
    let mut pending = vec![payload];
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items.iter_mut().filter(|item| item.is_object())),
            Value::Object(fields) => {
                if let Some(Value::String(uri)) = fields.get_mut("uri")
                    && let Some(new) = replacement(uri)
                {
                    *uri = new;
                }
                if let Some(Value::Object(changes)) = fields.get_mut("changes") {
                    let old = std::mem::take(changes).into_iter();
                    changes.extend(old.map(|(uri, edits)| (replacement(&uri).unwrap_or(uri), edits)));
                }
                pending.extend(fields.values_mut());
            }
            _ => {}
        }
    }
}

/// The URI that the client sent, in its standard spelling if it has one.
fn standard(uri: &Url) -> Url {
    unwrapped(uri.as_str()).and_then(|original| Url::parse(&original).ok()).unwrap_or_else(|| uri.clone())
}

/// The folder of a document that is a file. `Url::to_file_path` alone would also find one for `git:/a/b.fa`.
pub(crate) fn folder(uri: &Url) -> Option<PathBuf> {
    let uri = standard(uri);
    let path = (uri.scheme() == "file").then(|| uri.to_file_path().ok())??;
    path.parent().map(Path::to_path_buf)
}

/// Identifies a document. Spellings of one Windows drive, such as `c%3A` and `C:`, have the same key.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct DocumentKey(String);

pub(crate) fn document_key(uri: &Url) -> DocumentKey {
    let uri = standard(uri);
    let on_drive = || {
        let (drive, rest) = uri.as_str().strip_prefix("file:///")?.split_at_checked(1)?;
        let path = [":/", "%3A/", "%3a/"].iter().find_map(|colon| rest.strip_prefix(colon))?;
        Some(format!("file:///{}:/{path}", drive.to_ascii_lowercase()))
    };
    DocumentKey(on_drive().unwrap_or_else(|| uri.to_string()))
}
