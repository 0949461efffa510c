//! The certificate of `audit`: every extreme equilibrium, its index, and degeneracy.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use super::equilibrium::{nash, play};
use super::{nash_sets, shape};
use crate::check::method::elimination::{parity, words};
use crate::check::method::polytope::{Polytope, first};
use crate::check::{Checked, Rejection, Work, increasing, require, same};
use crate::spec::*;

/// A vertex of P and a vertex of Q, each named by all the inequalities that bind at it.
pub type Pair = [Basis; 2];

pub fn verify(audit: &Audit, work: &Work) -> Checked<Vec<Claim>> {
    let Audit {
        game,
        bases,
        equilibria,
        ..
    } = audit;
    shape::game(game)?;
    let size = game.size();
    within(
        "strategies in an audit",
        size[0] + size[1],
        limits::AUDIT_LABELS,
    )?;
    let p = best_response_polytope(game, 0, work)?;
    let q = best_response_polytope(game, 1, work)?;
    let vertices = [p.vertices(&bases[0], work)?, q.vertices(&bases[1], work)?];

    // A point with exactly a vertex's binding inequalities is that vertex.
    let pairs = listed_pairs(audit, work)?;
    complete(size, &vertices, &pairs, work)?;
    let components = nash_sets::components(&pairs);
    let claimed: Vec<_> = equilibria
        .iter()
        .map(|equilibrium| equilibrium.component)
        .collect();
    same("the equilibria's components", &claimed, &components)?;
    let members = audit.maximal_nash_subsets.iter().map(Vec::len).sum();
    let subsets = nash_sets::maximal_subsets(&pairs, members, work)?;
    same(
        "the maximal Nash subsets",
        &audit.maximal_nash_subsets,
        &subsets,
    )?;

    // Each complementary pair of bases, but the origin's, is an equilibrium of the perturbed game.
    let mut signs = BTreeMap::<Pair, i64>::new();
    for (&basis, &x) in bases[0].iter().zip(&vertices[0]).skip(1) {
        if let Ok(place) = bases[1].binary_search(&missing_labels(size, basis)) {
            let orientation = p.orientation(basis, work)? * q.orientation(bases[1][place], work)?;
            let sign = parity((basis >> size[0]).count_ones() as usize + 1) * orientation;
            *signs.entry([x, vertices[1][place]]).or_default() += i64::from(sign);
        }
    }
    let mut component_indices = vec![0; components.iter().copied().max().unwrap_or(0)];
    for (equilibrium, pair) in equilibria.iter().zip(&pairs) {
        let sum = signs.get(pair).copied().unwrap_or(0);
        let regular = is_simple(size[0], pair[0]) && is_simple(size[1], pair[1]);
        same(
            "an equilibrium's index",
            &equilibrium.index.map(i64::from),
            &regular.then_some(sum),
        )?;
        component_indices[equilibrium.component - 1] += sum;
    }
    same(
        "the components' indices",
        &audit.component_indices,
        &component_indices,
    )?;
    same(
        "the sum of the indices",
        &component_indices.iter().sum(),
        &1,
    )?;

    same(
        "degeneracy",
        &audit.witness.is_some(),
        &(*bases != vertices),
    )?;
    let degeneracy = match &audit.witness {
        Some(witness) => verify_witness(game, witness, work)?,
        None => Claim::Nondegenerate,
    };
    Ok(vec![Claim::Complete, Claim::Indices, degeneracy])
}

/// P for player 0 and Q for player 1. No shift that makes the payoffs positive changes a basis.
fn best_response_polytope(game: &Game, player: usize, work: &Work) -> Checked<Polytope> {
    let strategies = Vec::from_iter(0..game.size()[player]);
    let row = |response| game.payoffs(1 - player, response, &strategies);
    let mut matrix: Vec<_> = (0..game.size()[1 - player]).map(row).collect();
    let lowest = matrix
        .iter()
        .flatten()
        .map(|payoff| payoff.ceil().to_integer())
        .min();
    let shift = BigInt::from(0).max(1 - lowest.unwrap_or_default());
    // This pays for the memory too, which a long shift takes once for each payoff.
    work.spend(&[
        strategies.len(),
        matrix.len(),
        words(&shift),
        limits::MEMORY_WORK,
    ])?;
    for x in matrix.iter_mut().flatten() {
        *x = Rational::new_raw(x.numer() + &shift * x.denom(), x.denom().clone());
    }
    Polytope::new(&matrix, work)
}

fn is_simple(coordinates: usize, vertex: Basis) -> bool {
    vertex.count_ones() as usize == coordinates
}

/// The inequalities of Q that carry the labels which a set of P's inequalities lacks.
fn missing_labels([rows, columns]: [usize; 2], set: Basis) -> Basis {
    let missing = first(rows + columns) - set;
    (missing >> rows) + ((missing & first(rows)) << columns)
}

/// Checks each listed equilibrium and their order, and returns their binding inequalities.
fn listed_pairs(audit: &Audit, work: &Work) -> Checked<Vec<Pair>> {
    let set = |strategies: &[usize]| {
        strategies
            .iter()
            .map(|strategy| 1 << strategy)
            .sum::<Basis>()
    };
    let keys = work.each(&audit.equilibria, |equilibrium| {
        let plays = nash(&audit.game, &equilibrium.profile, work)?;
        let total = plays[0].support.len() + plays[1].support.len();
        let supports = plays.each_ref().map(|play| set(&play.support));
        Ok((total, supports, plays.map(|play| set(&play.best_responses))))
    })?;
    increasing("equilibria", &keys)?;
    let size = audit.game.size();
    let pair = |(_, supports, responses): (usize, Pair, Pair)| {
        [0, 1].map(|side| first(size[side]) - supports[side] + (responses[side] << size[side]))
    };
    Ok(keys.into_iter().map(pair).collect())
}

/// The listed pairs are exactly the completely labeled pairs of vertices, but for the origin.
fn complete(size: [usize; 2], vertices: &[Vec<Basis>; 2], pairs: &[Pair], work: &Work) -> Checked {
    let mut listed: BTreeSet<_> = pairs.iter().collect();
    let [mut xs, mut ys] = vertices.each_ref().map(|list| list[1..].to_vec());
    for list in [&mut xs, &mut ys] {
        list.sort_unstable();
        list.dedup();
    }
    let degenerate_ys: Vec<_> = ys
        .iter()
        .copied()
        .filter(|&y| !is_simple(size[1], y))
        .collect();
    for x in xs {
        let needed = missing_labels(size, x);
        // Two vertices without extra labels match only if their labels are complementary.
        let candidates = if is_simple(size[0], x) {
            &degenerate_ys
        } else {
            &ys
        };
        work.spend(&[candidates.len()])?;
        let with_more = candidates
            .iter()
            .filter(|&&y| y & needed == needed && y != needed);
        for &y in with_more.chain(ys.binary_search(&needed).is_ok().then_some(&needed)) {
            require(listed.remove(&[x, y]), Rejection::OtherEquilibria)?;
        }
    }
    require(listed.is_empty(), Rejection::OtherEquilibria)
}

fn verify_witness(game: &Game, witness: &Witness, work: &Work) -> Checked<Claim> {
    require(
        matches!(witness.player, 1 | 2),
        Rejection::Shape("a player is 1 or 2"),
    )?;
    let found = play(game, witness.player - 1, &witness.strategy, work)?;
    let best_responses: Vec<_> = found
        .best_responses
        .iter()
        .map(|response| response + 1)
        .collect();
    same(
        "the witness's best responses",
        &witness.best_responses,
        &best_responses,
    )?;
    require(
        best_responses.len() > found.support.len(),
        Rejection::NoExcess,
    )?;
    Ok(Claim::Degenerate)
}
