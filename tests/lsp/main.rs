//! Real conversations with `fa lsp`.

mod actions;
mod client;
mod completion;
mod diagnostics;
mod fixes;
mod formatting;
mod hints;
mod hover;
mod navigation;
mod protocol;
mod settings;
mod structure;
mod sweep;
mod sync;
mod views;
