//! `fa closure`: ε-closures, written one by one because together they can be quadratic in size.

use std::io::Write;
use std::process::ExitCode;

use fa_analysis::Finding;
use fa_automata::{Closure, StateId};
use fa_model::Model;
use fa_model::escape::{self, json};
use fa_syntax::Span;
use itertools::Itertools;

use crate::failure::{Failure, Outcome};
use crate::input::{Source, did_you_mean};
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
    /// The states to show [default: all]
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
    let states: Vec<StateId> = if args.states.is_empty() {
        model.nfa.states().collect()
    } else {
        args.states.iter().map(|typed| find(model, typed)).process_results(|states| states.unique().collect())?
    };
    let mut closure = Closure::new(&model.nfa);
    // The size is counted first, so that a refusal does not come after half of the output.
    for &state in &states {
        let printing = STEPS_TO_PRINT_A_STATE * closure.of([state]).len();
        input.budget.spend(printing + closure.take_work()).map_err(|limit| {
            let finding = Finding::too_large(Span::default(), "listing these closures", limit);
            input
                .stopped_by(&[finding.help("name the states that you want, or raise the limits with `--max-states N`")])
        })?;
    }
    let mut out = output::stdout();
    match args.format {
        AnswerFormat::Human => {
            for state in states {
                let (name, set) = (model.show_state(state), model.show_set(closure.of([state])));
                writeln!(out, "ε-closure({}) = {}", escape::text(&name), escape::text(&set))?;
            }
        }
        AnswerFormat::Json => {
            write!(out, "{{")?;
            for (place, state) in states.into_iter().enumerate() {
                writeln!(out, "{}", if place == 0 { "" } else { "," })?;
                json::write(&mut out, &model.state_name(state))?;
                write!(out, ":")?;
                json::write(&mut out, &closure.of([state]).iter().map(|&state| model.state_name(state)).collect_vec())?;
            }
            writeln!(out, "\n}}")?;
        }
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn find(model: &Model, typed: &str) -> Result<StateId, Failure> {
    model.find_state(typed).ok_or_else(|| {
        let guess = did_you_mean(typed, model.states.iter());
        Failure::Unable(format!("this automaton has no state '{typed}'.{guess} Name no state to see them all"))
    })
}
