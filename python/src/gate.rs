//! The gate.

use std::path::PathBuf;

use nashcert::{Gate, GateVerdict, GateVerdicts};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::options::options_of;
use crate::running::run;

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
            lines: found.verdicts.iter().map(GateVerdict::line).collect(),
            notes,
            summary: found.summary(),
            junit: found.junit(),
            exit_code: found.exit_code(),
        }
    }
}

#[pyfunction]
pub fn gate(manifest: PathBuf, update: bool, options: &Bound<PyDict>) -> PyResult<Gated> {
    run(options.py(), options_of(options)?, move |options| {
        let gate = Gate::read(manifest)?;
        Ok(Gated::from(match update {
            true => gate.update(options),
            false => gate.check(options),
        }))
    })
}
