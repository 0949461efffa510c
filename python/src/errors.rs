//! The library's errors and panics, as the package's exceptions.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use nashcert::Error;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;

/// The exception that this function of `nashcert._errors` makes.
fn made_by<'py>(py: Python<'py>, function: &str, arguments: impl PyCallArgs<'py>) -> PyErr {
    py.import("nashcert._errors")
        .and_then(|module| module.call_method1(function, arguments))
        .map_or_else(|failure| failure, PyErr::from_value)
}

pub fn raised(py: Python, error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::File {
            file, place, cause, ..
        } => made_by(py, "of_file", (file, place, cause)),
        other => made_by(py, "of_exit_code", (other.exit_code(), message)),
    }
}

fn panicked(py: Python, payload: &(dyn Any + Send)) -> PyErr {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let message = owned.or(payload.downcast_ref::<&str>().copied());
    made_by(py, "of_panic", (message.unwrap_or("no message"),))
}

/// Runs a short step on this thread. PyO3 alone would turn its panic into a `BaseException`.
pub fn guarded<T>(py: Python, step: impl FnOnce() -> Result<T, Error>) -> PyResult<T> {
    returned(py, catch_unwind(AssertUnwindSafe(step)))
}

/// What a step has returned, or the exception for its error or its panic.
pub fn returned<T>(py: Python, outcome: thread::Result<Result<T, Error>>) -> PyResult<T> {
    outcome
        .map_err(|payload| panicked(py, &*payload))?
        .map_err(|error| raised(py, error))
}
