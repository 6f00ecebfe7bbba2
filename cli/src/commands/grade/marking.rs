//! From one student's folder to their marks. Whatever goes wrong with an answer costs that answer alone.

use std::collections::HashSet;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use fa_analysis::{Analysis, Document};
use fa_automata::Budget;
use fa_formats::{JflapLabels, Readable, Reading};
use fa_grade::{Mark, Task, Verdict};
use fa_model::COMMAND_FILE_LIMIT;
use itertools::Itertools;
use rayon::prelude::*;

use super::folders::{self, HandedIn};
use super::names::{self, Matcher};
use super::results::{Answer, Exercise, Student};
use super::text_files::{is_text_file, plain_format};
use crate::failure::cause;
use crate::{access, progress};

pub(super) const DEFAULT_STATES: usize = 100_000;
pub(super) const UNREADABLE: &str = "cannot be read";
const BYTES_FOR_A_STATE: usize = 20;
const MOST_FILES_NAMED: usize = 10;

pub(super) struct Marker<'a> {
    pub(super) exercises: &'a [Exercise],
    pub(super) tasks: &'a [Task<'a>],
    pub(super) matcher: &'a Matcher,
    pub(super) reading: Reading,
    pub(super) max_states: usize,
    pub(super) keeps_models: bool,
}

struct Candidate {
    name: String,
    path: PathBuf,
    format: Readable,
}

/// The files that are named for one exercise.
#[derive(Default)]
struct Offered {
    candidates: Vec<Candidate>,
    /// `.txt` files whose names give no format. They are passed over unless there is no candidate.
    texts: Vec<(String, PathBuf)>,
    /// A sentence on each file that cannot be the answer.
    passed_over: Vec<String>,
    /// Whether one of those would have been the answer, had it been an ordinary file.
    is_refused: bool,
}

type Unmatched = Vec<(String, String)>;

impl Marker<'_> {
    pub(super) fn student(&self, name: &str, folder: &Path) -> Student {
        let (mut offers, mut unmatched) = match folders::handed_in(folder) {
            Ok(files) => self.sort(files),
            Err(reason) => {
                let sentence = format!("The folder {reason}, so nothing in it was marked.");
                let answers = self.tasks.iter().map(|_| invalid(None, "is in an unreadable folder", sentence.clone()));
                return Student { name: name.into(), answers: answers.collect(), unmatched: Vec::new() };
            }
        };
        let marked = offers.par_iter_mut().enumerate().map(|(exercise, offered)| {
            let mut set_aside = Vec::new();
            let answer = contained(|| {
                self.look_into_texts(offered);
                self.answer(exercise, offered, &mut set_aside)
            });
            progress::advance();
            (answer, set_aside)
        });
        let (answers, set_aside): (Vec<_>, Vec<_>) = marked.unzip();
        let candidates: HashSet<_> = offers.iter().flat_map(|it| &it.candidates).map(|it| &it.name).collect();
        unmatched.retain(|(name, _)| !candidates.contains(name));
        unmatched.extend(set_aside.into_iter().flatten());
        unmatched.sort();
        Student { name: name.into(), answers, unmatched }
    }

    fn sort(&self, files: Vec<HandedIn>) -> (Vec<Offered>, Unmatched) {
        let mut offers = self.tasks.iter().map(|_| Offered::default()).collect_vec();
        let mut unmatched = Vec::new();
        for HandedIn { name, source } in files {
            let own_name = name.rsplit('/').next().unwrap_or_default();
            let exercises = if names::is_paperwork(own_name) { Vec::new() } else { self.matcher.exercises(&name) };
            let reason = match (source, &exercises[..], names::split(own_name).1) {
                _ if names::is_backup(own_name) => "is a backup".into(),
                (Err(reason), _, format) => {
                    exercises.iter().for_each(|&exercise| offers[exercise].is_refused |= format.is_some());
                    reason
                }
                _ if own_name.to_lowercase().ends_with(".zip") => "is an archive, which must be unpacked first".into(),
                (_, [], _) => "matches no exercise".into(),
                (Ok(path), named, None) => {
                    if let (&[exercise], true) = (named, is_text_file(own_name)) {
                        offers[exercise].texts.push((name.clone(), path));
                    }
                    "is not in a format that can be read, such as .fa or .jff".into()
                }
                (Ok(path), &[exercise], Some(format)) => {
                    offers[exercise].candidates.push(Candidate { name, path, format });
                    continue;
                }
                _ => format!("could be for {}", exercises.iter().map(|&it| &self.exercises[it].name).join(" or ")),
            };
            exercises.iter().for_each(|&exercise| offers[exercise].passed_over.push(format!("`{name}` {reason}.")));
            unmatched.push((name, reason));
        }
        (offers, unmatched)
    }

    /// Where the only files for an exercise are `.txt`, their contents say which are answers, and in what format.
    fn look_into_texts(&self, offered: &mut Offered) {
        let format_of = |path: &Path| plain_format(self.read(path).ok()?, &Budget::new(self.max_states));
        match &mut offered.candidates[..] {
            [] if !offered.is_refused => {
                let admitted = |(name, path): (_, PathBuf)| Some(Candidate { format: format_of(&path)?, name, path });
                offered.candidates.extend(offered.texts.drain(..).filter_map(admitted));
            }
            [only] if is_text_file(&only.name) => only.format = format_of(&only.path).unwrap_or(only.format),
            _ => {}
        }
    }

    fn answer(&self, exercise: usize, offered: &mut Offered, set_aside: &mut Unmatched) -> Answer {
        // Of several exact copies, the one with the plainest name stands for all.
        offered.candidates.sort_by_key(|candidate| candidate.name.len());
        let title = &self.exercises[exercise].name;
        let Some((first, others)) = offered.candidates.split_first() else { return unanswered(title, offered) };
        let bytes = self.read(&first.path);
        let is_copy =
            |other: &Candidate| other.format == first.format && bytes.is_ok() && self.read(&other.path) == bytes;
        if !others.iter().all(is_copy) {
            let (all, count) = (offered.candidates.iter(), offered.candidates.len());
            set_aside.extend(all.clone().map(|it| (it.name.clone(), format!("is one of {count} files for {title}"))));
            let named = all.take(MOST_FILES_NAMED).map(|it| format!("`{}`", it.name));
            let named = named.chain((count > MOST_FILES_NAMED).then(|| "…".into())).join(", ");
            let sentence = format!(
                "{count} files could be the answer to {title}, and they differ: {named}. None was marked: keep only \
                 the one that should count."
            );
            return invalid(None, "is in several files that differ", sentence);
        }
        set_aside.extend(others.iter().map(|it| (it.name.clone(), format!("is an exact copy of {}", first.name))));
        match bytes {
            Ok(bytes) => self.mark(&self.tasks[exercise], first, bytes),
            Err((headline, sentence)) => invalid(Some(first.name.clone()), headline, sentence),
        }
    }

    /// The bytes of a file, or a headline and a sentence on why not.
    fn read(&self, path: &Path) -> Result<Vec<u8>, (&'static str, String)> {
        let limit = self.max_states.max(DEFAULT_STATES).saturating_mul(BYTES_FOR_A_STATE).min(COMMAND_FILE_LIMIT);
        let bytes = access::read_with(path, |file| {
            // Room for a usual answer saves asking for its size.
            let mut bytes = Vec::with_capacity(1 << 13);
            file.take(limit as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
        });
        let bytes = bytes.map_err(|error| (UNREADABLE, format!("This file cannot be read: {}.", cause(&error))))?;
        if bytes.len() <= limit {
            return Ok(bytes);
        }
        let sentence = format!(
            "This file is larger than {} MB (too-large), so it was not marked. A teacher can raise the limit with \
             `--max-states N`.",
            limit / 1_000_000
        );
        Err(("is too large to mark", sentence))
    }

    fn mark(&self, task: &Task<'_>, file: &Candidate, bytes: Vec<u8>) -> Answer {
        let budget = Budget::new(self.max_states);
        let lists = Reading { jflap_labels: JflapLabels::Lists, ..self.reading };
        let again = (file.format == Readable::Jff).then(|| bytes.clone());
        let read = |bytes, reading| {
            Analysis::from(Document::read_within(file.format, bytes, reading, budget.max_transitions()))
        };
        let document = read(bytes, self.reading);
        let mark = task.mark(&document, || again.map(|bytes| read(bytes, lists)), &budget);
        let drawn = mark.automaton.filter(|_| self.keeps_models);
        let model = drawn.and_then(|index| document.model(index, &budget.fresh()).ok().cloned());
        Answer { file: Some(file.name.clone()), mark, model }
    }
}

fn unanswered(title: &str, offered: &Offered) -> Answer {
    let (verdict, headline, advice) = if offered.is_refused {
        (Verdict::Invalid, "is not an ordinary file", "Hand in the file itself.".into())
    } else {
        (Verdict::Missing, "is missing", format!("No answer was found. Name the file `{title}.fa` or `{title}.jff`."))
    };
    let feedback = offered.passed_over.iter().take(MOST_FILES_NAMED).cloned().chain([advice]).collect();
    Answer { file: None, mark: Mark::without_automaton(verdict, headline, feedback), model: None }
}

fn invalid(file: Option<String>, headline: &str, sentence: String) -> Answer {
    Answer { file, mark: Mark::without_automaton(Verdict::Invalid, headline, vec![sentence]), model: None }
}

fn contained(mark: impl FnOnce() -> Answer) -> Answer {
    catch_unwind(AssertUnwindSafe(mark)).unwrap_or_else(|_| {
        let sentence = "A fault in fa itself stopped the marking of this answer, which may be right. Mark it by hand.";
        invalid(None, "met a fault in fa", sentence.into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_invalid_answer() {
        let mark = contained(|| panic!("a fault")).mark;
        assert_eq!((mark.verdict, mark.headline.as_str()), (Verdict::Invalid, "met a fault in fa"));
    }
}
