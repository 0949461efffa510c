//! The lowest and the highest payoff of each player in each component.

use num_bigint::BigInt;
use num_traits::Signed;

use super::plans::{Least, least};
use super::side::integers;
use super::subsets::Subset;
use super::tight::Tight;
use super::{FaceFault, Setting};
use crate::certificate::{NashComponent, Number, PayoffEnd, Player, Rational, Weighted};
use crate::cost::words;
use crate::{Checked, Rejection, Work, cost, require, same};

/// SPEC.md §12, condition 10: a component's range is the smallest that holds those of its subsets.
pub fn ranges_are_stated(
    components: &[NashComponent],
    subsets: &[Subset],
    setting: &Setting,
) -> Checked {
    let ranges = setting.work.each(subsets, |subset| {
        let [row, column] =
            Player::BOTH.map(|player| payoff_range(subset, player.other(), setting));
        Ok([row?, column?])
    })?;
    let mut found: Vec<Option<[[Number; 2]; 2]>> = vec![None; components.len()];
    for (subset, ranges) in subsets.iter().zip(ranges) {
        let widest = found[subset.listed.component - 1].get_or_insert_with(|| ranges.clone());
        for ([lowest, highest], [low, high]) in widest.iter_mut().zip(ranges) {
            if less(&low, lowest, setting.work)? {
                *lowest = low;
            }
            if less(highest, &high, setting.work)? {
                *highest = high;
            }
        }
    }
    for (component, found) in components.iter().zip(&found) {
        same(
            "a range of payoffs",
            &Some(&component.payoff_ranges),
            &found.as_ref(),
        )?;
    }
    Ok(())
}

pub fn less(a: &Number, b: &Number, work: &Work) -> Checked<bool> {
    if let (Some(a), Some(b)) = (a.word(), b.word()) {
        return Ok(a < b);
    }
    let (a, b) = (a.rational(), b.rational());
    work.spend(cost::comparing_payoffs(length(&a), length(&b)))?;
    Ok(a.numer() * b.denom() < b.numer() * a.denom())
}

fn length(value: &Rational) -> usize {
    words(value.numer()) + words(value.denom())
}

/// The range of the other player's payoff, as this player's strategy runs over its face.
fn payoff_range(subset: &Subset, player: Player, setting: &Setting) -> Checked<[Number; 2]> {
    let face = &subset.listed.faces[player.place()];
    let fitting = face.ends.is_some() == (face.dimension > 0);
    require(
        fitting,
        Rejection::Shape("a face has ends unless it is a point"),
    )?;
    let tight = &subset.tight[player.place()];
    let Some([low, high]) = &face.ends else {
        let payoff = &subset.listed.point.payoffs[player.other().place()];
        return Ok([payoff.clone(), payoff.clone()]);
    };
    let [at_low, at_high] = [low, high].map(|end| setting.side(player).total(&end.weights));
    FaceFault::NotBounded.unless(at_low.is_positive() && at_high.is_negative())?;
    Ok([
        end_is_bounded(low, player, tight, setting)?,
        end_is_bounded(high, player, tight, setting)?,
    ])
}

/// SPEC.md §12, condition 9. On the face, v·Σw = Σ w_j·s_j + Σ (wᵀC)_i·x_i, which is at least `payoff`·Σw.
fn end_is_bounded(
    end: &PayoffEnd,
    player: Player,
    face: &Tight,
    setting: &Setting,
) -> Checked<Number> {
    let side = &setting.sides[player.place()];
    let found = setting.play(player, &end.strategy)?;
    FaceFault::OutsideSubset.unless(Tight::of_play(side.size(), &found).lies_within(face))?;
    side.well_formed(&end.weights)?;
    let (terms, payoff) = (integers(&end.weights), found.payoff.rational());
    let operands = length(&payoff) + terms.iter().map(|term| words(&term.weight)).sum::<usize>();
    setting
        .work
        .spend(cost::bounding(operands, side.columns.len(), side.words))?;
    for Weighted { response, weight } in &terms {
        let is_tight = face.contains(side.columns.len() + response);
        FaceFault::NotBounded.unless(is_tight || *weight > BigInt::ZERO)?;
    }
    let bound = payoff.numer() * side.total(&end.weights);
    let least = least(&side.own, side.products(&end.weights), |own| {
        !face.contains(own)
    });
    for own in side.own.top() {
        if let Least::Value(product) = &least[own] {
            let bounded = product * payoff.denom() >= &bound * &side.columns[own].denominator;
            FaceFault::NotBounded.unless(bounded)?;
        }
    }
    Ok(found.payoff)
}
