//! Standard output and standard error.

use std::env;
use std::io::{self, ErrorKind, IsTerminal, Write};

use anstyle::AnsiColor;

use crate::job::Error;
use crate::render::plain;

/// Color is for terminals, and never with `NO_COLOR`.
fn painted(stream: &impl IsTerminal, color: AnsiColor, word: &str) -> String {
    let declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if declined || !stream.is_terminal() || env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return word.to_owned();
    }
    let style = color.on_default().bold();
    format!("{style}{word}{style:#}")
}

/// A verdict line, with its first word in green or red.
pub fn verdict(line: &str, is_good: bool) -> String {
    let (word, rest) = line.split_at(line.find(':').unwrap_or(0));
    let color = if is_good {
        AnsiColor::Green
    } else {
        AnsiColor::Red
    };
    format!("{}{rest}\n", painted(&io::stdout(), color, word))
}

/// A reader that has closed the pipe wants no more, and that is no error.
pub fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::in_file("standard output", error))
        }
        _ => Ok(()),
    }
}

fn complain(word: &str, color: AnsiColor, message: &str) {
    // If standard error is gone too, the exit code is all that is left.
    let _ = writeln!(
        io::stderr(),
        "{}: {}",
        painted(&io::stderr(), color, word),
        plain(message)
    );
}

/// Whole lines for standard error.
pub fn aside(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn error(error: &Error) {
    complain("error", AnsiColor::Red, &error.to_string());
}

pub fn note(message: &str) {
    complain("note", AnsiColor::Cyan, message);
}
