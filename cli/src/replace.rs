//! Writes an edited file back in one step, so that a failure loses nothing.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use fa_analysis::Document;
use fa_syntax::{Edit, Encoding, apply, pieces};

use crate::failure::Failure;

pub(crate) enum Replaced {
    Unchanged,
    Written,
    /// The old encoding lacks a character of the new text.
    WrittenAsUtf8,
}

pub(crate) fn replace(path: &Path, document: &Document, edits: &[Edit]) -> Result<Replaced, Failure> {
    let text = document.text();
    if pieces(text, edits).try_fold(text, |rest, piece| rest.strip_prefix(piece)) == Some("") {
        return Ok(Replaced::Unchanged);
    }
    let encoding = document.encoding();
    let encoded = if encoding == Encoding::UTF8 { None } else { encoding.encode(&apply(text, edits)) };
    write_atomically(path, |out| match &encoded {
        Some(bytes) => out.write_all(bytes),
        None => pieces(text, edits).try_for_each(|piece| out.write_all(piece.as_bytes())),
    })
    .map_err(|error| Failure::file("write", path, &error))?;
    Ok(if encoded.is_some() || encoding == Encoding::UTF8 { Replaced::Written } else { Replaced::WrittenAsUtf8 })
}

fn write_atomically(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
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

    let temporary = tempfile::Builder::new().prefix(".fa-").tempfile_in(target.parent().unwrap_or(&target))?;
    let file = temporary.as_file();
    let mut out = BufWriter::with_capacity(1 << 16, file);
    write(&mut out)?;
    out.flush()?;
    drop(out);
    keep_owner(file, &metadata);
    file.set_permissions(metadata.permissions())?;
    file.sync_all()?;
    temporary.persist(&target)?;
    Ok(())
}

/// Keeps as much as this user may: anyone can keep a group that they are in, but only root another's ownership.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
