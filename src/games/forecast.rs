//! How many bases two polytopes have, from random samples of their graphs.
//!
//! Direct each edge the way in which Σy grows. Every basis but the origin has an edge that comes
//! in, so one unit for each basis can flow down to the origin, split evenly among the edges at each
//! step. A sample follows that flow upward along a few edges at a time, and scales its count by what
//! it leaves out. (The tree of the reverse search is far too lopsided to be sampled so.)
//!
//! A sample's expected value is at most the true count. So for a game within the limit, the product
//! of sample/limit over the samples so far ever reaches `ODDS` with a probability of at most
//! 1/`ODDS` (Ville's inequality). Only then is a search given up early.

use std::collections::BTreeMap;

use nashcert_checker::Settings;

use super::dictionary::{Dictionary, Pivot};
use super::exact_tableau::ExactTableau;
use super::float_tableau::FloatTableau;
use super::polytope::Polytope;
use super::scatter::scatter;

const ODDS: f64 = 1e12;
/// A sample ends once it is this many times the limit.
const CUT_OFF: f64 = 1e4;
/// A sample follows about one edge at once for so many bases of its effort, and at least so many.
const EFFORT_PER_EDGE: usize = 1000;
const LEAST_WIDTH: usize = 128;
/// If floating point fails to read more than one basis in so many, the samples become exact.
const READ_PER_LOST: usize = 50;

#[derive(Clone, Copy, Debug)]
pub struct Forecast {
    /// The mean of the samples. It is too low if they were cut off.
    pub bases: f64,
    pub is_over_the_limit: bool,
}

/// What a sample reads at a basis, in either arithmetic.
pub trait Climber: Sized {
    /// Σy, roughly.
    fn height(&self, dictionary: &Dictionary) -> f64;
    /// For each column, the sign of the growth of Σy along its edge. None if one is too close to call.
    fn slopes(&self, dictionary: &Dictionary) -> Option<Vec<i8>>;
    /// The pivot along a column's edge, and the tableau after it. None if that is too close to call.
    fn along(&self, dictionary: &Dictionary, column: usize) -> Option<(Pivot, Self)>;
}

/// Visits about half as many bases as its `effort` at most. None if the job is stopped.
pub fn forecast(
    polytopes: &[Polytope],
    limit: usize,
    effort: usize,
    settings: &Settings,
) -> Option<Forecast> {
    let limit = limit.max(1) as f64;
    let width = LEAST_WIDTH.max(effort / EFFORT_PER_EDGE);
    let mut sampler = Sampler {
        width: width as f64,
        draws: effort,
        read: 0,
        lost: 0,
        settings,
    };
    let (mut sum, mut samples, mut odds) = (0.0, 0.0, 1.0);
    // One somewhat low sample does not end the test, since the samples are skewed.
    while (0.2..ODDS).contains(&odds) && sampler.read < width * EFFORT_PER_EDGE / 2 {
        let mut sample = 0.0;
        for &polytope in polytopes {
            sample += sampler.count(polytope, CUT_OFF * limit - sample)?;
        }
        (sum, samples, odds) = (sum + sample, samples + 1.0, odds * sample / limit);
    }
    Some(Forecast {
        bases: sum / samples,
        is_over_the_limit: odds >= ODDS,
    })
}

struct Sampler<'a> {
    /// About how many edges are followed at once.
    width: f64,
    draws: usize,
    /// Bases that were read so far, and that floating point failed to read.
    read: usize,
    lost: usize,
    settings: &'a Settings,
}

/// A basis that stands for `weight` others.
struct Sampled<T> {
    tableau: T,
    dictionary: Dictionary,
    /// The columns of the edges that go out.
    rising: Vec<usize>,
    weight: f64,
}

impl<T: Climber> Sampled<T> {
    /// At the upper end of an edge that stands for `edges` others.
    fn new(tableau: T, dictionary: Dictionary, edges: f64) -> Option<Self> {
        let slopes = tableau.slopes(&dictionary)?;
        let incoming = slopes.iter().filter(|&&slope| slope < 0).count();
        Some(Self {
            rising: (0..slopes.len())
                .filter(|&column| slopes[column] > 0)
                .collect(),
            weight: edges / incoming.max(1) as f64,
            tableau,
            dictionary,
        })
    }

    fn above(&self, column: usize, edges: f64) -> Option<Self> {
        let (pivot, tableau) = self.tableau.along(&self.dictionary, column)?;
        let mut dictionary = self.dictionary.clone();
        dictionary.exchange(pivot);
        Self::new(tableau, dictionary, edges)
    }

    /// The edges that go out, for all that it stands for.
    fn flow(&self) -> f64 {
        self.weight * self.rising.len() as f64
    }
}

impl Sampler<'_> {
    fn draw(&mut self) -> f64 {
        self.draws += 1;
        scatter(self.draws)
    }

    fn count(&mut self, polytope: Polytope, cut_off: f64) -> Option<f64> {
        let origin = || Dictionary::origin(polytope.coordinates, polytope.rows);
        if self.lost == 0 {
            let (before, start) = (
                self.read,
                Sampled::new(FloatTableau::origin(polytope), origin(), 1.0)?,
            );
            let count = self.climb(start, cut_off)?;
            if self.lost * READ_PER_LOST <= self.read - before {
                self.lost = 0;
                return Some(count);
            }
        }
        let start = Sampled::new(ExactTableau::origin(polytope), origin(), 1.0)?;
        self.climb(start, cut_off)
    }

    /// The lowest basis always moves first, so that those which compete for a place are alike.
    fn climb<T: Climber>(&mut self, origin: Sampled<T>, cut_off: f64) -> Option<f64> {
        let (mut count, mut whole_flow) = (0.0, origin.flow());
        let mut waiting = BTreeMap::from([((0, 0), origin)]);
        while count < cut_off
            && let Some((_, mut lowest)) = waiting.pop_first()
        {
            self.settings.not_stopped().ok()?;
            (count, self.read) = (count + lowest.weight, self.read + 1);
            // Each edge is followed with this probability.
            let chance = (lowest.weight * self.width / whole_flow.max(lowest.weight)).min(1.0);
            whole_flow -= lowest.flow();
            let followed = (chance * lowest.rising.len() as f64 + self.draw()) as usize;
            for _ in 0..followed.min(lowest.rising.len()) {
                let place = (self.draw() * lowest.rising.len() as f64) as usize;
                let column = lowest.rising.swap_remove(place);
                let Some(next) = lowest.above(column, lowest.weight / chance) else {
                    self.lost += 1;
                    continue;
                };
                whole_flow += next.flow();
                // Floats that are not negative are ordered as their bits are.
                let height = next.tableau.height(&next.dictionary).abs().to_bits();
                waiting.insert((height, self.draws), next);
            }
        }
        Some(count)
    }
}

/// A count with two significant digits, such as 4,300,000.
pub fn roughly(count: f64) -> String {
    let rounded: f64 = format!("{count:.1e}").parse().unwrap_or(count);
    indicatif::HumanFloatCount(rounded.round()).to_string()
}
