//! Lists what was handed in, without leaving a student's own folder.

use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};

use super::names;

const DEEPEST: usize = 16;
const MOST_ENTRIES: usize = 10_000;

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) path: PathBuf,
    /// A link's own kind, and not its target's.
    pub(super) kind: FileType,
}

/// What is directly in a folder, but for litter, in the order of the names.
pub(super) fn entries(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if !names::is_litter(&name) {
            found.push(Entry { name, path: entry.path(), kind: entry.file_type()? });
        }
    }
    found.sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    Ok(found)
}

pub(super) struct HandedIn {
    /// The path within the student's folder, with `/` between its parts.
    pub(super) name: String,
    /// Where to read it, or why it must not be read.
    pub(super) source: Result<PathBuf, String>,
}

/// Every file below a student's folder. An error says why the list would not be whole.
pub(super) fn handed_in(root: &Path) -> Result<Vec<HandedIn>, String> {
    let (mut files, mut seen) = (Vec::new(), 0);
    let mut pending = vec![(root.to_owned(), String::new(), 0)];
    while let Some((folder, prefix, depth)) = pending.pop() {
        let listed = match entries(&folder).map_err(|error| format!("cannot be opened ({})", error.kind())) {
            Ok(listed) => listed,
            Err(reason) if depth == 0 => return Err(reason),
            Err(reason) => {
                files.push(HandedIn { name: prefix, source: Err(reason) });
                continue;
            }
        };
        seen += listed.len();
        if seen > MOST_ENTRIES {
            return Err(format!("holds more than {MOST_ENTRIES} files"));
        }
        for entry in listed {
            let name = format!("{prefix}{}", entry.name);
            if entry.kind.is_dir() && depth < DEEPEST {
                pending.push((entry.path, name + "/", depth + 1));
            } else {
                files.push(HandedIn { name, source: source(root, entry).map_err(str::to_owned) });
            }
        }
    }
    files.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(files)
}

fn source(root: &Path, entry: Entry) -> Result<PathBuf, &'static str> {
    if entry.kind.is_file() {
        Ok(entry.path)
    } else if entry.kind.is_dir() {
        Err("is a folder that lies too deep to be searched")
    } else if entry.kind.is_symlink() {
        // One reason for every case, so that feedback cannot reveal which files exist elsewhere.
        let is_own = |target: &PathBuf| fs::canonicalize(root).is_ok_and(|root| target.starts_with(root));
        let target = fs::canonicalize(&entry.path).ok().filter(is_own).filter(|target| target.is_file());
        target.ok_or("is a link, and does not lead to a file in the student's own folder")
    } else {
        Err("is not an ordinary file")
    }
}
