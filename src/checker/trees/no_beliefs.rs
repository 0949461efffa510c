//! The claim `not-sequential`: no beliefs make a given behavior a sequential equilibrium.

use num_traits::{Signed, Zero};

use crate::certificate::{Behavior, Rational, ZoneWeights, rationals};
use crate::explicit::sequence_form::Form;
use crate::faces::{FaceFault, Side, weights_fit_zone};
use crate::{Checked, Work, cost};

/// SPEC.md §14, condition 11: with beliefs, each played action would be optimal, and so wᵀCf ≤ 0.
/// But the flow f follows the behavior from each entry on, and each of those gives wᵀCf > 0.
/// The behavior must be well formed.
pub fn no_beliefs(form: &Form, behavior: &Behavior, zone: &ZoneWeights, work: &Work) -> Checked {
    let side = &Side::of_tree(form, zone.player, work)?;
    side.well_formed(&zone.weights)?;
    side.pay_for(&zone.weights, work)?;
    let [own, other] = [zone.player, zone.player.other()]
        .map(|player| rationals(&behavior.probabilities[player.place()]));
    // The empty sequence has no weight, and no probability.
    weights_fit_zone(side, zone, |response| !other[response - 1].is_zero())?;
    let products = side.products(&zone.weights).into_iter();
    let mut values = Vec::from_iter(products.map(Rational::from_integer));
    for (parent, actions) in side.own.below_top().rev() {
        for action in actions {
            work.spend(cost::fractions(&[
                &values[parent],
                &values[action],
                &own[action - 1],
            ]))?;
            let expected = &values[action] * &own[action - 1];
            values[parent] += expected;
        }
    }
    FaceFault::NotRefuted.unless(
        zone.entries
            .iter()
            .all(|&entry| values[entry].is_positive()),
    )
}
