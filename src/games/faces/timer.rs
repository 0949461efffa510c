//! A time limit as a stop flag, which every stage and the checker already poll.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crate::games::Context;
use crate::job::{Error, how_to_go_on};

/// How soon the caller's own stop flag is passed on.
const POLL: Duration = Duration::from_millis(10);

pub struct Timer {
    /// The caller's, but it also stops when the time is up.
    pub context: Context,
    timeout: Option<Duration>,
    started: Instant,
    /// Dropping it ends the thread that keeps the time.
    _running: Option<Sender<()>>,
}

impl Timer {
    pub fn start(timeout: Option<Duration>, context: &Context) -> Result<Self, Error> {
        let (mut context, started) = (context.clone(), Instant::now());
        let Some(limit) = timeout else {
            return Ok(Self {
                context,
                timeout,
                started,
                _running: None,
            });
        };
        let own = Arc::new(AtomicBool::new(limit.is_zero()));
        let callers = std::mem::replace(&mut context.settings.stop, Arc::clone(&own));
        let (running, finished) = mpsc::channel();
        let keep_time = move || {
            while started.elapsed() < limit && !callers.load(Relaxed) {
                if finished.recv_timeout(POLL) != Err(RecvTimeoutError::Timeout) {
                    return;
                }
            }
            own.store(true, Relaxed);
        };
        let refused = |error| Error::OverLimit(format!("no thread can keep the time: {error}"));
        thread::Builder::new().spawn(keep_time).map_err(refused)?;
        Ok(Self {
            context,
            timeout,
            started,
            _running: Some(running),
        })
    }

    /// What to tell the user, if the time is up.
    pub fn cause(&self) -> Option<String> {
        let limit = self
            .timeout
            .filter(|&limit| self.started.elapsed() >= limit)?;
        let cause = format!("the time limit of {} s is up", limit.as_secs_f64());
        Some(match &self.context.sharing.folder {
            Some(folder) => format!("{cause}; {}", how_to_go_on(folder)),
            None => cause,
        })
    }
}
