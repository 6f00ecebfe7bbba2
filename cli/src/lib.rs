//! The programs `fa` and `fa-check`: arguments, files and reports.
//!
//! - Results go to standard output or the file of `-o`, and all else to standard error.
//! - Every command that needs an automaton takes every format that `fa_formats` reads.
//! - Text from a file or a path passes through `fa_model::escape` on its way to a terminal.

mod access;
mod atomic;
mod commands;
mod destination;
mod discover;
mod failure;
mod input;
mod output;
mod progress;
mod reading;
mod replace;
mod report;
mod wildcards;

use std::env;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};
use fa_model::escape;

use commands::{Command, check};

/// Write, understand and mark finite automata
#[derive(Parser)]
#[command(name = "fa", version, max_term_width = 100, after_help = EXAMPLES)]
struct Fa {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  fa check homework/                 Find the mistakes in a folder
  fa closure number.fa q0            Where can q0 go without reading?
  fa run number.fa 3.14 --trace      Follow a word, symbol by symbol
  fa convert number.fa --to dfa      Print the subset construction
  fa explain dead-state              Read about a finding
  fa lsp                             Serve an editor";

/// Find the mistakes in .fa files
#[derive(Parser)]
#[command(name = "fa-check", version, max_term_width = 100)]
struct FaCheck {
    #[command(flatten)]
    args: check::Args,
}

/// The program `fa`.
pub fn fa() -> ExitCode {
    parse_and_run(fa_usage(), |Fa { command }| command)
}

/// The program `fa-check`, which is `fa check`.
pub fn fa_check() -> ExitCode {
    parse_and_run(fa_check_usage(), |FaCheck { args }| Command::Check(args))
}

fn fa_usage() -> clap::Command {
    Fa::command()
}

fn fa_check_usage() -> clap::Command {
    FaCheck::command().after_help(check::examples("fa-check"))
}

fn parse_and_run<T: FromArgMatches>(mut usage: clap::Command, command: fn(T) -> Command) -> ExitCode {
    let matches = usage.try_get_matches_from_mut(env::args_os()).unwrap_or_else(|error| {
        // clap prints a bad argument without escaping it. So the arguments are escaped and parsed again, to get the
        // same error in a form that is safe to print.
        let harmless = env::args_os().map(|argument| escape::text(&argument.to_string_lossy()).into_owned());
        usage.try_get_matches_from_mut(harmless).err().unwrap_or(error).exit()
    });
    let command = command(T::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()));
    let outcome = command.run();
    progress::stop();
    outcome.unwrap_or_else(failure::Failure::report)
}
