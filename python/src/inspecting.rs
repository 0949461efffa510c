//! Questions about a reduced game.

use nashcert::{Error, Inspection, Vertex};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::finding::{Finding, Found, find};
use crate::problems::reducible_of;

fn ask(
    source: &Bound<PyAny>,
    options: &Bound<PyDict>,
    question: impl FnOnce(Inspection) -> Result<Found, Error> + Send + 'static,
) -> PyResult<Finding> {
    let source = reducible_of(source)?;
    find(options, move |options| {
        question(nashcert::inspect(&source, options)?)
    })
}

#[pyfunction]
pub fn inspect(source: &Bound<PyAny>, options: &Bound<PyDict>) -> PyResult<Finding> {
    ask(source, options, |game| game.overview().map(Found::plain))
}

#[pyfunction]
pub fn inspect_strategy(
    source: &Bound<PyAny>,
    number: usize,
    endpoint: Option<Vertex>,
    options: &Bound<PyDict>,
) -> PyResult<Finding> {
    ask(source, options, move |game| {
        game.strategy(number, endpoint.as_ref()).map(Found::plain)
    })
}

#[pyfunction]
pub fn inspect_vertex(
    source: &Bound<PyAny>,
    coordinates: Vec<usize>,
    options: &Bound<PyDict>,
) -> PyResult<Finding> {
    ask(source, options, move |game| {
        game.vertex(&coordinates).map(Found::GridVertex)
    })
}

#[pyfunction]
pub fn inspect_endpoint(
    source: &Bound<PyAny>,
    endpoint: Vertex,
    options: &Bound<PyDict>,
) -> PyResult<Finding> {
    ask(source, options, move |game| {
        game.endpoint(&endpoint).map(Found::plain)
    })
}

#[pyfunction]
pub fn inspect_route(
    source: &Bound<PyAny>,
    endpoint: Option<Vertex>,
    states: usize,
    options: &Bound<PyDict>,
) -> PyResult<Finding> {
    ask(source, options, move |game| {
        game.route(endpoint.as_ref(), states).map(Found::Route)
    })
}
