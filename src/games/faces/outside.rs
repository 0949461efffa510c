//! What a search has outside its own memory: its long proof, the work folder, and workers.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use nashcert_checker::certificate::{Game, GameTree, Part};
use serde::{Deserialize, Serialize};

use super::Running;
use crate::job::{Errand, Sharing, Spool, WorkFolder};

/// What a search is about.
#[derive(Serialize, Deserialize)]
pub enum Subject {
    Game(Game),
    Tree(GameTree),
    OnePopulation(Game),
}

/// The default keeps nothing and sends nothing.
#[derive(Default)]
pub struct Outside {
    spool: Arc<Spool>,
    sharing: Sharing,
    /// Unless nothing is kept or sent.
    subject: Option<Subject>,
    pub folder: Option<WorkFolder>,
    false_parts: AtomicUsize,
}

impl Outside {
    pub fn new(subject: impl FnOnce() -> Subject, sharing: &Sharing) -> Running<Self> {
        let folder = sharing.folder.as_deref().map(WorkFolder::open);
        Ok(Self {
            folder: folder.transpose()?,
            spool: Arc::new(Spool::within(sharing.folder.clone())),
            sharing: sharing.clone(),
            subject: (sharing.folder.is_some() || sharing.workers.is_some()).then(subject),
            false_parts: AtomicUsize::new(0),
        })
    }

    pub fn store(&self, bytes: Vec<u8>) -> Running<Part> {
        self.spool.store(bytes)
    }

    /// All that the task's part depends on. None if nothing is kept or sent.
    pub fn errand(&self, task: &impl Serialize) -> Option<Vec<u8>> {
        let subject = self.subject.as_ref()?;
        Some(Errand::Part.holding(&(subject, task)))
    }

    /// Whether workers should grow this task's part.
    pub fn wants_workers(&self, task: &impl Serialize) -> bool {
        let is_kept = |folder: &WorkFolder| self.errand(task).is_some_and(|it| folder.has(&it));
        self.sharing.workers.is_some() && !self.folder.as_ref().is_some_and(is_kept)
    }

    /// The reply goes to the spool at once, so that replies which wait for their check take no memory.
    pub fn send(&self, task: &impl Serialize, then: impl FnOnce(Running<Part>) + Send + 'static) {
        let (Some(workers), Some(errand)) = (&self.sharing.workers, self.errand(task)) else {
            unreachable!("there are workers")
        };
        let spool = Arc::clone(&self.spool);
        workers.submit(
            errand,
            Box::new(move |reply| then(Errand::answer(reply).and_then(|part| spool.store(part)))),
        );
    }

    pub fn count_false_part(&self) {
        self.false_parts.fetch_add(1, Relaxed);
    }

    /// Tells the user what was taken over, and what was not believed.
    pub fn report(&self, is_finished: bool) {
        let notes = &self.sharing.notes;
        if let Some(folder) = &self.folder {
            notes.extend(&folder.notes(is_finished));
        }
        if let count @ 1.. = self.false_parts.load(Relaxed) {
            notes.add(&format!(
                "parts from elsewhere that the checker refused, and that were made again here: {count}"
            ));
        }
    }
}
