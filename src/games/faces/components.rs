//! Which maximal Nash subsets meet: a shared point for those that do, and weights for the rest.

use std::collections::BTreeMap;

use nashcert_checker::certificate::{Combination, Join, Player};
use nashcert_checker::faces::{Tight, plainly_apart};

use super::exact::Exact;
use super::matrix::Point;
use super::node::Leaf;
use super::subsets::profile;
use super::{Problem, Running};

pub struct Components {
    /// Each subset's component, from 1.
    pub numbers: Vec<usize>,
    pub joins: Vec<Join>,
    pub separations: Vec<Combination>,
}

enum Meeting {
    Shared([Point; 2]),
    Refuted(Combination),
}

/// Each component is grown from its first subset, against all the subsets that have none yet.
pub fn components(problem: &Problem, subsets: &[Leaf]) -> Running<Components> {
    let (mut numbers, mut count) = (vec![0; subsets.len()], 0);
    let (mut joins, mut separations) = (Vec::new(), BTreeMap::new());
    let is_large = |&position: &usize| subsets[position].dimensions != [0, 0];
    let large: Vec<_> = (0..subsets.len()).filter(is_large).collect();
    for first in 0..subsets.len() {
        if numbers[first] > 0 {
            continue;
        }
        count += 1;
        numbers[first] = count;
        let mut reached = Vec::from_iter(Some(first).filter(is_large));
        while let Some(from) = reached.pop() {
            let (here, mut faces) = (&subsets[from], [None, None]);
            for &to in &large {
                let there = &subsets[to];
                let dimensions = [here.dimensions, there.dimensions];
                if numbers[to] > 0 || plainly_apart([&here.tight, &there.tight], dimensions) {
                    continue;
                }
                match meet(problem, here, &mut faces, there)? {
                    Meeting::Shared(points) => {
                        let point = profile(problem, points.each_ref(), &here.tight);
                        joins.push(Join { from, to, point });
                        numbers[to] = count;
                        reached.push(to);
                    }
                    Meeting::Refuted(combination) => {
                        problem.make_room(100)?;
                        separations.insert([from.min(to), from.max(to)], combination);
                    }
                }
            }
        }
    }
    separations.retain(|&[a, b], _| numbers[a] != numbers[b]);
    Ok(Components {
        numbers,
        joins,
        separations: separations.into_values().collect(),
    })
}

/// `faces` keeps the tableaus of the first subset from one call to the next.
fn meet<'a>(
    problem: &'a Problem,
    here: &Leaf,
    faces: &mut [Option<Exact<'a>>; 2],
    there: &Leaf,
) -> Running<Meeting> {
    problem.settings.not_stopped()?;
    let mut points = here.points.clone();
    for player in Player::BOTH {
        let place = player.place();
        let (own, other): (&Tight, _) = (&here.tight[place], &there.tight[place]);
        if other.lies_within(own) {
            points[place].clone_from(&there.points[place]);
        } else if !own.lies_within(other) {
            let face = match &mut faces[place] {
                Some(face) => face,
                unknown => unknown.insert(problem.face(player, own)?),
            };
            let mut shared = face.clone();
            if let Some(weights) = shared.tighten(other)? {
                return Ok(Meeting::Refuted(Combination { player, weights }));
            }
            points[place] = shared.vertex();
        }
    }
    Ok(Meeting::Shared(points))
}
