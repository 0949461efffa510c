//! What the general options come to, and how each kind of result is printed.

use std::path::PathBuf;

use super::arguments::General;
use super::console;
use crate::{Error, Files, Options, Outcome, Printable, Proved, Report, Style, TableFormat};

pub struct Run {
    pub json: bool,
    pub style: Style,
    pub options: Options,
}

impl Run {
    pub fn new(general: &General) -> Self {
        let mut options = Options::default();
        options.threads = general.threads.map_or(options.threads, usize::from);
        options.max_work = general.max_work;
        options.progress = !general.quiet;
        let style = Style {
            decimal: general.decimal,
            approximate: general.approximate,
            ..Style::default()
        };
        Self {
            json: general.json,
            style,
            options,
        }
    }

    pub fn note(&self, message: &str) {
        if self.options.progress {
            console::note(message);
        }
    }

    pub fn notes(&self, messages: &[String]) {
        messages.iter().for_each(|message| self.note(message));
    }

    /// Refuses a job's files before the work, if any could be lost or not be written.
    pub fn confirm(&self, files: Files) -> Result<(), Error> {
        files
            .proves_with(&self.options)
            .confirm()
            .map(|notes| self.notes(&notes))
    }

    pub fn print_report(&self, report: &Report) -> Result<u8, Error> {
        match self.json {
            true => console::print(&format!("{}\n", report.json))?,
            false => console::print(&report.text)?,
        }
        Ok(0)
    }

    /// Prints a result that has no verdict.
    pub fn print(&self, result: &impl Printable) -> Result<u8, Error> {
        self.notes(&result.notes());
        self.print_report(&result.report(self.style))
    }

    /// Ends a job that has not proved its claims, and leaves one that has to `proved`.
    pub fn conclude<T>(
        &self,
        outcome: Outcome<T>,
        proved: impl FnOnce(T) -> Result<u8, Error>,
    ) -> Result<u8, Error> {
        match outcome {
            Outcome::Proved(result) => proved(result),
            Outcome::Exported(exported) => self.print(&exported),
            Outcome::Refuted(refutation) => {
                let mut report = refutation.report(self.style);
                report.text +=
                    &console::verdict(&format!("refuted: {}", refutation.verdict()), false);
                self.print_report(&report).map(|_| 1)
            }
        }
    }

    /// Writes the certificate, and then prints the result with the checker's verdict last.
    pub fn proved(&self, result: &impl Proved, output: &Option<PathBuf>) -> Result<u8, Error> {
        self.proved_as(result, output, || {
            let report = result.report(self.style);
            if self.json {
                format!("{}\n", report.json)
            } else {
                report.text
            }
        })
    }

    /// The same, where `printed` gives the result's text, or with `--json` its line of JSON.
    pub fn proved_as(
        &self,
        result: &impl Proved,
        output: &Option<PathBuf>,
        printed: impl FnOnce() -> String,
    ) -> Result<u8, Error> {
        self.notes(&result.notes());
        if let Some(path) = output {
            result.certificate().write(path)?;
        }
        let verdict = format!("verified: {}", result.verdict().claims.join(", "));
        if output.as_ref().is_some_and(|path| path == "-") {
            // Standard output holds the certificate.
            self.note(&verdict);
            return Ok(0);
        }
        let mut text = printed();
        text += &match self.style.table_format {
            _ if self.json => String::new(),
            TableFormat::Latex => format!("% {verdict}\n"),
            TableFormat::Markdown => format!("\n{verdict}\n"),
            TableFormat::Text | TableFormat::Json => console::verdict(&verdict, true),
        };
        console::print(&text).map(|()| 0)
    }
}
