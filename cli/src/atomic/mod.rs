//! Writes a file atomically: whenever the program is stopped, the file has either all its old text or all the new text.
//! The new text goes to a temporary file in the same folder, which is then renamed over the old one.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::access;

/// The prefix of temporary files. One is left behind if the program is killed, so it is hidden and has no extension,
/// and no search for automata finds it.
const TEMPORARY: &str = ".fa-";

pub(crate) fn write(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let target = target_of(path)?;
    let old = replaceable(&target)?;
    let temporary = temporary_beside(&target, old.is_none()).map_err(about_the_folder)?;
    let file = temporary.as_file();
    let mut out = BufWriter::with_capacity(1 << 16, file);
    write(&mut out)?;
    out.flush()?;
    drop(out);
    if let Some(old) = &old {
        keep_owner(file, old);
        file.set_permissions(old.permissions())?;
    }
    file.sync_all()?;
    #[cfg(unix)]
    if let Some(old) = &old
        && let Some(original) = original::Original::worth_keeping(&target, old, &file.metadata()?)
    {
        return original.take_text_of(temporary, &target);
    }
    let mut temporary = temporary.into_temp_path();
    access::rename(&temporary, &target).map_err(about_the_folder)?;
    temporary.disable_cleanup(true);
    Ok(())
}

/// The real path of a file that need not exist yet. Writing there keeps a symbolic link that leads to it.
pub(crate) fn target_of(path: &Path) -> io::Result<PathBuf> {
    match (access::patiently(|| fs::canonicalize(path)), path.parent().zip(path.file_name())) {
        (Err(error), Some((folder, name))) if error.kind() == ErrorKind::NotFound => {
            let is_folder_name = path.to_string_lossy().ends_with(std::path::is_separator);
            match (fs::canonicalize(Path::new(".").join(folder)), fs::read_link(path)) {
                _ if is_folder_name => Err(ErrorKind::IsADirectory.into()),
                // A circle of links gives another error than `NotFound`, so this ends.
                (Ok(folder), Ok(link)) => target_of(&folder.join(link)),
                (Ok(folder), Err(_)) => Ok(folder.join(name)),
                (Err(_), _) => Err(io::Error::other(format!("there is no folder {}; make it first", folder.display()))),
            }
        }
        (real, _) => real,
    }
}

/// What is known of the file that is to be replaced, or `None` if there is none.
fn replaceable(target: &Path) -> io::Result<Option<Metadata>> {
    let metadata = match target.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        metadata => metadata?,
    };
    if metadata.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    if !metadata.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only; make it writable first"));
    }
    // A rename needs only permission to write to the folder, so the file's own permission is checked by opening it.
    access::patiently(|| File::options().write(true).open(target))?;
    Ok(Some(metadata))
}

/// Creates the temporary file. For a new target it gets the usual permissions. Otherwise only its owner may read it,
/// until it is given the permissions of the file that it replaces.
#[cfg_attr(not(unix), expect(unused_variables))]
fn temporary_beside(target: &Path, is_new: bool) -> io::Result<NamedTempFile> {
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if is_new { 0o666 } else { 0o600 });
    tempfile::Builder::new().prefix(TEMPORARY).make_in(target.parent().unwrap_or(target), |name| options.open(name))
}

fn about_the_folder(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::PermissionDenied => {
            io::Error::other("you may not write files in its folder; make the folder writable, or work in another")
        }
        _ => error,
    }
}

/// Gives `file` the old owner and group, as far as that is allowed. Only root can set another owner, but any user can
/// set a group that they belong to.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}

#[cfg(unix)]
mod original;
