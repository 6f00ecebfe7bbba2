//! The handlers. Each one stores its change, or takes its snapshot, before it first waits.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionParams, CodeActionResponse, DidChangeTextDocumentParams, DidChangeWatchedFilesParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, Hover, HoverParams, InitializeParams, InitializeResult,
    InitializedParams, ServerInfo, Url,
};
use tower_lsp::{Client, LanguageServer};

use crate::capabilities::{self, ClientSupport};
use crate::diagnostics::Checker;
use crate::documents::Documents;
use crate::features::actions::Ticket;
use crate::features::{Job, actions, hover};
use crate::text::Text;
use crate::{config, from_proto, to_proto, worker};

pub(crate) struct Backend {
    client: Client,
    support: OnceLock<ClientSupport>,
    documents: Mutex<Documents>,
    shut_down: AtomicBool,
}

impl Backend {
    pub(crate) fn new(client: Client) -> Self {
        let documents = Mutex::new(Documents::new(Checker::new(client.clone())));
        Self { client, support: OnceLock::new(), documents, shut_down: AtomicBool::new(false) }
    }

    pub(crate) fn is_shut_down(&self) -> bool {
        self.shut_down.load(Ordering::Relaxed)
    }

    fn support(&self) -> ClientSupport {
        self.support.get().copied().unwrap_or_default()
    }

    fn documents(&self) -> MutexGuard<'_, Documents> {
        self.documents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `work` on a worker, on the document as it is now. The answer is `None` for one that is not open or is
    /// too large. A cancelled request raises the job's flag, and a panic fails this request alone.
    async fn on_snapshot<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl FnOnce(&Job) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.documents().get(uri).filter(|snapshot| !snapshot.is_too_large()) else {
            return Ok(None);
        };
        let client = self.support();
        worker::run(move |cancel| work(&Job { snapshot, client, cancel })).await
    }

    fn revision(&self, uri: &Url) -> Option<u64> {
        self.documents().get(uri).map(|snapshot| snapshot.revision)
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let support = *self.support.get_or_init(|| ClientSupport::new(&params.capabilities));
        Ok(InitializeResult {
            capabilities: capabilities::offered(support),
            server_info: Some(ServerInfo {
                name: "fa".to_owned(),
                version: Some(env!("CARGO_PKG_VERSION").to_owned()),
            }),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.support().watches_files {
            // Spawned, because tower-lsp panics at the reply to a request whose sender has been dropped.
            let client = self.client.clone();
            tokio::spawn(async move { client.register_capability(vec![config::watcher()]).await });
        }
    }

    async fn shutdown(&self) -> Result<()> {
        self.shut_down.store(true, Ordering::Relaxed);
        self.documents().close_all();
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let opened = params.text_document;
        self.documents().store(opened.uri, opened.version, Text::new(opened.text, self.support().columns));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let mut documents = self.documents();
        if let Some(before) = documents.get(&params.text_document.uri) {
            let text = from_proto::changed(&before.text, params.content_changes);
            documents.store(before.uri.clone(), params.text_document.version, text);
        }
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        let closed = self.documents().close(&params.text_document.uri);
        if let Some(closed) = closed {
            self.client.publish_diagnostics(closed.uri.clone(), Vec::new(), None).await;
        }
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.documents().check_all_again();
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let place = params.text_document_position_params;
        self.on_snapshot(&place.text_document.uri, move |job| hover::at(job, place.position)).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let CodeActionParams { text_document, range, context, .. } = params;
        let uri = &text_document.uri;
        let asked_at = self.revision(uri);
        let offered = self.on_snapshot(uri, move |job| Some(actions::offered(job, range, &context))).await?;
        // These may hold edits, which would damage a newer text.
        if self.revision(uri) == asked_at { Ok(offered) } else { Err(Error::content_modified()) }
    }

    async fn code_action_resolve(&self, mut action: CodeAction) -> Result<CodeAction> {
        let Some(ticket) = Ticket::of(&action) else { return Ok(action) };
        let (uri, offered_at) = (ticket.uri.clone(), Some(ticket.revision));
        // Neovim also resolves an action that has its edit already.
        if action.edit.is_none() && self.revision(&uri) == offered_at {
            let edit = self.on_snapshot(&uri, move |job| Some(actions::edit(job, &ticket))).await?;
            action.edit = edit.transpose().map_err(to_proto::refusal)?;
        }
        if self.revision(&uri) != offered_at {
            return Err(to_proto::refusal("the text has changed since this action was offered: choose it again"));
        }
        Ok(action)
    }
}
