//! The files that students hand in, and the reasons why one may not be marked.

use std::io;

use thiserror::Error;

/// The contents of a file. They are asked for only if the file may be an answer, and possibly more than once.
pub trait Source: Send {
    /// Reads the file, but no more than `most` bytes. The text of an error is shown to the student.
    fn read(&self, most: usize) -> io::Result<Vec<u8>>;
}

pub struct HandedIn<S> {
    /// The path within the student's folder, with `/` between its parts.
    pub name: String,
    pub source: Result<S, Refusal>,
}

/// Why the files of a folder cannot all be listed. The text follows the folder's name in a sentence.
#[derive(Clone, Copy, Debug, Error)]
pub enum FolderError {
    #[error("cannot be opened ({0})")]
    Unopened(io::ErrorKind),
    #[error("holds more than {most} files")]
    TooManyFiles { most: usize },
}

/// Why an entry of a folder must not be read. The text follows the entry's name in a sentence.
#[derive(Clone, Copy, Debug, Error)]
pub enum Refusal {
    #[error(transparent)]
    Folder(FolderError),
    #[error("is a folder that lies too deep to be searched")]
    TooDeep,
    /// A broken link and a link that leads outside share this reason, so that feedback cannot reveal which files exist
    /// elsewhere.
    #[error("is a link, and does not lead to a file in the student's own folder")]
    ForeignLink,
    #[error("is not an ordinary file")]
    Special,
}

/// A file that was not marked.
pub struct Unmatched {
    /// The path within the student's folder, or within the class's folder if the file is no student's.
    pub file: String,
    pub reason: Reason,
}

/// Why a file was not marked. The text follows the file's name in a sentence.
#[derive(Clone, Debug, Error)]
pub enum Reason {
    #[error(transparent)]
    Refused(Refusal),
    #[error("is in no student's folder")]
    NoStudent,
    #[error("is a link, which is not followed")]
    UnfollowedLink,
    #[error("is a backup")]
    Backup,
    #[error("is an archive, which must be unpacked first")]
    Archive,
    #[error("matches no exercise")]
    NoExercise,
    #[error("is not in a format that can be read, such as .fa or .jff")]
    UnknownFormat,
    #[error("is passed over, because a file in another format has the exercise's name")]
    Outranked,
    #[error("could be for {}", exercises.join(" or "))]
    SeveralExercises { exercises: Vec<String> },
    #[error("is one of {count} files for {exercise}")]
    OneOfSeveral { count: usize, exercise: String },
    #[error("is an exact copy of {original}")]
    Copy { original: String },
}
