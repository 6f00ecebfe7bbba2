//! `fa steps`: prints a worked solution.

use std::io::Write;
use std::process::ExitCode;

use clap::ValueEnum;
use fa_automata::{ClosureForm, Totality};
use fa_formats::steps::{Extent, latex, markdown, text};
use fa_model::escape;
use fa_model::steps::{Goal, Naming, Reach, Task};

use super::convert::Form;
use crate::destination::{Destination, FileFormat, OTHER_NAME};
use crate::failure::{Failure, Outcome};
use crate::input::Source;

pub(super) const EXAMPLES: &str = "\
Examples:
  fa steps number.fa --to dfa --format text    The subset construction, row by row
  fa steps number.fa --to min -o min.tex       A document for pdflatex, with diagrams
  fa steps both.fa --name C --to expand        How a derived automaton is built
  fa steps number.fa --to regex                State elimination";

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
    /// For --to dfa or expand: show all subsets, or all pairs of a product, and mark the unreachable ones
    #[arg(long)]
    all_states: bool,
    /// Rename the states, and say what each name stands for
    #[arg(long, value_enum, value_name = "STYLE")]
    names: Option<Names>,
    /// How to print the solution [default: markdown]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// LaTeX with no preamble, to \input in a document of your own
    #[arg(long)]
    fragment: bool,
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
    /// How a derived automaton is built: a product, union, concatenation or star, or Thompson's construction
    Expand,
    /// As expand, but a union of DFAs is built with ε-transitions
    #[value(name = "expand.epsilon")]
    ExpandEpsilon,
    /// State elimination, one state at a time
    Regex,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Names {
    /// q0, q1, …, as `fa convert --names short` gives them
    Short,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// With tables and Mermaid diagrams, as GitHub shows them
    #[default]
    Markdown,
    /// A whole document for pdflatex, with TikZ diagrams
    Latex,
    /// Aligned plain text
    Text,
}

impl FileFormat for Format {
    const EXTENSIONS: &[(&str, Self)] =
        &[(".md", Self::Markdown), (".markdown", Self::Markdown), (".tex", Self::Latex), (".txt", Self::Text)];
}

impl Args {
    /// A flag that would do nothing is refused, not passed over.
    fn task(&self) -> Result<Task, Failure> {
        let totality = if self.partial { Totality::Partial } else { Totality::Complete };
        let goal = match self.to {
            Target::Nfa if matches!(self.closure, Some(Form::Before)) => Goal::Nfa(ClosureForm::Before),
            Target::Nfa => Goal::Nfa(ClosureForm::Both),
            _ if self.closure.is_some() => return Err(Failure::unable("--closure needs --to nfa")),
            Target::Dfa => Goal::Dfa(totality),
            Target::Min => Goal::Min(totality),
            Target::Expand => Goal::Expand { unions_by_epsilon: false },
            Target::ExpandEpsilon => Goal::Expand { unions_by_epsilon: true },
            Target::Regex => Goal::Regex,
        };
        if self.partial && !matches!(goal, Goal::Dfa(_) | Goal::Min(_)) {
            return Err(Failure::unable("--partial needs --to dfa or --to min"));
        }
        if self.all_states && !matches!(goal, Goal::Dfa(_) | Goal::Expand { .. }) {
            return Err(Failure::unable("--all-states needs --to dfa or --to expand"));
        }
        let naming = if self.names == Some(Names::Short) { Naming::Short } else { Naming::Full };
        Ok(Task { goal, naming, reach: if self.all_states { Reach::All } else { Reach::Reachable } })
    }
}

pub(super) fn run(args: &Args) -> Outcome {
    let task = args.task()?;
    let format = args.destination.format(args.format)?;
    if args.fragment && format != Format::Latex {
        return Err(Failure::unable("--fragment needs --format latex"));
    }
    args.destination.spare(&[&args.source.file], OTHER_NAME)?;
    args.destination.spare_automata_and_settings()?;
    let input = args.source.open("Working out")?;
    let solution =
        input.analysis.steps(input.index, task, &input.budget).map_err(|findings| input.stopped_by(&findings))?;
    let page = match format {
        Format::Markdown => markdown(&solution),
        Format::Latex => latex(&solution, if args.fragment { Extent::Fragment } else { Extent::Document }),
        Format::Text => text(&solution),
    };
    let mut out = args.destination.open();
    out.write_all(escape::lines(&page).as_bytes())?;
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}
