//! Lemke's method on a perturbed tree, with ε kept as a symbol.
//!
//! One action at each set is the **favorite**, and all others pay a **fine**, in proportion to one
//! more unknown. While that is high, the favorites are the only equilibrium. The method follows
//! the equilibria from there until the fine is 0. Probabilities are bounded, and the path cannot
//! return to its start, so in exact arithmetic it gets there.

use nashcert_checker::{Checked, Settings};

use super::perturbed::{Equations, Perturbed};
use crate::job::Stage;
use crate::linear::field::{Exact, Field};
use crate::linear::scatter::scattered_bits;
use crate::linear::sparse::{Factored, Sparse};

/// Pivots between two factorizations.
const FRESH_PIVOTS: usize = 60;
/// The highest fine. Deep sets have tiny regrets, which must still tell their actions apart.
const FINE_SCALE: f64 = 1e15;

pub enum Ending {
    /// The unknowns that may differ from 0 at an equilibrium.
    Basis(Vec<usize>),
    OutOfPivots,
    /// Rounding errors have led off the path.
    Lost,
}

pub struct Path<'a, T> {
    equations: &'a Equations<T>,
    actions: usize,
    /// The column of the last unknown.
    fines: Sparse<T>,
    /// A further right side, of a higher order than all others. It breaks nearly all ties.
    noise: Sparse<T>,
    basis: Vec<usize>,
}

/// A basis, and for each right side the values of its unknowns.
struct Vertex<T> {
    factored: Factored<T>,
    values: Vec<Vec<T>>,
}

impl<'a, T: Field> Path<'a, T> {
    /// The favorites have the lowest of these rough regrets, and the fines follow them.
    pub fn start(game: &Perturbed, equations: &'a Equations<T>, regrets: &[f64]) -> Self {
        let (actions, mut basis, mut fines) = (game.actions(), Vec::new(), Vec::new());
        let highest = regrets.iter().copied().fold(0.0, f64::max);
        let least = |action: usize| 1024 + (scattered_bits(action as u64 + 1) >> 54);
        // The cast makes 0 of what is not a number, so each fine is positive.
        let fine = |action: usize| (regrets[action] / highest * FINE_SCALE) as u64 + least(action);
        for set in &game.sets {
            let favorite = set.clone().min_by_key(|&action| fine(action));
            for action in set.clone() {
                if Some(action) == favorite {
                    basis.push(action);
                } else {
                    basis.push(actions + action);
                    fines.push((action, T::of(&-Exact::from(fine(action)))));
                }
            }
        }
        basis.extend(2 * actions..equations.columns.len());
        let noise = (0..basis.len()).map(|row| {
            (
                row,
                T::of(&(scattered_bits(!(row as u64)) >> 40 | 1).into()),
            )
        });
        Self {
            equations,
            actions,
            fines,
            noise: noise.collect(),
            basis,
        }
    }

    pub fn follow(mut self, pivots: usize, stage: &Stage, settings: &Settings) -> Checked<Ending> {
        let fine = self.equations.columns.len();
        let (mut entering, mut vertex) = (fine, None);
        for step in 0..pivots {
            settings.not_stopped()?;
            if step % FRESH_PIVOTS == 0 {
                vertex = self.vertex(settings)?;
            }
            let Some(vertex) = &mut vertex else {
                return Ok(Ending::Lost);
            };
            let solved = vertex.factored.solve(self.column(entering)).into_iter();
            let rates = Vec::from_iter(solved.enumerate().filter(|(_, rate)| !rate.is_zero()));
            // The fine comes down from above, so the first pivot looks the other way.
            let limiting = self.limiting(&rates, step == 0);
            let place = match self.leaving(vertex, limiting) {
                Some(place) if step > 0 || self.is_negative(vertex, place) => place,
                None if step > 0 => return Ok(Ending::Lost),
                _ => return Ok(Ending::Basis(self.basis)),
            };
            let left = std::mem::replace(&mut self.basis[place], entering);
            if left == fine {
                return Ok(Ending::Basis(self.basis));
            }
            vertex.pivot(place, rates);
            entering = (left + self.actions) % (2 * self.actions);
            stage.advance(1);
        }
        Ok(Ending::OutOfPivots)
    }

    fn column(&self, unknown: usize) -> &Sparse<T> {
        self.equations.columns.get(unknown).unwrap_or(&self.fines)
    }

    fn vertex(&self, settings: &Settings) -> Checked<Option<Vertex<T>>> {
        let columns = Vec::from_iter(self.basis.iter().map(|&unknown| self.column(unknown)));
        Ok(Factored::of(&columns, settings)?.map(|factored| {
            let sides = self.equations.right.iter().chain([&self.noise]);
            let values = sides.map(|right| factored.solve(right)).collect();
            Vertex { factored, values }
        }))
    }

    fn is_negative(&self, vertex: &Vertex<T>, place: usize) -> bool {
        let powers = &vertex.values[..self.equations.right.len()];
        let mut terms = powers.iter().map(|values| &values[place]);
        let lowest = terms.find(|term| !term.is_zero());
        lowest.is_some_and(|term| !term.is_positive())
    }

    /// The places whose unknowns fall towards their bound of 0, and how fast. Values have no bound.
    fn limiting(&self, rates: &Sparse<T>, reversed: bool) -> Sparse<T> {
        let values = 2 * self.actions..self.equations.columns.len();
        let bounded = rates
            .iter()
            .filter(|(place, _)| !values.contains(&self.basis[*place]));
        let directed = bounded.map(|(place, rate)| match reversed {
            true => (*place, rate.negated()),
            false => (*place, rate.clone()),
        });
        directed.filter(|(_, rate)| rate.is_positive()).collect()
    }

    /// The lexicographic ratio test. The fine leaves as soon as it can.
    fn leaving(&self, vertex: &Vertex<T>, mut tied: Sparse<T>) -> Option<usize> {
        let (noise, powers) = vertex.values.split_last()?;
        for values in powers {
            keep_lowest_ratios(&mut tied, values);
        }
        let is_fine = |entry: &&(usize, T)| self.basis[entry.0] == self.equations.columns.len();
        if let Some(&(place, _)) = tied.iter().find(is_fine) {
            return Some(place);
        }
        keep_lowest_ratios(&mut tied, noise);
        // The rows of an inverse matrix are not proportional, so these leave just one.
        for entry in self.noise.chunks(1) {
            if tied.len() <= 1 {
                break;
            }
            keep_lowest_ratios(&mut tied, &vertex.factored.solve(entry));
        }
        tied.first().map(|entry| entry.0)
    }
}

fn keep_lowest_ratios<T: Field>(tied: &mut Sparse<T>, values: &[T]) {
    let mut kept = 1;
    for next in 1..tied.len() {
        let ((best, best_rate), (place, rate)) = (&tied[0], &tied[next]);
        let mut lead = values[*best].times(rate);
        lead.subtract_product(&values[*place], best_rate);
        if lead.is_positive() {
            kept = 0;
        } else if !lead.is_zero() {
            continue;
        }
        tied.swap(kept, next);
        kept += 1;
    }
    tied.truncate(kept);
}

impl<T: Field> Vertex<T> {
    fn pivot(&mut self, place: usize, rates: Sparse<T>) {
        self.factored.replace(place, rates);
        for values in &mut self.values {
            self.factored.update(values);
        }
    }
}
