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

use nashcert_checker::{Checked, Settings};

use super::float::Estimated;
use super::tableau::Climber;
use crate::games::polytope::Polytope;
use crate::linear::Dictionary;
use crate::linear::scatter::scatter;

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

/// Visits about half as many bases as its `effort` at most, unless a refusal is in sight.
pub fn forecast(
    polytopes: &[Polytope],
    limit: usize,
    effort: usize,
    settings: &Settings,
) -> Checked<Forecast> {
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
    while (0.2..ODDS).contains(&odds) {
        // While the samples double the odds on average, at most 40 of them end the whole search.
        let is_in_sight = odds >= f64::exp2(samples);
        if sampler.read >= width * EFFORT_PER_EDGE / 2 && !is_in_sight {
            break;
        }
        let mut sample = 0.0;
        for &polytope in polytopes {
            sample += sampler.count(polytope, CUT_OFF * limit - sample)?;
        }
        (sum, samples, odds) = (sum + sample, samples + 1.0, odds * sample / limit);
    }
    Ok(Forecast {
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
        let costs = tableau.costs(&dictionary)?;
        let incoming = costs.iter().filter(|cost| cost.is_gt()).count();
        Some(Self {
            rising: (0..costs.len())
                .filter(|&column| costs[column].is_lt())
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

    fn count(&mut self, polytope: Polytope, cut_off: f64) -> Checked<f64> {
        if self.lost == 0 {
            let before = self.read;
            let count = self.climb(
                Estimated::at_origin(polytope.float_origin()),
                polytope.dictionary(),
                cut_off,
            )?;
            if self.lost * READ_PER_LOST <= self.read - before {
                self.lost = 0;
                return Ok(count);
            }
        }
        self.climb(polytope.exact_origin(), polytope.dictionary(), cut_off)
    }

    /// The lowest basis always moves first, so that those which compete for a place are alike.
    fn climb<T: Climber>(
        &mut self,
        tableau: T,
        dictionary: Dictionary,
        cut_off: f64,
    ) -> Checked<f64> {
        let origin = Sampled::new(tableau, dictionary, 1.0).expect("each cost is −1 at the origin");
        let (mut count, mut whole_flow) = (0.0, origin.flow());
        let mut waiting = BTreeMap::from([((0, 0), origin)]);
        while count < cut_off
            && let Some((_, mut lowest)) = waiting.pop_first()
        {
            self.settings.not_stopped()?;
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
                let height = next.tableau.height().abs().to_bits();
                waiting.insert((height, self.draws), next);
            }
        }
        Ok(count)
    }
}

/// A count with two significant digits, such as 4,300,000.
pub fn roughly(count: f64) -> String {
    let rounded: f64 = format!("{count:.1e}").parse().unwrap_or(count);
    indicatif::HumanFloatCount(rounded.round()).to_string()
}
