//! Answers that all threads share. Each depends on its question alone, so that neither the order of
//! the work nor forgetting changes a certificate.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use nashcert_checker::certificate::Player;
use nashcert_checker::faces::Tight;
use rustc_hash::FxHashMap;

use super::order::Order;
use super::zones::{Block, Flow};
use crate::games::faces::Running;
use crate::games::faces::matrix::Point;

/// How many answers of one kind are kept, before all are forgotten.
const KEPT: usize = 1 << 18;

#[derive(Default)]
pub struct Known {
    /// By whether the game is perturbed: all that is tight on a face, unless it is empty.
    pub(super) closures: Memo<(Player, bool, Tight), Option<Tight>>,
    pub(super) flows: Memo<Block, Arc<Flow>>,
    pub(super) inner_points: Memo<(Player, Tight), Arc<Point>>,
    pub(super) order: std::sync::OnceLock<Order>,
}

pub struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub fn get(&self, question: K, answer: impl FnOnce(&K) -> Running<V>) -> Running<V> {
        let answers = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = answers().get(&question) {
            return Ok(known.clone());
        }
        let (found, mut answers) = (answer(&question)?, answers());
        if answers.len() >= KEPT {
            answers.clear();
        }
        answers.insert(question, found.clone());
        Ok(found)
    }
}
