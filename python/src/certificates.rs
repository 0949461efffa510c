//! Certificates, and the checker.

use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use nashcert::{FileVerdict, Files, ProblemFiles};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::guarded;
use crate::finding::{Finding, Found};
use crate::games::Game;
use crate::options::{options_of, reading_of};
use crate::problems::{Instance, Map};
use crate::running::{run, run_plain};

#[pyclass(frozen, eq, module = "nashcert._native")]
#[derive(PartialEq)]
pub struct Certificate(pub nashcert::Certificate);

#[pymethods]
impl Certificate {
    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<Self> {
        run_plain(py, || nashcert::Certificate::read(path)).map(Self)
    }

    #[staticmethod]
    fn from_bytes(py: Python, content: &[u8]) -> PyResult<Self> {
        let content = content.to_vec();
        run_plain(py, move || nashcert::Certificate::from_bytes(&content)).map(Self)
    }

    fn to_bytes(&self, py: Python) -> PyResult<Vec<u8>> {
        let certificate = self.0.clone();
        run_plain(py, move || Ok(certificate.to_bytes()))
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<Vec<String>> {
        let certificate = self.0.clone();
        run_plain(py, move || {
            let notes = Files::default().writes([&path]).confirm()?;
            certificate.write(path).map(|()| notes)
        })
    }

    fn show(&self, py: Python) -> PyResult<Finding> {
        let certificate = self.0.clone();
        run_plain(py, || Ok(Found::plain(certificate).into()))
    }

    fn is_about(&self, problem: &Bound<PyAny>) -> PyResult<bool> {
        let (py, certificate) = (problem.py(), &self.0);
        if let Ok(game) = problem.cast::<Game>() {
            Ok(certificate.is_about_game(&game.get().0))
        } else if let Ok(map) = problem.cast::<Map>() {
            Ok(certificate.is_about_map(&map.get().0))
        } else {
            let (certificate, instance) = (certificate.clone(), problem.cast::<Instance>()?);
            let instance = instance.get().0.clone();
            run_plain(py, move || Ok(certificate.is_about_instance(&instance)))
        }
    }
}

/// What a certificate must be, beyond true.
#[pyclass(frozen, module = "nashcert._native")]
pub struct Demand(nashcert::Demand);

#[pymethods]
impl Demand {
    #[staticmethod]
    fn of(
        require: Vec<String>,
        bits: Option<usize>,
        problem_sha256: Option<String>,
        game_sha256: Option<String>,
        against: Vec<PathBuf>,
        reading: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let (py, reading) = (reading.py(), reading_of(reading)?);
        run_plain(py, move || {
            let mut demand = nashcert::Demand::default();
            for claim in &require {
                demand = demand.require(claim)?;
            }
            if let Some(bits) = bits {
                demand = demand.bits(bits);
            }
            if let Some(hash) = &problem_sha256 {
                demand = demand.problem_sha256(hash)?;
            }
            if let Some(hash) = &game_sha256 {
                demand = demand.game_sha256(hash)?;
            }
            if !against.is_empty() {
                demand = demand.against(ProblemFiles::read(&against, &reading)?);
            }
            Ok(Self(demand))
        })
    }

    fn check(
        &self,
        name: PathBuf,
        certificate: &Certificate,
        options: &Bound<PyDict>,
    ) -> PyResult<Checked> {
        let (demand, certificate) = (self.0.clone(), certificate.0.clone());
        run(options.py(), options_of(options)?, move |options| {
            Ok(Checked(demand.verdict(name, &certificate, options)))
        })
    }

    fn check_files(&self, paths: Vec<PathBuf>, options: &Bound<PyDict>) -> PyResult<Vec<Checked>> {
        let demand = self.0.clone();
        run(options.py(), options_of(options)?, move |options| {
            let is_wanted = |_: &_| !options.stop.load(Relaxed);
            let verdicts = nashcert::check_files(&paths, &demand, options);
            Ok(verdicts.take_while(is_wanted).map(Checked).collect())
        })
    }
}

/// What came of checking one certificate.
#[pyclass(frozen, module = "nashcert._native")]
pub struct Checked(pub FileVerdict);

#[pymethods]
impl Checked {
    #[getter]
    fn json(&self) -> String {
        self.0.json().to_string()
    }

    #[getter]
    fn line(&self) -> String {
        self.0.line()
    }

    #[getter]
    fn notes(&self) -> &[String] {
        self.0.notes()
    }

    fn raise_failure(&self, py: Python) -> PyResult<()> {
        guarded(py, || self.0.outcome().map(drop))
    }
}
