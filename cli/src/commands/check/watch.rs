//! `--watch`: checks again whenever something that a check reads has changed.
//!
//! A file system event only wakes the loop. A new check starts only if the files' contents differ from last time. So it
//! does not matter how an editor saves, and neither a check's own reads nor the writes of `--fix` start another check.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, IsTerminal, Write};
use std::path::{self, Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use notify::event::ModifyKind;
use notify::{ErrorKind, Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::{Args, check_all};
use crate::failure::{Failure, Outcome};
use crate::input::{self, Contents};
use crate::report::Format;
use crate::{discover, output, wildcards};

/// One save is several events, so a check waits for this much quiet, but no longer than [`LONGEST_WAIT`].
const QUIET: Duration = Duration::from_millis(100);
const LONGEST_WAIT: Duration = Duration::from_secs(1);
const CLEAR_SCREEN: &str = "\x1b[H\x1b[2J\x1b[3J";

/// The fingerprint of each file that a check reads, or `None` if it cannot be read.
type Inputs = BTreeMap<PathBuf, Option<u64>>;

pub(super) fn run(args: &Args, format: Format) -> Outcome {
    let (wake, woken) = mpsc::channel();
    let (mut checked, mut _watcher) = (None, None);
    loop {
        // The watcher is rebuilt each time, since folders may have been added. The old one is dropped only after the
        // new one has started, so no change is missed.
        _watcher = Some(watcher(&args.paths, wake.clone())?);
        let mut inputs = inputs(&args.paths);
        if checked.as_ref() != Some(&inputs) {
            clear_screen()?;
            match check_all(args, format) {
                Ok(summary) if summary.is_unheard => return Ok(summary.exit_code(args.deny_warnings)),
                Ok(summary) => inputs.extend(summary.fixed.into_iter().map(|(path, print)| (path, Some(print)))),
                Err(failure @ Failure::Output(_)) => return Err(failure),
                Err(failure) => _ = failure.report(),
            }
            output::tell(&output::paint(output::DIM, "Watching for changes. Press Ctrl-C to stop."));
            checked = Some(inputs);
        }
        wait(&woken);
    }
}

fn clear_screen() -> io::Result<()> {
    let mut out = io::stdout();
    if out.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb") {
        out.write_all(CLEAR_SCREEN.as_bytes())?;
    }
    out.flush()
}

fn wait(woken: &Receiver<()>) {
    if woken.recv().is_ok() {
        let first = Instant::now();
        while first.elapsed() < LONGEST_WAIT && woken.recv_timeout(QUIET).is_ok() {}
    }
}

pub(super) fn fingerprint(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

fn inputs(paths: &[PathBuf]) -> Inputs {
    let files = discover::files(paths, discover::is_checked).files;
    let folders: BTreeSet<_> = files.iter().flat_map(|file| spellings(file)).flat_map(folders_above).collect();
    let settings = folders.into_iter().map(|folder| folder.join("fa.toml")).filter(|file| file.exists());
    let read = |file: &Path| {
        // Reading a named pipe would wait for ever.
        if !file.is_file() {
            return None;
        }
        let (Contents::Whole(bytes) | Contents::TooLarge(bytes)) = input::read_bytes(file).ok()?;
        Some(fingerprint(&bytes))
    };
    files.into_iter().chain(settings).map(|file| (file.clone(), read(&file))).collect()
}

/// Three absolute forms of a path: as it is written, with the links among its folders resolved, and with every link
/// resolved.
fn spellings(path: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let written = path::absolute(path).ok();
    let beside = written.as_ref().and_then(|path| Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?)));
    [written, beside, fs::canonicalize(path).ok()].into_iter().flatten()
}

fn folders_above(path: PathBuf) -> Vec<PathBuf> {
    path.ancestors().skip(1).map(Path::to_owned).collect()
}

/// Watches folders and not files, because an editor may save by replacing the file. Each folder is watched by itself,
/// not recursively, so that ignored folders are left out.
fn watcher(paths: &[PathBuf], wake: Sender<()>) -> Result<RecommendedWatcher, Failure> {
    let files = discover::files(paths, discover::is_checked).files;
    // A file that does not exist yet may come to match a pattern.
    let paths: Vec<_> = paths.iter().map(|path| wildcards::root(path)).collect();
    let links = files.iter().filter(|file| file.is_symlink());
    let roots: BTreeSet<_> = paths.iter().chain(links).flat_map(|path| spellings(path)).collect();
    let above: BTreeSet<_> = roots.iter().cloned().flat_map(folders_above).collect();
    let unable = |error| Failure::Unable(format!("cannot watch for changes: {error}"));
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        if event.map_or(true, |event| matters(&event, &roots)) {
            let _ = wake.send(());
        }
    })
    .map_err(unable)?;
    let below = paths.iter().filter_map(|path| fs::canonicalize(path).ok()).flat_map(|root| discover::folders(&root));
    for folder in above.into_iter().chain(below) {
        // A folder may be gone or closed to this user; the check says so where that matters.
        if let Err(error) = watcher.watch(&folder, RecursiveMode::NonRecursive)
            && matches!(error.kind, ErrorKind::MaxFilesWatch)
        {
            return Err(unable(error));
        }
    }
    Ok(watcher)
}

fn matters(event: &Event, roots: &BTreeSet<PathBuf>) -> bool {
    let may_be_folder = !matches!(event.kind, EventKind::Modify(ModifyKind::Data(_)));
    let concerns = |path: &PathBuf| {
        ["fa.toml", ".gitignore", ".ignore"].iter().any(|name| path.ends_with(name))
            || roots.iter().any(|root| root.starts_with(path))
            || ((may_be_folder || discover::is_checked(path)) && path.ancestors().any(|above| roots.contains(above)))
    };
    event.need_rescan() || (!event.kind.is_access() && event.paths.iter().any(concerns))
}
