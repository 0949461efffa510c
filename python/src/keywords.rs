//! Keyword arguments, which Python has checked and written as JSON.

use nashcert::{Error, Keywords};
use pyo3::prelude::*;

use crate::errors::guarded;

/// What `make` makes of the keywords: a request, or a part of one.
pub fn made<T>(
    py: Python,
    json: &str,
    make: impl FnOnce(&Keywords) -> Result<T, Error>,
) -> PyResult<T> {
    guarded(py, || {
        let wrong =
            |_| Error::Usage("this option takes only a path that is Unicode text".to_owned());
        make(&serde_json::from_str(json).map_err(wrong)?)
    })
}
