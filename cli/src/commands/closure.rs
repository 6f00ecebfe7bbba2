//! `fa closure`: ε-closures, written one by one because together they can be quadratic in size.

use std::io::Write;
use std::process::ExitCode;

use fa_analysis::Finding;
use fa_automata::Closure;
use fa_model::escape::{self, json};
use fa_syntax::Span;
use itertools::Itertools;

use super::states::States;
use crate::failure::Outcome;
use crate::input::Source;
use crate::output::{self, AnswerFormat};

pub(super) const EXAMPLES: &str = "\
Examples:
  fa closure number.fa          The ε-closure of every state
  fa closure number.fa q0 q3    Only those of q0 and q3";

const STEPS_TO_PRINT_A_STATE: usize = 12;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// The states to show, or sets of them such as '{q0, q3}' [default: all]
    #[arg(value_name = "STATE")]
    states: Vec<String>,
    /// How to print the closures
    #[arg(long, value_enum, default_value_t)]
    format: AnswerFormat,
}

pub(super) fn run(args: &Args) -> Outcome {
    let input = args.source.open("Finding closures in")?;
    let model = (input.analysis.model_with_any_start(input.index, &input.budget))
        .map_err(|findings| input.stopped_by(&findings))?;
    let asked: Vec<States> = match (&args.states[..], args.format) {
        ([], AnswerFormat::Human) => model.rows().into_iter().map(States::One).collect(),
        ([], AnswerFormat::Json) => model.nfa.states().map(States::One).collect(),
        (typed, _) => {
            (typed.iter().map(|typed| States::find(model, typed))).process_results(|asked| asked.unique().collect())?
        }
    };
    let mut closure = Closure::new(&model.nfa);
    // The size is counted first, so that a refusal does not come after half of the output.
    for states in &asked {
        let printing = STEPS_TO_PRINT_A_STATE * closure.of(states.members()).len();
        input.budget.spend(printing + closure.take_work()).map_err(|limit| {
            let finding = Finding::too_large(Span::default(), "listing these closures", limit);
            input
                .stopped_by(&[finding.help("name the states that you want, or raise the limits with `--max-states N`")])
        })?;
    }
    let mut out = output::stdout();
    match args.format {
        AnswerFormat::Human => {
            for states in asked {
                let (name, set) = (states.show(model), model.show_set(closure.of(states.members())));
                writeln!(out, "ε-closure({}) = {}", escape::text(&name), escape::text(&set))?;
            }
        }
        AnswerFormat::Json => {
            write!(out, "{{")?;
            for (place, states) in asked.into_iter().enumerate() {
                writeln!(out, "{}", if place == 0 { "" } else { "," })?;
                json::write(&mut out, &states.name(model))?;
                write!(out, ":")?;
                let members = closure.of(states.members());
                json::write(&mut out, &members.iter().map(|&state| model.state_name(state)).collect_vec())?;
            }
            writeln!(out, "\n}}")?;
        }
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
