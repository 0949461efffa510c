//! The jobs of the reduction.

use nashcert::{Built, Error, Reducible, Vertex};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::finding::{Finding, Found, find};
use crate::problems::reducible_of;

#[pyfunction]
pub fn table(options: &Bound<PyDict>) -> PyResult<Finding> {
    find(options, |options| {
        Ok(Found::of(nashcert::table(options)?, Found::Table))
    })
}

#[pyfunction]
pub fn prove(bits: usize, options: &Bound<PyDict>) -> PyResult<Finding> {
    find(options, move |options| {
        Ok(Found::of(nashcert::prove(bits, options)?, Found::proved))
    })
}

#[pyfunction]
pub fn build(
    source: &Bound<PyAny>,
    endpoints: Vec<Vertex>,
    options: &Bound<PyDict>,
) -> PyResult<Finding> {
    let source = reducible_of(source)?;
    find(options, move |options| {
        Ok(match source.build(&endpoints, options)? {
            Built::Instance(game) => Found::Reduction(game),
            Built::Map(game) => Found::MapReduction(game),
        })
    })
}

#[pyfunction]
pub fn reduce(source: &Bound<PyAny>, options: &Bound<PyDict>) -> PyResult<Finding> {
    let source = reducible_of(source)?;
    find(options, move |options| match &source {
        Reducible::Instance(instance) => {
            let outcome = nashcert::try_reduce(instance, options)?;
            Ok(Found::of(outcome, Found::Reduction))
        }
        Reducible::Map(map) => {
            options.fit_a_map()?;
            let outcome = nashcert::reduce_map(map, options)?;
            Ok(Found::of(outcome, Found::MapReduction))
        }
        Reducible::Certificate(_) => Err(Error::Usage(
            "this is a certificate; try check() or build()".to_owned(),
        )),
    })
}

#[pyfunction]
pub fn decode(
    source: &Bound<PyAny>,
    support: Vec<usize>,
    options: &Bound<PyDict>,
) -> PyResult<Finding> {
    let source = reducible_of(source)?;
    find(options, move |options| {
        let outcome = nashcert::decode(&source, &support, options)?;
        Ok(Found::of(outcome, Found::plain))
    })
}
