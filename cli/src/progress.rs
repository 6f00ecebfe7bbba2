//! The one progress line, which appears on a terminal once work has taken a second.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use fa_model::escape;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn bar() -> MutexGuard<'static, Option<ProgressBar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the clock on a job, which may have a number of `parts`.
pub(crate) fn start(job: &str, parts: Option<usize>) {
    if !io::stderr().is_terminal() {
        return;
    }
    let template =
        if parts.is_some() { "{spinner} {elapsed} {msg} {pos}/{len}" } else { "{spinner} {elapsed} {wide_msg}" };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
    let hidden = ProgressBar::with_draw_target(parts.map(|parts| parts as u64), ProgressDrawTarget::hidden());
    *bar() = Some(hidden.with_style(style).with_message(escape::text(job).into_owned()));
    // The work matters more than its progress line, so a thread that cannot start is no error.
    let _ = thread::Builder::new().spawn(|| {
        thread::sleep(PATIENCE);
        if let Some(bar) = &*bar() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.enable_steady_tick(TICK);
        }
    });
}

/// Counts one part as done.
pub(crate) fn advance() {
    if let Some(bar) = &*bar() {
        bar.inc(1);
    }
}

/// Takes the line away while `write` uses the terminal.
pub(crate) fn suspend<T>(write: impl FnOnce() -> T) -> T {
    match &*bar() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

pub(crate) fn stop() {
    if let Some(bar) = bar().take() {
        bar.finish_and_clear();
    }
}
