//! Checks a version in the background and publishes what is found; again whenever its `fa.toml` changes.

use std::collections::HashSet;
use std::future;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use fa_analysis::{Config, Depth};
use fa_automata::Budget;
use tokio::sync::Mutex;
use tokio::task::JoinHandle;
use tower_lsp::Client;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Diagnostic, MessageType};

use crate::documents::{Checked, Snapshot};
use crate::{config, editor, to_proto, worker};

/// How long the full check may take before the quick findings are shown without it.
const PATIENCE: Duration = Duration::from_millis(100);

/// A check under way. Once this is dropped, the check is cancelled and publishes nothing more.
pub(crate) struct Checking {
    task: JoinHandle<()>,
}

impl Drop for Checking {
    fn drop(&mut self) {
        self.task.abort();
    }
}

#[derive(Clone)]
pub(crate) struct Checker {
    client: Client,
    complaints_shown: Arc<Mutex<HashSet<String>>>,
}

impl Checker {
    pub(crate) fn new(client: Client) -> Self {
        Self { client, complaints_shown: Arc::default() }
    }

    pub(crate) fn start(&self, snapshot: Arc<Snapshot>) -> Checking {
        Checking { task: tokio::spawn(self.clone().check(snapshot)) }
    }

    async fn check(self, snapshot: Arc<Snapshot>) {
        let prepared = async {
            snapshot.parse().await?;
            let uri = snapshot.uri.clone();
            worker::run(move |_| config::nearest(&uri)).await
        };
        let mut applied = match prepared.await {
            Ok(prepared) => prepared,
            Err(error) => return self.publish(&snapshot, Err(error)).await,
        };
        loop {
            let checking = async {
                self.check_under(&snapshot, applied.clone()).await;
                future::pending().await
            };
            let changed = tokio::select! {
                never = checking => never,
                changed = config::changed_from(&applied, &snapshot.uri) => changed,
            };
            // A mistake that was mended is news again if it comes back.
            if let (_, Some(complaint)) = std::mem::replace(&mut applied, changed) {
                self.complaints_shown.lock().await.remove(&complaint);
            }
        }
    }

    async fn check_under(&self, snapshot: &Arc<Snapshot>, (config, complaint): config::Nearest) {
        if let Some(complaint) = complaint {
            self.complain_once(complaint).await;
        }
        let at = |depth| find(snapshot.clone(), config.clone(), depth);
        in_stages(at(Depth::Full), at(Depth::Quick), |found| self.publish(snapshot, found)).await;
    }

    /// A failed check is shown too: the old findings, or none, would pass for a verdict on this text.
    async fn publish(&self, snapshot: &Snapshot, found: Result<Found>) {
        let (checked, diagnostics) = found.unwrap_or_else(|error| (None, vec![to_proto::failed_check(error)]));
        *snapshot.checked() = checked;
        self.client.publish_diagnostics(snapshot.uri.clone(), diagnostics, Some(snapshot.version)).await;
    }

    async fn complain_once(&self, complaint: String) {
        if self.complaints_shown.lock().await.insert(complaint.clone()) {
            editor::tell(&self.client, MessageType::WARNING, &complaint).await;
        }
    }
}

type Found = (Option<Checked>, Vec<Diagnostic>);

async fn find(snapshot: Arc<Snapshot>, config: Config, depth: Depth) -> Result<Found> {
    worker::run(move |cancel| {
        let checked = snapshot.check(config, depth, Budget::default().with_cancel(cancel));
        let findings = checked.iter().flat_map(|checked| checked.findings.iter());
        let diagnostics = findings.map(|finding| to_proto::diagnostic(&snapshot, finding)).collect();
        (checked, diagnostics)
    })
    .await
}

/// Publishes the result of `full`. Only if that is slow is `quick` started, and published if it is ready first.
async fn in_stages<T, Sent: Future<Output = ()>>(
    full: impl Future<Output = T>,
    quick: impl Future<Output = T>,
    publish: impl Fn(T) -> Sent,
) {
    let mut full = pin!(full);
    let stopgap = async {
        tokio::time::sleep(PATIENCE).await;
        quick.await
    };
    let early = tokio::select! {
        biased;
        found = &mut full => return publish(found).await,
        found = stopgap => found,
    };
    publish(early).await;
    publish(full.await).await;
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::future::ready;

    use tokio::sync::Notify;

    use super::*;

    #[tokio::test]
    async fn a_prompt_check_is_published_once() {
        let published = RefCell::new(Vec::new());
        in_stages(ready("full"), ready("quick"), async |found| published.borrow_mut().push(found)).await;
        assert_eq!(published.into_inner(), ["full"]);
    }

    #[tokio::test]
    async fn a_slow_check_does_not_hold_back_the_quick_findings() {
        let (published, first_is_out) = (RefCell::new(Vec::new()), Notify::new());
        let full = async {
            first_is_out.notified().await;
            "full"
        };
        let publish = |found| {
            published.borrow_mut().push(found);
            first_is_out.notify_one();
            ready(())
        };
        in_stages(full, ready("quick"), publish).await;
        assert_eq!(published.into_inner(), ["quick", "full"]);
    }
}
