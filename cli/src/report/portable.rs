//! Paths as a CI service matches them with a repository's files: from the current folder, with forward slashes.

use std::env;
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};

/// A path outside the current folder stays absolute.
pub(super) fn path(name: &str) -> String {
    let whole = dunce::simplified(Path::new(name));
    // On Windows the current folder may be known by a short name, such as `RUNNER~1`, beside its real one.
    let below_here = || {
        [env::current_dir(), dunce::canonicalize(".")].into_iter().find_map(|here| whole.strip_prefix(here.ok()?).ok())
    };
    let below = whole.is_absolute().then(below_here).flatten();
    let plain: PathBuf = below.unwrap_or(whole).components().filter(|part| *part != Component::CurDir).collect();
    plain.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

pub(super) fn uri(name: &str) -> String {
    let path = path(name);
    let is_absolute = Path::new(&path).is_absolute();
    let encode = |byte: u8| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        // In a relative reference, a colon would end a scheme.
        b':' if is_absolute => ":".into(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let encoded: String = path.bytes().map(encode).collect();
    if is_absolute { format!("file:///{}", encoded.trim_start_matches('/')) } else { encoded }
}
