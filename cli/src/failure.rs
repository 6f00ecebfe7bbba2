//! How a command ends when it cannot give its result.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use fa_model::escape;

use crate::{output, wildcards};

/// The input has errors, or passes a limit.
pub(crate) const INPUT_HAS_ERRORS: u8 = 1;
/// The command could not do its job.
pub(crate) const UNABLE: u8 = 2;

pub(crate) type Outcome = Result<ExitCode, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Findings stop the command. This is their report, ready to print.
    Findings(String),
    /// Bad usage, or a file that cannot be read or written.
    Unable(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Failure {
    pub(crate) fn unable(message: impl Into<String>) -> Self {
        Self::Unable(message.into())
    }

    pub(crate) fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        let is_absent = matches!(error.kind(), ErrorKind::NotFound | ErrorKind::InvalidFilename);
        let is_unmatched = is_absent && verb == "read" && wildcards::is_pattern(path);
        let cause = if is_unmatched { "no file or folder matches it".into() } else { cause(error) };
        Self::Unable(format!("cannot {verb} {}: {cause}", path.display()))
    }

    /// Says what went wrong, and gives the exit code for it.
    pub(crate) fn report(self) -> ExitCode {
        match self {
            Self::Findings(report) => {
                output::tell(report.trim_end());
                INPUT_HAS_ERRORS.into()
            }
            Self::Unable(message) => {
                output::tell(&format!("{}: {}", output::paint(output::RED, "error"), escape::text(&message)));
                UNABLE.into()
            }
            Self::Output(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
            Self::Output(error) => Self::Unable(format!("cannot write the result: {error}")).report(),
        }
    }
}

/// Why a file cannot be read or written, in the same words on every system.
pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".into(),
        ErrorKind::InvalidFilename => "this system allows no such name".into(),
        ErrorKind::PermissionDenied => "you do not have permission".into(),
        ErrorKind::IsADirectory => "it is a folder; name a file in it".into(),
        ErrorKind::NotADirectory => "a file stands where a folder is needed".into(),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            "there is no room for it; free some space and try again".into()
        }
        _ => error.to_string(),
    }
}

/// A plain `io::Error` is taken to come from standard output. For a file, use [`Failure::file`], which names it.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
