//! The report for a referee.

use std::path::PathBuf;
use std::sync::Arc;

use nashcert::{Error, FileVerdict, Files, RefereeReport};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::certificates::Checked;
use crate::options::options_of;
use crate::running::{run, run_plain};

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
    match verdict.outcome() {
        Err(unreadable @ Error::File { .. }) => unreadable,
        Err(Error::OverLimit(_)) => Error::OverLimit(verdict.line()),
        _ => Error::Refuted(verdict.line()),
    }
}

#[pyfunction]
pub fn report(paths: Vec<PathBuf>, options: &Bound<PyDict>) -> PyResult<Report> {
    run(options.py(), options_of(options)?, move |options| {
        let report = nashcert::referee_report(&paths, options).map_err(|all| worst(&all))?;
        Ok(Report(Arc::new(report)))
    })
}
