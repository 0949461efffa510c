//! Long work: off the interpreter's lock, and open to Ctrl-C.

use std::fmt;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;

use nashcert::{Error, Options, Workers};
use pyo3::prelude::*;

use crate::errands::{Reply, bytes_of};
use crate::errors::{raised, returned};
use crate::memory::{Watch, free_a_reserve, lack};

/// The time between two looks at Python's signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);
/// How long an interrupted call waits for its job, which otherwise winds down on its own.
const GRACE: Duration = Duration::from_millis(250);
/// How long a call waits for a job that lacked memory, so that the caller gets that memory back.
const RELEASE: Duration = Duration::from_secs(2);
/// What the command line's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// What a job tells the call that waits for it.
enum Event<T> {
    Errand(Vec<u8>, nashcert::Reply),
    End(thread::Result<Result<T, Error>>),
}

/// Hands each errand to the waiting call, so that no thread of a job ever needs the interpreter.
struct Caller<T>(mpsc::Sender<Event<T>>);

impl<T> fmt::Debug for Caller<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Caller")
    }
}

impl<T: Send> Workers for Caller<T> {
    fn submit(&self, errand: Vec<u8>, reply: nashcert::Reply) {
        // If nobody listens, the job has been told to stop.
        let _ = self.0.send(Event::Errand(errand, reply));
    }
}

/// Python handles a signal only on its main thread, so the job gets a thread of its own.
pub fn run<T: Send + 'static>(
    py: Python,
    options: Options,
    job: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    run_shared(py, options, None, job)
}

/// [`run`], and if there is a `submit`, this thread calls it with each errand and its [`Reply`].
pub fn run_shared<T: Send + 'static>(
    py: Python,
    mut options: Options,
    submit: Option<&Bound<PyAny>>,
    job: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (stop, watch) = (Arc::clone(&options.stop), Watch::start());
    let (sender, receiver) = mpsc::channel();
    if submit.is_some() {
        options.workers = Some(Arc::new(Caller(sender.clone())));
    }
    let work = move || {
        let job = AssertUnwindSafe(|| job(&options));
        // After Ctrl-C nobody listens.
        let _ = sender.send(Event::End(catch_unwind(job)));
    };
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    builder.spawn(work).map_err(|cause| {
        let cause = format!("the system refuses another thread, or memory for it: {cause}");
        raised(py, Error::OverLimit(cause))
    })?;
    let receiver = Mutex::new(receiver);
    let wait = |time| py.detach(|| receiver.lock().ok()?.recv_timeout(time).ok());
    let end_job = |time| {
        stop.store(true, Relaxed);
        while let Some(Event::Errand(..)) = wait(time) {}
    };
    loop {
        let submitted = match (wait(SIGNAL_INTERVAL), submit) {
            (Some(Event::End(outcome)), _) => return returned(py, outcome),
            (Some(Event::Errand(errand, reply)), Some(submit)) => bytes_of(py, &errand)
                .and_then(|errand| submit.call1((errand, Reply::from(reply))))
                .map(drop),
            _ => Ok(()),
        };
        if watch.has_lacked_memory() {
            stop.store(true, Relaxed);
            free_a_reserve();
            end_job(RELEASE);
            free_a_reserve();
            return Err(raised(py, lack()));
        }
        if let Err(interrupt) = submitted.and_then(|()| py.check_signals()) {
            end_job(GRACE);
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
