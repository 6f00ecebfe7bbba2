//! Runs analysis away from the thread that takes the messages.

use fa_automata::Cancel;
use tower_lsp::jsonrpc::Result;

use crate::error;

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Runs `work` on another thread. Dropping the future cancels it through its `Cancel`. A panic in `work` becomes an error.
pub(crate) async fn run<T: Send + 'static>(work: impl FnOnce(Cancel) -> T + Send + 'static) -> Result<T> {
    let guard = CancelOnDrop(Cancel::default());
    let cancel = guard.0.clone();
    tokio::task::spawn_blocking(move || work(cancel)).await.map_err(|_| error::internal())
}

#[cfg(test)]
mod tests {
    use tokio::sync::oneshot;

    use super::*;

    #[tokio::test]
    async fn a_panic_costs_only_its_own_job() {
        assert_eq!(run(|_| -> u8 { panic!("on purpose") }).await, Err(error::internal()));
        assert_eq!(run(|_| 7).await, Ok(7));
    }

    #[tokio::test]
    async fn abandoned_work_is_told_to_stop() {
        let (started, flag) = oneshot::channel();
        let (release, held) = oneshot::channel::<()>();
        let job = tokio::spawn(run(move |cancel| {
            started.send(cancel).unwrap();
            held.blocking_recv()
        }));
        let flag = flag.await.unwrap();
        assert!(!flag.is_cancelled());
        job.abort();
        assert!(job.await.is_err());
        assert!(flag.is_cancelled());
        drop(release);
    }
}
