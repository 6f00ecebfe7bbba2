//! `fa convert`: rewrites an automaton, and prints it or writes it back.

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::process::ExitCode;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use fa_analysis::{BrokenClaim, Finding, Rewrite, Rewritten, Step, Unions, broken_claims};
use fa_automata::{ClosureForm, Kind, Totality};
use fa_formats::{Writable, WriteError};
use fa_model::Code;
use fa_model::escape::{self, json};
use fa_syntax::{Edit, Expr, Function, Span, pieces};

use crate::destination::{Destination, FileFormat, Sink};
use crate::failure::{Failure, Outcome};
use crate::input::{Input, Source};
use crate::replace::{Replaced, replace};
use crate::{output, progress};

pub(super) const EXAMPLES: &str = "\
Examples:
  fa convert number.fa --to nfa                     Print the file without ε-transitions
  fa convert number.fa --to dfa --in-place          Replace the automaton by its DFA
  fa convert number.fa --to dfa --keep --in-place   Add its DFA below it
  fa convert number.fa --to min --names short
  fa convert number.fa --format regex               A regular expression for its language
  fa convert number.fa -o number.svg                A picture of it
  fa convert number.fa --format json                The automaton as it is, for a script";

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// What to turn it into; repeat it to take several steps in order
    #[arg(long, value_parser = step_parser(), value_name = "KIND")]
    to: Vec<Step>,
    /// For --to nfa: where ε-closures are taken [default: both]
    #[arg(long, value_enum, value_name = "FORM")]
    closure: Option<Form>,
    /// For --to dfa or min: leave out the empty set ∅, or the sink
    #[arg(long)]
    partial: bool,
    /// For --to dfa, or a product: all subsets or all pairs, also the unreachable ones
    #[arg(long)]
    all_states: bool,
    /// Leave the automaton as it is, and add the result below it
    #[arg(long)]
    keep: bool,
    /// Rename the result's states
    #[arg(long, value_enum, value_name = "STYLE")]
    names: Option<Names>,
    /// How to print the result [default: fa]
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    /// Write the result to the file instead of printing it
    #[arg(long, conflicts_with = "output")]
    in_place: bool,
}

fn step_parser() -> impl TypedValueParser<Value = Step> {
    let help = |step| match step {
        Step::Nfa => "Remove the ε-transitions",
        Step::NfaBefore => "The same, with ε-closures only before each symbol",
        Step::Dfa => "The subset construction",
        Step::PartialDfa => "The same, without the empty set ∅",
        Step::Min => "The DFA with the fewest states",
        Step::PartialMin => "The same, without a sink",
        Step::Complete => "Add a sink for the missing transitions",
        Step::Trim => "Drop unreachable and dead states",
        Step::Expand(Unions::Products) => "Write out a derived automaton or a grammar by the textbook construction",
        Step::Expand(Unions::WithEpsilon) => "The same, with ε-transitions even for the union of two DFAs",
    };
    PossibleValuesParser::new(Step::ALL.map(|step| PossibleValue::new(step.name()).help(help(step))))
        .try_map(|name| Step::named(&name).ok_or(clap::Error::new(clap::error::ErrorKind::InvalidValue)))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Form {
    /// Before and after each symbol
    Both,
    /// Only before each symbol, which gives fewer arrows
    Before,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Names {
    /// q0, q1, …
    Short,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// The whole file, with the automaton rewritten
    #[default]
    Fa,
    /// The automaton alone, for scripts
    Json,
    /// A regular expression for its language
    Regex,
    /// The formal definition (Q, Σ, δ, q₀, F)
    Tuple,
    /// A right-linear grammar
    Grammar,
    /// A file for JFLAP
    Jff,
    /// A diagram for Graphviz
    Dot,
    /// A Mermaid state diagram
    Mermaid,
    /// The transition table, in Markdown
    Table,
    /// The transition table, for a spreadsheet
    Csv,
    /// A picture for LaTeX, with TikZ's automata library
    Tikz,
    /// A picture
    Svg,
    /// AT&T text, for foma or OpenFst
    Att,
}

impl FileFormat for Format {
    const EXTENSIONS: &[(&str, Self)] = &[
        (".fa", Self::Fa),
        (".txt", Self::Fa),
        (".json", Self::Json),
        (".re", Self::Regex),
        (".regex", Self::Regex),
        (".jff", Self::Jff),
        (".dot", Self::Dot),
        (".gv", Self::Dot),
        (".mmd", Self::Mermaid),
        (".mermaid", Self::Mermaid),
        (".md", Self::Table),
        (".markdown", Self::Table),
        (".csv", Self::Csv),
        (".tex", Self::Tikz),
        (".tikz", Self::Tikz),
        (".svg", Self::Svg),
        (".att", Self::Att),
    ];
}

impl Args {
    /// Why these arguments make no sense together. A flag that would do nothing is refused, not passed over.
    fn misuse(&self) -> Option<&'static str> {
        if self.closure.is_some() && !self.to.contains(&Step::Nfa) {
            Some("--closure needs --to nfa")
        } else if self.partial && !self.to.iter().any(|to| matches!(to.plain(), Step::Dfa | Step::Min)) {
            Some("--partial needs --to dfa or --to min")
        } else if self.all_states && !self.ends_with_subsets() && !self.only_expands() {
            Some("--all-states needs --to dfa as the last step, or --to expand as the only one")
        } else if self.keep && self.to.is_empty() {
            Some("--keep has nothing to add; say what, as in --to dfa")
        } else if !self.in_place {
            None
        } else if !self.source.readers.is_fa(&self.source.file) {
            Some("--in-place takes only a .fa file; leave it out to print the result")
        } else if self.format.is_some_and(|format| format != Format::Fa) {
            Some("--in-place writes only the format fa; leave it out to print the result")
        } else if self.to.is_empty() && self.names.is_none() && !self.all_states {
            Some("--in-place has nothing to do; add, say, --to dfa")
        } else {
            None
        }
    }

    fn ends_with_subsets(&self) -> bool {
        self.to.last().is_some_and(|step| step.plain() == Step::Dfa)
    }

    fn only_expands(&self) -> bool {
        self.to.iter().all(|&step| step == Step::Expand(Unions::Products))
    }

    fn rewrite(&self) -> Rewrite {
        let implied = (self.all_states && self.to.is_empty()).then_some(Step::Expand(Unions::Products));
        Rewrite {
            steps: self.to.iter().copied().chain(implied).collect(),
            all_states: self.all_states,
            keeps_original: self.keep,
            closure: if self.closure == Some(Form::Before) { ClosureForm::Before } else { ClosureForm::Both },
            totality: if self.partial { Totality::Partial } else { Totality::Complete },
            short_names: self.names == Some(Names::Short),
        }
    }
}

pub(super) fn run(args: &Args) -> Outcome {
    if let Some(misuse) = args.misuse() {
        return Err(Failure::unable(misuse));
    }
    let format = args.destination.format(args.format)?;
    if args.keep && format != Format::Fa {
        return Err(Failure::unable("--keep writes only the format fa; leave it out to get the result alone"));
    }
    args.destination.spare(&[&args.source.file], "Give -o another name, or rewrite a .fa file with --in-place")?;
    let input = args.source.open("Converting")?;
    if args.all_states && args.only_expands() && !is_product(&input)? {
        return Err(Failure::unable(
            "--all-states needs --to dfa here, since this is no product: an `intersect`, a `difference`, or the `union` of two DFAs",
        ));
    }
    let rewrite = args.rewrite();
    let rewritten = input.analysis.rewrite(input.index, &rewrite, &input.budget);
    // Freeing millions of states one by one is slow, and needless when the process is about to end.
    let rewritten = ManuallyDrop::new(rewritten.map_err(|findings| input.stopped_by(&findings))?);
    let mut out = args.destination.open();
    if format == Format::Csv {
        out.start_csv();
    }
    let mut export = |format: Writable| {
        format.write(rewritten.model(), &mut out).map_err(|error| match error {
            WriteError::Io(error) => error.into(),
            WriteError::Unfit { .. } => Failure::Unable(error.to_string()),
            WriteError::TooLarge { reason, help } => {
                let at = input.analysis.automaton(input.index).anchor();
                input.stopped_by(&[Finding::new(Code::TooLarge, at).says(reason).help(help)])
            }
        })
    };
    match format {
        Format::Json => {
            json::write(&mut out, rewritten.model())?;
            writeln!(out)?;
        }
        Format::Regex => writeln!(
            out,
            "{}",
            rewritten.to_regex().map_err(|limit| input.too_large("the regular expression", limit))?
        )?,
        Format::Tuple => export(Writable::Tuple)?,
        Format::Grammar => export(Writable::Grammar)?,
        Format::Jff => export(Writable::Jff)?,
        Format::Dot => export(Writable::Dot)?,
        Format::Mermaid => export(Writable::Mermaid)?,
        Format::Table => export(Writable::Table)?,
        Format::Csv => export(Writable::Csv)?,
        Format::Tikz => export(Writable::Tikz)?,
        Format::Svg => export(Writable::Svg)?,
        Format::Att => export(Writable::Att(args.source.readers.reading().att))?,
        Format::Fa => {
            let edits = ManuallyDrop::new(rewritten.edits().map_err(|limit| input.too_large("the result", limit))?);
            let broken = match args.keep {
                true => Vec::new(),
                false => broken_claims(&input.analysis, input.index, || Some(edits.to_vec()), &input.budget),
            };
            if args.in_place {
                write_back(args, &input, &edits, &rewritten)?;
            } else {
                print(&mut out, input.analysis.text(), input.analysis.block_of(input.index), &edits)?;
            }
            if let Some(told) = BrokenClaim::told(&broken) {
                out.flush()?;
                let advice =
                    "The language is the same, but a construction is a claim about states: redo it, or remove it";
                output::tell(&escape::text(&format!("Warning: this {told}. {advice}.")));
            }
        }
    }
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}

fn is_product(input: &Input) -> Result<bool, Failure> {
    let model = input.model()?;
    Ok(match input.analysis.automaton(input.index).body.definition().map(|definition| &definition.expr) {
        Some(Expr::Call(Function::Intersect | Function::Difference, _)) => true,
        Some(Expr::Call(Function::Union, _)) => model.nfa.kind() == Kind::Dfa,
        _ => false,
    })
}

/// Prints the edited block. A file or a pipe gets the exact text. For a terminal it is escaped, because a terminal
/// would obey control characters in a comment.
fn print(out: &mut Sink, text: &str, block: Span, edits: &[Edit]) -> io::Result<()> {
    let (before, after) = (Edit::delete(Span::new(0, block.start())), Edit::delete(Span::new(block.end(), text.len())));
    let mut pieces = pieces(text, [&before].into_iter().chain(edits).chain([&after]));
    if out.is_terminal() {
        progress::stop();
        pieces.try_for_each(|piece| out.write_all(escape::lines(piece).as_bytes()))
    } else {
        pieces.try_for_each(|piece| out.write_all(piece.as_bytes()))
    }
}

fn write_back(args: &Args, input: &Input, edits: &[Edit], rewritten: &Rewritten<'_>) -> Result<(), Failure> {
    let (path, result) = (args.source.file.display(), rewritten.model().describe());
    let done =
        rewritten.added_name().map_or_else(|| format!("Rewrote {path}"), |name| format!("Added {name} to {path}"));
    let message = match replace(&args.source.file, &input.analysis, edits)? {
        Replaced::Unchanged => format!("{path} needs no change: {result}."),
        Replaced::Written => format!("{done}: {result}."),
        Replaced::WrittenAsUtf8 => {
            format!("{done}: {result}. It is now UTF-8, because Windows-1252 lacks a character of the result.")
        }
    };
    output::tell(&escape::text(&message));
    Ok(())
}
