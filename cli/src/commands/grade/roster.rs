//! Finds the students to mark in the folder of submissions.

use std::fs;
use std::path::PathBuf;

use fa_grade::names::Matcher;
use fa_grade::{Reason, Unmatched};
use fa_model::escape;
use fa_syntax::nfc;
use itertools::Itertools;

use super::folders::{self, Entry};
use super::{Args, Format};
use crate::failure::Failure;
use crate::input::did_you_mean;
use crate::output;

pub(super) struct Roster {
    /// Each student's name and folder.
    pub(super) students: Vec<(String, PathBuf)>,
    /// What lies beside the students' folders, with the reason why it was not marked.
    pub(super) loose: Vec<Unmatched>,
}

pub(super) fn find(args: &Args, format: Format, matcher: &Matcher) -> Result<Roster, Failure> {
    let (root, shown) = (&args.submissions, args.submissions.display());
    let unreadable = |error| Failure::file("read", root, &error);
    let (entries, real) = (folders::entries(root).map_err(unreadable)?, fs::canonicalize(root).map_err(unreadable)?);
    let solutions = fs::canonicalize(&args.solutions).ok().filter(|solutions| *solutions != real);
    let (mut folders, files): (Vec<_>, Vec<_>) = entries.into_iter().partition(|entry| entry.kind.is_dir());
    let may_be_single = format == Format::Gradescope && args.student.is_none();
    if args.single || (may_be_single && (real.ends_with("autograder/submission") || is_one(&folders, &files, matcher)))
    {
        if solutions.is_some_and(|solutions| solutions.starts_with(&real)) {
            let message = format!("the solutions lie inside {shown}, and would be marked as answers. Move them out");
            return Err(Failure::Unable(message));
        }
        let own = || real.file_name().unwrap_or_default().to_string_lossy().into_owned();
        return Ok(Roster { students: vec![(args.student.clone().unwrap_or_else(own), root.clone())], loose: vec![] });
    }
    folders.retain(|folder| solutions.as_ref().is_none_or(|solutions| *solutions != real.join(&folder.name)));
    if folders.is_empty() {
        return Err(Failure::Unable(format!(
            "found no student's folder in {shown}. Give each student a folder in it, or add --single if it is one \
             student's own"
        )));
    }
    let mut students: Vec<_> = folders.into_iter().map(|folder| (folder.name, folder.path)).collect();
    // macOS often stores é as e and an accent, while a keyboard gives one character.
    let composed = students.iter().map(|(name, _)| nfc(name).into_owned()).collect_vec();
    for name in composed.iter().duplicates() {
        output::tell(&escape::text(&format!(
            "{shown} has several folders called '{name}', which differ only in how an accent is stored. Each counts as \
             a student: merge them if they are one student's."
        )));
    }
    if let Some(typed) = &args.student {
        let wanted = &nfc(typed);
        let exact = students.iter().position(|(name, _)| name == typed);
        let Some(place) = exact.or_else(|| composed.iter().position(|name| name == wanted)) else {
            let names = || composed.iter().map(String::as_str);
            // A learning platform adds ids to a student's name.
            let longer = names().find(|name| name.to_lowercase().contains(&wanted.to_lowercase()));
            let guess = longer.map_or_else(|| did_you_mean(wanted, names()), |name| format!(" Did you mean '{name}'?"));
            return Err(Failure::Unable(format!("{shown} has no folder '{wanted}'.{guess}")));
        };
        return Ok(Roster { students: vec![students.swap_remove(place)], loose: vec![] });
    }
    let loose = files.into_iter().map(|file| {
        let reason = if file.kind.is_symlink() { Reason::UnfollowedLink } else { Reason::NoStudent };
        Unmatched { file: file.name, reason }
    });
    Ok(Roster { students, loose: loose.collect() })
}

/// Whether these are the folders and files of one student, and not of a class.
fn is_one(folders: &[Entry], files: &[Entry], matcher: &Matcher) -> bool {
    let is_answer = |name: &str| !matcher.exercises(name).is_empty();
    let holds_answers = |folder: &&Entry| {
        folders::handed_in(&folder.path).is_ok_and(|files| files.iter().any(|file| is_answer(&file.name)))
    };
    let others: Vec<_> = folders.iter().filter(|folder| !is_answer(&folder.name)).collect();
    let has_own = others.len() < folders.len() || files.iter().any(|file| is_answer(&file.name));
    others.len() < 2 || (has_own && others.into_iter().filter(holds_answers).count() < 2)
}
