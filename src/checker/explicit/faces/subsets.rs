//! The listed subsets: their points, dimensions and regularity, and that none lies in another.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::side::Side;
use super::tight::Tight;
use super::{FaceFault, Setting};
use crate::certificate::NashSubset;
use crate::cost::words;
use crate::exact::determinant_sign::determinant_sign;
use crate::exact::elimination::parity;
use crate::explicit::sequences::InformationSet;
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
        let tight = setting.tight_at(&subset.point)?;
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

/// Whether the best responses to each strategy are just the strategies that the other plays.
pub fn strictly_complementary([x, y]: &[Tight; 2]) -> bool {
    x.best_responses() == y.support() && y.best_responses() == x.support()
}

/// SPEC.md §12, condition 2. The two faces of a regular equilibrium are points.
fn dimensions_and_index(subset: &NashSubset, tight: &[Tight; 2], setting: &Setting) -> Checked {
    let index = regular_index(tight, setting)?;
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
pub fn regular_index(tight: &[Tight; 2], setting: &Setting) -> Checked<Option<i8>> {
    let Setting { sides, work, .. } = setting;
    let Some(size) = square_size(tight, sides) else {
        return Ok(None);
    };
    let sign = |place: usize| determinant_sign(bordered(&sides[place], &tight[place]), work);
    // The symmetric index is that of the imitation game, whose second Δ is positive.
    let second = if setting.one_population { 1 } else { sign(1)? };
    Ok(Some(parity(size) * sign(0)? * second).filter(|&index| index != 0))
}

/// The size of both sides' [`bordered`] matrices, if each player plays just the best responses and
/// the matrices are square.
pub fn square_size(tight: &[Tight; 2], sides: &[Side; 2]) -> Option<usize> {
    let unknowns = |place: usize| {
        tight[place].support().len() + binding_sets(&sides[place], &tight[place]).len()
    };
    (strictly_complementary(tight) && unknowns(0) == unknowns(1)).then(|| unknowns(0))
}

/// The other player's information sets that have a best response, in increasing order.
fn binding_sets(side: &Side, tight: &Tight) -> Vec<usize> {
    let responses = tight.best_responses().into_iter();
    let mut sets = Vec::from_iter(responses.map(|response| side.other.set_of(response)));
    sets.dedup();
    sets
}

/// The left-hand sides of −s_j = 0 for each best response; then of Σx = 1 at the top, and of
/// Σx = the parent's x at each other set that the support reaches. The unknowns are x on the
/// support, each over its column's denominator, and then the value v of each binding set.
pub fn bordered(side: &Side, tight: &Tight) -> Vec<Vec<BigInt>> {
    let (support, sets) = (tight.support(), binding_sets(side, tight));
    let incidence = |set: &InformationSet, sequence: usize| {
        i8::from(set.actions.contains(&sequence)) - i8::from(set.parent == Some(sequence))
    };
    let regret = |response| {
        let values = sets
            .iter()
            .map(|&set| -incidence(&side.other.sets()[set], response));
        Vec::from_iter(
            side.row(response, &support)
                .into_iter()
                .chain(values.map(BigInt::from)),
        )
    };
    let flow = |set: &InformationSet| {
        let term = |&own: &usize| &side.columns[own].denominator * incidence(set, own);
        Vec::from_iter(
            support
                .iter()
                .map(term)
                .chain(sets.iter().map(|_| BigInt::zero())),
        )
    };
    let is_reached =
        |set: &&InformationSet| set.parent.is_none_or(|parent| !tight.contains(parent));
    let regrets = tight.best_responses().into_iter().map(regret);
    regrets
        .chain(side.own.sets().iter().filter(is_reached).map(flow))
        .collect()
}

/// The dimension of a face, given what is tight at a point inside it.
pub fn dimension(side: &Side, tight: &Tight, work: &Work) -> Checked<usize> {
    let rows = bordered(side, tight);
    Ok(rows[0].len() - rank(rows, work)?)
}

/// By Bareiss elimination. A row with 0 in the pivot's column would only be scaled, so it waits, and
/// keeps the divisor that it last had.
fn rank(rows: Vec<Vec<BigInt>>, work: &Work) -> Checked<usize> {
    let mut rows = Vec::from_iter(rows.into_iter().map(|row| (row, BigInt::one())));
    let (mut rank, mut previous) = (0, BigInt::one());
    while let Some((mut pivot_row, divisor)) = rows.pop() {
        let Some(column) = pivot_row.iter().position(|entry| !entry.is_zero()) else {
            continue;
        };
        pivot_row
            .iter_mut()
            .for_each(|entry| *entry = &*entry * &previous / &divisor);
        for (row, divisor) in rows.iter_mut().filter(|(row, _)| !row[column].is_zero()) {
            let longest = row.iter().chain(&pivot_row).map(words).max();
            work.spend(cost::rank_step(row.len(), longest.unwrap_or(0)))?;
            let factor = row[column].clone();
            for (entry, removed) in row.iter_mut().zip(&pivot_row) {
                *entry = (&*entry * &pivot_row[column] - &factor * removed) / &*divisor;
            }
            divisor.clone_from(&pivot_row[column]);
        }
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
            .spend(cost::comparing_faces(subsets.len(), setting.size()))?;
        for (inner, small) in (1..).zip(subsets) {
            let fault = FaceFault::NotMaximal { inner, outer };
            fault.unless(inner == outer || !large.holds(&small.tight))?;
        }
    }
    Ok(())
}
