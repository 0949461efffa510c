//! Long work: off the interpreter's lock, and open to Ctrl-C.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;

use nashcert::{Error, Options};
use pyo3::prelude::*;

use crate::errors::{raised, returned};

/// The time between two looks at Python's signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);
/// How long an interrupted call waits for its job, which otherwise winds down on its own.
const GRACE: Duration = Duration::from_millis(250);
/// What the command line's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Python handles a signal only on its main thread, so the job gets a thread of its own.
pub fn run<T: Send + 'static>(
    py: Python,
    options: Options,
    job: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let stop = Arc::clone(&options.stop);
    let (sender, receiver) = mpsc::channel();
    let work = move || {
        let job = AssertUnwindSafe(|| job(&options));
        // After Ctrl-C nobody listens.
        let _ = sender.send(catch_unwind(job));
    };
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    builder.spawn(work).map_err(|cause| {
        let cause = format!("the system refuses another thread: {cause}");
        raised(py, Error::OverLimit(cause))
    })?;
    let receiver = Mutex::new(receiver);
    let wait = |time| py.detach(|| receiver.lock().ok()?.recv_timeout(time).ok());
    loop {
        if let Some(outcome) = wait(SIGNAL_INTERVAL) {
            return returned(py, outcome);
        }
        if let Err(interrupt) = py.check_signals() {
            stop.store(true, Relaxed);
            wait(GRACE);
            return Err(interrupt);
        }
    }
}

/// [`run`], for work that takes no options, such as reading and writing.
pub fn run_plain<T: Send + 'static>(
    py: Python,
    job: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    run(py, Options::default(), |_| job())
}

/// [`run`], unless the job is known to be brief. Then it stays on this thread alone, since starting
/// another would take longer than the work.
pub fn run_sized<T: Send + 'static>(
    py: Python,
    is_brief: bool,
    mut options: Options,
    job: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    if !is_brief {
        return run(py, options, job);
    }
    options.threads = Some(NonZeroUsize::MIN);
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| job(&options))));
    returned(py, outcome)
}
