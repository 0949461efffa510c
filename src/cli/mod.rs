//! The command line of `nashcert`. Each command returns its exit code, or an error that has one.

mod advice;
mod arguments;
mod certificates;
mod console;
mod decode;
mod games;
mod paths;
mod prove;
mod reduce;
mod table;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::check::Settings;
use crate::formats::{Names, remove_temporaries_on_signal};
use crate::interchange::store;
use crate::job::Error;
use crate::job::Progress;
use crate::job::Sealed;
use crate::report::{self, Report, Style, TableFormat};
use arguments::{Arguments, Command, General};

/// What the general options come to.
#[derive(Clone, Copy)]
struct Run {
    json: bool,
    style: Style,
    threads: usize,
    max_work: u64,
    progress: Progress,
}

pub fn main() -> ExitCode {
    let Arguments { command, general } = Arguments::parse();
    remove_temporaries_on_signal();
    let run = Run::new(&general);
    let outcome = match command {
        Command::Table(arguments) => table::table(&arguments, run),
        Command::Reduce(arguments) => reduce::reduce(&arguments, run),
        Command::Decode(arguments) => decode::decode(&arguments, run),
        Command::Prove(arguments) => prove::prove(&arguments, run),
        Command::Solve(arguments) => games::solve(&arguments, run),
        Command::Audit(arguments) => games::audit(&arguments, run),
        Command::Line(arguments) => games::line(&arguments, run),
        Command::Perturb(arguments) => games::perturb(&arguments, run),
        Command::Check(arguments) => certificates::check(&arguments, run),
        Command::Show { certificate } => certificates::show(&certificate, run),
        Command::Convert { from, to } => certificates::convert(&from, &to, run),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "nashcert", &mut script);
            console::print(&String::from_utf8_lossy(&script)).map(|()| 0)
        }
    };
    ExitCode::from(outcome.unwrap_or_else(|error| {
        console::error(&error);
        error.exit_code()
    }))
}

impl Run {
    fn new(general: &General) -> Self {
        let threads = general
            .threads
            .map_or_else(|| Settings::default().threads, usize::from);
        Self {
            json: general.json,
            style: Style {
                decimal: general.decimal,
                table_format: TableFormat::Text,
            },
            threads,
            max_work: general.max_work,
            progress: Progress {
                shown: !general.quiet,
            },
        }
    }

    fn settings(self) -> Settings {
        Settings {
            threads: self.threads,
            max_work: self.max_work,
            ..Settings::default()
        }
    }

    fn note(self, message: &str) {
        if self.progress.shown {
            console::note(message);
        }
    }

    /// Prints a result that has no verdict.
    fn print(self, report: &Report) -> Result<u8, Error> {
        console::print(&if self.json {
            format!("{}\n", report.json)
        } else {
            report.text.clone()
        })?;
        Ok(0)
    }

    /// Prints why a claim is false.
    fn refuted(self, mut report: Report, verdict: &str) -> Result<u8, Error> {
        report.text += &console::verdict(&format!("refuted: {verdict}"), false);
        self.print(&report)?;
        Ok(1)
    }

    /// Writes the certificate, and then prints the result with the checker's verdict last.
    fn proved(self, sealed: &Sealed, names: &Names, output: Option<&Path>) -> Result<u8, Error> {
        if let Some(path) = output {
            store::write(&sealed.certificate, path)?;
            advice::for_output(path).inspect(|note| self.note(note));
        }
        let mut report = report::content(
            &sealed.certificate,
            sealed.verified.families.as_ref(),
            names,
            self.style,
        );
        let verdict = format!(
            "verified: {}",
            report::claim_names(&sealed.verified.claims).join(", ")
        );
        if output.is_some_and(|path| path == "-") {
            // Standard output holds the certificate.
            self.note(&verdict);
            return Ok(0);
        }
        report.text += &match self.style.table_format {
            TableFormat::Latex => format!("% {verdict}\n"),
            TableFormat::Markdown => format!("\n{verdict}\n"),
            TableFormat::Text | TableFormat::Json => console::verdict(&verdict, true),
        };
        self.print(&report)
    }
}
