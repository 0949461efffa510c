//! Exact numbers, from Python and to it.

use nashcert::{Error, Payoff, Rational};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList};

use crate::errors::{guarded, raised};
use crate::memory::{Watch, lack};

/// A numerator and a denominator.
pub type Ratio = (BigInt, BigInt);

/// What `Matrix.payoff` makes of any other number.
#[derive(FromPyObject)]
enum Cell {
    Text(String),
    Ratio(Ratio),
    /// A `float32`, which a list of one tells from a `float64`.
    Single([f32; 1]),
    Double(f64),
}

/// The usual cells, which need no call into Python.
fn plain_payoff(cell: &Bound<PyAny>) -> Option<Payoff> {
    if cell.is_exact_instance_of::<PyInt>() {
        return cell.extract::<i64>().ok().map(Payoff::from);
    }
    cell.cast_exact::<PyFloat>().ok()?.value().try_into().ok()
}

/// The library cannot know where a payoff stood.
fn placed(error: Error, place: &str) -> Error {
    match error {
        Error::File { cause, .. } => Error::Usage(format!("{place}: {cause}")),
        other => Error::OverLimit(other.to_string().replacen("the input, a payoff", place, 1)),
    }
}

/// One player's payoffs: a list of lists, and the `_matrices.Matrix` that they came from.
pub fn payoffs_of(matrix: &Bound<PyAny>) -> PyResult<Vec<Vec<Payoff>>> {
    let py = matrix.py();
    let other_payoff = |i: usize, j: usize| {
        let payoff = match matrix.call_method1("payoff", (i, j))?.extract()? {
            Cell::Text(text) => guarded(py, || Ok(text.parse()))?,
            Cell::Ratio((above, below)) => Rational::new_raw(above, below).try_into(),
            Cell::Single([float]) => float.try_into(),
            Cell::Double(float) => float.try_into(),
        };
        payoff.or_else(|error| {
            let place: String = matrix.call_method1("place", (i, j))?.extract()?;
            Err(raised(py, placed(error, &place)))
        })
    };
    let (mut payoffs, watch) = (Vec::new(), Watch::start());
    for (i, row) in matrix.getattr("rows")?.cast::<PyList>()?.iter().enumerate() {
        py.check_signals()?;
        if watch.has_lacked_memory() {
            drop(payoffs);
            return Err(raised(py, lack()));
        }
        let cells = row.cast::<PyList>()?.iter().enumerate();
        let row = cells.map(|(j, cell)| plain_payoff(&cell).map_or_else(|| other_payoff(i, j), Ok));
        payoffs.push(row.collect::<PyResult<_>>()?);
    }
    Ok(payoffs)
}

/// Reads `p/q` in lowest terms. Python's `int` refuses text of over 4,300 digits.
#[pyfunction]
pub fn ratio(py: Python, text: &str) -> PyResult<Ratio> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let parts = above.parse().ok().zip(below.parse().ok());
    parts.ok_or_else(|| raised(py, Error::Usage(format!("`{text:.40}` is no fraction"))))
}
