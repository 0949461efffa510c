//! A constant-sum game has one maximal Nash subset, which any one equilibrium determines.

use nashcert_checker::certificate::{Inequality, Number, Player, Profile};
use nashcert_checker::faces::{self, Node, Purpose, Tight};

use super::matrix::{Coordinate, Matrix, Point};
use super::node::{Explorer, Inherited, Leaf, Verdict};
use super::{Problem, Running};
use crate::linear::Fractions;
use crate::linear::integer::{Integer, from_big};

pub fn only_subset(problem: &Problem, equilibrium: &Profile) -> Running<Leaf> {
    let tight: [Tight; 2] = problem.setting.tight_at(equilibrium)?;
    if let index @ Some(_) = faces::regular_index(&tight, problem.setting)? {
        let [row, column] = Player::BOTH.map(|player| problem.matrix(player));
        let points = [
            point(row, &equilibrium.row),
            point(column, &equilibrium.column),
        ];
        return Ok(Leaf {
            tight,
            points,
            dimensions: [0, 0],
            node: None,
            index,
        });
    }
    // What is slack at one equilibrium has its partner tight at all of them.
    let mut node = Node::root(problem.size(), Purpose::Equilibria);
    for player in Player::BOTH {
        for number in (0..node.marks(player).len()).filter(|&n| !tight[player.place()].contains(n))
        {
            node.tighten(node.partner(Inequality { player, number }));
        }
    }
    // Both players' optimal strategies make up the node, though some labels may not be marked yet.
    let mut explorer = Explorer::new(problem, node);
    let inherited = &mut Inherited::nothing();
    let verdict = match problem.is_tree() {
        true => explorer.leaf_of_plans(inherited)?,
        false => explorer.leaf(inherited)?,
    };
    match verdict {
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
    let quotients = strategy
        .iter()
        .zip(&matrix.denominators)
        .map(in_units)
        .collect();
    let values = Fractions::of_quotients(quotients)
        .numerators
        .into_iter()
        .enumerate();
    let played = values.filter(|(_, value)| !value.is_zero());
    played
        .map(|(strategy, value)| Coordinate { strategy, value })
        .collect()
}
