//! Progress of long work, on standard error.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is done within this time shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
/// The time between two lines, where there is no terminal to redraw.
const LINE_INTERVAL: Duration = Duration::from_secs(5);

/// The time after which a stage gives its hint.
const HINT_AFTER: Duration = Duration::from_secs(5);

/// Whether to show progress. The default shows none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub shown: bool,
}

/// One stage of a job: a bar on a terminal, and now and then a plain line elsewhere.
pub struct Stage {
    bar: ProgressBar,
    watcher: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// `unit` names what [`Stage::advance`] counts, and `total` is how many there are, if known.
    pub fn stage(self, name: &str, unit: &str, total: Option<u64>) -> Stage {
        self.start(name, unit, total, None)
    }

    /// A stage of unknown length that, once it has run for a while, gives a note on another way.
    pub fn stage_with_hint(self, name: &str, unit: &str, hint: &'static str) -> Stage {
        self.start(name, unit, None, Some(hint))
    }

    fn start(
        self,
        name: &str,
        unit: &str,
        total: Option<u64>,
        hint: Option<&'static str>,
    ) -> Stage {
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        let template = match total {
            Some(_) => format!("{name} [{{bar:24}}] {{pos}}/{{len}} {unit}, {{elapsed}}"),
            None if unit.is_empty() => format!("{{spinner}} {name}, {{elapsed}}"),
            None => format!("{{spinner}} {name}: {{human_pos}} {unit}{{msg}}, {{elapsed}}"),
        };
        let style = ProgressStyle::with_template(&template).expect("the template is fixed");
        bar.set_style(style.progress_chars("=> "));
        let watcher = self
            .shown
            .then(|| watch(bar.clone(), name.to_owned(), unit.to_owned(), hint));
        Stage {
            bar,
            watcher: watcher.flatten(),
        }
    }
}

fn watch(
    bar: ProgressBar,
    name: String,
    unit: String,
    mut hint: Option<&'static str>,
) -> Option<(Sender<()>, JoinHandle<()>)> {
    let (running, finished) = mpsc::channel();
    let still_running = move |time| finished.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
    let watcher = thread::Builder::new().spawn(move || {
        if !still_running(PATIENCE) {
            return;
        }
        let mut give_hint = || {
            if let Some(hint) = hint.take_if(|_| bar.elapsed() >= HINT_AFTER) {
                let _ = bar.suspend(|| writeln!(stderr(), "note: {hint}"));
            }
        };
        if stderr().is_terminal() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            while still_running(Duration::from_millis(100)) {
                bar.tick();
                give_hint();
            }
            return bar.finish_and_clear();
        }
        loop {
            let count = match bar.length() {
                Some(total) => format!(": {} of {total} {unit}", bar.position()),
                None if unit.is_empty() => String::new(),
                None => format!(": {} {unit}{}", bar.position(), bar.message()),
            };
            // Progress that cannot be shown is no reason to stop.
            let _ = writeln!(
                stderr(),
                "{name}{count}, {:.0} s",
                bar.elapsed().as_secs_f64()
            );
            give_hint();
            if !still_running(LINE_INTERVAL) {
                return;
            }
        }
    });
    watcher.ok().map(|watcher| (running, watcher))
}

impl Stage {
    /// Shows these words after the count, in a stage without a total.
    pub fn remark(&self, words: String) {
        self.bar.set_message(words);
    }

    pub fn advance(&self, steps: u64) {
        self.bar.inc(steps);
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        if let Some((running, watcher)) = self.watcher.take() {
            drop(running);
            let _ = watcher.join();
        }
    }
}
