//! Text for people: colour, notes and errors.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use stackmst_job::{Error, ErrorKind, Fact, Note, Tone};

pub(crate) const STRONG: Style = Style::new().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const CAUTION: Style = AnsiColor::Yellow.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();

/// Styles text for `stream`, if that is a terminal that wants colour.
pub(crate) fn paint<S>(stream: S, style: Style, text: impl Display) -> String
where
    S: anstream::stream::RawStream + IsTerminal,
{
    let is_terminal = IsTerminal::is_terminal(&stream);
    match is_terminal && AutoStream::auto(stream).current_choice() == ColorChoice::AlwaysAnsi {
        true => format!("{style}{text}{style:#}"),
        false => text.to_string(),
    }
}

/// Writes to standard error, which may be closed.
pub(crate) fn to_stderr(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

fn tell(style: Style, label: &str, text: impl Display) {
    to_stderr(&format!("{}: {text}\n", paint(io::stderr(), style, label)));
}

pub(crate) fn show_note(note: &Note) {
    tell(CAUTION, if note.is_warning { "warning" } else { "note" }, &note.text);
}

/// Shows an error, and returns its exit code.
pub(crate) fn show_error(error: Error) -> u8 {
    let (label, code) = match error.kind() {
        ErrorKind::Rejected => ("rejected", 1),
        ErrorKind::Unbounded => ("error", 3),
        _ => ("error", 2),
    };
    tell(BAD, label, error);
    code
}

/// Writes labels and values in two columns.
pub(crate) fn facts(out: &mut dyn Write, facts: &[Fact]) -> io::Result<()> {
    let width = facts.iter().map(|fact| fact.label.len()).max().unwrap_or(0);
    facts.iter().try_for_each(|Fact { label, text, tone, .. }| {
        let style = match tone {
            Tone::Strong => STRONG,
            Tone::Good => GOOD,
            Tone::Caution => CAUTION,
            _ => Style::new(),
        };
        let (word, rest) = text.split_at(text.find([' ', ',']).unwrap_or(text.len()));
        writeln!(out, "{label:width$}  {}{rest}", paint(io::stdout(), style, word))
    })
}
