//! Real conversations with `fa lsp`.

mod actions;
mod client;
mod diagnostics;
mod hover;
mod protocol;
mod settings;
mod sync;
