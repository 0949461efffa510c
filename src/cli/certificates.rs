//! The commands that take certificates.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::arguments::Check;
use super::paths::Paths;
use super::{Run, advice, console};
use crate::api::problem::{is_about, lacks_second_file};
use crate::check::{Checked, Failure, Rejection};
use crate::check::{Verified, gate};
use crate::formats::Source;
use crate::interchange::store;
use crate::job::Error;
use crate::report::{self, Report};

pub fn check(arguments: &Check, run: Run) -> Result<u8, Error> {
    if arguments.against.len() > 2 {
        return Err(Error::Usage(
            "--against names one problem: give it once, or twice for a game in two CSV files"
                .to_owned(),
        ));
    }
    Paths::default()
        .reads(&arguments.paths)
        .reads(&arguments.against)
        .confirm()?;
    let against: Vec<_> = arguments
        .against
        .iter()
        .map(|path| Source::read(path))
        .collect::<Result<_, _>>()?;
    advice::refuse_swapped(&against)?;
    let files: Vec<_> = arguments
        .paths
        .iter()
        .flat_map(|path| gate::files(path))
        .collect();
    let (mut outcomes, mut printed) = (Vec::new(), Ok(()));
    for file in &files {
        let outcome = check_file(file, &against, arguments, run);
        if !run.json {
            printed = printed.and_then(|()| {
                console::print(&console::verdict(
                    &gate::verdict_line(file, &outcome),
                    outcome.is_ok(),
                ))
            });
        }
        outcomes.push(outcome);
    }
    if run.json {
        printed = console::print(&format!(
            "{}\n",
            Value::from_iter(files.iter().zip(&outcomes).map(verdict_json))
        ));
    }
    // A rejection outranks a failure to print it.
    match gate::exit_code(&outcomes) {
        1 => Ok(1),
        code => printed.map(|()| code),
    }
}

fn check_file(file: &Path, against: &[Source], arguments: &Check, run: Run) -> Checked<Verified> {
    let _stage = run.progress.stage("checking", "", None);
    let certificate = gate::read(file)?;
    let demand = gate::Demand {
        claims: arguments.require.clone(),
        problem: None,
    };
    let verified = gate::admit(&certificate, &demand, run.settings())?;
    if against.is_empty() {
        return Ok(verified);
    }
    match is_about(&certificate.body, against, arguments.zero_sum) {
        Ok(true) => Ok(verified),
        Ok(false) => {
            if lacks_second_file(&certificate.body, against) {
                run.note("only player 1's payoffs agree; for two CSV files, give --against twice");
            }
            Err(Rejection::OtherProblem.into())
        }
        Err(Error::OverLimit(cause)) => Err(Failure::OverLimit(cause)),
        Err(error) => Err(Failure::Unreadable(error.to_string())),
    }
}

fn verdict_json((file, outcome): (&PathBuf, &Checked<Verified>)) -> Value {
    let claims = outcome
        .as_ref()
        .map(|verified| report::claim_names(&verified.claims));
    json!({
        "file": file.display().to_string(),
        "verdict": outcome.as_ref().map_or_else(|failure| failure.verdict().1, |_| "verified"),
        "claims": claims.unwrap_or_default(),
        "reason": outcome.as_ref().err().map(Failure::to_string),
        "problem_sha256": outcome.as_ref().ok().map(|verified| &verified.problem_sha256),
    })
}

pub fn show(path: &Path, run: Run) -> Result<u8, Error> {
    run.print(&report::shown(&store::read(path)?, run.style))
}

pub fn convert(from: &PathBuf, to: &PathBuf, run: Run) -> Result<u8, Error> {
    Paths::default().reads([from]).writes([to]).confirm()?;
    store::write(&store::read(from)?, to)?;
    if to.as_os_str() == "-" {
        return Ok(0);
    }
    run.print(&Report {
        text: String::new(),
        json: json!({"written": to.display().to_string()}),
    })
}
