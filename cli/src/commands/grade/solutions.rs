//! The teacher's folder: one file an exercise.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use fa_analysis::{Analysis, Config, Options, doubts};
use fa_automata::Budget;
use fa_formats::Readable;
use fa_grade::{Task, names};
use fa_model::escape;

use super::folders;
use crate::failure::Failure;
use crate::reading::Readers;
use crate::{access, input, output, report};

pub(super) struct Solution {
    pub(super) name: String,
    pub(super) path: PathBuf,
    document: Analysis,
}

/// In the order of their numbers: `ex2` before `ex10`.
pub(super) fn read(folder: &Path, readers: Readers) -> Result<Vec<Solution>, Failure> {
    let (mut solutions, mut paths) = (Vec::new(), HashMap::new());
    for entry in folders::entries(folder).map_err(|error| Failure::file("read", folder, &error))? {
        let (name, path) = (names::split(&entry.name).0.to_owned(), entry.path);
        let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
        if names::is_regex_file(&entry.name) {
            let advice = "To ask for an expression, write `regex NAME = /…/` in a .fa file.";
            output::tell(&escape::text(&format!("{} is not read as a solution. {advice}", path.display())));
        }
        let Some(format) = names::format_of(&entry.name) else { continue };
        if is_special || names::is_backup(&entry.name) || names::is_paperwork(&entry.name) {
            continue;
        }
        let document = input::read(&path, readers)?;
        if format == Readable::Markdown && holds_nothing(&document) {
            output::tell(&escape::text(&format!("{} holds no automaton, so it is not an exercise.", path.display())));
            continue;
        }
        if let Some(other) = paths.insert(names::key(&name), path.clone()) {
            let (first, second) = (other.display(), path.display());
            return Err(Failure::Unable(format!(
                "{first} and {second} are two solutions to one exercise. Keep one, or rename the other"
            )));
        }
        solutions.push(Solution { name, path, document });
    }
    if solutions.is_empty() {
        let folder = folder.display();
        return Err(Failure::Unable(format!("found no solution in {folder}. Put one file an exercise there: ex1.fa")));
    }
    solutions.sort_by_cached_key(|solution| names::in_number_order(&solution.name));
    Ok(solutions)
}

/// Whether a Markdown file is only prose. One with a faulty table or diagram is a broken solution, and must stop the run.
fn holds_nothing(document: &Analysis) -> bool {
    let opens_automaton = |line: &str| line.contains('|') || line.contains("```") || line.contains("~~~");
    !document.blocking_findings().is_empty() && !document.source().lines().any(opens_automaton)
}

/// What each solution asks for, or the errors of them all.
pub(super) fn tasks<'a>(folder: &Path, solutions: &'a [Solution], budget: Budget) -> Result<Vec<Task<'a>>, Failure> {
    let folder = dunce::canonicalize(folder).map_err(|error| Failure::file("read", folder, &error))?;
    let config = Config::nearest(&folder, access::read).map_err(|error| Failure::Unable(error.to_string()))?;
    let options = Options { config, budget, ..Options::default() };
    let (mut tasks, mut errors) = (Vec::new(), String::new());
    for Solution { path, document, .. } in solutions {
        let shown = |findings: &[_]| report::painted(&input::name_of(path), document, findings);
        match Task::new(document, &options) {
            Ok(task) => {
                // If a label of the solution may have been misread, every mark may be wrong, so the teacher is told.
                if let Some(doubt) = doubts(document, document.automata().len() - 1).next() {
                    output::tell(shown(std::slice::from_ref(&doubt)).trim_end());
                }
                tasks.push(task);
            }
            Err(findings) if findings.is_empty() => {
                errors += &format!("{} holds no automaton.\n", escape::text(&input::name_of(path)));
            }
            Err(findings) => errors += &shown(&findings),
        }
    }
    if errors.is_empty() {
        return Ok(tasks);
    }
    Err(Failure::Findings(errors + "Nobody was marked: mend the solutions first."))
}
