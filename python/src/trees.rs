//! Game trees.

use std::path::PathBuf;

use nashcert::{Files, GameOrTree, from_keywords};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::games::Game;
use crate::keywords::made;
use crate::running::run_plain;

#[pyclass(frozen, module = "nashcert._native")]
pub struct Tree(pub nashcert::Tree);

#[pymethods]
impl Tree {
    #[staticmethod]
    fn read(py: Python, path: PathBuf, reading: &str) -> PyResult<Self> {
        let reading = made(py, reading, from_keywords)?;
        run_plain(py, move || nashcert::Tree::read_with(path, &reading)).map(Self)
    }

    #[staticmethod]
    fn parse(py: Python, efg: PyBackedBytes, reading: &str) -> PyResult<Self> {
        let reading = made(py, reading, from_keywords)?;
        run_plain(py, move || nashcert::Tree::parse_with(&efg, &reading)).map(Self)
    }

    #[getter]
    fn efg(&self) -> &[u8] {
        self.0.efg()
    }

    #[getter]
    fn nodes(&self) -> usize {
        self.0.nodes()
    }

    #[getter]
    fn notes(&self) -> &[String] {
        self.0.notes()
    }

    fn strategic_form(&self, py: Python) -> PyResult<Game> {
        let tree = self.0.clone();
        run_plain(py, move || tree.strategic_form()).map(Game::from)
    }

    fn write(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let tree = self.0.clone();
        run_plain(py, move || {
            Files::default().writes_problem([&path]).confirm()?;
            nashcert::write_file(path, tree.efg())
        })
    }
}

/// A game or a tree, by the file's content.
#[pyfunction]
pub fn read_game_or_tree(py: Python, path: PathBuf, reading: &str) -> PyResult<Py<PyAny>> {
    let reading = made(py, reading, from_keywords)?;
    match run_plain(py, move || GameOrTree::read(path, &reading))? {
        GameOrTree::Game(game) => Game(game).into_py_any(py),
        GameOrTree::Tree(tree) => Tree(tree).into_py_any(py),
    }
}
