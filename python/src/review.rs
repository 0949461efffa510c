//! The checker, the gate and the report for a referee.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use nashcert::{
    CheckRequest, Error, FileVerdict, Files, Gate, GateVerdict, GateVerdicts, RefereeReport,
    error_of, from_keywords,
};
use pyo3::prelude::*;

use crate::certificates::Certificate;
use crate::errors::guarded;
use crate::keywords::made;
use crate::running::{run, run_plain};

/// What came of checking one certificate.
#[pyclass(frozen, module = "nashcert._native")]
pub struct Checked(FileVerdict);

#[pymethods]
impl Checked {
    #[getter]
    fn json(&self) -> String {
        serde_json::json!(self.0.json()).to_string()
    }

    #[getter]
    fn line(&self) -> String {
        self.0.line()
    }

    fn raise_failure(&self, py: Python) -> PyResult<()> {
        guarded(py, || error_of(&self.0).map_or(Ok(()), Err))
    }
}

/// The verdict that a file of this name would get, and the notes.
#[pyfunction]
pub fn check(
    py: Python,
    name: PathBuf,
    certificate: &Certificate,
    against: Vec<PathBuf>,
    keywords: &str,
) -> PyResult<(Checked, Vec<String>)> {
    let request = CheckRequest {
        against,
        ..made(py, keywords, from_keywords)?
    };
    let certificate = certificate.0.clone();
    run(py, made(py, keywords, from_keywords)?, move |options| {
        let verdict = request
            .demand(options)?
            .verdict(name, &certificate, options);
        Ok((Checked(verdict), options.notes.take()))
    })
}

#[pyfunction]
pub fn check_files(
    py: Python,
    paths: Vec<PathBuf>,
    against: Vec<PathBuf>,
    keywords: &str,
) -> PyResult<(Vec<Checked>, Vec<String>)> {
    let request = CheckRequest {
        paths,
        against,
        ..made(py, keywords, from_keywords)?
    };
    run(py, made(py, keywords, from_keywords)?, move |options| {
        let demand = request.demand(options)?;
        let is_wanted = |_: &_| !options.stop.load(Relaxed);
        let verdicts = request.verdicts(&demand, options).take_while(is_wanted);
        Ok((verdicts.map(Checked).collect(), options.notes.take()))
    })
}

#[pyclass(frozen, get_all, module = "nashcert._native")]
pub struct Gated {
    json: String,
    lines: Vec<String>,
    notes: Vec<String>,
    summary: String,
    junit: String,
    exit_code: u8,
}

impl From<GateVerdicts> for Gated {
    fn from(found: GateVerdicts) -> Self {
        let mut notes = Vec::new();
        for verdict in &found.verdicts {
            let file = verdict.path().display();
            notes.extend(verdict.notes().iter().map(|note| format!("{file}: {note}")));
        }
        Self {
            json: found.json().to_string(),
            lines: found.verdicts.iter().map(GateVerdict::text).collect(),
            notes,
            summary: found.summary(),
            junit: found.junit(),
            exit_code: found.exit_code(),
        }
    }
}

#[pyfunction]
pub fn gate(py: Python, manifest: PathBuf, update: bool, keywords: &str) -> PyResult<Gated> {
    run(py, made(py, keywords, from_keywords)?, move |options| {
        let gate = Gate::read(manifest)?;
        Ok(Gated::from(match update {
            true => gate.update(options),
            false => gate.check(options),
        }))
    })
}

#[pyclass(frozen, module = "nashcert._native")]
pub struct Report(Arc<RefereeReport>);

#[pymethods]
impl Report {
    fn verdicts(&self) -> Vec<Checked> {
        self.0.verdicts().iter().cloned().map(Checked).collect()
    }

    fn markdown(&self, py: Python) -> PyResult<String> {
        let report = Arc::clone(&self.0);
        run_plain(py, move || Ok(report.markdown()))
    }

    fn html(&self, py: Python) -> PyResult<String> {
        let report = Arc::clone(&self.0);
        run_plain(py, move || Ok(report.html()))
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let report = Arc::clone(&self.0);
        run_plain(py, move || {
            Files::default().reports([&path]).confirm()?;
            report.write(path)
        })
    }
}

/// The failure that decides the command line's exit code.
fn worst(verdicts: &[FileVerdict]) -> Error {
    let code = nashcert::exit_code(verdicts);
    let Some(verdict) = verdicts.iter().find(|verdict| verdict.exit_code() == code) else {
        return Error::Usage("there is no certificate to report on".to_owned());
    };
    match error_of(verdict) {
        Some(unreadable @ Error::File { .. }) => unreadable,
        Some(Error::OverLimit(_)) => Error::OverLimit(verdict.line()),
        _ => Error::Refuted(verdict.line()),
    }
}

#[pyfunction]
pub fn report(
    py: Python,
    paths: Vec<PathBuf>,
    against: Vec<PathBuf>,
    keywords: &str,
) -> PyResult<Report> {
    let reading = made(py, keywords, from_keywords)?;
    run(py, made(py, keywords, from_keywords)?, move |options| {
        let report = nashcert::report_against(&paths, &against, &reading, options);
        Ok(Report(Arc::new(report.map_err(|all| worst(&all))?)))
    })
}
