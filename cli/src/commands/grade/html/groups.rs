//! Sorts the answers to one exercise by what is wrong with them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fa_automata::Budget;
use fa_grade::Verdict;
use fa_model::{LanguageKey, Lexicon, language_key};
use itertools::Itertools;
use rayon::prelude::*;

use super::super::results::{Answer, Student};

/// A minimal DFA larger than this is hardly shared by two students, and is not worth a wait.
const MOST_STATES: usize = 10_000;
const MOST_STEPS: usize = 2_000_000;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause<'a> {
    Language(LanguageKey),
    /// A wrong language that is too large to compare with the others, by its student's row.
    Uncompared(usize),
    /// Its form, its labels or its file, as the headline tells.
    Other(&'a str),
}

pub(super) struct Group<'a> {
    pub(super) cause: Cause<'a>,
    pub(super) example: &'a Answer,
    /// The students' rows, in order.
    pub(super) rows: Vec<usize>,
}

/// The commonest first.
pub(super) fn of_exercise(students: &[Student], column: usize) -> Vec<Group<'_>> {
    let causes: Vec<_> =
        students.par_iter().enumerate().map(|(row, student)| cause(&student.answers[column], row)).collect();
    let mut rows_by_cause: BTreeMap<Cause<'_>, Vec<usize>> = BTreeMap::new();
    for (row, cause) in causes.into_iter().enumerate().filter_map(|(row, cause)| Some((row, cause?))) {
        rows_by_cause.entry(cause).or_default().push(row);
    }
    rows_by_cause
        .into_iter()
        .map(|(cause, rows)| Group { cause, example: &students[rows[0]].answers[column], rows })
        .sorted_by_key(|group| (Reverse(group.rows.len()), group.rows[0]))
        .collect()
}

fn cause(answer: &Answer, row: usize) -> Option<Cause<'_>> {
    let mark = &answer.mark;
    if matches!(mark.verdict, Verdict::Correct | Verdict::Missing) {
        return None;
    }
    if !mark.blames_language {
        return Some(Cause::Other(&mark.headline));
    }
    let budget = Budget::new(MOST_STATES).with_steps(MOST_STEPS);
    let key = answer.model.as_ref().and_then(|model| language_key(model, &budget).ok());
    Some(key.map_or(Cause::Uncompared(row), Cause::Language))
}

impl Group<'_> {
    /// What these answers wrongly do, as a verb and a word in prose: `accept` and `the empty word`.
    pub(super) fn counterexamples(&self) -> Vec<(&'static str, String)> {
        match self.cause {
            Cause::Other(_) => Vec::new(),
            _ => counterexamples(self.example),
        }
    }
}

pub(super) fn counterexamples(answer: &Answer) -> Vec<(&'static str, String)> {
    let Some(model) = &answer.model else { return Vec::new() };
    [("accept", &answer.mark.wrongly_accepted), ("reject", &answer.mark.wrongly_rejected)]
        .into_iter()
        .filter_map(|(verb, letters)| Some((verb, letters.clone()?)))
        .map(|(verb, letters)| (verb, Lexicon::new(model).of_letters(letters).in_prose()))
        .collect()
}
