//! SPEC.md §15: the claim `optimal`, that no equilibrium is better than the given one.

use super::goal::Goal;
use super::node::Purpose;
use super::tree::leaves;
use super::{FaceFault, Payoffs, Setting, is_constant_sum};
use crate::certificate::{Best, Claim, Number, Objective, Player, Profile, Rational, Tree};
use crate::explicit::equilibrium::regularity;
use crate::explicit::profile::nash;
use crate::{Checked, Work, cost, same};

/// The kind `best`.
pub fn verify(best: &Best, work: &Work) -> Checked<Vec<Claim>> {
    let mut setting = Setting::new(Payoffs::Matrix(&best.game), work)?;
    is_attained(best, work)?;
    if best.tree.parts.is_empty() && best.tree.covers.is_empty() {
        all_are_equal(&setting)?;
    } else {
        let [row, column] = best.equilibrium.payoffs.each_ref().map(Number::rational);
        work.spend(cost::fractions(&[&row, &column]))?;
        let value = value(best.objective, &best.equilibrium);
        setting.goal = Some(Goal::new(
            &best.game,
            best.objective,
            best.worst,
            value,
            work,
        )?);
        none_is_better(&best.tree, &setting)?;
    }
    Ok(vec![Claim::Equilibrium, Claim::Optimal])
}

/// The objective at a profile, by its stated payoffs.
pub fn value(objective: Objective, profile: &Profile) -> Rational {
    let payoff = |player: &Player| profile.payoffs[player.place()].rational();
    objective.players().iter().map(payoff).sum()
}

/// SPEC.md §15, condition 1: the profile is an equilibrium, with the stated payoffs and regularity.
fn is_attained(best: &Best, work: &Work) -> Checked {
    let plays = nash(&best.game, &best.equilibrium, work)?;
    let found = regularity(&best.game, &plays, work)?;
    same("the equilibrium's regularity", &best.regularity, &found)
}

/// SPEC.md §15, condition 2: each leaf is refuted, or bounded by the setting's goal.
pub fn none_is_better(tree: &Tree, setting: &Setting) -> Checked {
    let covered = leaves(tree, setting.root(Purpose::Equilibria), setting)?;
    FaceFault::MayBeBetter.unless(covered.is_empty())
}

/// SPEC.md §15, condition 5: all equilibria of a constant-sum game have the same payoffs.
fn all_are_equal(setting: &Setting) -> Checked {
    FaceFault::NotConstantSum.unless(is_constant_sum(setting.payoffs, setting.work)?)
}
