//! The limits on the size of files and results that the manual states.

use fa_automata::{Budget, Exceeded};
use fa_syntax::MAX_DEPTH;

/// The largest file, in bytes, that a command reads.
pub const COMMAND_FILE_LIMIT: usize = 256 << 20;
/// The largest file, in bytes, that the editor checks.
pub const EDITOR_FILE_LIMIT: usize = 16 << 20;
/// The most states that a rewrite in the editor may build.
pub const EDITOR_STATES: usize = 10_000;
/// The most transitions that any file may stand for, beyond one for each name or symbol written in it.
pub const WRITTEN_TRANSITIONS: usize = 20_000_000;

/// The most transitions that a file of this many bytes may stand for. Lists multiply, so without this a few lines could
/// take seconds to read.
pub fn written_transitions(bytes: usize) -> usize {
    const MILLION: usize = 1_000_000;
    const BYTES_FOR_A_MILLION: usize = 10_000;
    (1 + bytes / BYTES_FOR_A_MILLION).saturating_mul(MILLION).min(WRITTEN_TRANSITIONS)
}

/// A limit that was passed. It reads as the end of "this needs …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error(transparent)]
    Budget(#[from] Exceeded),
    #[error("more than {} MiB of text", .0 >> 20)]
    Text(usize),
    #[error("names nested more than {MAX_DEPTH} deep")]
    Nesting,
    #[error("more than {most} {of}, which is too long to read")]
    Reading { most: usize, of: &'static str },
    #[error("parentheses nested more than {MAX_DEPTH} deep")]
    Parentheses,
}

impl Limit {
    /// Fails if a result of `bytes` is too long. By default, that is one which a command could not read back.
    pub fn allow_text(bytes: usize, budget: &Budget) -> Result<(), Self> {
        let per_state = COMMAND_FILE_LIMIT as f64 / Budget::DEFAULT_STATES as f64;
        let limit = ((budget.max_states() as f64 * per_state).round() as usize).clamp(EDITOR_FILE_LIMIT, 2 << 30);
        if bytes > limit { Err(Self::Text(limit)) } else { Ok(()) }
    }
}
