//! Any job: its result, its verdict's line and its exit code.

use super::console;
use crate::files::Output;
use crate::job::Error;
use crate::jobs::{Answer, Job, Options, Printing, Status};
use crate::render::{TableFormat, claim_names};

pub fn perform(job: &mut dyn Job, mut printing: Printing, options: &Options) -> Result<u8, Error> {
    job.adjust(&mut printing);
    let files = job.files();
    // Then standard output is for the certificate alone.
    let is_piped = files
        .outputs_of(Output::Certificate)
        .any(|path| path == "-");
    let answer = &*job.perform(options)?;
    match answer.status() {
        Status::Done => print(answer, "", printing).map(|()| 0),
        Status::Proved(proof) => {
            let verdict = format!("verified: {}", claim_names(&proof.claims).join(", "));
            if is_piped {
                options.notes.add(&verdict);
                return Ok(0);
            }
            let line = match printing.table_format {
                TableFormat::Latex => format!("% {verdict}\n"),
                TableFormat::Markdown => format!("\n{verdict}\n"),
                TableFormat::Text | TableFormat::Json => console::verdict(&verdict, true),
            };
            print(answer, &line, printing).map(|()| 0)
        }
        Status::Refuted(verdict) => {
            let line = console::verdict(&format!("refuted: {verdict}"), false);
            print(answer, &line, printing).map(|()| 1)
        }
        Status::Incomplete(cause) => {
            let verdict = &format!(
                "incomplete: nothing is proved but {}",
                answer.proved_so_far()
            );
            if !is_piped {
                print(answer, &console::verdict(verdict, false), printing)?;
            }
            let kinds = [
                (Output::Certificate, "certificate"),
                (Output::Table, "table"),
            ];
            let asked = kinds
                .iter()
                .filter(|(kind, _)| files.outputs_of(*kind).count() > 0);
            let unwritten = asked.map(|(_, name)| format!("; no {name} is written"));
            Err(Error::OverLimit(format!(
                "{cause}{}",
                String::from_iter(unwritten)
            )))
        }
    }
}

/// Only what is printed is made: there can be very many equilibria.
pub fn print(answer: &dyn Answer, verdict_line: &str, printing: Printing) -> Result<(), Error> {
    console::print(&match printing.json {
        true => answer.json_text() + "\n",
        false => answer.text(printing.style()) + verdict_line,
    })
}
