//! The report for a terminal.

use std::cmp::Reverse;
use std::io::{self, Write};

use fa_grade::{Mark, Verdict};
use fa_model::phrase::counted;
use fa_syntax::nfc;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::names;
use super::results::{Results, Student};
use crate::escape;
use crate::output::{self, BOLD, DIM, GREEN, RED, YELLOW, paint};

const WIDTH: usize = 100;
const WIDEST_NAME: usize = 28;
const SCORE_WIDTH: usize = 4;
const ROWS_UNDER_A_HEADING: usize = 25;
const MOST_MISTAKES: usize = 3;
const MOST_UNMATCHED: usize = 10;

pub(super) fn write(results: &Results, with_feedback: bool, colour: bool, out: &mut impl Write) -> io::Result<()> {
    let mut sections = vec![grid(results)];
    if results.students.len() > 1 {
        sections.extend((0..results.exercises.len()).map(|exercise| mistakes(results, exercise)));
    }
    sections.push(titled("Matched by a similar name", results.students.iter().flat_map(|it| matched(results, it))));
    sections.push(titled("Not marked", results.students.iter().flat_map(unmatched)));
    if with_feedback {
        sections.extend(results.students.iter().map(|student| feedback(results, student)));
    } else {
        sections.push(vec![paint(DIM, "--feedback adds what to tell each student; --student NAME shows one.")]);
    }
    let text = sections.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n")).join("\n\n");
    writeln!(out, "{}", output::coloured(&text, colour))
}

fn titled(title: &str, lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines = lines.map(|line| format!("  {}", escape::text(&line))).peekable();
    lines.peek().map(|_| paint(BOLD, escape::text(title))).into_iter().chain(lines).collect()
}

fn padding(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width()))
}

fn cell(mark: &Mark, width: usize) -> String {
    let (style, text) = match mark.verdict {
        Verdict::Correct => (GREEN, "✓".into()),
        Verdict::Wrong => (YELLOW, format!("{:.2}", mark.score)),
        Verdict::Invalid => (RED, "!".into()),
        Verdict::Missing => (DIM, "-".into()),
    };
    padding(&text, width) + &paint(style, text)
}

fn grid(results: &Results) -> Vec<String> {
    let names = results.students.iter().map(|student| escape::text(&student.name)).collect_vec();
    let first = names.iter().map(|name| name.width()).fold("student".len(), usize::max).min(WIDEST_NAME);
    let mut titles = results.exercises.iter().map(|exercise| escape::text(&exercise.name).into_owned()).collect_vec();
    let width_of = |title: &String| title.width().max(SCORE_WIDTH) + 1;
    let mut lines = Vec::new();
    if first + titles.iter().map(width_of).sum::<usize>() + "  total".len() > WIDTH {
        for (place, title) in titles.iter_mut().enumerate() {
            let number = format!("#{}", place + 1);
            lines.push(format!("{number:>3} {}", std::mem::replace(title, number.clone())));
        }
        lines.push(String::new());
    }
    let heading = titles.iter().map(|title| padding(title, width_of(title)) + title).join("");
    for (row, (student, name)) in results.students.iter().zip(&names).enumerate() {
        if row % ROWS_UNDER_A_HEADING == 0 {
            lines.push(paint(BOLD, format!("{:first$}{heading}  total", "student")));
        }
        // Cutting a long name short could make two students look alike, so it has a line of its own.
        let fits = name.width() <= first;
        lines.extend((!fits).then(|| name.to_string()));
        let name = if fits { name.as_ref() } else { "" };
        let cells = student.answers.iter().zip(&titles).map(|(it, title)| cell(&it.mark, width_of(title))).join("");
        lines.push(format!("{name}{}{cells}{:7.2}", padding(name, first), student.total()));
    }
    lines.push(paint(DIM, "✓ correct (1)   0.40 wrong, with its partial credit   ! invalid (0)   - missing (0)"));
    lines
}

fn mistakes(results: &Results, exercise: usize) -> Vec<String> {
    let marks = results.students.iter().map(|student| &student.answers[exercise].mark).collect_vec();
    let verdicts = marks.iter().map(|mark| mark.verdict).sorted().dedup_with_count();
    let tally = verdicts.map(|(count, verdict)| format!("{count} {}", verdict.name())).join(", ");
    let set = &results.exercises[exercise];
    let mut lines = vec![format!("{} ({}): {tally}", paint(BOLD, escape::text(&set.name)), set.demands)];
    let faulty = marks.iter().filter(|mark| matches!(mark.verdict, Verdict::Wrong | Verdict::Invalid));
    let headlines = faulty.map(|mark| &mark.headline).sorted().dedup_with_count();
    let common = headlines.sorted_by_key(|&(count, _)| Reverse(count)).collect_vec();
    let shown = common.iter().take(MOST_MISTAKES);
    lines.extend(shown.map(|(count, headline)| format!("{count:5} × {}", escape::text(headline))));
    let rest = common.len().saturating_sub(MOST_MISTAKES);
    lines.extend((rest > 0).then(|| paint(DIM, format!("        and {}", counted(rest, "other mistake")))));
    lines
}

fn matched<'a>(results: &'a Results, student: &'a Student) -> impl Iterator<Item = String> + 'a {
    results.exercises.iter().zip(&student.answers).filter_map(|(exercise, answer)| {
        let is_plain = |file: &&String| nfc(names::split(file).0) == nfc(&exercise.name);
        let file = answer.file.as_ref().filter(|file| !is_plain(file))?;
        Some(format!("{}/{file} as {}", student.name, exercise.name))
    })
}

fn unmatched(student: &Student) -> impl Iterator<Item = String> {
    let rest = student.unmatched.len().saturating_sub(MOST_UNMATCHED);
    let more = format!("{}: {}, which --format json lists", student.name, counted(rest, "more file"));
    let shown = student.unmatched.iter().take(MOST_UNMATCHED);
    shown.map(|(file, reason)| format!("{}/{file} {reason}", student.name)).chain((rest > 0).then_some(more))
}

fn feedback(results: &Results, student: &Student) -> Vec<String> {
    let lines = results.exercises.iter().zip(&student.answers).flat_map(|(exercise, answer)| {
        let (mark, file) = (&answer.mark, answer.file.as_ref().map(|file| format!(" ({file})")).unwrap_or_default());
        let told = mark.feedback.iter().filter(|_| mark.verdict != Verdict::Correct).map(|it| format!("  {it}"));
        [format!("{}{file}: {}, {:.2}", exercise.name, mark.verdict.name(), mark.score)].into_iter().chain(told)
    });
    titled(&format!("{}: {:.2} of {}", student.name, student.total(), results.exercises.len()), lines)
}
