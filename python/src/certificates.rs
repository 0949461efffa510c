//! Certificates.

use std::path::PathBuf;

use nashcert::{Answer, Fields, Files, Style};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::errands::bytes_of;
use crate::games::Game;
use crate::problems::{Instance, Map};
use crate::running::run_plain;
use crate::trees::Tree;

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
    fn from_bytes(py: Python, content: PyBackedBytes) -> PyResult<Self> {
        run_plain(py, move || nashcert::Certificate::from_bytes(&content)).map(Self)
    }

    fn to_bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        let certificate = self.0.clone();
        bytes_of(py, &run_plain(py, move || Ok(certificate.to_bytes()))?)
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<Vec<String>> {
        let certificate = self.0.clone();
        run_plain(py, move || {
            let notes = Files::default().writes([&path]).confirm()?;
            certificate.write(path).map(|()| notes)
        })
    }

    /// Its JSON and its text.
    fn show(&self, py: Python) -> PyResult<(String, String)> {
        let certificate = self.0.clone();
        run_plain(py, move || {
            let shown = nashcert::show(&certificate);
            Ok((shown.json_text(), shown.text(Style::default())))
        })
    }

    #[getter]
    fn holds_a_tree(&self) -> bool {
        self.0.holds_a_tree()
    }

    fn is_about(&self, problem: &Bound<PyAny>) -> PyResult<bool> {
        let (py, certificate) = (problem.py(), &self.0);
        if let Ok(game) = problem.cast::<Game>() {
            Ok(certificate.is_about_game(&game.get().0))
        } else if let Ok(tree) = problem.cast::<Tree>() {
            let (certificate, tree) = (certificate.clone(), tree.get().0.clone());
            run_plain(py, move || certificate.is_about_tree(&tree))
        } else if let Ok(map) = problem.cast::<Map>() {
            Ok(certificate.is_about_map(&map.get().0))
        } else {
            let (certificate, instance) = (certificate.clone(), problem.cast::<Instance>()?);
            let instance = instance.get().0.clone();
            run_plain(py, move || Ok(certificate.is_about_instance(&instance)))
        }
    }
}
