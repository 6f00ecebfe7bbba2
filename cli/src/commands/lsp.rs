//! `fa lsp`: the arguments of the language server.

pub(super) const EXAMPLES: &str = "\
Examples:
  fa lsp    The command to give your editor, which starts it for you";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Use standard input and output, as it always does; some editors pass this
    #[arg(long)]
    stdio: bool,
    /// The editor's process id, which some editors pass; the server ends when the editor closes its input
    #[arg(long = "clientProcessId", value_name = "PID")]
    client_process_id: Option<u32>,
}
