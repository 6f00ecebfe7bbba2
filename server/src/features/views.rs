//! The requests of our own, for an editor's views: the diagram, a run, the worked steps and the table.

use std::cell::OnceCell;

use fa_automata::{ClosureForm, Totality};
use fa_ide as ide;
use fa_ide::NoDiagram;
use fa_model::Lexicon;
use fa_model::steps::Goal;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{Position, Url};

use super::Job;
use crate::error::{Refusal, without_flags};
use crate::from_proto;
use crate::to_proto::views;

const MOST_CELLS: usize = 100_000;

/// Which automaton a request is about. With neither a place nor a number, it is the first.
#[derive(Debug, Deserialize)]
pub(crate) struct About<T = Nothing> {
    pub(crate) uri: Url,
    position: Option<Position>,
    automaton: Option<usize>,
    #[serde(flatten)]
    rest: T,
}

#[derive(Debug, Deserialize)]
pub(crate) struct Nothing {}

#[derive(Debug, Deserialize)]
pub(crate) struct Run {
    word: Word,
}

#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "`word` must be a string or a list of symbols")]
enum Word {
    Typed(String),
    Symbols(Vec<String>),
}

#[derive(Debug, Deserialize)]
#[serde(tag = "to", rename_all = "lowercase")]
pub(crate) enum Steps {
    Nfa,
    Dfa,
    Min,
}

/// The answer, or the reason to give the user.
pub(crate) type Answer = Result<Value, Refusal>;

impl<T> About<T> {
    fn index(&self, job: &Job) -> usize {
        let at_position =
            || job.snapshot.document().automaton_at(from_proto::offset(&job.snapshot.text, self.position?));
        self.automaton.or_else(at_position).unwrap_or(0)
    }
}

pub(crate) fn diagram(job: &Job, about: &About) -> Answer {
    let (snapshot, index, findings) = (&job.snapshot, about.index(job), OnceCell::new());
    let findings = || &findings.get_or_init(|| job.findings())[..];
    let mut answer = match ide::diagram(snapshot.document(), index, findings, &job.rewrite_budget()) {
        Ok(diagram) => views::diagram(&snapshot.text, &diagram),
        Err(NoDiagram::Broken(message)) => json!({ "status": "broken", "message": without_flags(&message) }),
        Err(NoDiagram::TooLarge(message)) => json!({ "status": "too-large", "message": without_flags(&message) }),
    };
    answer["version"] = snapshot.version.into();
    answer["automaton"] = index.into();
    answer["automata"] = snapshot.document().titles().collect();
    Ok(answer)
}

pub(crate) fn run(job: &Job, about: &About<Run>) -> Answer {
    let budget = job.rewrite_budget();
    let model = ide::model(job.snapshot.document(), about.index(job), &budget)?;
    let word = match &about.rest.word {
        Word::Typed(text) => Lexicon::new(model).typed_word(text),
        Word::Symbols(symbols) => Lexicon::new(model).of_letters(symbols.clone()),
    };
    let walk = ide::walk(model, &word, &budget).map_err(|limit| Refusal::RunTooLong(limit.into()))?;
    Ok(views::walk(model, &word, &walk))
}

pub(crate) fn steps(job: &Job, about: &About<Steps>) -> Answer {
    let (document, index, budget) = (job.snapshot.document(), about.index(job), job.rewrite_budget());
    ide::model(document, index, &budget)?;
    let goal = match about.rest {
        Steps::Nfa => Goal::Nfa(ClosureForm::Both),
        Steps::Dfa => Goal::Dfa(Totality::Complete),
        Steps::Min => Goal::Min(Totality::Complete),
    };
    let solution = document.steps(index, goal, &budget).map_err(|findings| ide::first_message(&findings))?;
    Ok(json!({ "markdown": solution.markdown() }))
}

pub(crate) fn table(job: &Job, about: &About) -> Answer {
    let model = ide::model(job.snapshot.document(), about.index(job), &job.rewrite_budget())?;
    if model.nfa.state_count().saturating_mul(model.nfa.symbol_count() + 1) > MOST_CELLS {
        return Err(Refusal::TooManyCells { most: MOST_CELLS });
    }
    Ok(json!({ "markdown": views::written(|out| fa_formats::table::write_markdown(model, out)) }))
}
