//! Replaces a file's contents so that, whenever the program stops, its name holds the whole old text or the whole new.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

/// A kill leaves the temporary file behind. Hidden and with no extension, it is passed over by every search.
const TEMPORARY: &str = ".fa-";

pub(crate) fn write(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // Replacing what a symbolic link points to keeps the link.
    let target = fs::canonicalize(path)?;
    let metadata = target.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only; make it writable first"));
    }
    // A rename asks only for the folder's permission, so ask for the file's too.
    File::options().write(true).open(&target)?;

    let folder = target.parent().unwrap_or(&target);
    let temporary = tempfile::Builder::new().prefix(TEMPORARY).tempfile_in(folder).map_err(about_the_folder)?;
    let file = temporary.as_file();
    let mut out = BufWriter::with_capacity(1 << 16, file);
    write(&mut out)?;
    out.flush()?;
    drop(out);
    keep_owner(file, &metadata);
    file.set_permissions(metadata.permissions())?;
    file.sync_all()?;
    #[cfg(unix)]
    if let Some(original) = original::Original::worth_keeping(&target, &metadata, &file.metadata()?) {
        return original.take_text_of(temporary, &target);
    }
    temporary.persist(&target).map(drop).map_err(|error| about_the_folder(error.error))
}

fn about_the_folder(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::PermissionDenied => {
            io::Error::other("you may not replace files in its folder; make the folder writable, or work on a copy")
        }
        _ => error,
    }
}

/// Keeps as much as this user may: anyone can keep a group that they are in, but only root another's ownership.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}

#[cfg(unix)]
mod original;
