//! A marked class: what every report is made from.

use fa_grade::Mark;
use fa_model::Model;

pub(super) struct Results {
    pub(super) exercises: Vec<Exercise>,
    pub(super) students: Vec<Student>,
}

pub(super) struct Exercise {
    pub(super) name: String,
    /// What its solution asks for beside the language: "a DFA, with at most 4 states".
    pub(super) demands: String,
}

pub(super) struct Student {
    pub(super) name: String,
    /// One for each exercise, in their order.
    pub(super) answers: Vec<Answer>,
    /// The files that were not marked, each as a path within the student's folder and the reason.
    pub(super) unmatched: Vec<(String, String)>,
}

impl Student {
    /// Added up in hundredths, so that it has no more digits than a score.
    pub(super) fn total(&self) -> f64 {
        self.answers.iter().map(|answer| (answer.mark.score * 100.0).round()).sum::<f64>() / 100.0
    }
}

pub(super) struct Answer {
    /// The path within the student's folder.
    pub(super) file: Option<String>,
    pub(super) mark: Mark,
    /// Kept only for a report that draws it.
    pub(super) model: Option<Model>,
}
