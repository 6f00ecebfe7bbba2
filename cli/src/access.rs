//! Gets at a file on Windows, where another program may hold it.
//!
//! Virus scanners and sync clients hold a file for a moment after each save, so waiting usually helps. Excel holds one
//! until it is closed, which only the user can do.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::thread;
use std::time::Duration;

/// The waits between attempts, which add up to little more than a second.
const PAUSES: [Duration; 6] = {
    let ms = Duration::from_millis;
    [ms(20), ms(40), ms(80), ms(160), ms(320), ms(640)]
};
/// Windows' `ERROR_SHARING_VIOLATION`, `ERROR_LOCK_VIOLATION` and `ERROR_USER_MAPPED_FILE`.
const HELD_CODES: [i32; 3] = [32, 33, 1224];

/// Opens the file and gives it to `read`, afresh for each attempt.
pub(crate) fn read_with<T>(path: &Path, mut read: impl FnMut(File) -> io::Result<T>) -> io::Result<T> {
    // Windows refuses to open a folder with the same error as a forbidden file.
    let name_folder = |error| if path.is_dir() { ErrorKind::IsADirectory.into() } else { error };
    patiently(|| File::open(path).and_then(&mut read)).map_err(name_folder)
}

pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    read_with(path, |mut file| {
        let mut bytes = Vec::new();
        io::Read::read_to_end(&mut file, &mut bytes).map(|_| bytes)
    })
}

/// Repeats the attempt while another program holds the file. If it never lets go, the error says so.
pub(crate) fn patiently<T>(attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    retry(attempt, is_held).map_err(|error| if is_held(&error) { held() } else { error })
}

pub(crate) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    // Windows answers "access denied" both when `to` is open elsewhere and when it may not be replaced.
    let may_be_held =
        |error: &io::Error| is_held(error) || (cfg!(windows) && error.kind() == ErrorKind::PermissionDenied);
    let renamed = retry(|| fs::rename(from, to), may_be_held);
    renamed.map_err(|error| if is_held(&error) || is_open_elsewhere(to) { held() } else { error })
}

fn retry<T>(mut attempt: impl FnMut() -> io::Result<T>, may_pass: impl Fn(&io::Error) -> bool) -> io::Result<T> {
    for pause in PAUSES {
        match attempt() {
            Err(error) if may_pass(&error) => thread::sleep(pause),
            done => return done,
        }
    }
    attempt()
}

fn is_held(error: &io::Error) -> bool {
    cfg!(windows) && error.raw_os_error().is_some_and(|code| HELD_CODES.contains(&code))
}

fn held() -> io::Error {
    io::Error::new(ErrorKind::ResourceBusy, "another program has it open; close it there and try again")
}

/// Opening a file with no sharing fails if any other program has it open.
#[cfg(windows)]
fn is_open_elsewhere(path: &Path) -> bool {
    use std::os::windows::fs::OpenOptionsExt;
    File::options().read(true).share_mode(0).open(path).is_err_and(|error| is_held(&error))
}

#[cfg(not(windows))]
fn is_open_elsewhere(_: &Path) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_held_file_is_tried_again() {
        let attempts_after = |code| {
            let mut attempts = 0;
            let _ = patiently(|| {
                attempts += 1;
                if attempts < 3 { Err(io::Error::from_raw_os_error(code)) } else { Ok(()) }
            });
            attempts
        };
        let not_found = 2;
        assert_eq!(attempts_after(not_found), 1);
        assert_eq!(HELD_CODES.map(attempts_after), [if cfg!(windows) { 3 } else { 1 }; 3]);
    }
}
