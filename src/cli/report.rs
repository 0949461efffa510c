//! The command `report`.

use std::path::PathBuf;

use clap::Args;
use serde_json::Value;

use super::{Run, console};
use crate::{Error, FileVerdict, Files, RefereeReport};

#[derive(Args)]
pub struct Report {
    /// Certificates; a folder means the files below it, but for hidden ones
    #[arg(value_name = "CERT", required = true)]
    pub paths: Vec<PathBuf>,
    /// The report: .md or .html
    #[arg(long, short, value_name = "FILE")]
    pub output: PathBuf,
}

pub fn report(Report { paths, output }: &Report, run: Run) -> Result<u8, Error> {
    RefereeReport::can_be_written_as(output)?;
    run.confirm(Files::default().reads(paths).reports([output]))?;
    let print = |verdicts: &[FileVerdict]| {
        let line =
            |verdict: &FileVerdict| console::verdict(&verdict.line(), verdict.exit_code() == 0);
        let text = match run.json {
            true => format!(
                "{}\n",
                Value::from_iter(verdicts.iter().map(FileVerdict::json))
            ),
            false => verdicts.iter().map(line).collect(),
        };
        if output == "-" {
            // Standard output is for the report alone.
            console::aside(&text);
            return Ok(());
        }
        console::print(&text)
    };
    match crate::referee_report(paths, &run.options) {
        Ok(report) => {
            report.write(output)?;
            print(report.verdicts()).map(|()| 0)
        }
        Err(verdicts) => {
            // The verdicts' own exit code stands, whether or not they are printed.
            let _ = print(&verdicts);
            let left = if output.is_file() {
                "; the file there is an older one"
            } else {
                ""
            };
            console::error(&Error::Usage(format!(
                "{} is not written, since not every certificate is verified{left}",
                output.display()
            )));
            Ok(crate::exit_code(&verdicts))
        }
    }
}
