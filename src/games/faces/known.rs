//! Answers about a game tree that all threads share. Each depends on its question alone, so that neither the order of
//! the work nor forgetting changes a certificate.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use nashcert_checker::certificate::{Player, Weights};
use nashcert_checker::faces::Tight;
use rustc_hash::FxHashMap;

use super::Running;
use super::matrix::Point;
use super::order::Order;

/// How many answers of one kind are kept, before all are forgotten.
const KEPT: usize = 1 << 18;

#[derive(Default)]
pub struct Known {
    /// By whether the game is perturbed: all that is tight on a face, unless it is empty.
    pub closures: Memo<(Player, bool, Tight), Option<Tight>>,
    pub flows: Memo<Block, Arc<Flow>>,
    pub inner_points: Memo<(Player, Tight), Arc<Point>>,
    pub order: std::sync::OnceLock<Order>,
}

/// All that a block's flow depends on, within one problem and one behavior.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Block {
    pub player: Player,
    pub entries: Vec<usize>,
    /// The other player's sets that lie behind it.
    pub sets: Vec<usize>,
    pub unplayed: Vec<usize>,
    pub optimal: Vec<usize>,
}

/// A flow of the largest support, or weights which show that there is none.
pub type Flow = Result<Point, Weights>;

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
