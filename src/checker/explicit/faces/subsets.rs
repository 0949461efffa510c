//! The listed subsets: their points, dimensions and regularity, and that none lies in another.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::side::Side;
use super::tight::Tight;
use super::{FaceFault, Setting};
use crate::certificate::{Game, NashSubset, Profile};
use crate::cost::words;
use crate::exact::determinant_sign::determinant_sign;
use crate::exact::elimination::parity;
use crate::explicit::profile::nash;
use crate::{Checked, Rejection, Work, cost, increasing, same};

/// A listed subset whose point, dimensions and index are verified.
pub struct Subset<'a> {
    pub listed: &'a NashSubset,
    pub tight: [Tight; 2],
}

impl Subset<'_> {
    pub fn dimensions(&self) -> [usize; 2] {
        self.listed.faces.each_ref().map(|face| face.dimension)
    }

    pub fn is_isolated(&self) -> bool {
        self.dimensions() == [0, 0]
    }

    /// Whether it holds every profile at which these inequalities are tight.
    pub fn holds(&self, tight: &[Tight; 2]) -> bool {
        tight[0].lies_within(&self.tight[0]) && tight[1].lies_within(&self.tight[1])
    }
}

pub fn subset_at<'a, 'b>(subsets: &'a [Subset<'b>], position: usize) -> Checked<&'a Subset<'b>> {
    let missing = Rejection::Shape("there is no subset at a given position");
    Ok(subsets.get(position).ok_or(missing)?)
}

pub fn verify<'a>(listed: &'a [NashSubset], setting: &Setting) -> Checked<Vec<Subset<'a>>> {
    let tights = setting.work.each(listed, |subset| {
        let tight = tight_at(setting.game, &subset.point, setting.work)?;
        dimensions_and_index(subset, &tight, setting)?;
        Ok(tight)
    })?;
    let subsets = listed.iter().zip(tights);
    let subsets: Vec<_> = subsets
        .map(|(listed, tight)| Subset { listed, tight })
        .collect();
    maximal(&subsets, setting)?;
    Ok(subsets)
}

/// SPEC.md §12, condition 1: the profile is an equilibrium. Returns what is tight at it.
pub fn tight_at(game: &Game, profile: &Profile, work: &Work) -> Checked<[Tight; 2]> {
    let ([x, y], [rows, columns]) = (nash(game, profile, work)?, game.size());
    Ok([
        Tight::of_play([rows, columns], &x),
        Tight::of_play([columns, rows], &y),
    ])
}

/// Whether the best responses to each strategy are just the strategies that the other plays.
pub fn strictly_complementary([x, y]: &[Tight; 2]) -> bool {
    x.best_responses() == y.support() && y.best_responses() == x.support()
}

/// SPEC.md §12, condition 2. The two faces of a regular equilibrium are points.
fn dimensions_and_index(subset: &NashSubset, tight: &[Tight; 2], setting: &Setting) -> Checked {
    let index = regular_index(tight, &setting.sides, setting.work)?;
    same("a subset's index", &subset.index, &index)?;
    for place in [0, 1] {
        let found = match index {
            Some(_) => 0,
            None => dimension(&setting.sides[place], &tight[place], setting.work)?,
        };
        same("a face's dimension", &subset.faces[place].dimension, &found)?;
    }
    Ok(())
}

/// Definition 2.3, or None if the equilibrium with these tight sets is not regular.
pub fn regular_index(tight: &[Tight; 2], sides: &[Side; 2], work: &Work) -> Checked<Option<i8>> {
    let size = tight[0].support().len();
    if !strictly_complementary(tight) || size != tight[1].support().len() {
        return Ok(None);
    }
    let [x, y] = [0, 1].map(|place| bordered_sign(&sides[place], &tight[place], work));
    Ok(Some(parity(size + 1) * x? * y?).filter(|&index| index != 0))
}

/// The sign of Δ(C) on the best responses and the support, which must be equally many.
fn bordered_sign(side: &Side, tight: &Tight, work: &Work) -> Checked<i8> {
    determinant_sign(bordered(side, tight), work)
}

/// The left-hand sides of (Cx)_j − v = 0 for each best response, and of Σx = 1. The unknowns are
/// x on the support, each over its column's denominator, and then v.
pub fn bordered(side: &Side, tight: &Tight) -> Vec<Vec<BigInt>> {
    let support = tight.support();
    let with_last = |mut row: Vec<BigInt>, last: BigInt| {
        row.push(last);
        row
    };
    let equation = |response| with_last(side.row(response, &support), -BigInt::one());
    let mut rows = Vec::from_iter(tight.best_responses().into_iter().map(equation));
    let units = support
        .iter()
        .map(|&own| side.columns[own].denominator.clone());
    rows.push(with_last(units.collect(), BigInt::zero()));
    rows
}

/// The dimension of a face, given what is tight at a point inside it.
pub fn dimension(side: &Side, tight: &Tight, work: &Work) -> Checked<usize> {
    let rows = bordered(side, tight);
    Ok(rows[0].len() - rank(rows, work)?)
}

/// By Bareiss elimination, which drops each row that has become zero.
fn rank(mut rows: Vec<Vec<BigInt>>, work: &Work) -> Checked<usize> {
    let (mut rank, mut previous) = (0, BigInt::one());
    while let Some(pivot_row) = rows.pop() {
        let Some(column) = pivot_row.iter().position(|entry| !entry.is_zero()) else {
            continue;
        };
        let longest = rows.iter().flatten().chain(&pivot_row).map(words).max();
        work.spend(cost::rank_step(
            rows.len() * pivot_row.len(),
            longest.unwrap_or(0),
        ))?;
        for row in &mut rows {
            let factor = row[column].clone();
            for (entry, removed) in row.iter_mut().zip(&pivot_row) {
                *entry = (&*entry * &pivot_row[column] - &factor * removed) / &previous;
            }
        }
        rows.retain(|row| !row.iter().all(BigInt::is_zero));
        (rank, previous) = (rank + 1, pivot_row[column].clone());
    }
    Ok(rank)
}

/// SPEC.md §12, condition 3: the subsets are in order, and none lies within another. A single
/// point holds no other subset.
fn maximal(subsets: &[Subset], setting: &Setting) -> Checked {
    let order = subsets
        .iter()
        .map(|subset| Tight::order(subset.tight.each_ref()));
    increasing("subsets", &Vec::from_iter(order))?;
    for (outer, large) in (1..)
        .zip(subsets)
        .filter(|(_, subset)| !subset.is_isolated())
    {
        setting
            .work
            .spend(cost::comparing_faces(subsets.len(), setting.game.size()))?;
        for (inner, small) in (1..).zip(subsets) {
            let fault = FaceFault::NotMaximal { inner, outer };
            fault.unless(inner == outer || !large.holds(&small.tight))?;
        }
    }
    Ok(())
}
