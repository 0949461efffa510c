//! What all stages of the search share: the game in the forms that they need, and the limits.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use nashcert_checker::Settings;
use nashcert_checker::certificate::Player;
use nashcert_checker::faces::{Setting, Side, Tight};

use super::Running;
use super::dominance::Ranks;
use super::exact::Exact;
use super::known::Known;
use super::matrix::{Matrix, Point};
use super::outside::Outside;
use crate::job::{Error, threads};

pub struct Problem<'a> {
    pub setting: &'a Setting<'a>,
    pub sides: &'a [Side; 2],
    pub settings: &'a Settings,
    matrices: [Matrix<'a>; 2],
    evenly_shifted: [Matrix<'a>; 2],
    ranks: [OnceLock<Ranks>; 2],
    pub known: Known,
    pub outside: Outside,
    max_bytes: usize,
    bytes: AtomicUsize,
}

impl<'a> Problem<'a> {
    pub fn new(setting: &'a Setting<'a>, settings: &'a Settings, max_bytes: usize) -> Self {
        let sides = &setting.sides;
        let matrices = sides.each_ref().map(Matrix::balanced);
        let evenly_shifted = matrices.each_ref().map(Matrix::evenly_shifted);
        let (ranks, bytes) = Default::default();
        Self {
            setting,
            known: Known::default(),
            outside: Outside::default(),
            sides,
            settings,
            matrices,
            evenly_shifted,
            ranks,
            max_bytes,
            bytes,
        }
    }

    pub fn with_settings(self, settings: &'a Settings) -> Self {
        Self { settings, ..self }
    }

    pub fn size(&self) -> [usize; 2] {
        self.setting.size()
    }

    pub fn is_tree(&self) -> bool {
        self.sides[0].is_tree()
    }

    pub fn matrix(&self, player: Player) -> &Matrix<'a> {
        &self.matrices[player.place()]
    }

    pub fn evenly_shifted(&self, player: Player) -> &Matrix<'a> {
        &self.evenly_shifted[player.place()]
    }

    pub fn ranks(&self, player: Player) -> &Ranks {
        self.ranks[player.place()].get_or_init(|| Ranks::new(&self.sides[player.place()]))
    }

    /// A first vertex, on the face where the coordinates in `tight` are 0.
    pub fn origin(&self, player: Player, tight: &Tight) -> Exact<'_> {
        Exact::origin(self.matrix(player), tight, self.settings)
    }

    /// A face that is known to have a point.
    pub fn face(&self, player: Player, tight: &Tight) -> Running<Exact<'_>> {
        let mut face = self.origin(player, tight);
        face.tighten(tight)?;
        Ok(face)
    }

    /// A plan inside a face, on which no more is tight than `tight`.
    pub fn inner_point(&self, player: Player, tight: Tight) -> Running<Arc<Point>> {
        self.known.inner_points.get((player, tight), |(_, tight)| {
            Ok(Arc::new(self.face(player, tight)?.interior_point()?))
        })
    }

    /// Counts bytes that the result takes in memory. The parts of a long tree are not there.
    pub fn make_room(&self, bytes: usize) -> Running {
        self.settings.not_stopped()?;
        if self.bytes.fetch_add(bytes, Relaxed) + bytes > self.max_bytes {
            let cause = format!("the result would take over {} bytes", self.max_bytes);
            return Err(Error::OverLimit(cause));
        }
        Ok(())
    }

    /// The job's result for each item, in order.
    pub fn each<T: Sync, R: Send>(&self, items: &[T], job: impl Fn(&T) -> R + Sync) -> Vec<R> {
        // Starting threads takes longer than a small game does.
        if items.len() < 2 || self.settings.threads < 2 {
            return items.iter().map(job).collect();
        }
        threads::map(self.settings.threads, items.len(), |position| {
            job(&items[position])
        })
    }
}
