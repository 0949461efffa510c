//! A constant-sum game has one maximal Nash subset, which any one equilibrium determines.

use nashcert_checker::Work;
use nashcert_checker::certificate::{Inequality, Number, Player, Profile};
use nashcert_checker::faces::{self, Node, Purpose, Tight};

use super::matrix::{Coordinate, Matrix, Point};
use super::node::{Explorer, Inherited, Leaf, Verdict};
use super::writer::Writer;
use super::{Problem, Running};
use crate::linear::integer::{Integer, common_multiple, from_big};

pub fn only_subset(problem: &Problem, equilibrium: &Profile, work: &Work) -> Running<Leaf> {
    let tight: [Tight; 2] = faces::tight_at(problem.game, equilibrium, work)?;
    if let index @ Some(_) = faces::regular_index(&tight, problem.sides, work)? {
        let [row, column] = Player::BOTH.map(|player| problem.matrix(player));
        let points = [
            point(row, &equilibrium.row),
            point(column, &equilibrium.column),
        ];
        return Ok(Leaf {
            tight,
            points,
            dimensions: [0, 0],
            index,
        });
    }
    // What is slack at one equilibrium has its partner tight at all of them.
    let mut node = Node::root(problem.game.size(), Purpose::Equilibria);
    for player in Player::BOTH {
        for number in (0..node.marks(player).len()).filter(|&n| !tight[player.place()].contains(n))
        {
            node.tighten(node.partner(Inequality { player, number }));
        }
    }
    // Both players' optimal strategies make up the node, though some labels may not be marked yet.
    let mut explorer = Explorer {
        problem,
        writer: Writer::new(problem.sides, node),
        effort: 0,
    };
    match explorer.leaf(&mut Inherited::nothing())? {
        Verdict::Covered(leaf) => Ok(*leaf),
        _ => unreachable!("the node holds the equilibrium"),
    }
}

fn point(matrix: &Matrix, strategy: &[Number]) -> Point {
    let in_units = |(probability, unit): (&Number, &Integer)| {
        let probability = probability.rational();
        [
            from_big(probability.numer()),
            from_big(probability.denom()) * unit,
        ]
    };
    let fractions: Vec<_> = strategy
        .iter()
        .zip(&matrix.denominators)
        .map(in_units)
        .collect();
    let played = || {
        fractions
            .iter()
            .enumerate()
            .filter(|(_, [numerator, _])| !numerator.is_zero())
    };
    let common = common_multiple(played().map(|(_, [_, denominator])| denominator));
    let coordinate = |(strategy, [numerator, denominator]): (usize, &[Integer; 2])| Coordinate {
        strategy,
        value: numerator * (&common / denominator),
    };
    played().map(coordinate).collect()
}
