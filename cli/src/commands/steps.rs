//! `fa steps`: prints a worked solution.

use std::io::Write;
use std::process::ExitCode;

use clap::ValueEnum;
use fa_automata::{ClosureForm, Totality};
use fa_model::escape;
use fa_model::steps::Goal;

use super::convert::Form;
use crate::destination::{Destination, FileFormat, OTHER_NAME};
use crate::failure::{Failure, Outcome};
use crate::input::Source;

pub(super) const EXAMPLES: &str = "\
Examples:
  fa steps number.fa --to dfa               The subset construction, row by row
  fa steps number.fa --to min -o min.tex    A document for pdflatex";

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// What to work out
    #[arg(long, value_enum, value_name = "KIND")]
    to: Target,
    /// For --to nfa: where ε-closures are taken [default: both]
    #[arg(long, value_enum, value_name = "FORM")]
    closure: Option<Form>,
    /// For --to dfa: leave out the empty set ∅. For --to min: leave out the sink
    #[arg(long)]
    partial: bool,
    /// How to print the solution [default: markdown]
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Target {
    /// The closures, the new transitions and the new final states
    Nfa,
    /// Each subset, with its move and its closure
    Dfa,
    /// The partitions, round by round
    Min,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// With tables as GitHub has them
    #[default]
    Markdown,
    /// A whole document for pdflatex
    Latex,
}

impl FileFormat for Format {
    const EXTENSIONS: &[(&str, Self)] =
        &[(".md", Self::Markdown), (".markdown", Self::Markdown), (".tex", Self::Latex)];
}

impl Args {
    /// A flag that would do nothing is refused, not passed over.
    fn goal(&self) -> Result<Goal, Failure> {
        let totality = if self.partial { Totality::Partial } else { Totality::Complete };
        match (self.to, self.closure) {
            (Target::Nfa, _) if self.partial => Err(Failure::unable("--partial needs --to dfa or --to min")),
            (Target::Nfa, Some(Form::Before)) => Ok(Goal::Nfa(ClosureForm::Before)),
            (Target::Nfa, _) => Ok(Goal::Nfa(ClosureForm::Both)),
            (_, Some(_)) => Err(Failure::unable("--closure needs --to nfa")),
            (Target::Dfa, None) => Ok(Goal::Dfa(totality)),
            (Target::Min, None) => Ok(Goal::Min(totality)),
        }
    }
}

pub(super) fn run(args: &Args) -> Outcome {
    let goal = args.goal()?;
    let format = args.destination.format(args.format)?;
    args.destination.spare(&[&args.source.file], OTHER_NAME)?;
    args.destination.spare_automata_and_settings()?;
    let input = args.source.open("Working out")?;
    let solution =
        input.analysis.steps(input.index, goal, &input.budget).map_err(|findings| input.stopped_by(&findings))?;
    let text = match format {
        Format::Markdown => solution.markdown(),
        Format::Latex => solution.latex(),
    };
    let mut out = args.destination.open();
    out.write_all(escape::lines(&text).as_bytes())?;
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}
