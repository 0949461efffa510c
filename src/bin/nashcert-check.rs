//! The trusted checker alone. It compiles `spec` and `check` into itself and does not link the
//! library, so it holds no producer code whichever features are on.

#![forbid(unsafe_code, clippy::float_arithmetic, clippy::disallowed_types)]
#![forbid(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_sign_loss
)]

#[path = "../check/mod.rs"]
mod check;
#[path = "../spec/mod.rs"]
mod spec;

use std::env;
use std::io::{self, ErrorKind, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use check::Settings;
use check::gate::{self, Demand};
use spec::Bytes;
use spec::Claim;

const HELP: &str = "\
Verifies nashcert certificates in exact arithmetic, and prints each problem's SHA-256.

Usage: nashcert-check PATH... [OPTIONS]

A folder means the files below it, but for hidden ones. `-` is standard input.

Options:
      --require CLAIM       Fail each certificate that does not prove this claim; may be repeated
      --problem-sha256 HEX  Fail each certificate that is about another problem
      --max-work STEPS      Estimated steps that checking one certificate may take
      --threads N           Threads to use [default: one for each core]
  -h, --help                Print help
  -V, --version             Print version

Example:
  nashcert-check counter4.cert --require bijection

Exit codes: 0 all verified, 1 rejected, 2 unreadable or wrong usage, 3 over a limit.";

#[derive(Default)]
struct Request {
    paths: Vec<PathBuf>,
    demand: Demand,
    settings: Settings,
}

impl Request {
    fn parse() -> Result<Self, String> {
        let (mut request, mut words) = (Self::default(), env::args_os().skip(1));
        while let Some(word) = words.next() {
            match word
                .to_str()
                .filter(|word| word.starts_with('-') && *word != "-")
            {
                None => request.paths.push(word.into()),
                Some("--") => request.paths.extend(words.by_ref().map(PathBuf::from)),
                Some(option) => match option.split_once('=') {
                    Some((name, value)) => request.set(name, value)?,
                    None => {
                        request.set(option, &words.next().unwrap_or_default().to_string_lossy())?
                    }
                },
            }
        }
        if request.paths.is_empty() {
            Err("no certificate is named".to_owned())
        } else {
            Ok(request)
        }
    }

    fn set(&mut self, option: &str, value: &str) -> Result<(), String> {
        let needs = |what: &str| format!("{option} needs {what}");
        match option {
            "--require" => self
                .demand
                .claims
                .push(Claim::named(value).map_err(|cause| needs(&format!("a claim: {cause}")))?),
            "--max-work" => {
                self.settings.max_work = value.parse().map_err(|_| needs("a number"))?
            }
            "--threads" => {
                self.settings.threads = value
                    .parse::<NonZeroUsize>()
                    .map_err(|_| needs("a positive number"))?
                    .into();
            }
            "--problem-sha256" => {
                let hash = Bytes::from_hex(value).filter(|hash| hash.0.len() == 32);
                if self
                    .demand
                    .problem
                    .replace(hash.ok_or_else(|| needs("64 hexadecimal digits"))?)
                    .is_some()
                {
                    return Err(needs("to be given only once"));
                }
            }
            "--against" => {
                return Err("only `nashcert check` has --against; use --problem-sha256".into());
            }
            _ => return Err(format!("there is no option {option}")),
        }
        Ok(())
    }
}

/// Whether the line was delivered, or its reader has closed the pipe and wants no more.
fn print(line: &str) -> bool {
    writeln!(io::stdout(), "{line}")
        .map_or_else(|error| error.kind() == ErrorKind::BrokenPipe, |()| true)
}

fn fail(message: &str) -> ExitCode {
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(2)
}

fn main() -> ExitCode {
    // Only as the one argument: beside a path, exit 0 would read as a verdict.
    let words: Vec<_> = env::args_os().skip(1).collect();
    let information = match &words[..] {
        [word] if word == "-h" || word == "--help" => Some(HELP),
        [word] if word == "-V" || word == "--version" => {
            Some(concat!("nashcert-check ", env!("CARGO_PKG_VERSION")))
        }
        _ => None,
    };
    if let Some(text) = information {
        return if print(text) {
            ExitCode::SUCCESS
        } else {
            fail("standard output cannot be written")
        };
    }
    let Request {
        paths,
        demand,
        settings,
    } = match Request::parse() {
        Ok(request) => request,
        Err(cause) => return fail(&format!("{cause}; try `nashcert-check --help`")),
    };
    let (mut outcomes, mut printed) = (Vec::new(), true);
    for file in paths.iter().flat_map(|path| gate::files(path)) {
        let outcome =
            gate::read(&file).and_then(|read| gate::admit(&read, &demand, settings.clone()));
        printed &= print(&gate::verdict_line(&file, &outcome));
        outcomes.push(outcome);
    }
    match gate::exit_code(&outcomes) {
        code if printed || code == 1 => ExitCode::from(code),
        _ => fail("standard output cannot be written"),
    }
}
