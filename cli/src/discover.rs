//! Finds the files that paths stand for.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use fa_formats::Readable;
use ignore::{DirEntry, WalkBuilder};
use itertools::Itertools;

use crate::failure::Failure;
use crate::input::is_stdin;
use crate::wildcards;

#[derive(Default)]
pub(crate) struct Found {
    /// In path order, each file once.
    pub(crate) files: Vec<PathBuf>,
    /// Folders that could not be read.
    pub(crate) failures: Vec<Failure>,
}

/// Whether a check of a folder takes this file. Most Markdown, JSON and CSV files hold no automaton.
pub(crate) fn is_checked(path: &Path) -> bool {
    matches!(Readable::of_path(path), Some(Readable::Fa | Readable::Jff))
}

/// The named files, whatever they are called, and the `wanted` files under the named folders.
pub(crate) fn files(paths: &[PathBuf], wanted: fn(&Path) -> bool) -> Found {
    let mut found = Found::default();
    for path in paths.iter().flat_map(|path| wildcards::expand(path)) {
        if !is_stdin(&path) && path.is_dir() { found.walk(&path, wanted) } else { found.files.push(path) }
    }
    found.files.sort();
    let mut seen = HashSet::new();
    found.files.retain(|file| seen.insert(fs::canonicalize(file).unwrap_or_else(|_| file.clone())));
    found
}

/// The folders that a search of `root` enters.
pub(crate) fn folders(root: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = search(root).build().flatten();
    entries.filter(|entry| entry.file_type().is_some_and(|kind| kind.is_dir())).map(DirEntry::into_path)
}

fn search(folder: &Path) -> WalkBuilder {
    // Inside a repository, `require_git` keeps a .gitignore above the repository from counting.
    let in_repository =
        fs::canonicalize(folder).is_ok_and(|folder| folder.ancestors().any(|above| above.join(".git").exists()));
    let mut search = WalkBuilder::new(folder);
    search.require_git(in_repository).git_global(false);
    search
}

impl Found {
    /// Fails if nothing was found in `paths`. `kind` is like ".fa", and `treated` like "checked".
    pub(crate) fn or_fail(self, paths: &[PathBuf], kind: &str, treated: &str) -> Result<Self, Failure> {
        if !self.files.is_empty() || !self.failures.is_empty() {
            return Ok(self);
        }
        let folders = paths.iter().map(|path| format!("'{}'", path.display())).join(", ");
        Err(Failure::Unable(format!(
            "found no {kind} file in {folders}. Hidden files and those that .gitignore lists are {treated} only if named"
        )))
    }

    fn walk(&mut self, folder: &Path, wanted: fn(&Path) -> bool) {
        for entry in search(folder).sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry) => {
                    let path = entry.path();
                    // A broken link is kept, to be reported. A named pipe is not: reading it would wait for ever.
                    if wanted(path) && path.metadata().map_or(true, |metadata| metadata.is_file()) {
                        self.files.push(path.strip_prefix(".").unwrap_or(path).to_owned());
                    }
                }
                Err(error) => {
                    let path = if let ignore::Error::WithPath { path, .. } = &error { path } else { folder };
                    // An error that is not about I/O is a bad pattern in a .gitignore. Git ignores those too.
                    self.failures.extend(error.io_error().map(|cause| Failure::file("read", path, cause)));
                }
            }
        }
    }
}
