//! `fa run`: accepts or rejects words.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use fa_analysis::Finding;
use fa_automata::{Budget, Closure, Exceeded, Run, StateId, Symbol};
use fa_model::escape::{self, json};
use fa_model::phrase::counted;
use fa_model::{COMMAND_FILE_LIMIT, Lexicon, Model, RunTree, Word, run_tree};
use fa_syntax::{LineIndex, Span, WIDEST_ALIGNED, decode, quote};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::states::States;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Contents, Source, is_stdin};
use crate::output::{self, AnswerFormat, GREEN, RED, paint};

pub(super) const EXAMPLES: &str = "\
Examples:
  fa run number.fa 12 3.14 \"\"          Three words; \"\" or ε is the empty word
  fa run number.fa 3.14 --trace        The states after each symbol
  fa run number.fa 3.14 --tree         Every branch of the computation
  fa run number.fa 14 --start q3       δ̂ from q3
  fa run number.fa -- -12              A word that starts with a dash
  fa run number.fa --words tests.txt   One word a line";

const MOST_TREE_NODES: usize = 500;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// The words to run. If a symbol has several characters, put spaces between symbols: "coin push"
    #[arg(value_name = "WORD", required_unless_present = "list")]
    words: Vec<String>,
    /// A file with one word a line, or - for standard input; an empty line is the empty word
    #[arg(long = "words", value_name = "LIST")]
    list: Option<PathBuf>,
    /// Begin in this state, or set of states, instead of the start state
    #[arg(long, value_name = "STATE")]
    start: Option<String>,
    /// Show the set of states after each symbol: the move, and then its ε-closure
    #[arg(long)]
    trace: bool,
    /// Draw the computation tree, with its dead and its accepting branches
    #[arg(long)]
    tree: bool,
    /// How to print the answers; json always holds the trace
    #[arg(long, value_enum, default_value_t)]
    format: AnswerFormat,
}

pub(super) fn run(args: &Args) -> Outcome {
    if is_stdin(&args.source.file) && args.list.as_deref().is_some_and(is_stdin) {
        return Err(Failure::unable("the automaton and the words cannot both come from standard input"));
    }
    if args.tree && args.format == AnswerFormat::Json {
        return Err(Failure::unable("--tree draws for people, so leave out either it or --format json"));
    }
    let list = args.list.as_deref().map(read_list).transpose()?.unwrap_or_default();
    let input = args.source.open("Running")?;
    let (model, start) = match &args.start {
        None => (Cow::Borrowed(input.model()?), None),
        Some(typed) => {
            let model = (input.analysis.model_with_any_start(input.index, &input.budget))
                .map_err(|findings| input.stopped_by(&findings))?;
            let (start, mut model) = (States::find(model, typed)?, model.clone());
            if start.members().is_empty() {
                return Err(Failure::unable("--start needs at least one state"));
            }
            model.nfa = model.nfa.with_starts(start.members());
            (Cow::Owned(model), Some(start))
        }
    };
    let model = &*model;
    let lexicon = Lexicon::new(model);
    let words = args.words.iter().map(String::as_str).chain(lines(&list)).map(|typed| lexicon.typed_word(typed));
    let too_large = |exceeded| input.stopped_by(&[Finding::too_large(Span::default(), "running this word", exceeded)]);

    let mut closure = Closure::new(&model.nfa);
    let mut out = output::stdout();
    match args.format {
        AnswerFormat::Human => {
            let hides_states =
                input.analysis.has_made_up_states(input.index) && !(args.trace || args.tree || start.is_some());
            let colour = output::stdout_has_colour();
            let [accepted, rejected] = [paint(GREEN, "accepted"), paint(RED, "rejected")]
                .map(|verdict| output::coloured(&verdict, colour).into_owned());
            for word in words {
                let shown = word.shown();
                match rejection(model, &word, &mut closure, &input.budget.fresh()).map_err(too_large)? {
                    None => writeln!(out, "{accepted} {}", escape::text(&shown))?,
                    Some(_) if hides_states && word.foreign().is_none() => {
                        writeln!(out, "{rejected} {}", escape::text(&shown))?
                    }
                    Some(reason) => writeln!(out, "{rejected} {}: {}", escape::text(&shown), escape::text(&reason))?,
                }
                if args.trace || start.is_some() {
                    let run = model.nfa.run(&word.symbols, &mut closure, &input.budget.fresh()).map_err(too_large)?;
                    if args.trace {
                        write_trace(&mut out, model, &word, &run)?;
                    }
                    if let Some(start) = &start {
                        let reached = model.show_set(&run.trace[word.symbols.len()]);
                        writeln!(out, "  {}", escape::text(&format!("δ̂({}, {shown}) = {reached}", start.show(model))))?;
                    }
                }
                if args.tree {
                    let RunTree { lines, omission } =
                        run_tree(model, &word, MOST_TREE_NODES, &input.budget.fresh()).map_err(too_large)?;
                    lines.iter().chain(&omission).try_for_each(|line| writeln!(out, "  {}", escape::text(line)))?;
                }
            }
        }
        AnswerFormat::Json => {
            write!(out, "[")?;
            for (place, word) in words.enumerate() {
                let run = model.nfa.run(&word.symbols, &mut closure, &input.budget.fresh()).map_err(too_large)?;
                let names = |set: &[StateId]| set.iter().map(|&state| model.state_name(state)).collect();
                let trace = run.trace.iter().map(|set| names(set)).collect();
                let moves =
                    (0..word.symbols.len()).map(|at| names(&run.moved(&model.nfa, &word.symbols, at))).collect();
                writeln!(out, "{}", if place == 0 { "" } else { "," })?;
                json::write(&mut out, &Answer { word: &word.letters(), accepted: run.accepted, trace, moves })?;
            }
            writeln!(out, "\n]")?;
        }
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

#[derive(Serialize)]
struct Answer<'a> {
    word: &'a [String],
    accepted: bool,
    trace: Vec<Vec<&'a str>>,
    moves: Vec<Vec<&'a str>>,
}

fn read_list(path: &Path) -> Result<String, Failure> {
    let refuse = |why: &str| Failure::Unable(format!("cannot read {}: {why}", input::name_of(path)));
    match input::read_bytes(path)? {
        Contents::Whole(bytes) => Ok(decode(bytes).map_err(|_| refuse("save it as UTF-8"))?.text),
        Contents::TooLarge(_) => Err(refuse(&format!("it is over {} MiB; split it", COMMAND_FILE_LIMIT >> 20))),
    }
}

/// The lines of a list. The last line's end starts no further word.
fn lines(list: &str) -> impl Iterator<Item = &str> {
    let index = LineIndex::new(list);
    let spans = (0..index.line_count()).map(move |line| index.line(list, line));
    spans.filter(|span| span.start() < list.len()).map(|span| &list[span])
}

/// Why the word is rejected, if it is. Only the current set is kept, so a long word costs no memory.
fn rejection(model: &Model, word: &Word, closure: &mut Closure, budget: &Budget) -> Result<Option<String>, Exceeded> {
    if let Some(letter) = word.foreign() {
        return Ok(Some(format!("{} is not in the alphabet", quote(letter, '\''))));
    }
    let mut states = closure.of(model.nfa.starts().iter().copied()).to_vec();
    for (read, &symbol) in word.symbols.iter().enumerate() {
        let next = closure.step(&states, symbol);
        if next.is_empty() {
            return Ok(Some(stuck(model, &states, symbol, read)));
        }
        next.clone_into(&mut states);
        budget.spend(closure.take_work())?;
    }
    Ok((!model.nfa.any_final(&states)).then(|| match states[..] {
        [state] => format!("it ends in {}, which is not final", model.show_state(state)),
        _ => format!("it ends in {}, and none of these is final", model.show_set(&states)),
    }))
}

fn stuck(model: &Model, states: &[StateId], symbol: Symbol, read: usize) -> String {
    let when = if read == 0 { "at the start".into() } else { format!("after {}", counted(read, "symbol")) };
    let symbol = model.show_symbol(symbol);
    match *states {
        [state] => format!("{when} it is in {}, which has no transition on {symbol}", model.show_state(state)),
        _ => format!("{when} it is in {}, and none of these has a transition on {symbol}", model.show_set(states)),
    }
}

fn write_trace(out: &mut impl Write, model: &Model, word: &Word, run: &Run) -> io::Result<()> {
    let steps = word.symbols.iter().zip(word.each_letter()).map(|(&symbol, letter)| {
        let shown = if symbol == Symbol::FOREIGN { quote(letter, '\'') } else { model.show_symbol(symbol) };
        format!("read {}", escape::text(&shown))
    });
    let steps: Vec<String> = std::iter::once("start".into()).chain(steps).collect();
    let width = steps.iter().map(|step| step.width()).max().unwrap_or(0);
    let show = |states: &[StateId]| escape::text(&model.show_set(states)).into_owned();
    let moved = |row: usize| match row.checked_sub(1) {
        None => show(model.nfa.starts()),
        Some(place) => show(&run.moved(&model.nfa, &word.symbols, place)),
    };
    // Without ε-transitions, each closure would only repeat its move.
    let move_width = (model.nfa.has_epsilon())
        .then(|| (0..steps.len()).map(|row| moved(row).width()).filter(|&it| it <= WIDEST_ALIGNED).max().unwrap_or(0));
    steps.iter().zip(&run.trace).enumerate().try_for_each(|(row, (step, states))| {
        let before = move_width.map(|width| format!("{}  ε-closure ", padded(&moved(row), width)));
        writeln!(out, "  {}  {}{}", padded(step, width), before.unwrap_or_default(), show(states))
    })
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}
