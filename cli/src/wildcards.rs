//! Expands `*` and `?` in paths, which the shells of Windows leave to the program.
//!
//! Only arguments that are paths come here, since `*` in a word or a name is a plain symbol.

use std::error::Error;
use std::fmt;
use std::path::{Component, Path, PathBuf, is_separator};

use clap::builder::{PathBufValueParser, TypedValueParser};
use fa_model::escape;
use glob::{MatchOptions, Pattern};
use itertools::Itertools;

const WILDCARDS: [char; 2] = ['*', '?'];
const MOST_LISTED: usize = 5;

/// The `?` of the Windows prefix `\\?\` is no wildcard.
fn has_wildcard(part: &Component) -> bool {
    matches!(part, Component::Normal(name) if name.to_string_lossy().contains(WILDCARDS))
}

/// A path that exists means itself, whatever characters it has.
pub(crate) fn is_pattern(path: &Path) -> bool {
    path.components().any(|part| has_wildcard(&part)) && path.symlink_metadata().is_err()
}

/// The path itself, or for a pattern the folder below which all its matches lie.
pub(crate) fn root(path: &Path) -> PathBuf {
    if !is_pattern(path) {
        return path.to_owned();
    }
    Path::new(".").join(path.components().take_while(|part| !has_wildcard(part)).collect::<PathBuf>())
}

/// The paths that match, in order. A pattern with no match stays as it is, so that reading it fails and names it.
pub(crate) fn expand(path: &Path) -> Vec<PathBuf> {
    let matches = is_pattern(path).then(|| matches(path)).flatten();
    matches.filter(|matches| !matches.is_empty()).unwrap_or_else(|| vec![path.to_owned()])
}

fn matches(path: &Path) -> Option<Vec<PathBuf>> {
    let pattern: String = dunce::simplified(path).to_str()?.split_inclusive(is_separator).map(spell).collect();
    let options = MatchOptions { case_sensitive: !cfg!(windows), ..MatchOptions::new() };
    // The library's own option for hidden files panics on a name that is not Unicode.
    let is_hidden =
        |part: &Component| matches!(part, Component::Normal(name) if name.as_encoded_bytes().starts_with(b"."));
    let hidden_parts = |path: &Path| path.components().filter(is_hidden).count();
    // A folder that cannot be listed is kept, so that it is reported.
    let found = glob::glob_with(&pattern, options).ok()?.map(|it| it.unwrap_or_else(|error| error.path().to_owned()));
    Some(found.filter(|found| hidden_parts(found) <= hidden_parts(path)).collect())
}

/// One part of a path, with its separator, as the library wants it.
fn spell(part: &str) -> String {
    if part.trim_end_matches(is_separator) == "**" {
        return part.into();
    }
    // The library refuses `**` inside a name, where shells take it for `*`.
    let characters = part.chars().dedup_by(|&a, &b| a == '*' && b == '*');
    // Brackets are common in the names of downloads, so they stand for themselves.
    characters.map(|c| if WILDCARDS.contains(&c) { c.to_string() } else { Pattern::escape(&c.to_string()) }).collect()
}

/// Parses an argument that stands for one file or folder.
pub(crate) fn one_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new()
        .try_map(|path| expand(&path).into_iter().exactly_one().map_err(|paths| SeveralMatches(paths.collect())))
}

#[derive(Debug)]
struct SeveralMatches(Vec<PathBuf>);

impl fmt::Display for SeveralMatches {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = self.0.iter().take(MOST_LISTED).map(|path| path.display()).join(", ");
        let more = if self.0.len() > MOST_LISTED { ", …" } else { "" };
        write!(
            out,
            "it matches {}{more}, but only one can stand here. Name the one that you mean",
            escape::text(&listed)
        )
    }
}

impl Error for SeveralMatches {}
