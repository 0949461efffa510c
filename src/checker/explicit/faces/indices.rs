//! The components' indices: from determinants, from their sum, or from the perturbed game.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::node::{Node, Purpose};
use super::side::Side;
use super::subsets::{Subset, bordered, strictly_complementary, subset_at};
use super::tight::Tight;
use super::tree::{Leaf, leaves};
use super::{FaceFault, Setting};
use crate::certificate::{Equilibria, Player, Tree};
use crate::exact::elimination::{eliminate_big, parity, sign};
use crate::{Checked, Rejection, Work, require, same};

pub fn verify(equilibria: &Equilibria, subsets: &[Subset], setting: &Setting) -> Checked {
    let claimed: Vec<_> = equilibria
        .components
        .iter()
        .map(|component| component.index)
        .collect();
    let nonregular = indices_add_up(&claimed, subsets)?;
    let shape =
        Rejection::Shape("two nonregular components need a perturbed tree, and fewer do not");
    require(equilibria.perturbed.is_some() == (nonregular > 1), shape)?;
    match &equilibria.perturbed {
        Some(tree) => perturbed_indices(tree, &claimed, subsets, setting),
        None => Ok(()),
    }
}

/// SPEC.md §12, condition 11: the indices add up to 1, and a regular equilibrium's is its
/// component's. Returns the number of other components.
fn indices_add_up(claimed: &[i64], subsets: &[Subset]) -> Checked<usize> {
    let sum: i128 = claimed.iter().copied().map(i128::from).sum();
    same("the sum of the indices", &sum, &1)?;
    let mut nonregular = claimed.len();
    for listed in subsets.iter().map(|subset| subset.listed) {
        if let Some(index) = listed.index {
            same(
                "a regular component's index",
                &claimed[listed.component - 1],
                &index.into(),
            )?;
            nonregular -= 1;
        }
    }
    Ok(nonregular)
}

/// SPEC.md §12, condition 12: a component's index is the sum over the perturbed equilibria that tend to it.
fn perturbed_indices(
    tree: &Tree,
    claimed: &[i64],
    subsets: &[Subset],
    setting: &Setting,
) -> Checked {
    let root = Node::root(setting.game.size(), Purpose::Perturbed);
    let leaves = leaves(tree, root, setting)?;
    let indices = setting
        .work
        .each(&leaves, |leaf| leaf_index(leaf, subsets, setting))?;
    let mut sums = vec![0; claimed.len()];
    for (leaf, index) in leaves.iter().zip(indices) {
        sums[subsets[leaf.cover].listed.component - 1] += i64::from(index);
    }
    same("the components' indices", &claimed, &&sums[..])
}

/// No two leaves are one equilibrium: each has the label of their last shared split on one side.
fn leaf_index(leaf: &Leaf, subsets: &[Subset], setting: &Setting) -> Checked<i8> {
    let basis = Player::BOTH.map(|player| leaf.node.tight(player));
    let size = basis[0].support().len();
    let square = strictly_complementary(&basis) && size == basis[1].support().len();
    FaceFault::NotPerturbedEquilibrium.unless(square)?;
    let [x, y] = [0, 1].map(|place| solve(&setting.sides[place], &basis[place], setting.work));
    let (x, y) = (x?, y?);
    let covered = subset_at(subsets, leaf.cover)?.holds(&[x.limit, y.limit]);
    FaceFault::NotCovered(leaf.cover + 1).unless(covered)?;
    Ok(parity(size + 1) * x.sign * y.sign)
}

/// A vertex of one player's perturbed polyhedron.
struct PerturbedVertex {
    /// The sign of Δ.
    sign: i8,
    /// What is tight at t = 0.
    limit: Tight,
}

/// The basis is nonsingular, and each other inequality's lowest nonzero term in t is positive.
fn solve(side: &Side, basis: &Tight, work: &Work) -> Checked<PerturbedVertex> {
    let [coordinates, responses] = side.size();
    let (support, binding) = (basis.support(), basis.best_responses());
    let outside: Vec<_> = (0..coordinates + responses)
        .filter(|&n| !basis.contains(n))
        .collect();
    let size = support.len() + 1;
    let mut rows = equations(side, basis);
    rows.extend(outside.iter().map(|&number| slack(side, &support, number)));
    let determinant = sign(&eliminate_big(&mut rows, size, work)?);
    FaceFault::NotPerturbedEquilibrium.unless(determinant != 0)?;
    // Each lower row now holds its slack's constant and coefficients, times the last pivot.
    let pivot_sign = sign(&rows[size - 1][size - 1]);
    let mut vanishing = Vec::new();
    for (&number, row) in outside.iter().zip(&rows[size..]) {
        // A response's own power of t has the coefficient 1, and hides the higher ones.
        let own_power = number.checked_sub(coordinates);
        let lower = own_power.map_or(binding.len(), |own| binding.partition_point(|&j| j < own));
        let lowest = row[size..=size + lower].iter().find(|term| !term.is_zero());
        let positive = lowest.map_or(own_power.is_some(), |term| sign(term) == pivot_sign);
        FaceFault::NotPerturbedEquilibrium.unless(positive)?;
        vanishing.extend(row[size].is_zero().then_some(number));
    }
    let is_tight = |number| basis.contains(number) || vanishing.binary_search(&number).is_ok();
    Ok(PerturbedVertex {
        sign: determinant,
        limit: Tight::new(side.size(), is_tight),
    })
}

/// The forms that are 0 at the vertex: in the unknowns, 1, and each binding response's power of t.
fn equations(side: &Side, basis: &Tight) -> Vec<Vec<BigInt>> {
    let mut rows = bordered(side, basis);
    let size = rows.len();
    for (position, row) in rows.iter_mut().enumerate() {
        row.resize(2 * size, BigInt::zero());
        // The last equation is Σx − 1 = 0, and each other is (Cx)_j − v − t^(j+1) = 0.
        row[size + (position + 1) % size] = -BigInt::one();
    }
    rows
}

/// The form x_i, or v − (Cx)_j, in the same terms.
fn slack(side: &Side, support: &[usize], number: usize) -> Vec<BigInt> {
    let mut form: Vec<BigInt> = match number.checked_sub(side.columns.len()) {
        None => support
            .iter()
            .map(|&own| u8::from(own == number).into())
            .collect(),
        Some(response) => {
            let losses = side
                .row(response, support)
                .into_iter()
                .map(|payoff| -payoff);
            losses.chain([BigInt::one()]).collect()
        }
    };
    form.resize(2 * (support.len() + 1), BigInt::zero());
    form
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;
    use crate::certificate::{Game, Number};

    #[test]
    fn of_two_responses_that_tie_only_the_later_is_best_in_the_perturbed_game() {
        let work = &Work::new(Settings::default());
        let ones = vec![vec![Number::from(1); 2]];
        let game = Game {
            a: ones.clone(),
            b: ones,
        };
        let [side, _] = Side::both(&game, work).unwrap();
        let binding = |response: usize| {
            let basis = Tight::new([1, 2], |number| number == 1 + response);
            solve(&side, &basis, work).map(|vertex| vertex.limit.best_responses())
        };
        assert_eq!(binding(0), Err(FaceFault::NotPerturbedEquilibrium.into()));
        assert_eq!(binding(1), Ok(vec![0, 1]));
    }
}
