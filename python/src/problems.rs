//! What the reduction starts from: instances, maps and turn tables.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};

use crate::running::run_plain;

#[pyclass(frozen, eq, module = "nashcert._native")]
#[derive(PartialEq)]
pub struct Instance(pub nashcert::Instance);

#[pymethods]
impl Instance {
    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<Self> {
        run_plain(py, || nashcert::Instance::read(path)).map(Self)
    }

    #[staticmethod]
    fn parse(py: Python, content: PyBackedBytes) -> PyResult<Self> {
        run_plain(py, move || nashcert::Instance::parse(&content)).map(Self)
    }

    fn with_bits(&self, py: Python, bits: usize) -> PyResult<Self> {
        let instance = self.0.clone();
        run_plain(py, move || instance.with_bits(bits)).map(Self)
    }

    #[getter]
    fn bits(&self) -> usize {
        self.0.bits()
    }

    #[getter]
    fn notes(&self) -> &[String] {
        self.0.notes()
    }
}

#[pyclass(frozen, eq, module = "nashcert._native")]
#[derive(PartialEq)]
pub struct Map(pub nashcert::Map);

#[pymethods]
impl Map {
    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<Self> {
        run_plain(py, || nashcert::Map::read(path)).map(Self)
    }

    #[staticmethod]
    fn parse(py: Python, text: PyBackedStr) -> PyResult<Self> {
        run_plain(py, move || nashcert::Map::parse(&text)).map(Self)
    }
}

#[pyclass(frozen, eq, module = "nashcert._native")]
#[derive(PartialEq)]
pub struct TurnTables(pub nashcert::TurnTables);

#[pymethods]
impl TurnTables {
    #[staticmethod]
    fn read(py: Python, path: PathBuf) -> PyResult<Self> {
        run_plain(py, || nashcert::TurnTables::read(path)).map(Self)
    }

    #[staticmethod]
    fn parse(py: Python, text: PyBackedStr) -> PyResult<Self> {
        run_plain(py, move || nashcert::TurnTables::parse(&text)).map(Self)
    }
}
