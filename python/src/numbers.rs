//! Exact numbers, from Python and to it.

use nashcert::{Error, Payoff, Rational, Rounded};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList};

use crate::errors::{guarded, raised};

/// A numerator and a denominator.
pub type Ratio = (BigInt, BigInt);

/// What `_matrices.exact` makes of any other number.
#[derive(FromPyObject)]
pub enum Exact {
    Text(String),
    Ratio(Ratio),
}

/// Below this, a whole float is its own shortest decimal.
const WHOLE_FLOATS: f64 = (1_u64 << 53) as f64;

fn shortest_decimal(float: f64) -> Option<Payoff> {
    if float.fract() == 0.0 && float.abs() < WHOLE_FLOATS {
        return Some((float as i64).into());
    }
    // Of two equally near decimals, Python and serde_json take the even one, and `{}` does not.
    let text = serde_json::Number::from_f64(float)?.to_string();
    text.parse().ok()
}

/// The usual cells, which need no call into Python.
fn plain_payoff(cell: &Bound<PyAny>) -> Option<Payoff> {
    if cell.is_exact_instance_of::<PyInt>() {
        return cell.extract::<i64>().ok().map(Payoff::from);
    }
    shortest_decimal(cell.cast_exact::<PyFloat>().ok()?.value())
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
        let payoff = match matrix.call_method1("exact", (i, j))?.extract()? {
            Exact::Text(text) => guarded(py, || Ok(text.parse()))?,
            Exact::Ratio((above, below)) => Rational::new_raw(above, below).try_into(),
        };
        payoff.or_else(|error| {
            let place: String = matrix.call_method1("place", (i, j))?.extract()?;
            Err(raised(py, placed(error, &place)))
        })
    };
    let mut payoffs = Vec::new();
    for (i, row) in matrix.getattr("rows")?.cast::<PyList>()?.iter().enumerate() {
        py.check_signals()?;
        let cells = row.cast::<PyList>()?.iter().enumerate();
        let row = cells.map(|(j, cell)| plain_payoff(&cell).map_or_else(|| other_payoff(i, j), Ok));
        payoffs.push(row.collect::<PyResult<_>>()?);
    }
    Ok(payoffs)
}

/// Probabilities, each with the tolerance that its digits suggest.
pub fn rounded(numbers: Vec<Exact>, name: &str) -> Result<Vec<Rounded>, Error> {
    let word = |number| match number {
        Exact::Text(text) => text,
        Exact::Ratio((above, below)) => Rational::new_raw(above, below).to_string(),
    };
    let words = Vec::from_iter(numbers.into_iter().map(word));
    let parsed = Rounded::parse_list(&words.join(","), name).map_err(|error| match error {
        Error::File { .. } => Error::Usage(error.to_string()),
        other => other,
    })?;
    match parsed.len() == words.len() {
        true => Ok(parsed),
        false => Err(Error::Usage(format!(
            "each item of {name} must be one number"
        ))),
    }
}

/// Reads `p/q` in lowest terms. Python's `int` refuses text of over 4,300 digits.
#[pyfunction]
pub fn ratio(py: Python, text: &str) -> PyResult<Ratio> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let parts = above.parse().ok().zip(below.parse().ok());
    parts.ok_or_else(|| raised(py, Error::Usage(format!("`{text:.40}` is no fraction"))))
}
