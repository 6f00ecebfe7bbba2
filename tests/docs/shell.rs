//! Runs a line of the manual without a shell, which not every system has.

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) struct Done {
    pub(crate) code: Option<i32>,
    /// Both streams, as a terminal would show them.
    pub(crate) output: String,
}

pub(crate) fn program(name: &str) -> Option<&'static str> {
    match name {
        "fa" => Some(env!("CARGO_BIN_EXE_fa")),
        "fa-check" => Some(env!("CARGO_BIN_EXE_fa-check")),
        _ => None,
    }
}

/// Knows quotes, comments, `<` and `>`, and refuses the rest of a shell's syntax.
pub(crate) fn run(line: &str, folder: &Path) -> Result<Done, String> {
    let mut words = shlex::split(line).ok_or("a quote is not closed")?.into_iter();
    let program = words.next().and_then(|name| program(&name)).ok_or("only fa and fa-check can be run")?;
    let mut screen = tempfile::tempfile().unwrap();
    let mut command = Command::new(program);
    command.current_dir(folder).stdin(Stdio::null()).env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE");
    command.stdout(screen.try_clone().unwrap()).stderr(screen.try_clone().unwrap());
    while let Some(word) = words.next() {
        let mut target = || inside(folder, &words.next().unwrap_or_default());
        match word.as_str() {
            "<" => command.stdin(File::open(target()?).map_err(|error| error.to_string())?),
            ">" => command.stdout(create(&target()?)),
            "|" | "||" | "&&" | ";" | ">>" | "--watch" => return Err(format!("this test cannot run `{word}`")),
            _ => inside(folder, &word).map(|_| command.arg(&word))?,
        };
    }
    let code = command.status().map_err(|error| format!("cannot start in {}: {error}", folder.display()))?.code();
    let mut output = String::new();
    screen.rewind().unwrap();
    screen.read_to_string(&mut output).unwrap();
    Ok(Done { code, output })
}

/// An example must touch nothing outside the scratch folder. `~` is not expanded, so it stays inside.
pub(crate) fn inside(folder: &Path, name: &str) -> Result<PathBuf, String> {
    let stays = Path::new(name).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    if stays { Ok(folder.join(name)) } else { Err(format!("{name} is outside the scratch folder")) }
}

fn create(path: &Path) -> File {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    File::create(path).unwrap()
}
