//! The answers to the requests of our own. States and arrows go by their ids in the DOT text.

use std::io;

use fa_analysis::Finding;
use fa_automata::{StateId, Transition};
use fa_formats::dot::{self, arrow_id, start_id, state_id};
use fa_ide::{Diagram, DrawnState, Walk};
use fa_model::{Arrow, Model, Word};
use serde_json::{Value, json};

use super::range;
use crate::text::Text;

/// What a writer of `fa_formats` writes.
pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    // Writing to memory does not fail.
    let _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

fn ids(states: &[StateId]) -> Value {
    states.iter().copied().map(state_id).collect()
}

pub(crate) fn diagram(text: &Text, diagram: &Diagram<'_>) -> Value {
    let model = diagram.model;
    let finding = |finding: &&Finding| json!({ "severity": finding.severity.name(), "message": finding.message });
    let state = |(state, drawn): (StateId, &DrawnState<'_>)| {
        json!({
            "id": state_id(state),
            "name": model.state_name(state),
            "start": model.nfa.is_start(state),
            "final": model.nfa.is_final(state),
            "closure": ids(&drawn.closure),
            "range": range(text, drawn.span),
            "mentions": drawn.mentions.iter().map(|&span| range(text, span)).collect::<Vec<_>>(),
            "findings": drawn.findings.iter().map(finding).collect::<Value>(),
        })
    };
    let arrows = diagram.arrows.iter().map(|(Arrow { source, symbols, target }, span)| {
        json!({
            "id": arrow_id(*source, symbols[0], *target),
            "source": state_id(*source),
            "target": state_id(*target),
            "label": model.show_symbols(symbols),
            "range": range(text, *span),
        })
    });
    let counterexamples = (diagram.counterexamples.iter())
        .map(|(word, finding)| json!({ "word": word.letters(), "text": word.text(), "message": finding.message }));
    json!({
        "status": "ok",
        "description": model.describe(),
        "dot": written(|out| dot::write(model, out)),
        "states": model.nfa.states().zip(&diagram.states).map(state).collect::<Value>(),
        "arrows": arrows.collect::<Value>(),
        "counterexamples": counterexamples.collect::<Value>(),
    })
}

pub(crate) fn walk(model: &Model, word: &Word, walk: &Walk) -> Value {
    let arrows = walk.taken.iter().enumerate().map(|(read, taken): (usize, &Vec<Transition>)| {
        let starts = model.nfa.starts().iter().filter(|_| read == 0).copied().map(start_id);
        starts.chain(taken.iter().map(|step| arrow_id(step.source, step.symbol, step.target))).collect::<Value>()
    });
    json!({
        "word": word.letters(),
        "text": word.text(),
        "accepted": walk.accepted,
        "trace": walk.trace.iter().map(|states| ids(states)).collect::<Value>(),
        "sets": walk.trace.iter().map(|states| model.show_set(states)).collect::<Value>(),
        "arrows": arrows.collect::<Value>(),
        "story": walk.story,
    })
}
