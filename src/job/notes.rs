//! What the user should know beside a result.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The notes of a job, each once. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    kept: Arc<Mutex<Vec<String>>>,
    tell: Option<fn(&str)>,
}

impl Notes {
    /// Notes that also go to this function, as each comes up.
    pub fn told_to(tell: fn(&str)) -> Self {
        Self {
            kept: Arc::default(),
            tell: Some(tell),
        }
    }

    fn kept(&self) -> MutexGuard<'_, Vec<String>> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn add(&self, note: &str) {
        let mut kept = self.kept();
        if !kept.iter().any(|old| old == note) {
            self.tell.inspect(|tell| tell(note));
            kept.push(note.to_owned());
        }
    }

    pub(crate) fn extend(&self, notes: &[String]) {
        notes.iter().for_each(|note| self.add(note));
    }

    /// The notes so far, which are then forgotten.
    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.kept())
    }
}
