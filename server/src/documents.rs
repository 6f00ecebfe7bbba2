//! The open documents, each as a snapshot of its latest version.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use fa_analysis::{Config, Depth, Document, EDITOR_FILE_LIMIT, Finding, Options};
use fa_automata::Budget;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use crate::diagnostics::{Checker, Checking};
use crate::from_proto::{self, DocumentKey};
use crate::text::Text;
use crate::worker;

type Turn = Arc<tokio::sync::Mutex<()>>;

/// One version of a document. It never changes, so any thread may work on it.
pub(crate) struct Snapshot {
    pub(crate) uri: Url,
    pub(crate) version: i32,
    /// Unlike the client's version, this is never used again after a close.
    pub(crate) revision: u64,
    pub(crate) text: Text,
    document: OnceLock<Document>,
    /// Shared by all versions of the document.
    turn_to_parse: Turn,
    checked: Mutex<Option<Checked>>,
}

/// The outcome of a check that ran to its end.
#[derive(Clone)]
pub(crate) struct Checked {
    pub(crate) config: Config,
    pub(crate) findings: Arc<[Finding]>,
}

impl Snapshot {
    pub(crate) fn new(uri: Url, version: i32, revision: u64, text: Text, turn_to_parse: Turn) -> Self {
        Self { uri, version, revision, text, document: OnceLock::new(), turn_to_parse, checked: Mutex::default() }
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.text.as_str().len() > EDITOR_FILE_LIMIT
    }

    /// Parsing cannot be cancelled, so a document's versions take turns: fast typing in a huge file skips the versions
    /// whose checks and requests were cancelled, where it would otherwise pile up parses.
    pub(crate) async fn parse(self: &Arc<Self>) -> Result<()> {
        if self.document.get().is_some() {
            return Ok(());
        }
        let (turn, snapshot) = (self.turn_to_parse.clone().lock_owned().await, self.clone());
        worker::run(move |_| {
            snapshot.document();
            drop(turn);
        })
        .await
    }

    /// The first call parses, so it belongs on a worker.
    pub(crate) fn document(&self) -> &Document {
        self.document.get_or_init(|| {
            if self.is_too_large() {
                Document::too_large(EDITOR_FILE_LIMIT)
            } else {
                Document::new(self.text.as_str().to_owned())
            }
        })
    }

    /// `None` if it was cancelled, because a check cut short reports limits that were never reached.
    pub(crate) fn check(&self, config: Config, depth: Depth, budget: Budget) -> Option<Checked> {
        let options = Options { config, budget, ..Options::default() };
        let findings = fa_analysis::check(self.document(), &options, depth).into();
        (!options.budget.is_cancelled()).then_some(Checked { config: options.config, findings })
    }

    /// The check last published, so that a request about a finding need not check again.
    pub(crate) fn checked(&self) -> MutexGuard<'_, Option<Checked>> {
        self.checked.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Open {
    snapshot: Arc<Snapshot>,
    checking: Checking,
}

/// Storing a version starts its check, and replacing or closing it stops that check.
pub(crate) struct Documents {
    open: HashMap<DocumentKey, Open>,
    revisions: u64,
    checker: Checker,
}

impl Documents {
    pub(crate) fn new(checker: Checker) -> Self {
        Self { open: HashMap::new(), revisions: 0, checker }
    }

    pub(crate) fn get(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.open.get(&from_proto::document_key(uri)).map(|open| open.snapshot.clone())
    }

    pub(crate) fn store(&mut self, uri: Url, version: i32, text: Text) {
        self.revisions += 1;
        let key = from_proto::document_key(&uri);
        let turn_to_parse = self.open.get(&key).map(|open| open.snapshot.turn_to_parse.clone()).unwrap_or_default();
        let snapshot = Arc::new(Snapshot::new(uri, version, self.revisions, text, turn_to_parse));
        let checking = self.checker.start(snapshot.clone());
        self.open.insert(key, Open { snapshot, checking });
    }

    pub(crate) fn close(&mut self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.open.remove(&from_proto::document_key(uri)).map(|open| open.snapshot)
    }

    pub(crate) fn close_all(&mut self) {
        self.open.clear();
    }

    pub(crate) fn check_all_again(&mut self) {
        for open in self.open.values_mut() {
            open.checking = self.checker.start(open.snapshot.clone());
        }
    }
}
