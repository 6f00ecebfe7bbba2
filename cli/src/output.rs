//! Standard output, standard error and colour.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use clap::builder::styling::{AnsiColor, Style};

use crate::progress;

pub(crate) const RED: Style = AnsiColor::Red.on_default().bold();
pub(crate) const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const GREEN: Style = AnsiColor::Green.on_default().bold();
pub(crate) const CYAN: Style = AnsiColor::Cyan.on_default().bold();
pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();

/// The formats of a command that answers a question.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum AnswerFormat {
    #[default]
    Human,
    Json,
}

pub(crate) fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

/// Painted text as it should be written to a stream with or without colour.
pub(crate) fn coloured(painted: &str, colour: bool) -> Cow<'_, str> {
    if colour { painted.into() } else { anstream::adapter::strip_str(painted).to_string().into() }
}

pub(crate) fn stdout_has_colour() -> bool {
    AutoStream::auto(io::stdout()).current_choice() != ColorChoice::Never
}

/// Writes a line of painted text to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn tell(painted: &str) {
    let _ = progress::suspend(|| writeln!(anstream::stderr(), "{painted}"));
}

/// Buffered standard output. Flush it, or a failed write goes unnoticed.
pub(crate) fn stdout() -> BufWriter<Stdout> {
    BufWriter::with_capacity(1 << 16, Stdout { is_terminal: io::stdout().is_terminal() })
}

/// Ignores the error of a closed pipe. That error normally ends a command with exit code 0, which would be wrong for
/// one whose exit code is its verdict.
pub(crate) fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// Standard output that stays clear of the progress line.
pub(crate) struct Stdout {
    is_terminal: bool,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_terminal {
            return io::stdout().write(bytes);
        }
        // Redrawing the progress line would erase a line that is half written.
        if !bytes.ends_with(b"\n") {
            progress::stop();
        }
        progress::suspend(|| io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
