//! `fa completions`: scripts that teach a shell the commands and their options.

use std::io::Write;
use std::process::ExitCode;

use clap::ValueEnum;
use clap_complete::Shell;

use crate::failure::Outcome;
use crate::output;

pub(super) const EXAMPLES: &str = "\
Examples:
  fa completions bash                      For Bash: save it, and source it from ~/.bashrc
  fa completions zsh --program fa-check    For Zsh: save it as _fa-check, in a folder of $fpath";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The shell that will read the script
    shell: Shell,
    /// The program to complete
    #[arg(long, value_enum, default_value_t)]
    program: Program,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Program {
    #[default]
    Fa,
    FaCheck,
}

pub(super) fn run(args: &Args) -> Outcome {
    let mut usage = match args.program {
        Program::Fa => crate::fa_usage(),
        Program::FaCheck => crate::fa_check_usage(),
    };
    let name = usage.get_name().to_owned();
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut usage, name, &mut script);
    let mut out = output::stdout();
    out.write_all(&script)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
