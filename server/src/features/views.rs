//! The requests of our own, for an editor's views: the diagram, a run, the worked steps and the table.

use std::cell::OnceCell;

use fa_automata::{ClosureForm, Totality};
use fa_ide as ide;
use fa_ide::views::{self, Diagram, Page};
use fa_model::Lexicon;
use fa_model::steps::Goal;
use serde::Deserialize;
use tower_lsp::lsp_types::{Position, Range, Url};

use super::Job;
use crate::error::Refusal;
use crate::{from_proto, to_proto};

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
pub(crate) type Answer<T> = Result<T, Refusal>;

impl<T> About<T> {
    fn index(&self, job: &Job) -> usize {
        let at_position =
            || job.snapshot.analysis().automaton_at(from_proto::offset(&job.snapshot.text, self.position?));
        self.automaton.or_else(at_position).unwrap_or(0)
    }
}

pub(crate) fn diagram(job: &Job, about: &About) -> Answer<Diagram<Range>> {
    let (snapshot, findings) = (&job.snapshot, OnceCell::new());
    let findings = || &findings.get_or_init(|| job.findings())[..];
    let range = |span| to_proto::range(&snapshot.text, span);
    Ok(views::diagram(snapshot.analysis(), snapshot.version, about.index(job), findings, range, &job.rewrite_budget()))
}

pub(crate) fn run(job: &Job, about: &About<Run>) -> Answer<views::Run> {
    let budget = job.rewrite_budget();
    let model = ide::model(job.snapshot.analysis(), about.index(job), &budget)?;
    let word = match &about.rest.word {
        Word::Typed(text) => Lexicon::new(model).typed_word(text),
        Word::Symbols(symbols) => Lexicon::new(model).of_letters(symbols.clone()),
    };
    Ok(views::run(model, &word, &budget)?)
}

pub(crate) fn steps(job: &Job, about: &About<Steps>) -> Answer<Page> {
    let goal = match about.rest {
        Steps::Nfa => Goal::Nfa(ClosureForm::Both),
        Steps::Dfa => Goal::Dfa(Totality::Complete),
        Steps::Min => Goal::Min(Totality::Complete),
    };
    Ok(views::steps(job.snapshot.analysis(), about.index(job), goal, &job.rewrite_budget())?)
}

pub(crate) fn table(job: &Job, about: &About) -> Answer<Page> {
    let model = ide::model(job.snapshot.analysis(), about.index(job), &job.rewrite_budget())?;
    Ok(views::table(model)?)
}
