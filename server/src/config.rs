//! The `fa.toml` that applies to a document.

use std::future;
use std::time::Duration;

use fa_analysis::Config;
use serde_json::json;
use tower_lsp::lsp_types::{Registration, Url};

use crate::{from_proto, worker};

const POLL_EVERY: Duration = Duration::from_millis(500);

/// The settings, and a complaint for the user if defaults stand in for a bad file.
pub(crate) type Nearest = (Config, Option<String>);

pub(crate) fn nearest(uri: &Url) -> Nearest {
    match from_proto::folder(uri).map(|folder| Config::nearest(&folder, |path| std::fs::read(path))) {
        Some(Ok(config)) => (config, None),
        Some(Err(error)) => {
            (Config::default(), Some(format!("The default settings apply until this is mended: {error}")))
        }
        None => (Config::default(), None),
    }
}

/// Waits until other settings apply. It polls, because not every editor watches files, and none watches those above
/// its workspace.
pub(crate) async fn changed_from(applied: &Nearest, uri: &Url) -> Nearest {
    if from_proto::folder(uri).is_none() {
        return future::pending().await;
    }
    loop {
        tokio::time::sleep(POLL_EVERY).await;
        let uri = uri.clone();
        match worker::run(move |_| nearest(&uri)).await {
            Ok(now) if now != *applied => return now,
            _ => {}
        }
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
