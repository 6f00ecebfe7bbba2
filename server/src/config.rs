//! The `fa.toml` that applies to a document, and the one task that notices changes to it.
//!
//! The server polls and does not ask the client to watch files. Not every editor can, none watches above its
//! workspace, and some would watch every folder below it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use fa_analysis::{Config, ConfigError};
use tokio::sync::watch;

use crate::worker;

const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(3);
/// The pause is this many times as long as the last poll took, so that many folders or a slow drive cost little.
const PAUSE_PER_POLL: u32 = 100;

/// The settings for a folder, or what is wrong with its `fa.toml`.
pub(crate) type Nearest = Result<Config, ConfigError>;

pub(crate) fn nearest(folder: &Path) -> Nearest {
    Config::nearest(folder, |path| std::fs::read(path))
}

type Folders = HashMap<PathBuf, watch::Sender<Nearest>>;

/// The folders that have an open document. The polling task runs for as long as there is one.
#[derive(Clone, Default)]
pub(crate) struct Watcher {
    folders: Arc<Mutex<Folders>>,
}

impl Watcher {
    /// Reports changes to the settings of `folder`, which the caller has just read as `now`.
    pub(crate) fn follow(&self, folder: PathBuf, now: Nearest) -> watch::Receiver<Nearest> {
        let mut folders = self.folders();
        if folders.is_empty() {
            tokio::spawn(self.clone().poll());
        }
        let followers = folders.entry(folder).or_insert_with(|| watch::Sender::new(now.clone()));
        announce(followers, now);
        followers.subscribe()
    }

    async fn poll(self) {
        let mut pause = SHORTEST_PAUSE;
        loop {
            tokio::time::sleep(pause).await;
            let followed = self.still_followed();
            if followed.is_empty() {
                return;
            }
            let took = worker::run(move |_| {
                let (started, mut read) = (Instant::now(), HashMap::new());
                for (folder, followers) in &followed {
                    announce(followers, nearest_reusing(folder, &mut read));
                }
                started.elapsed()
            });
            pause = (took.await.unwrap_or_default() * PAUSE_PER_POLL).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        }
    }

    /// Forgets the folders whose documents are all closed, and returns the rest.
    fn still_followed(&self) -> Folders {
        let mut folders = self.folders();
        folders.retain(|_, followers| !followers.is_closed());
        folders.clone()
    }

    fn folders(&self) -> MutexGuard<'_, Folders> {
        self.folders.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn announce(followers: &watch::Sender<Nearest>, now: Nearest) {
    if *followers.borrow() != now {
        let _before = followers.send_replace(now);
    }
}

/// As [`nearest`], but folders with a common parent share one reading of it and of all above it.
fn nearest_reusing<'a>(folder: &'a Path, read: &mut HashMap<&'a Path, Nearest>) -> Nearest {
    match folder.parent() {
        Some(parent) if matches!(folder.join("fa.toml").try_exists(), Ok(false)) => {
            read.entry(parent).or_insert_with(|| nearest(parent)).clone()
        }
        _ => nearest(folder),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn one_task_polls_for_all_documents_and_forgets_closed_ones() {
        let watcher = Watcher::default();
        let follow = |number: usize| watcher.follow(format!("week{}", number % 3).into(), Ok(Config::default()));
        let mut documents: Vec<_> = (0..2000).map(follow).collect();
        assert_eq!(tokio::runtime::Handle::current().metrics().num_alive_tasks(), 1);
        assert_eq!(watcher.still_followed().len(), 3);
        documents.truncate(1);
        assert_eq!(watcher.still_followed().len(), 1);
    }
}
