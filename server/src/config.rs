//! The `fa.toml` that applies to a document.

use fa_analysis::Config;
use serde_json::json;
use tower_lsp::lsp_types::{Registration, Url};

use crate::from_proto;

/// The settings, and a complaint for the user if defaults stand in for a bad file.
///
/// The file is read for every check, because not every editor reports changes to it.
pub(crate) fn nearest(uri: &Url) -> (Config, Option<String>) {
    match from_proto::folder(uri).map(|folder| Config::nearest(&folder, |path| std::fs::read(path))) {
        Some(Ok(config)) => (config, None),
        Some(Err(error)) => {
            (Config::default(), Some(format!("The default settings apply until this is mended: {error}")))
        }
        None => (Config::default(), None),
    }
}

/// Asks the client to report changes to any `fa.toml`.
pub(crate) fn watcher() -> Registration {
    Registration {
        id: "fa.toml".to_owned(),
        method: "workspace/didChangeWatchedFiles".to_owned(),
        register_options: Some(json!({ "watchers": [{ "globPattern": "**/fa.toml" }] })),
    }
}
