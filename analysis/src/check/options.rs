//! What a caller can choose about a check.

use fa_automata::Budget;
use fa_syntax::Claim;

use crate::diagnostic::Config;

#[derive(Clone, Debug)]
pub struct Options {
    pub config: Config,
    /// A claim that every header is taken to make, beside its own.
    pub require: Option<Claim>,
    /// What the claims of one file may use together.
    pub budget: Budget,
    /// The findings shown for one rule; one more counts the rest.
    pub most_shown: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { config: Config::default(), require: None, budget: Budget::default(), most_shown: 100 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Only the rules that take time linear in the file.
    Quick,
    Full,
}
