//! `fa lsp`: the arguments of the language server.

pub(super) const EXAMPLES: &str = "\
Examples:
  fa lsp    The command to give your editor, which starts it for you";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Use standard input and output, as it always does; some editors pass this
    #[arg(long)]
    stdio: bool,
}
