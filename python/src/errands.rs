//! The way of an errand's reply from Python back to its job.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// Only the first answer counts.
#[pyclass(frozen, module = "nashcert._native")]
pub struct Reply(Mutex<Option<nashcert::Reply>>);

impl From<nashcert::Reply> for Reply {
    fn from(reply: nashcert::Reply) -> Self {
        Self(Mutex::new(Some(reply)))
    }
}

impl Reply {
    fn answer(&self, py: Python, answer: Result<Vec<u8>, String>) {
        let reply = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        // It may write to the disk, and takes the job's locks.
        py.detach(|| reply.map(|reply| reply(answer)));
    }
}

#[pymethods]
impl Reply {
    fn give(&self, py: Python, result: &[u8]) {
        let mut copy = Vec::new();
        let answer = match copy.try_reserve_exact(result.len()) {
            Ok(()) => {
                copy.extend_from_slice(result);
                Ok(copy)
            }
            Err(_) => Err("its reply does not fit in memory".to_owned()),
        };
        self.answer(py, answer);
    }

    fn fail(&self, py: Python, cause: String) {
        self.answer(py, Err(cause));
    }
}

/// Unlike `PyBytes::new`, it does not panic when Python lacks the memory.
pub fn bytes_of<'py>(py: Python<'py>, content: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, content.len(), |bytes| {
        bytes.copy_from_slice(content);
        Ok(())
    })
}
