//! Finds the `fa.toml` of each file.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use fa_analysis::{Config, ConfigError};

use crate::access;
use crate::failure::Failure;

/// Pairs each file with its settings, which are looked up once for each folder. A bad `fa.toml` is reported once, and
/// the files that it governs are left out.
pub(super) fn pair_with(files: Vec<PathBuf>, failures: &mut Vec<Failure>) -> Vec<(PathBuf, Config)> {
    let mut by_folder = HashMap::new();
    let mut reported = HashSet::new();
    let mut paired = Vec::new();
    for file in files {
        let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        match by_folder.entry(folder.to_owned()).or_insert_with(|| look_up(folder)) {
            Ok(config) => paired.push((file, config.clone())),
            Err(error) => {
                let message = error.to_string();
                if reported.insert(message.clone()) {
                    failures.push(Failure::Unable(message));
                }
            }
        }
    }
    paired
}

fn look_up(folder: &Path) -> Result<Config, ConfigError> {
    match dunce::canonicalize(folder) {
        Ok(folder) if folder.is_dir() => Config::nearest(&folder, access::read),
        // Reading the file will fail too, and say why.
        _ => Ok(Config::default()),
    }
}
