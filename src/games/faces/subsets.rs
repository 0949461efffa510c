//! From a tree's leaves to the maximal Nash subsets, with their points and ranges of payoffs.

use std::cmp::Reverse;

use nashcert_checker::certificate::{Face, NashSubset, Number, PayoffEnd, Player, Profile};
use nashcert_checker::faces::Tight;

use super::exact::{Direction, Exact};
use super::matrix::{Mixed, Point};
use super::node::Leaf;
use super::{Problem, Running};

pub fn holds(outer: &[Tight; 2], inner: &[Tight; 2]) -> bool {
    inner[0].lies_within(&outer[0]) && inner[1].lies_within(&outer[1])
}

/// The leaves that lie within no other, in the certificate's order.
pub fn maximal(leaves: &[Leaf], problem: &Problem) -> Running<Vec<Leaf>> {
    let mut by_size: Vec<_> = leaves.iter().collect();
    let slack = |face: &Tight| {
        face.support().len().cast_signed() - face.best_responses().len().cast_signed()
    };
    by_size.sort_by_cached_key(|leaf| Reverse(leaf.tight.iter().map(slack).sum::<isize>()));
    let (mut maximal, mut large) = (Vec::new(), Vec::new());
    for leaf in by_size {
        problem.settings.not_stopped()?;
        if !large.iter().any(|&outer| holds(outer, &leaf.tight)) {
            maximal.push(leaf.clone());
            large.extend((leaf.dimensions != [0, 0]).then_some(&leaf.tight));
        }
    }
    maximal.sort_by_cached_key(|leaf| Tight::order(leaf.tight.each_ref()));
    Ok(maximal)
}

/// For each leaf, the position of a subset that holds it.
pub fn covers(leaves: &[Leaf], subsets: &[Leaf]) -> Vec<usize> {
    let exact: rustc_hash::FxHashMap<_, _> = subsets
        .iter()
        .map(|subset| &subset.tight)
        .zip(0..)
        .collect();
    let cover = |leaf: &Leaf| {
        let wider = || {
            subsets
                .iter()
                .position(|subset| holds(&subset.tight, &leaf.tight))
        };
        exact
            .get(&leaf.tight)
            .copied()
            .or_else(wider)
            .expect("each equilibrium is in a subset")
    };
    leaves.iter().map(cover).collect()
}

/// The point must lie in a face where `tight` is tight.
pub fn mixed(problem: &Problem, player: Player, point: &Point, tight: &Tight) -> Mixed {
    problem
        .matrix(player)
        .mixed(point, tight.best_responses()[0])
}

pub fn profile(problem: &Problem, points: [&Point; 2], tight: &[Tight; 2]) -> Profile {
    let [x, y] = Player::BOTH.map(|player| {
        mixed(
            problem,
            player,
            points[player.place()],
            &tight[player.place()],
        )
    });
    let payoffs = [y.response_payoff, x.response_payoff];
    Profile {
        row: x.probabilities,
        column: y.probabilities,
        payoffs,
    }
}

/// Each player's lowest and highest payoff.
pub type Ranges = [[Number; 2]; 2];

pub fn describe(problem: &Problem, leaf: &Leaf, component: usize) -> Running<(NashSubset, Ranges)> {
    problem.settings.not_stopped()?;
    let point = profile(problem, leaf.points.each_ref(), &leaf.tight);
    let mut ranges = point.payoffs.clone().map(|payoff| [payoff.clone(), payoff]);
    let [row, column] =
        Player::BOTH.map(|player| face(problem, player, leaf, &mut ranges[player.other().place()]));
    let subset = NashSubset {
        point,
        faces: [row?, column?],
        index: leaf.index,
        component,
    };
    Ok((subset, ranges))
}

/// Widens `range` to the other player's payoffs on the face.
fn face(problem: &Problem, player: Player, leaf: &Leaf, range: &mut [Number; 2]) -> Running<Face> {
    let (dimension, tight) = (leaf.dimensions[player.place()], &leaf.tight[player.place()]);
    if dimension == 0 {
        return Ok(Face {
            dimension,
            ends: None,
        });
    }
    let mut exact = Exact::with_total(problem.evenly_shifted(player), tight, problem.settings);
    exact.tighten(tight)?;
    let mut end = |direction, payoff: &mut Number| -> Running<_> {
        let weights = exact.extreme_total(direction)?;
        let found = mixed(problem, player, &exact.vertex(), tight);
        *payoff = found.response_payoff;
        Ok(PayoffEnd {
            strategy: found.probabilities,
            weights,
        })
    };
    let [low, high] = range;
    let ends = Some([end(Direction::Up, low)?, end(Direction::Down, high)?]);
    Ok(Face { dimension, ends })
}
