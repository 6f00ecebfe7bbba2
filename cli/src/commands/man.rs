//! `fa man`: man pages, made from the definitions that `--help` shows.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, iter};

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use fa_model::phrase::counted;
use itertools::Itertools;

use crate::failure::{Failure, Outcome};
use crate::input::did_you_mean;
use crate::output;

pub(super) const EXAMPLES: &str = "\
Examples:
  fa man --out man/man1    Write every page, for a folder man in MANPATH
  fa man convert           Print one page, for `man -l -` to show";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The page to print: fa, fa-check, or a command such as convert
    #[arg(default_value = "fa")]
    page: String,
    /// Write every page into this folder, which is made if need be
    #[arg(long, value_name = "FOLDER", conflicts_with = "page")]
    out: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Outcome {
    let pages = pages();
    match &args.out {
        Some(folder) => write_all(&pages, folder)?,
        None => print(&pages, &args.page)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn pages() -> Vec<Command> {
    let mut fa = crate::fa_usage().disable_help_subcommand(true);
    fa.build();
    // `fa check` and `fa-check` would have the same file, and they take the same arguments.
    let commands = fa.get_subcommands().map(|command| match command.get_name() {
        "check" => crate::fa_check_usage(),
        _ => command.clone(),
    });
    iter::once(fa.clone()).chain(commands).collect()
}

/// The name of a page, such as `fa` or `fa-convert`.
fn title(page: &Command) -> &str {
    page.get_display_name().unwrap_or(page.get_name())
}

fn print(pages: &[Command], wanted: &str) -> Result<(), Failure> {
    let names = || pages.iter().map(|page| title(page).trim_start_matches("fa-"));
    let name = wanted.trim_start_matches("fa-");
    let (page, _) = pages.iter().zip(names()).find(|&(_, it)| it == name).ok_or_else(|| {
        let (guess, all) = (did_you_mean(name, names()), names().join(", "));
        Failure::Unable(format!("there is no page '{wanted}'.{guess} The pages are {all}"))
    })?;
    let mut out = output::stdout();
    out.write_all(render(page)?.as_bytes())?;
    Ok(out.flush()?)
}

fn write_all(pages: &[Command], folder: &Path) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|error| Failure::file("make the folder", folder, &error))?;
    for page in pages {
        let path = folder.join(format!("{}.1", title(page)));
        fs::write(&path, render(page)?).map_err(|error| Failure::file("write", &path, &error))?;
    }
    output::tell(&format!("Wrote {}.", counted(pages.len(), "page")));
    Ok(())
}

fn render(page: &Command) -> io::Result<String> {
    // clap_mangen's own synopsis shows `--format FORMAT` as `--format`.
    let usage = page.clone().render_usage().to_string();
    let synopsis = usage.trim_start_matches("Usage: ").to_owned();
    // An empty date would vanish from the title line, and the later fields would move up.
    let man = Man::new(page.clone().override_usage(synopsis).after_help(None))
        .date(" ")
        .source(concat!("fa ", env!("CARGO_PKG_VERSION")))
        .manual("Finite automata");
    let mut roff = Vec::new();
    man.render(&mut roff)?;
    closing_sections(page).to_writer(&mut roff)?;
    Ok(in_ascii(&String::from_utf8_lossy(&roff)))
}

/// The text that ends `--help`. clap_mangen would run its columns together, under the heading "Extra".
fn closing_sections(page: &Command) -> Roff {
    let mut roff = Roff::new();
    let text = page.get_after_help().map(ToString::to_string).unwrap_or_default();
    for line in text.lines() {
        if let Some((example, purpose)) = line.strip_prefix("  ").and_then(|row| row.split_once("  ")) {
            roff.control("TP", []).text([bold(example)]).text([roman(purpose.trim_start())]);
        } else if let Some(heading) = line.strip_suffix(':') {
            roff.control("SH", [heading.to_uppercase().as_str()]);
        } else if line.is_empty() {
            roff.control("PP", []);
        } else {
            roff.text([roman(line.trim_start())]);
        }
    }
    if !page.has_subcommands() {
        roff.control("SH", ["SEE ALSO"]).text([bold("fa"), roman("(1)")]);
    }
    roff
}

/// groff reads Latin-1 unless it is told otherwise, which would garble every ε.
fn in_ascii(roff: &str) -> String {
    roff.chars().map(|c| if c.is_ascii() { c.to_string() } else { format!("\\[u{:04X}]", u32::from(c)) }).collect()
}
