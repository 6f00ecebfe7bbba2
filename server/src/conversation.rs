//! Carries messages between the standard streams and the tower-lsp service.
//!
//! tower-lsp's own loop is not used. It stops at malformed JSON, keeps running after `exit`, crashes when a handler
//! panics, and reads no further message while four requests are running.

use std::convert::Infallible;
use std::panic::AssertUnwindSafe;
use std::sync::mpsc::{self, Sender};
use std::task::Poll;
use std::time::Duration;
use std::{future, io, iter, thread};

use futures::{FutureExt, SinkExt, StreamExt, poll};
use serde_json::{Value, json};
use tokio::sync::mpsc::Receiver;
use tower::Service;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{LanguageServer, LspService, LspServiceBuilder};

use crate::framing::{self, Incoming, Message};
use crate::{error, uri};

/// How long a client that has said `exit` gets to read the last answers.
const EXIT_TIMEOUT: Duration = Duration::from_secs(1);
const MESSAGES_READ_AHEAD: usize = 64;
/// Opening a whole class's files at once queues their checks, and does not start a thread for each.
const MOST_WORKERS: usize = 64;
const IDLE_WORKER_LIFETIME: Duration = Duration::from_secs(2);

/// Serves the client until it sends `exit` or closes the input, and returns the service in its final state.
pub(crate) fn hold<S: LanguageServer>(service: LspServiceBuilder<S>) -> io::Result<LspService<S>> {
    // All handlers share one thread, so no change can arrive between testing that a version is current and using it.
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .max_blocking_threads(MOST_WORKERS)
        .thread_keep_alive(IDLE_WORKER_LIFETIME)
        .build()?;

    let (received, inbox) = tokio::sync::mpsc::channel(MESSAGES_READ_AHEAD);
    thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        iter::from_fn(|| framing::read(&mut input)).all(|message| received.blocking_send(message).is_ok())
    })?;

    let (outbox, to_write) = mpsc::channel::<Message>();
    let (writing, written) = mpsc::channel::<Infallible>();
    thread::Builder::new().spawn(move || {
        let _writing = writing;
        to_write
            .iter()
            .try_for_each(|message| framing::write(&mut io::stdout(), &message.with_payload(uri::unwrap_all)))
    })?;

    let service = runtime.block_on(serve(service, inbox, outbox));
    runtime.shutdown_background();
    let _ = written.recv_timeout(EXIT_TIMEOUT);
    Ok(service)
}

/// A send to `outbox` fails only when the client has stopped reading, and then there is nobody to tell.
pub(crate) async fn serve<S: LanguageServer>(
    service: LspServiceBuilder<S>,
    mut inbox: Receiver<Incoming>,
    outbox: Sender<Message>,
) -> LspService<S> {
    let (mut service, socket) = service.finish();
    let (to_client, mut from_client) = socket.split();
    let forwarded = outbox.clone();
    tokio::spawn(to_client.for_each(move |request| {
        let _ = forwarded.send(Message::Request(request));
        future::ready(())
    }));

    while let Some(incoming) = inbox.recv().await {
        match incoming.map(|message| message.with_payload(uri::wrap_all)) {
            Ok(Message::Request(request)) if request.method() == "exit" => break,
            Ok(Message::Request(request)) => dispatch(&mut service, request, outbox.clone()).await,
            Ok(Message::Response(response)) => drop(from_client.send(response).await),
            Err(complaint) => drop(outbox.send(Message::Response(complaint))),
        }
    }
    service
}

/// Runs a handler up to its first wait, so that handlers start in the order of their messages, and spawns the rest.
async fn dispatch<S: LanguageServer>(service: &mut LspService<S>, request: Request, outbox: Sender<Message>) {
    if future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
        return;
    }
    let id = request.id().cloned();
    let handler = AssertUnwindSafe(service.call(made_acceptable(request))).catch_unwind();
    let mut answering = Box::pin(async move {
        let response = match handler.await {
            Ok(Ok(Some(response))) => Some(response),
            // tower-lsp keeps silent about an unknown `$/` method even when it is a request.
            Ok(_) => id.map(|id| Response::from_error(id, Error::method_not_found())),
            Err(_) => id.map(|id| Response::from_error(id, error::internal())),
        };
        if let Some(response) = response {
            let _ = outbox.send(Message::Response(response));
        }
    });
    if poll!(&mut answering) == Poll::Pending {
        tokio::spawn(answering);
    }
}

/// Adapts the valid requests that tower-lsp would reject.
fn made_acceptable(request: Request) -> Request {
    let Some(id) = request.id().cloned() else { return request };
    match (request.method(), request.params()) {
        // Clients send `null` or `{}` as parameters, and tower-lsp accepts neither.
        ("shutdown", _) => Request::build("shutdown").id(id).finish(),
        ("initialize", Some(params)) if params["capabilities"].is_object() => {
            Request::build("initialize").id(id).params(with_unparsed_capabilities(params)).finish()
        }
        _ => request,
    }
}

/// One unknown enum value would fail all of `initialize`. So only the parameters that the server reads are kept, and
/// the capabilities travel in `experimental`, which lsp-types leaves as JSON.
fn with_unparsed_capabilities(params: &Value) -> Value {
    json!({
        "capabilities": { "experimental": params["capabilities"] },
        "initializationOptions": params["initializationOptions"],
    })
}
