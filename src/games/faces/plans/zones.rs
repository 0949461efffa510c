//! One player's trembles, an order of ε at a time; or a zone in which there can be none.
//!
//! The sequences that no lower order plays make a zone. Its flow of the largest support gets the next
//! order. A zone falls into blocks that no information set links, and each is solved alone.

use std::sync::Arc;

use nashcert_checker::certificate::{Player, Rational, Tremble, ZoneWeights};
use nashcert_checker::faces::{Side, Tight};
use num_traits::{One, Zero};
use petgraph::unionfind::UnionFind;

use crate::games::faces::exact::Exact;
use crate::games::faces::flows::{Choices, Dictionary, Path};
use crate::games::faces::known::{Block, Flow};
use crate::games::faces::matrix::{Coordinate, Point};
use crate::games::faces::{Problem, Running};
use crate::linear::integer::{Integer, common_multiple, fraction, from_big};

/// What is known about one player's flows.
pub struct Rules<'a> {
    pub player: Player,
    /// For each of its sequences, whether the last action may be played.
    pub playable: Vec<bool>,
    /// The probability of each sequence's last action, if the behavior is given.
    pub behavior: Option<&'a [Rational]>,
    /// For each of the other's sequences, whether the last action must be optimal. A set that has
    /// such an action is *marked*, and so must all be that follow it.
    pub optimal: Vec<bool>,
}

/// A sequence has the weight `factor`·ε^`order`.
#[derive(Clone)]
pub struct Term {
    pub order: u32,
    pub factor: Integer,
}

impl Rules<'_> {
    pub fn is_marked(&self, side: &Side, set: usize) -> bool {
        self.optimal[side.other.sets()[set].actions.clone()].contains(&true)
    }

    /// The flows from these entries, with the regrets at these sets. Nothing is tight yet.
    pub fn tableau<'a>(
        &self,
        problem: &'a Problem,
        entries: &[usize],
        sets: &[usize],
    ) -> Exact<'a> {
        let matrix = problem.matrix(self.player);
        let dictionary = match self.behavior {
            None => {
                let choices = Choices::new(matrix, entries, |action| self.playable[action]);
                Dictionary::new(
                    matrix,
                    &choices.options,
                    |start| choices.path(matrix, start),
                    sets,
                )
            }
            Some(behavior) => {
                let path = |entry| Path {
                    variables: vec![entry],
                    payoffs: matrix.payoffs(&following(matrix.side, behavior, entry)),
                };
                Dictionary::new(matrix, &[entries.to_vec()], path, sets)
            }
        };
        Exact::of(
            matrix,
            Dictionary {
                total: None,
                ..dictionary
            },
            problem.settings,
        )
    }

    /// The regrets of the optimal actions.
    pub fn tight(&self, side: &Side) -> Tight {
        Tight::new(side.size(), |number| {
            number
                .checked_sub(side.own.count())
                .is_some_and(|response| self.optimal[response])
        })
    }

    /// Gives each sequence a term. Those in `first` have the order 0; if it is empty, that flow is
    /// sought too.
    pub fn terms(
        &self,
        problem: &Problem,
        first: &[Coordinate],
    ) -> Running<Result<Vec<Term>, ZoneWeights>> {
        let side = &problem.sides[self.player.place()];
        let mut terms = vec![None; side.own.count()];
        let give = |terms: &mut Vec<_>, flow: &[Coordinate], order| {
            for x in flow {
                terms[x.strategy] = Some(Term {
                    order,
                    factor: x.value.clone(),
                });
            }
        };
        give(&mut terms, first, 0);
        for order in u32::from(!first.is_empty()).. {
            let blocks = self.blocks(side, |own| terms[own].is_none());
            if blocks.is_empty() {
                break;
            }
            for block in blocks {
                let entries = block.entries.clone();
                match &*problem
                    .known
                    .flows
                    .get(block, |block| self.flow(problem, block).map(Arc::new))?
                {
                    Ok(flow) => give(&mut terms, flow, order),
                    Err(weights) => {
                        return Ok(Err(ZoneWeights {
                            player: self.player,
                            entries,
                            weights: weights.clone(),
                        }));
                    }
                }
            }
        }
        Ok(Ok(terms.into_iter().flatten().collect()))
    }

    fn blocks(&self, side: &Side, in_zone: impl Fn(usize) -> bool) -> Vec<Block> {
        let zone = Vec::from_iter((0..side.own.count()).filter(|&own| in_zone(own)));
        let parent_inside = |own| side.own.parent(own).filter(|&parent| in_zone(parent));
        let is_behind = |&set: &usize| {
            self.is_marked(side, set) && side.reached_by[set].iter().all(|&own| in_zone(own))
        };
        let sets = Vec::from_iter((0..side.reached_by.len()).filter(is_behind));
        let mut linked = UnionFind::new(side.own.count());
        let nodes = sets
            .iter()
            .flat_map(|&set| side.reached_by[set].windows(2))
            .map(|pair| (pair[0], pair[1]));
        for (one, other) in nodes.chain(
            zone.iter()
                .filter_map(|&own| Some((own, parent_inside(own)?))),
        ) {
            linked.union(one, other);
        }
        let (mut blocks, mut places) = (Vec::new(), vec![None; side.own.count()]);
        let mut place_of = |own: usize, blocks: &mut Vec<Block>| {
            *places[linked.find_mut(own)].get_or_insert_with(|| {
                let [entries, sets, unplayed, optimal] = Default::default();
                blocks.push(Block {
                    player: self.player,
                    entries,
                    sets,
                    unplayed,
                    optimal,
                });
                blocks.len() - 1
            })
        };
        for own in zone {
            let place = place_of(own, &mut blocks);
            if parent_inside(own).is_none() {
                blocks[place].entries.push(own);
            } else if !self.playable[own] {
                blocks[place].unplayed.push(own);
            }
        }
        for set in sets {
            let place = place_of(side.reached_by[set][0], &mut blocks);
            let actions = side.other.sets()[set].actions.clone();
            blocks[place]
                .optimal
                .extend(actions.filter(|&action| self.optimal[action]));
            blocks[place].sets.push(set);
        }
        blocks
    }

    fn flow(&self, problem: &Problem, block: &Block) -> Running<Flow> {
        let side = &problem.sides[self.player.place()];
        let mut face = self.tableau(problem, &block.entries, &block.sets);
        if let Some(refutation) = face.tighten(&self.tight(side))? {
            return Ok(Err(refutation));
        }
        face.close()?;
        let point = face.interior_point()?;
        let Some(behavior) = self.behavior else {
            return Ok(Ok(point));
        };
        let from_entry = |entry: &Coordinate| {
            let mut flow = following(side, behavior, entry.strategy);
            flow.iter_mut().for_each(|x| x.value *= &entry.value);
            flow
        };
        Ok(Ok(point.iter().flat_map(from_entry).collect()))
    }
}

/// The flow that follows the behavior from one entry on, in the least integers.
fn following(side: &Side, behavior: &[Rational], entry: usize) -> Point {
    let mut flow = vec![None; side.own.count()];
    flow[entry] = Some(Rational::one());
    for (parent, actions) in side.own.below_top() {
        if let Some(weight) = flow[parent].clone() {
            for action in actions.filter(|&action| !behavior[action].is_zero()) {
                flow[action] = Some(&weight * &behavior[action]);
            }
        }
    }
    let played = || {
        flow.iter()
            .enumerate()
            .filter_map(|(own, weight)| Some((own, weight.as_ref()?)))
    };
    let common = common_multiple(&Vec::from_iter(
        played().map(|(_, weight)| from_big(weight.denom())),
    ));
    let coordinate = |(strategy, weight): (usize, &Rational)| Coordinate {
        strategy,
        value: from_big(weight.numer()) * &common / from_big(weight.denom()),
    };
    played().map(coordinate).collect()
}

/// An action's tremble is its sequence's term over its parent's.
pub fn trembles(side: &Side, terms: &[Term]) -> Vec<Tremble> {
    let tremble = |term: &Term, parent: &Term| Tremble {
        order: term.order - parent.order,
        factor: fraction(&term.factor, &parent.factor),
    };
    let sets = side.own.below_top();
    sets.flat_map(|(parent, actions)| {
        actions.map(move |action| tremble(&terms[action], &terms[parent]))
    })
    .collect()
}
