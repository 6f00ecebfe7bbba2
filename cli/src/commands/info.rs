//! `fa info`: describes an automaton and its language.

use std::borrow::Cow;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::RangedU64ValueParser;
use fa_analysis::Finding;
use fa_automata::Exceeded;
use fa_model::escape::{self, json};
use fa_model::phrase::counted;
use fa_model::{Extent, MinimalSize, Model, Summary, minimal_size, summary};
use fa_syntax::Span;
use itertools::Itertools;
use serde::Serialize;

use crate::failure::Outcome;
use crate::input::Source;
use crate::output::{self, AnswerFormat};

pub(super) const EXAMPLES: &str = "\
Examples:
  fa info number.fa                   Its size, its first words, and its minimal DFA's size
  fa info number.fa --first 50        More words
  fa info number.fa --max-length 30   Counts of longer words";

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// How many of the first words to list
    #[arg(long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(..=1_000))]
    first: usize,
    /// Count the words of each length up to this one
    #[arg(long, value_name = "N", default_value_t = 8)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(..=10_000))]
    max_length: usize,
    /// How to print the answers
    #[arg(long, value_enum, default_value_t)]
    format: AnswerFormat,
}

pub(super) fn run(args: &Args) -> Outcome {
    let input = args.source.open("Describing")?;
    let model = input.model()?;
    // The order of the symbols decides which words come first.
    let ordered = if args.format == AnswerFormat::Human { model.for_reading() } else { Cow::Borrowed(model) };
    let model = &*ordered;
    let summary = summary(model, args.first, args.max_length, &input.budget);
    let mut out = output::stdout();
    if args.format == AnswerFormat::Human {
        write_summary(&mut out, model, &summary, input.analysis.has_made_up_states(input.index))?;
        // The minimal DFA may take a while, and the rest need not wait for it.
        out.flush()?;
    }
    let minimal = minimal_size(model, &input.budget);
    let stopped = [
        ("first_words", "listing the first words", summary.first_words.stopped),
        ("counts", "counting the words", summary.counts.stopped),
        ("universal", "deciding whether every word is accepted", summary.rejected.as_ref().err().copied()),
        ("minimal_states", "finding the minimal DFA", minimal.err()),
    ];
    let (fields, findings): (Vec<_>, Vec<_>) = (stopped.into_iter())
        .filter_map(|(field, job, exceeded)| Some((field, Finding::too_large(Span::default(), job, exceeded?))))
        .unzip();
    match args.format {
        AnswerFormat::Human => row(&mut out, "minimal DFA", &minimal.map_or_else(unknown, show_minimal))?,
        AnswerFormat::Json => {
            json::write(&mut out, &Answer::new(model, &summary, minimal.ok(), fields))?;
            writeln!(out)?;
        }
    }
    out.flush()?;
    if findings.is_empty() { Ok(ExitCode::SUCCESS) } else { Err(input.stopped_by(&findings)) }
}

fn row(out: &mut impl Write, label: &str, value: &str) -> io::Result<()> {
    writeln!(out, "{label:<12} {}", escape::text(value))
}

fn unknown(exceeded: Exceeded) -> String {
    format!("unknown: it needs {exceeded}")
}

fn write_summary(out: &mut impl Write, model: &Model, summary: &Summary, has_made_up_states: bool) -> io::Result<()> {
    model.name.iter().try_for_each(|name| row(out, "name", name))?;
    row(out, "kind", &model.describe())?;
    let symbols = model.show_symbols(&model.nfa.symbols().collect_vec());
    row(out, "alphabet", if symbols.is_empty() { "no symbols" } else { &symbols })?;
    let extent = match summary.extent {
        Extent::Empty => "empty: no word is accepted".into(),
        Extent::Finite => "finite".into(),
        Extent::Infinite(_) if has_made_up_states => "infinite".into(),
        Extent::Infinite(state) => format!("infinite: words can loop through {}", model.show_state(state)),
    };
    row(out, "language", &extent)?;
    let universal = match &summary.rejected {
        Ok(None) => "yes: every word over the alphabet is accepted".into(),
        Ok(Some(word)) => format!("no: it rejects {}", word.in_prose()),
        Err(exceeded) => unknown(*exceeded),
    };
    row(out, "universal", &universal)?;
    if summary.extent == Extent::Empty {
        return Ok(());
    }
    let words = summary.first_words.items.iter().map(|word| word.shown());
    let words = words.chain((!summary.lists_every_word).then(|| "…".into())).join(", ");
    row(out, if summary.lists_every_word { "all words" } else { "first words" }, &words)?;
    summary.first_words.stopped.iter().try_for_each(|exceeded| row(out, "", &format!("the next needs {exceeded}")))?;
    let counts = summary.counts.items.iter().map(|count| match usize::try_from(count) {
        Ok(count) => counted(count, "word"),
        Err(_) => format!("{count} words"),
    });
    (counts.chain(summary.counts.stopped.map(unknown)).enumerate())
        .try_for_each(|(length, count)| row(out, &format!("length {length}"), &count))
}

fn show_minimal(MinimalSize { complete, partial }: MinimalSize) -> String {
    let states = counted(complete, "state");
    if partial == complete { states } else { format!("{states}, or {partial} without the sink") }
}

#[derive(Serialize)]
struct Answer<'a> {
    name: Option<&'a str>,
    kind: &'static str,
    states: usize,
    transitions: usize,
    alphabet: Vec<&'a str>,
    empty: bool,
    finite: bool,
    universal: Option<bool>,
    shortest_rejected: Option<Vec<String>>,
    minimal_states: Option<usize>,
    minimal_partial_states: Option<usize>,
    first_words: Vec<Vec<String>>,
    /// Strings, because many readers of JSON round a number above 2⁵³.
    counts: Vec<String>,
    too_large: Vec<&'static str>,
}

impl<'a> Answer<'a> {
    fn new(model: &'a Model, summary: &'a Summary, minimal: Option<MinimalSize>, too_large: Vec<&'static str>) -> Self {
        let rejected = summary.rejected.as_ref().ok();
        Self {
            name: model.name.as_deref(),
            kind: model.kind_name(),
            states: model.nfa.state_count(),
            transitions: model.nfa.transition_count(),
            alphabet: model.alphabet.iter().collect(),
            empty: summary.extent == Extent::Empty,
            finite: !matches!(summary.extent, Extent::Infinite(_)),
            universal: rejected.map(Option::is_none),
            shortest_rejected: rejected.and_then(Option::as_ref).map(fa_model::Word::letters),
            minimal_states: minimal.map(|size| size.complete),
            minimal_partial_states: minimal.map(|size| size.partial),
            first_words: summary.first_words.items.iter().map(fa_model::Word::letters).collect(),
            counts: summary.counts.items.iter().map(ToString::to_string).collect(),
            too_large,
        }
    }
}
