//! The answers for an editor's views: the diagram, a run, the worked steps and the table.

mod answers;

use std::io;

pub use answers::{Arrow, Counterexample, Diagram, Finding, Page, Picture, Run, Severity, State};
use fa_analysis::Analysis;
use fa_automata::{Budget, StateId, Transition};
use fa_formats::dot::{self, arrow_id, start_id, state_id};
use fa_formats::table::{plain_text, write_markdown};
use fa_model::steps::Goal;
use fa_model::{Model, Word};
use fa_syntax::Span;

use crate::diagram::{Drawing, DrawnState, NoDiagram, drawing};
use crate::error::Error;
use crate::walk::walk;

const MOST_CELLS: usize = 100_000;

/// The diagram of an automaton in this `version` of the text. `findings` gives the findings of the whole document, and
/// is called only if there is a picture. `range` converts byte offsets to the client's positions.
pub fn diagram<'a, R>(
    analysis: &'a Analysis,
    version: i32,
    index: usize,
    findings: impl FnOnce() -> &'a [fa_analysis::Finding],
    range: impl Fn(Span) -> R,
    budget: &Budget,
) -> Diagram<R> {
    let picture = match drawing(analysis, index, findings, budget) {
        Ok(drawing) => picture(&drawing, range),
        Err(NoDiagram::Broken(message)) => Picture::Broken { message },
        Err(NoDiagram::TooLarge(message)) => Picture::TooLarge { message },
    };
    Diagram { version, automaton: index, automata: analysis.titles().collect(), picture }
}

fn picture<R>(drawing: &Drawing<'_>, range: impl Fn(Span) -> R) -> Picture<R> {
    let model = drawing.model;
    let state = |(state, drawn): (StateId, &DrawnState<'_>)| State {
        id: state_id(state),
        name: model.state_name(state).into(),
        is_start: model.nfa.is_start(state),
        is_final: model.nfa.is_final(state),
        closure: ids(&drawn.closure),
        range: range(drawn.span),
        mentions: drawn.mentions.iter().copied().map(&range).collect(),
        findings: (drawn.findings.iter())
            .map(|finding| Finding { severity: finding.severity.into(), message: finding.message.clone() })
            .collect(),
    };
    let arrows = drawing.arrows.iter().map(|(arrow, span)| Arrow {
        id: arrow_id(arrow.source, arrow.symbols[0], arrow.target),
        source: state_id(arrow.source),
        target: state_id(arrow.target),
        label: model.show_symbols(&arrow.symbols),
        range: range(*span),
    });
    let counterexamples = drawing.counterexamples.iter().map(|(word, finding)| Counterexample {
        word: word.letters(),
        text: word.text(),
        message: finding.message.clone(),
    });
    Picture::Ok {
        description: model.describe(),
        dot: written(|out| dot::write(model, out)),
        states: model.nfa.states().zip(&drawing.states).map(state).collect(),
        arrows: arrows.collect(),
        counterexamples: counterexamples.collect(),
    }
}

pub fn run(model: &Model, word: &Word, budget: &Budget) -> Result<Run, Error> {
    let walk = walk(model, word, budget).map_err(|limit| Error::RunTooLong(limit.into()))?;
    let arrows_after = |(symbols_read, taken): (usize, &Vec<Transition>)| {
        let starts = if symbols_read == 0 { model.nfa.starts() } else { &[] };
        let arrows = taken.iter().map(|step| arrow_id(step.source, step.symbol, step.target));
        starts.iter().copied().map(start_id).chain(arrows).collect()
    };
    Ok(Run {
        word: word.letters(),
        text: word.text(),
        accepted: walk.accepted,
        trace: walk.trace.iter().map(|states| ids(states)).collect(),
        sets: walk.trace.iter().map(|states| model.show_set(states)).collect(),
        arrows: walk.taken.iter().enumerate().map(arrows_after).collect(),
        story: walk.story,
    })
}

pub fn steps(analysis: &Analysis, index: usize, goal: Goal, budget: &Budget) -> Result<Page, Error> {
    crate::model(analysis, index, budget)?;
    let solution = analysis.steps(index, goal, budget).map_err(Error::Stopped)?;
    Ok(Page { markdown: fa_formats::steps::markdown(&solution), text: fa_formats::steps::text(&solution) })
}

pub fn table(model: &Model) -> Result<Page, Error> {
    if model.nfa.state_count().saturating_mul(model.nfa.symbol_count() + 1) > MOST_CELLS {
        return Err(Error::TooManyCells { most: MOST_CELLS });
    }
    let model = &model.for_reading();
    Ok(Page { markdown: written(|out| write_markdown(model, out)), text: plain_text(model) })
}

fn ids(states: &[StateId]) -> Vec<String> {
    states.iter().copied().map(state_id).collect()
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    // Writing to memory does not fail.
    let _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}
