//! Keeps a file's hard links and owner, which would be lost if a new file simply replaced it.
//!
//! The original gets a second, hidden name, and the new file takes the real name. The original is then overwritten with
//! the new text, and renamed back. So the real name never shows a half-written file.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

use super::{TEMPORARY, about_the_folder};

/// In a folder with this bit, such as /tmp, a link to another's file could be made but not removed.
const STICKY: u32 = 0o1000;

pub(super) struct Original {
    second_name: TempPath,
}

impl Original {
    /// `None` if the new file is as good, or if the original cannot be given a second name.
    pub(super) fn worth_keeping(target: &Path, old: &Metadata, new: &Metadata) -> Option<Self> {
        let folder = target.parent()?;
        let is_as_good = old.nlink() == 1 && (old.uid(), old.gid()) == (new.uid(), new.gid());
        if is_as_good || (old.uid() != new.uid() && folder.metadata().ok()?.mode() & STICKY != 0) {
            return None;
        }
        let link = tempfile::Builder::new().prefix(TEMPORARY).make_in(folder, |name| fs::hard_link(target, name));
        Some(Self { second_name: link.ok()?.into_temp_path() })
    }

    pub(super) fn take_text_of(self, new: NamedTempFile, target: &Path) -> io::Result<()> {
        let mut original = File::options().write(true).open(&self.second_name)?;
        let old_length = original.metadata()?.len();
        let mut new = new.persist(target).map_err(|error| about_the_folder(error.error))?;
        // The part that makes the file longer is written first. If the disk is full, that can be undone by truncating
        // it.
        if let Err(error) = copy(&mut new, &mut original, old_length, u64::MAX) {
            original.set_len(old_length)?;
            self.second_name.persist(target)?;
            return Err(error);
        }
        let overwritten = copy(&mut new, &mut original, 0, old_length)
            .and_then(|()| original.set_len(new.metadata()?.len()))
            .and_then(|()| original.sync_all());
        overwritten.map_err(|error| {
            io::Error::other(format!("it has the new text, but its hard links may not; link them again ({error})"))
        })?;
        Ok(self.second_name.persist(target)?)
    }
}

fn copy(from: &mut File, to: &mut File, start: u64, most: u64) -> io::Result<()> {
    from.seek(SeekFrom::Start(start))?;
    to.seek(SeekFrom::Start(start))?;
    io::copy(&mut from.take(most), to).map(drop)
}
