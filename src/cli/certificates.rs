//! What `check`, `report` and `convert` print.

use serde_json::json;

use super::console;
use crate::job::Error;
use crate::jobs::{Options, Printing};
use crate::problems::Files;
use crate::review::{
    self, CheckRequest, ConvertRequest, FileVerdict, RefereeReport, ReportRequest, exit_code,
};

fn line(verdict: &FileVerdict) -> String {
    console::verdict(&verdict.line(), verdict.exit_code() == 0)
}

fn as_json(verdicts: &[FileVerdict]) -> String {
    format!(
        "{}\n",
        json!(Vec::from_iter(verdicts.iter().map(FileVerdict::json)))
    )
}

pub fn check(request: &CheckRequest, printing: Printing, options: &Options) -> Result<u8, Error> {
    let demand = request.demand(options).inspect_err(|error| {
        if printing.json {
            // The error's own exit code stands, whether or not this is printed.
            let _ = console::print(&as_json(&request.unchecked(error)));
        }
    })?;
    let (mut verdicts, mut printed) = (Vec::new(), Ok(()));
    for verdict in request.verdicts(&demand, options) {
        if !printing.json {
            printed = printed.and_then(|()| console::print(&line(&verdict)));
        }
        verdicts.push(verdict);
    }
    if printing.json {
        printed = console::print(&as_json(&verdicts));
    }
    // A rejection outranks a failure to print it.
    match exit_code(&verdicts) {
        1 => Ok(1),
        code => printed.map(|()| code),
    }
}

pub fn report(request: &ReportRequest, printing: Printing, options: &Options) -> Result<u8, Error> {
    let ReportRequest {
        paths,
        output,
        against,
        reading,
    } = request;
    RefereeReport::can_be_written_as(output)?;
    options.confirm(
        Files::default()
            .reads(paths)
            .reads(against)
            .reports([output]),
    )?;
    let print = |verdicts: &[FileVerdict]| {
        let text = match printing.json {
            true => as_json(verdicts),
            false => verdicts.iter().map(line).collect(),
        };
        if output == "-" {
            // Standard output is for the report alone.
            console::aside(&text);
            return Ok(());
        }
        console::print(&text)
    };
    match review::report_against(paths, against, reading, options) {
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
            Ok(exit_code(&verdicts))
        }
    }
}

pub fn convert(
    request: &ConvertRequest,
    printing: Printing,
    options: &Options,
) -> Result<u8, Error> {
    request.perform(options)?;
    if printing.json && request.to != *"-" {
        let written = json!({"written": request.to.display().to_string()});
        console::print(&format!("{written}\n"))?;
    }
    Ok(0)
}
