//! The order in which the search for sequential equilibria marks the information sets.

use nashcert_checker::certificate::{Player, ResponseSet};
use nashcert_checker::faces::Side;

/// Each set after those that follow it, and a subgame's sets together. The tops are left out.
pub struct Order(pub Vec<ResponseSet>);

impl Order {
    pub fn of(sides: &[Side; 2]) -> Self {
        // The sets that side 1 sees are numbered after those of side 0.
        let first = [0, sides[0].reached_by.len()];
        let count = first[1] + sides[1].reached_by.len();
        let (mut own_next, mut all_next) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (place, side) in sides.iter().enumerate() {
            for (set, information) in side.other.sets().iter().enumerate() {
                let Some(parent) = information.parent else {
                    continue;
                };
                own_next[first[place] + side.other.set_of(parent)].push(first[place] + set);
                all_next[first[place] + side.other.set_of(parent)].push(first[place] + set);
                for &own in &side.reached_by[set] {
                    all_next[first[1 - place] + side.own.set_of(own)].push(first[place] + set);
                }
            }
        }
        // Two players' sets may follow each other in a circle. One player's cannot, and must not.
        let order = after_their_next(&own_next, after_their_next(&all_next, first));
        let named = |number: usize| {
            let place = usize::from(number >= first[1]);
            ResponseSet {
                player: Player::BOTH[place],
                set: number - first[place],
            }
        };
        Self(
            order
                .into_iter()
                .map(named)
                .filter(|at| at.set > 0)
                .collect(),
        )
    }
}

/// Depth first from each start, listing a vertex when the search leaves it.
fn after_their_next(next: &[Vec<usize>], starts: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; next.len()]);
    for start in starts {
        let mut path = Vec::new();
        if !std::mem::replace(&mut is_seen[start], true) {
            path.push((start, next[start].iter()));
        }
        while let Some((vertex, waiting)) = path.last_mut() {
            if let Some(&child) = waiting.find(|&&child| !is_seen[child]) {
                is_seen[child] = true;
                path.push((child, next[child].iter()));
            } else {
                order.push(*vertex);
                path.pop();
            }
        }
    }
    order
}
