//! That every equilibrium lies in a listed subset.

use super::node::Purpose;
use super::subsets::{Subset, strictly_complementary, subset_at};
use super::tree::{Leaf, leaves};
use super::{FaceFault, Payoffs, Setting};
use crate::certificate::{Completeness, Player, Rational, Tree};
use crate::cost::words;
use crate::{Checked, Work, cost};

pub fn verify(completeness: &Completeness, subsets: &[Subset], setting: &Setting) -> Checked {
    match completeness {
        Completeness::Tree(tree) => by_tree(tree, subsets, setting),
        Completeness::ConstantSum => by_constant_sum(subsets, setting),
    }
}

/// SPEC.md §12, condition 4: each leaf that is not refuted lies in a subset.
fn by_tree(tree: &Tree, subsets: &[Subset], setting: &Setting) -> Checked {
    let root = setting.root(Purpose::Equilibria);
    for Leaf { node, cover } in leaves(tree, root, setting)? {
        let tight = Player::BOTH.map(|player| node.tight(player));
        let covered = subset_at(subsets, cover)?.holds(&tight);
        FaceFault::NotCovered(cover + 1).unless(covered)?;
    }
    Ok(())
}

/// SPEC.md §12, condition 5. In such a game, a strategy of one equilibrium and the other player's strategy of
/// another are an equilibrium too. So all that is tight at this point is tight at every equilibrium.
fn by_constant_sum(subsets: &[Subset], setting: &Setting) -> Checked {
    FaceFault::NotConstantSum.unless(is_constant_sum(setting.payoffs, setting.work)?)?;
    let fits = matches!(subsets, [only] if strictly_complementary(&only.tight));
    FaceFault::NotStrictlyComplementary.unless(fits)
}

pub fn is_constant_sum(payoffs: Payoffs, work: &Work) -> Checked<bool> {
    match payoffs {
        Payoffs::Matrix(game) => {
            let cells = game.a.iter().flatten().zip(game.b.iter().flatten());
            have_one_sum(cells.map(|(a, b)| [a.rational(), b.rational()]), work)
        }
        Payoffs::Tree(form) => {
            have_one_sum(form.leaves.iter().map(|leaf| leaf.payoffs.clone()), work)
        }
    }
}

fn have_one_sum(pairs: impl Iterator<Item = [Rational; 2]>, work: &Work) -> Checked<bool> {
    let mut first_sum = None;
    for [a, b] in pairs {
        let parts = [a.numer(), a.denom(), b.numer(), b.denom()];
        let first_length = first_sum.iter().flatten().map(words).sum();
        work.spend(cost::comparing_payoffs(
            parts.map(words).iter().sum(),
            first_length,
        ))?;
        // Not in lowest terms, which would cost more than all the rest.
        let sum = [
            a.numer() * b.denom() + b.numer() * a.denom(),
            a.denom() * b.denom(),
        ];
        let first = first_sum.get_or_insert_with(|| sum.clone());
        if &sum[0] * &first[1] != &first[0] * &sum[1] {
            return Ok(false);
        }
    }
    Ok(true)
}
