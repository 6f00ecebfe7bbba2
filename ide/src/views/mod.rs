//! The answers for an editor's views: the diagram, a run, the worked steps and the table.

mod answers;
mod ids;

use std::io;

pub use answers::{Arrow, Counterexample, Diagram, Finding, Page, Picture, Run, Severity, State};
use fa_analysis::Analysis;
use fa_automata::{Budget, Transition};
use fa_formats::dot;
use fa_formats::table::{plain_text, write_markdown};
use fa_model::steps::Goal;
use fa_model::{Model, Word};
use fa_syntax::Span;
use itertools::Itertools;

use self::ids::Ids;
use crate::diagram::{Drawing, NoDiagram, drawing};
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
    let ids = Ids::new(model);
    let rows = model.rows().into_iter().map(|state| (state, &drawing.states[state.index()]));
    let states = rows.map(|(state, drawn)| State {
        id: ids.state(state),
        name: model.shown_name(state).into(),
        is_start: model.nfa.is_start(state),
        is_final: model.nfa.is_final(state),
        closure: ids.states(&drawn.closure),
        range: range(drawn.span),
        mentions: drawn.mentions.iter().copied().map(&range).collect(),
        findings: (drawn.findings.iter())
            .map(|finding| Finding { severity: finding.severity.into(), message: finding.message.clone() })
            .collect(),
    });
    let arrows = drawing.arrows.iter().sorted_by_key(|(arrow, _)| (ids.row(arrow.source), ids.row(arrow.target)));
    let arrows = arrows.map(|(arrow, span)| Arrow {
        id: ids.arrow(arrow.source, arrow.symbols[0], arrow.target),
        source: ids.state(arrow.source),
        target: ids.state(arrow.target),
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
        dot: written(|out| dot::write(&model.for_reading(), out)),
        states: states.collect(),
        arrows: arrows.collect(),
        counterexamples: counterexamples.collect(),
    }
}

pub fn run(model: &Model, word: &Word, budget: &Budget) -> Result<Run, Error> {
    let walk = walk(model, word, budget).map_err(|limit| Error::RunTooLong(limit.into()))?;
    let ids = Ids::new(model);
    let arrows_after = |(symbols_read, taken): (usize, &Vec<Transition>)| {
        let starts = if symbols_read == 0 { model.nfa.starts() } else { &[] };
        let arrows = taken.iter().map(|step| ids.arrow(step.source, step.symbol, step.target));
        starts.iter().map(|&state| ids.start(state)).chain(arrows).collect()
    };
    Ok(Run {
        word: word.letters(),
        text: word.text(),
        accepted: walk.accepted,
        trace: walk.trace.iter().map(|states| ids.states(states)).collect(),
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

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    // Writing to memory does not fail.
    let _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

#[cfg(test)]
mod tests {
    use fa_model::Lexicon;

    use super::*;

    #[test]
    fn the_picture_and_a_run_agree_on_the_order_for_people() {
        let analysis = Analysis::new("final {q10, q2}\n->z -b, a-> {q10, q2}\n{q10, q2} -ε-> m".into());
        let budget = Budget::default();
        let Picture::Ok { dot, states, arrows, .. } = diagram(&analysis, 1, 0, || &[], |_| (), &budget).picture else {
            panic!("there is no picture");
        };
        let named = states.iter().map(|state| format!("{} {}", state.id, state.name)).collect_vec();
        assert_eq!(named, ["s0 z", "s1 {q2,q10}", "s2 m"]);
        assert_eq!(states[1].closure, ["s1", "s2"]);
        let labelled = arrows.iter().map(|arrow| format!("{} {}", arrow.id, arrow.label)).collect_vec();
        assert_eq!(labelled, ["e0_1 a, b", "e1_2_eps ε"]);
        assert!(dot.contains("[id=s1, label=\"{q2,q10}\"") && dot.contains("[id=e0_1, label=\"a, b\""), "{dot}");

        let model = crate::model(&analysis, 0, &budget).unwrap();
        let run = run(model, &Lexicon::new(model).typed_word("a"), &budget).unwrap();
        assert_eq!(run.trace, [vec!["s0"], vec!["s1", "s2"]]);
        assert_eq!(run.arrows, [vec!["start0"], vec!["e0_1", "e1_2_eps"]]);
        assert_eq!(run.sets[1], "{m, {q2,q10}}");
    }
}
