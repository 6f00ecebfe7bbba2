//! Carries messages between the standard streams and the tower-lsp service.
//!
//! tower-lsp's own loop is not used: it stops at malformed JSON, outlives `exit`, dies of a handler's panic,
//! and lets four slow requests hold back every change behind them.

use std::convert::Infallible;
use std::panic::AssertUnwindSafe;
use std::sync::mpsc::{self, Sender};
use std::task::Poll;
use std::time::Duration;
use std::{future, io, iter, thread};

use futures::{FutureExt, SinkExt, StreamExt, poll};
use tokio::sync::mpsc::Receiver;
use tower::Service;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{LspService, LspServiceBuilder};

use crate::backend::Backend;
use crate::framing::{self, Incoming, Message};
use crate::to_proto;

/// How long a client that has said `exit` gets to read the last answers.
const LAST_WORDS: Duration = Duration::from_secs(1);
const MESSAGES_READ_AHEAD: usize = 64;

pub(crate) enum Ending {
    AfterShutdown,
    Abrupt,
}

pub(crate) fn hold() -> io::Result<Ending> {
    // With one thread, nothing can come between "this version is current" and publishing for it.
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;

    let (received, inbox) = tokio::sync::mpsc::channel(MESSAGES_READ_AHEAD);
    thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        iter::from_fn(|| framing::read(&mut input)).all(|message| received.blocking_send(message).is_ok())
    })?;

    let (outbox, to_write) = mpsc::channel();
    let (writing, written) = mpsc::channel::<Infallible>();
    thread::Builder::new().spawn(move || {
        let _writing = writing;
        to_write.iter().try_for_each(|message| framing::write(&mut io::stdout(), &message))
    })?;

    let ending = runtime.block_on(serve(Backend::service(), inbox, outbox));
    runtime.shutdown_background();
    let _ = written.recv_timeout(LAST_WORDS);
    Ok(ending)
}

/// A send to `outbox` fails only when the client has stopped reading, and then there is nobody to tell.
pub(crate) async fn serve(
    service: LspServiceBuilder<Backend>,
    mut inbox: Receiver<Incoming>,
    outbox: Sender<Message>,
) -> Ending {
    let (mut service, socket) = service.finish();
    let (to_client, mut from_client) = socket.split();
    let forwarded = outbox.clone();
    tokio::spawn(to_client.for_each(move |request| {
        let _ = forwarded.send(Message::Request(request));
        future::ready(())
    }));

    while let Some(incoming) = inbox.recv().await {
        match incoming {
            Ok(Message::Request(request)) if request.method() == "exit" => break,
            Ok(Message::Request(request)) => dispatch(&mut service, request, outbox.clone()).await,
            Ok(Message::Response(response)) => drop(from_client.send(response).await),
            Err(complaint) => drop(outbox.send(Message::Response(complaint))),
        }
    }
    if service.inner().is_shut_down() { Ending::AfterShutdown } else { Ending::Abrupt }
}

/// Runs a handler up to its first wait, so that handlers start in the order of their messages, and spawns the rest.
async fn dispatch(service: &mut LspService<Backend>, request: Request, outbox: Sender<Message>) {
    if future::poll_fn(|context| service.poll_ready(context)).await.is_err() {
        return;
    }
    let id = request.id().cloned();
    let handler = AssertUnwindSafe(service.call(without_needless_params(request))).catch_unwind();
    let mut answering = Box::pin(async move {
        let response = match handler.await {
            Ok(Ok(Some(response))) => Some(response),
            // tower-lsp keeps silent about an unknown `$/` method even when it is a request.
            Ok(_) => id.map(|id| Response::from_error(id, Error::method_not_found())),
            Err(_) => id.map(|id| Response::from_error(id, to_proto::internal_error())),
        };
        if let Some(response) = response {
            let _ = outbox.send(Message::Response(response));
        }
    });
    if poll!(&mut answering) == Poll::Pending {
        tokio::spawn(answering);
    }
}

/// Clients send `shutdown` with `null` or `{}` as parameters, and tower-lsp refuses both.
fn without_needless_params(request: Request) -> Request {
    match request.id() {
        Some(id) if request.method() == "shutdown" => Request::build("shutdown").id(id.clone()).finish(),
        _ => request,
    }
}
