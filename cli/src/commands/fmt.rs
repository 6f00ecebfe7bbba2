//! `fa fmt`: formats files in place, or only says which ones need it.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use fa_analysis::Document;
use fa_model::phrase::counted;
use fa_model::{Code, escape};
use fa_syntax::{Edit, apply};
use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use crate::failure::{Failure, INPUT_HAS_ERRORS, Outcome, UNABLE};
use crate::replace::replace;
use crate::{discover, input, output, progress, reading, report};

pub(super) const EXAMPLES: &str = "\
Examples:
  fa fmt number.fa            Format one file
  fa fmt                      Format every .fa file in this folder and below
  fa fmt homework/ --check    List the files that are not formatted, and change none

Exit code: 0 if all went well, 1 if --check found a file to format, 2 if a file could not be opened or written.";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Files, folders to search for .fa files, or - to read standard input and print the result
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Change nothing: list the files that are not formatted, and fail if there is one
    #[arg(long)]
    check: bool,
}

/// What formatting found in one file.
struct Formatted {
    differs: bool,
    /// Says which lines were left alone.
    note: Option<String>,
}

pub(super) fn run(args: &Args) -> Outcome {
    let discover::Found { files, mut failures } =
        discover::files(&args.paths, reading::is_fa).or_fail(&args.paths, ".fa", "formatted")?;
    if !files.iter().any(|path| input::is_stdin(path)) {
        progress::start("Formatting", Some(files.len()));
    }
    let results: Vec<_> =
        files.par_iter().map(|path| format_file(path, args.check)).inspect(|_| progress::advance()).collect();
    progress::stop();

    let (mut differing, mut same) = (Vec::new(), 0);
    for (path, result) in files.iter().zip(results) {
        match result {
            Ok(Formatted { differs, note }) => {
                note.into_iter().for_each(|note| output::tell(&escape::text(&note)));
                match differs {
                    _ if input::is_stdin(path) && !args.check => {}
                    true => differing.push(input::name_of(path)),
                    false => same += 1,
                }
            }
            Err(failure) => failures.push(failure),
        }
    }
    let codes: Vec<ExitCode> = failures.into_iter().map(Failure::report).collect();
    if args.check {
        output::unless_closed(list(&differing))?;
    }
    if let Some(line) = summary(differing.len(), same, args.check) {
        output::tell(&line);
    }
    Ok(if codes.contains(&UNABLE.into()) {
        UNABLE.into()
    } else if !codes.is_empty() || (args.check && !differing.is_empty()) {
        INPUT_HAS_ERRORS.into()
    } else {
        ExitCode::SUCCESS
    })
}

fn format_file(path: &Path, check: bool) -> Result<Formatted, Failure> {
    let (document, name) = (input::read(path, Default::default())?, input::name_of(path));
    if document.is_foreign() {
        return Err(Failure::Unable(format!(
            "cannot format {name}: it is in another tool's format. `fa convert` prints it as .fa text"
        )));
    }
    if !reading::is_fa(path) && !input::is_stdin(path) {
        return Err(Failure::Unable(format!(
            "cannot format {name}: its name does not end in .fa. Rename it, or pass its text to `fa fmt -`"
        )));
    }
    if document.text().is_empty() {
        // A file that is too large or cannot be decoded has no text either.
        let mut findings = document.blocking_findings();
        findings.retain(|finding| finding.code != Code::EmptyFile);
        if !findings.is_empty() {
            return Err(Failure::Findings(report::painted(&name, &document, &findings)));
        }
    }
    let edits = document.formatting();
    if !check {
        if input::is_stdin(path) {
            output::unless_closed(print(&document, &edits))?;
        } else {
            // The formatter writes nothing that the encoding lacks, so the encoding stays.
            replace(path, &document, &edits)?;
        }
    }
    Ok(Formatted { differs: !edits.is_empty(), note: broken_lines(&name, &document) })
}

/// Prints the formatted text. A file or a pipe gets it in the input's encoding. For a terminal it is escaped, because a
/// terminal would obey control characters in a comment.
fn print(document: &Document, edits: &[Edit]) -> io::Result<()> {
    let text = apply(document.text(), edits);
    let mut out = output::stdout();
    if io::stdout().is_terminal() {
        out.write_all(escape::lines(&text).as_bytes())?;
    } else {
        out.write_all(document.encoding().encode(&text).as_deref().unwrap_or(text.as_bytes()))?;
    }
    out.flush()
}

fn list(names: &[String]) -> io::Result<()> {
    let mut out = output::stdout();
    names.iter().try_for_each(|name| writeln!(out, "{}", escape::text(name)))?;
    out.flush()
}

fn broken_lines(name: &str, document: &Document) -> Option<String> {
    let lines = match document.broken_line_count() {
        0 => return None,
        1 => "1 line does not parse and stays as it is".into(),
        count => format!("{count} lines do not parse and stay as they are"),
    };
    Some(format!("{name}: {lines}; fa-check says why."))
}

fn summary(differing: usize, same: usize, check: bool) -> Option<String> {
    let files = counted(differing + same, "file");
    Some(match (differing, same) {
        (0, 0) => return None,
        (0, _) => format!("{files} already formatted."),
        _ if check => format!("Would format {differing} of {files}; leave out --check to do so."),
        _ => format!("Formatted {differing} of {files}."),
    })
}
