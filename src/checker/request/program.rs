//! The program `nashcert-check`: its options, its output and its exit code.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::{Demand, FileVerdict, Requirement, candidates, exit_code, parse_sha256};
use crate::{Settings, usable_threads};

const VERSION: &str = concat!("nashcert-check ", env!("CARGO_PKG_VERSION"));
const HELP: &str = "\
Verifies nashcert certificates in exact arithmetic, and prints each problem's SHA-256.

Usage: nashcert-check PATH... [OPTIONS]

A folder means the files below it, but for hidden ones. `-` is standard input.

Options:
      --require CLAIM       Fail each certificate that does not prove this claim; may be repeated.
                            `paper-coloring` asks for the color circuit of the paper's tables
      --problem-sha256 HEX  Fail each certificate that is about another problem
      --bits N              Fail each certificate that is not about instances of N bits
      --game-sha256 HEX     Fail each certificate that is about another reduced game
      --json                Print the verdicts as JSON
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
    json: bool,
}

/// Runs the program on the words after its name, and returns its exit code.
pub fn run_program(words: &[OsString]) -> u8 {
    respond(words, &mut io::stdout()).unwrap_or_else(|message| {
        let _ = writeln!(io::stderr(), "error: {message}");
        2
    })
}

/// The exit code, or what is wrong with the usage or with the output.
pub fn respond(words: &[OsString], out: &mut impl Write) -> Result<u8, String> {
    // Only as the one argument: beside a path, exit 0 would read as a verdict.
    match words {
        [word] if word == "-h" || word == "--help" => print(out, HELP).map(|()| 0),
        [word] if word == "-V" || word == "--version" => print(out, VERSION).map(|()| 0),
        _ => Request::parse(words)
            .map_err(|cause| format!("{cause}; try `nashcert-check --help`"))?
            .answer(out),
    }
}

impl Request {
    fn parse(words: &[OsString]) -> Result<Self, String> {
        let mut request = Self::default();
        let mut words = words.iter();
        while let Some(word) = words.next() {
            match word
                .to_str()
                .filter(|word| word.starts_with('-') && *word != "-")
            {
                None => request.paths.push(word.into()),
                Some("--") => request.paths.extend(words.by_ref().map(PathBuf::from)),
                Some("--json") => request.json = true,
                Some(option) => match option.split_once('=') {
                    Some((name, value)) => request.set(name, value)?,
                    None => {
                        let value = words.next().map(|value| value.to_string_lossy());
                        request.set(option, &value.unwrap_or_default())?;
                    }
                },
            }
        }
        if request.paths.is_empty() {
            return Err("no certificate is named".to_owned());
        }
        Ok(request)
    }

    fn set(&mut self, option: &str, value: &str) -> Result<(), String> {
        let needs = |what: &str| format!("{option} needs {what}");
        let hash = || parse_sha256(value).ok_or_else(|| needs("64 hexadecimal digits"));
        let positive = || {
            value
                .parse::<NonZeroUsize>()
                .map_err(|_| needs("a positive number"))
        };
        let demand = &mut self.demand;
        match option {
            "--require" => {
                let named = Requirement::named(value);
                let requirement = named.map_err(|cause| needs(&format!("a claim: {cause}")))?;
                demand.requirements.push(requirement);
            }
            "--problem-sha256" => set_once(option, &mut demand.problem_sha256, hash()?)?,
            "--game-sha256" => set_once(option, &mut demand.game_sha256, hash()?)?,
            "--bits" => set_once(option, &mut demand.bits, positive()?.get())?,
            "--max-work" => {
                self.settings.max_work = value.parse().map_err(|_| needs("a number"))?
            }
            "--threads" => self.settings.threads = usable_threads(positive()?.get()),
            "--against" => {
                return Err("only `nashcert check` has --against; use --problem-sha256".into());
            }
            _ => return Err(format!("there is no option {option}")),
        }
        Ok(())
    }

    fn answer(&self, out: &mut impl Write) -> Result<u8, String> {
        let mut verdicts = Vec::new();
        let mut printed = Ok(());
        for candidate in self.paths.iter().flat_map(|path| candidates(path)) {
            let admit = |certificate| self.demand.admit(&certificate, self.settings.clone());
            let verdict = FileVerdict {
                outcome: candidate.read().and_then(admit),
                path: candidate.path,
            };
            if !self.json {
                printed = printed.and(print(out, &verdict.line()));
            }
            verdicts.push(verdict);
        }
        if self.json {
            let items: Vec<_> = verdicts.iter().map(FileVerdict::json).collect();
            printed = print(
                out,
                &serde_json::to_string(&items).expect("each key is a string"),
            );
        }
        // A rejection outranks a failure to print it.
        match exit_code(&Vec::from_iter(verdicts.iter().map(FileVerdict::exit_code))) {
            1 => Ok(1),
            code => printed.map(|()| code),
        }
    }
}

/// A second value would silently replace a demand.
fn set_once<T>(option: &str, place: &mut Option<T>, value: T) -> Result<(), String> {
    match place.replace(value) {
        None => Ok(()),
        Some(_) => Err(format!("{option} needs to be given only once")),
    }
}

/// A reader that has closed the pipe wants no more, and that is no error.
fn print(out: &mut impl Write, line: &str) -> Result<(), String> {
    match writeln!(out, "{line}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err("standard output cannot be written".to_owned())
        }
        _ => Ok(()),
    }
}
