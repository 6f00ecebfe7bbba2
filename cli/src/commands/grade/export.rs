//! The reports that programs read: JSON, CSV and Gradescope's `results.json`.

use std::io::{self, Write};

use fa_grade::Verdict;
use itertools::Itertools;
use serde::Serialize;
use serde_json::json;

use super::results::{Results, Student};
use crate::{escape, json};

#[derive(Serialize)]
struct Report<'a> {
    results: Vec<Row<'a>>,
    unmatched: Vec<Unmatched<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    student: &'a str,
    exercise: &'a str,
    file: Option<&'a str>,
    verdict: &'a str,
    score: f64,
    wrongly_accepted: Option<&'a [String]>,
    wrongly_rejected: Option<&'a [String]>,
    feedback: String,
}

#[derive(Serialize)]
struct Unmatched<'a> {
    student: Option<&'a str>,
    file: &'a str,
    reason: &'a str,
}

pub(super) fn json(results: &Results, loose: &[(String, String)], out: &mut impl Write) -> io::Result<()> {
    let unmatched = loose.iter().map(|(file, reason)| Unmatched { student: None, file, reason });
    let mut report = Report { results: Vec::new(), unmatched: unmatched.collect() };
    for Student { name, answers, unmatched } in &results.students {
        report.results.extend(results.exercises.iter().zip(answers).map(|(exercise, answer)| Row {
            student: name,
            exercise: &exercise.name,
            file: answer.file.as_deref(),
            verdict: answer.mark.verdict.name(),
            score: answer.mark.score,
            wrongly_accepted: answer.mark.wrongly_accepted.as_deref(),
            wrongly_rejected: answer.mark.wrongly_rejected.as_deref(),
            feedback: answer.mark.feedback.join(" "),
        }));
        report.unmatched.extend(unmatched.iter().map(|(file, reason)| Unmatched { student: Some(name), file, reason }));
    }
    json::write(out, &report)?;
    writeln!(out)
}

pub(super) fn csv(results: &Results, out: &mut impl Write) -> io::Result<()> {
    let mut table = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    let exercises = results.exercises.iter().map(|exercise| inert(&exercise.name));
    table.write_record(["student".into()].into_iter().chain(exercises).chain(["total".into()]))?;
    for student in &results.students {
        let scores = student.answers.iter().map(|answer| answer.mark.score).chain([student.total()]);
        table.write_record([inert(&student.name)].into_iter().chain(scores.map(|score| format!("{score:.2}"))))?;
    }
    out.write_all(&table.into_inner().map_err(|error| error.into_error())?)
}

/// Text that a spreadsheet does not take for a formula, even one that splits rows at semicolons.
fn inert(text: &str) -> String {
    let starts_formula = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let guarded = |cell: &str| {
        let is_formula = cell.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(starts_formula);
        format!("{}{cell}", if is_formula { "'" } else { "" })
    };
    escape::text(text).split(';').map(guarded).join(";")
}

pub(super) fn gradescope(results: &Results, out: &mut impl Write) -> io::Result<()> {
    let (mut tests, mut notes) = (Vec::new(), Vec::new());
    for student in &results.students {
        let owner = if results.students.len() > 1 { format!("{}: ", student.name) } else { String::new() };
        for (exercise, answer) in results.exercises.iter().zip(&student.answers) {
            let marked = answer.file.iter().map(|file| format!("Marked {file}."));
            tests.push(json!({
                "name": format!("{owner}{}", exercise.name),
                "score": answer.mark.score,
                "max_score": 1,
                "status": if answer.mark.verdict == Verdict::Correct { "passed" } else { "failed" },
                "output": marked.chain(answer.mark.feedback.iter().cloned()).join("\n"),
                "output_format": "text",
            }));
        }
        notes.extend(student.unmatched.iter().map(|(file, reason)| format!("{owner}Not marked: {file} {reason}.")));
    }
    // Gradescope would add the tests up, so a student who handed in several folders would multiply their mark.
    let mean = results.students.iter().map(Student::total).sum::<f64>() / results.students.len() as f64;
    let report = json!({
        "score": (mean * 100.0).round() / 100.0,
        "output": notes.join("\n"),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests,
    });
    json::write(out, &report)?;
    writeln!(out)
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_cell_starts_a_formula() {
        for (name, cell) in
            [("=1+1", "'=1+1"), (" @a", "' @a"), ("a;-1", "a;'-1"), ("\t=1", r"\t=1"), ("Ann-Marie", "Ann-Marie")]
        {
            assert_eq!(super::inert(name), cell);
        }
    }
}
