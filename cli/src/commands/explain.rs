//! `fa explain`: the manuals of the rules.

use std::io::Write;
use std::process::ExitCode;

use fa_analysis::{RULES, Rule};
use fa_model::Code;

use crate::failure::{Failure, Outcome};
use crate::input::did_you_mean;
use crate::output;

pub(super) const EXAMPLES: &str = "\
Examples:
  fa explain dead-state    What the finding means, and how to mend it
  fa explain               Every code, with a line about each";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The code in a finding's brackets, such as dead-state
    code: Option<String>,
}

pub(super) fn run(args: &Args) -> Outcome {
    let mut out = output::stdout();
    let codes = || RULES.iter().map(|rule| rule.code.name());
    if let Some(code) = &args.code {
        let rule = Code::named(&code.to_lowercase()).map(Rule::of).ok_or_else(|| {
            let guess = did_you_mean(code, codes());
            Failure::Unable(format!("no rule has the code '{code}'.{guess} `fa explain` lists them all"))
        })?;
        writeln!(out, "{}", rule.manual().trim_end())?;
    } else {
        let width = codes().map(str::len).max().unwrap_or(0);
        RULES.iter().try_for_each(|rule| writeln!(out, "{:width$}  {}", rule.code, rule.summary))?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
