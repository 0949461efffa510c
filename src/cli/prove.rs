//! The command `prove`, and the proof options that `reduce` shares with it.

use std::time::Instant;

use serde_json::json;

use super::Run;
use super::arguments::{ProofOptions, Prove};
use super::paths::Paths;
use super::table::{note_faults, read_tables};
use crate::formats::Names;
use crate::job::Error;
use crate::job::Sealed;
use crate::reduce::{self, Job, Outcome};
use crate::report::{self, Report};
use crate::spec::QUESTIONS;

/// Adds the proof options' files to the paths, and confirms them all.
pub fn job(options: &ProofOptions, paths: Paths, run: Run) -> Result<Job, Error> {
    let is_named = |name: &str, extension: &str| {
        QUESTIONS
            .iter()
            .any(|(formula, _)| name.strip_prefix(formula) == Some(extension))
    };
    let writes_proofs = options.proofs.is_none() && !options.export_only;
    let exported =
        |name: &str| is_named(name, ".cnf") || (writes_proofs && is_named(name, ".lrat"));
    let paths = paths.reads_in(options.proofs.as_deref(), |name| is_named(name, ".lrat"));
    paths
        .writes_in(options.export_cnf.as_deref(), exported)?
        .confirm()?;
    Ok(Job {
        settings: run.settings(),
        progress: run.progress,
        deadline: options
            .timeout
            .and_then(|timeout| Instant::now().checked_add(timeout)),
        export: options.export_cnf.clone(),
        export_only: options.export_only,
        proofs: options.proofs.clone(),
    })
}

/// Ends a job that has not proved its claims, and leaves one that has to `proved`.
pub fn conclude(
    outcome: Outcome,
    run: Run,
    proved: impl FnOnce(&Sealed) -> Result<u8, Error>,
) -> Result<u8, Error> {
    match outcome {
        Outcome::Proved(sealed) => proved(&sealed),
        Outcome::Refuted(found) => run.refuted(
            report::spurious_simplex(&found),
            "the classification fails for this coloring",
        ),
        Outcome::Exported(formulas) => {
            let advice = "Refute each NAME.cnf into NAME.lrat, and run this again with --proofs.";
            let text = format!("Wrote {formulas} formulas. {advice}\n");
            run.print(&Report {
                text,
                json: json!({"formulas": formulas}),
            })
        }
    }
}

pub fn prove(arguments: &Prove, run: Run) -> Result<u8, Error> {
    let output = &arguments.output.path;
    let job = job(
        &arguments.proof,
        Paths::default().reads(&arguments.tables).writes(output),
        run,
    )?;
    let tables = read_tables(arguments.tables.as_deref())?;
    conclude(
        reduce::prove(arguments.bits, &tables, &job)?,
        run,
        |sealed| {
            note_faults(&tables, run)?;
            run.proved(sealed, &Names::default(), output.as_deref())
        },
    )
}
