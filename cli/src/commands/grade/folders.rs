//! Lists what was handed in, without leaving a student's own folder.

use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};

use fa_grade::{FolderError, HandedIn, Refusal, names};

use super::disk::OnDisk;

const DEEPEST: usize = 16;
const MOST_ENTRIES: usize = 10_000;

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) path: PathBuf,
    /// For a link, this describes the link itself and not its target.
    pub(super) kind: FileType,
}

/// The entries of one folder in the order of their names, without hidden files and other litter.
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

/// Every file below a student's folder.
pub(super) fn handed_in(root: &Path) -> Result<Vec<HandedIn<OnDisk>>, FolderError> {
    let (mut files, mut seen) = (Vec::new(), 0);
    let mut pending = vec![(root.to_owned(), String::new(), 0)];
    while let Some((folder, prefix, depth)) = pending.pop() {
        let listed = match entries(&folder).map_err(|error| FolderError::Unopened(error.kind())) {
            Ok(listed) => listed,
            Err(reason) if depth == 0 => return Err(reason),
            Err(reason) => {
                files.push(HandedIn { name: prefix, source: Err(Refusal::Folder(reason)) });
                continue;
            }
        };
        seen += listed.len();
        if seen > MOST_ENTRIES {
            return Err(FolderError::TooManyFiles { most: MOST_ENTRIES });
        }
        for entry in listed {
            let name = format!("{prefix}{}", entry.name);
            if entry.kind.is_dir() && depth < DEEPEST {
                pending.push((entry.path, name + "/", depth + 1));
            } else {
                files.push(HandedIn { name, source: source(root, entry).map(OnDisk) });
            }
        }
    }
    files.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(files)
}

fn source(root: &Path, entry: Entry) -> Result<PathBuf, Refusal> {
    if entry.kind.is_file() {
        Ok(entry.path)
    } else if entry.kind.is_dir() {
        Err(Refusal::TooDeep)
    } else if entry.kind.is_symlink() {
        let is_own = |target: &PathBuf| fs::canonicalize(root).is_ok_and(|root| target.starts_with(root));
        let target = fs::canonicalize(&entry.path).ok().filter(is_own).filter(|target| target.is_file());
        target.ok_or(Refusal::ForeignLink)
    } else {
        Err(Refusal::Special)
    }
}
