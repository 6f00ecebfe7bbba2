//! `fa.toml`

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use fa_model::{Code, Severity};
use fa_syntax::{LineIndex, decode, nearest, printable};
use serde::Deserialize;

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Config {
    rules: BTreeMap<String, Level>,
    repair_hints: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Off,
    Hint,
    #[serde(alias = "warn")]
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {}", printable(&path.to_string_lossy()), printable(&cause.to_string()))]
pub struct ConfigError {
    path: PathBuf,
    cause: ConfigFault,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ConfigFault {
    /// The system's message.
    #[error("{0}")]
    Unreadable(String),
    #[error("this is not UTF-8 text")]
    NotText,
    #[error("line {line}: {message}")]
    Toml { line: usize, message: String },
    #[error("`repair-hints` is not a rule; write `repair-hints = false` above `[rules]`")]
    MisplacedRepairHints,
    #[error("there is no rule `{0}`; {advice}", advice = suggest_rule(.0))]
    UnknownRule(String),
    #[error("`{0}` says that a file cannot be read, so it is always an error")]
    BlockingRule(Code),
}

impl Config {
    /// The nearest `fa.toml` in or above `folder`, an absolute path, or else the defaults.
    pub fn nearest(folder: &Path, read: impl Fn(&Path) -> io::Result<Vec<u8>>) -> Result<Self, ConfigError> {
        for path in folder.ancestors().map(|folder| folder.join("fa.toml")) {
            let parsed = match read(&path) {
                Ok(bytes) => decode(bytes).map_err(|_| ConfigFault::NotText).and_then(|file| Self::parse(&file.text)),
                Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
                    continue;
                }
                Err(error) => Err(ConfigFault::Unreadable(error.to_string())),
            };
            return parsed.map_err(|cause| ConfigError { path, cause });
        }
        Ok(Self::default())
    }

    pub(crate) fn parse(text: &str) -> Result<Self, ConfigFault> {
        let config: Self = toml::from_str(text).map_err(|error| {
            let line = error.span().map_or(0, |span| LineIndex::new(text).line_of(span.start));
            let is_misplaced = text
                .parse::<toml::Table>()
                .is_ok_and(|table| table.get("rules").is_some_and(|rules| rules.get("repair-hints").is_some()));
            match is_misplaced {
                true => ConfigFault::MisplacedRepairHints,
                false => ConfigFault::Toml { line: line + 1, message: error.message().trim().into() },
            }
        })?;
        for (code, &level) in &config.rules {
            match Code::named(code) {
                None => return Err(ConfigFault::UnknownRule(code.clone())),
                Some(rule) if rule.blocks() && level != Level::Error => {
                    return Err(ConfigFault::BlockingRule(rule));
                }
                Some(_) => {}
            }
        }
        Ok(config)
    }

    /// Whether a failed claim may say which change would mend it.
    pub fn repair_hints(&self) -> bool {
        self.repair_hints.unwrap_or(true)
    }

    /// How severe a finding with this code is, or `None` if the rule is off.
    pub fn level(&self, code: Code, default: Severity) -> Option<Severity> {
        match self.rules.get(code.name()) {
            None => Some(default),
            Some(Level::Off) => None,
            Some(Level::Hint) => Some(Severity::Hint),
            Some(Level::Warning) => Some(Severity::Warning),
            Some(Level::Error) => Some(Severity::Error),
        }
    }
}

/// What to do about a code that no rule has.
pub(crate) fn suggest_rule(code: &str) -> String {
    nearest(code, Code::ALL.iter().map(|code| code.name()))
        .map_or("`fa explain` lists them".into(), |code| format!("did you mean `{code}`?"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_file_alone_counts() {
        let read = |path: &Path| match path.to_str().map(|path| path.replace('\\', "/")).as_deref() {
            Some("/a/b/fa.toml") => Ok(b"\xEF\xBB\xBF[rules]\r\ndead-state = 'off'".to_vec()),
            Some("/a/fa.toml") => Ok(b"[rules]\nno-final = 'error'".to_vec()),
            _ => Err(io::ErrorKind::NotFound.into()),
        };
        let config = Config::nearest(Path::new("/a/b/c"), read).unwrap();
        let level = |code| config.level(Code::named(code).unwrap(), Severity::Warning);
        assert_eq!((level("dead-state"), level("no-final")), (None, Some(Severity::Warning)));
    }

    #[test]
    fn mistakes_are_named() {
        let error = |text| Config::parse(text).unwrap_err().to_string();
        assert_eq!(error("[rules]\ndead-sate = 'off'"), "there is no rule `dead-sate`; did you mean `dead-state`?");
        assert_eq!(
            error("[rules]\nsyntax = 'off'"),
            "`syntax` says that a file cannot be read, so it is always an error"
        );
        assert!(error("[rules]\nno-final = 'loud'").starts_with("line 2: unknown variant `loud`"));
        assert!(error("[rules]\nrepair-hints = false").ends_with("above `[rules]`"));
        assert!(error("[rule]").starts_with("line 1: unknown field `rule`"));
    }
}
