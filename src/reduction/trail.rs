//! Where a path has been, for a picture.

use nashcert_checker::construction::GRID;

/// The trail ends after this many coordinates in all, which is more than a picture holds.
const MOST_COORDINATES: usize = 1 << 20;

/// The points of a path that are a unit of the grid apart, or more.
#[derive(Clone, Debug, Default)]
pub struct Trail(pub Vec<Footprint>);

#[derive(Clone, Debug)]
pub struct Footprint {
    /// The steps so far.
    pub steps: u64,
    /// In units of the grid, as is the distance.
    pub position: Vec<f64>,
    /// The length of the path so far, where a move is as long as its largest coordinate.
    pub distance: f64,
}

impl Footprint {
    pub fn distance_to(&self, other: impl IntoIterator<Item = f64>) -> f64 {
        let gaps = self
            .position
            .iter()
            .zip(other)
            .map(|(own, other)| (own - other).abs());
        gaps.fold(0.0, f64::max)
    }
}

impl Trail {
    /// The point is in the unit cube's own units.
    pub fn pass(&mut self, steps: u64, point: &[f64]) {
        let position = || point.iter().map(|coordinate| coordinate * GRID as f64);
        if steps == 0 {
            self.0.clear();
        }
        let distance = match self
            .0
            .last()
            .map(|last| (last.distance, last.distance_to(position())))
        {
            None => 0.0,
            Some((so_far, moved)) if moved >= 1.0 => so_far + moved,
            Some(_) => return,
        };
        if self.0.len() * point.len().max(1) < MOST_COORDINATES {
            let position = position().collect();
            self.0.push(Footprint {
                steps,
                position,
                distance,
            });
        }
    }
}
