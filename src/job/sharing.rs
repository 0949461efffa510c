//! How a long job goes beyond one run on one machine.

use std::fmt::Debug;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::error::Error;
use super::notes::Notes;

/// Takes what [`run_errand`](crate::run_errand) returned, or why the worker failed. Any thread may
/// call it.
pub type Reply = Box<dyn FnOnce(Result<Vec<u8>, String>) + Send>;

/// An engine that runs errands in other processes. They are not trusted.
pub trait Workers: Debug + Send + Sync {
    /// Has a worker call [`run_errand`](crate::run_errand) on these bytes, and does not wait for it.
    fn submit(&self, errand: Vec<u8>, reply: Reply);
}

/// None of it changes a result.
#[derive(Clone, Debug, Default)]
pub struct Sharing {
    /// Where finished parts are kept for a later run.
    pub folder: Option<PathBuf>,
    pub workers: Option<Arc<dyn Workers>>,
    pub notes: Notes,
}

/// Raise it when a part's bytes change for the same errand, so that no two versions' parts mix.
const VERSION: &str = concat!("nashcert ", env!("CARGO_PKG_VERSION"), ", errands 1");

/// The kinds of work that go to workers. An errand's bytes are the version, the kind, and its content.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Errand {
    /// One part of a tree of faces.
    Part,
    /// One formula for the SAT solver.
    Formula,
}

impl Errand {
    pub fn holding(self, content: &impl Serialize) -> Vec<u8> {
        bincode::serde::encode_to_vec((VERSION, self, content), bincode::config::standard())
            .expect("an errand has an encoding")
    }

    /// The kind, and the bytes of the content.
    pub fn open(errand: &[u8]) -> Result<(Self, &[u8]), Error> {
        let (version, length): (&str, _) = decoded(errand)?;
        if version != VERSION {
            return Err(Error::Usage(format!(
                "this worker has {VERSION}, and the job has {version}; install one version on all"
            )));
        }
        let (kind, more) = decoded(&errand[length..])?;
        Ok((kind, &errand[length + more..]))
    }

    pub fn content<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Error> {
        Ok(decoded(bytes)?.0)
    }

    /// What a [`Reply`] was given.
    pub fn answer(reply: Result<Vec<u8>, String>) -> Result<Vec<u8>, Error> {
        reply.map_err(|cause| Error::Usage(format!("a worker failed: {cause}")))
    }
}

fn decoded<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<(T, usize), Error> {
    bincode::serde::borrow_decode_from_slice(bytes, bincode::config::standard())
        .map_err(|cause| Error::Usage(format!("these bytes are no errand: {cause}")))
}
