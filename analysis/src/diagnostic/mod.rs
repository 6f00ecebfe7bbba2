//! What a check reports: findings with their fixes, and the settings that say how severe each is.

mod config;
mod finding;
mod locate;

pub(crate) use self::config::suggest_rule;
pub use self::config::{Config, ConfigError};
pub use self::finding::{Finding, Fix};
pub use self::locate::{doubts, in_source};
