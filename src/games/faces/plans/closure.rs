//! All that is tight on a face of a tree's side, with the steps that show it.

use std::sync::Arc;

use nashcert_checker::certificate::{Player, ResponseSet, Weights};
use nashcert_checker::faces::{Purpose, Side, Tight};

use crate::games::faces::exact::Exact;
use crate::games::faces::node::{EXACT_EFFORT, Explorer, Tableaus};
use crate::games::faces::{Problem, Running};

enum Reason {
    Weights(Weights),
    Unreached(usize),
}

pub struct Closure<'a> {
    reasons: Vec<Reason>,
    /// None if the face is empty.
    pub face: Option<Exact<'a>>,
}

impl<'a> Closure<'a> {
    /// `ancestor` is the tableau of a face around this one.
    pub fn of(
        problem: &'a Problem,
        player: Player,
        tight: &Tight,
        ancestor: Option<Exact<'a>>,
        purpose: Purpose,
    ) -> Running<Self> {
        let (side, perturbed) = (
            &problem.sides[player.place()],
            purpose == Purpose::Perturbed,
        );
        let mut reasons = vec![Reason::Weights(Weights::Short(Vec::new()))];
        let Some(mut tight) = shaped(side, tight) else {
            return Ok(Self {
                reasons,
                face: None,
            });
        };
        let mut face =
            ancestor.unwrap_or_else(|| problem.origin(player, &tight).perturbed(perturbed));
        if !perturbed {
            add_unreached(side, &mut tight, &mut reasons);
        }
        loop {
            if let Some(refutation) = face.tighten(&tight)? {
                reasons.push(Reason::Weights(refutation));
                return Ok(Self {
                    reasons,
                    face: None,
                });
            }
            if !perturbed {
                reasons.extend(face.close()?.into_iter().map(Reason::Weights));
                tight = face.tight_on_face();
            }
            if perturbed || !add_unreached(side, &mut tight, &mut reasons) {
                return Ok(Self {
                    reasons,
                    face: Some(face),
                });
            }
        }
    }
}

/// Adds what follows an unplayed sequence, and each parent with no action to play. None if no plan
/// is left.
fn shaped(side: &Side, tight: &Tight) -> Option<Tight> {
    let mut playable = Vec::from_iter((0..side.own.count()).map(|own| !tight.contains(own)));
    for (parent, actions) in side.own.below_top().rev() {
        playable[parent] &= playable[actions].contains(&true);
    }
    let playable = side.own.wholly(playable);
    let is_tight = |number: usize| {
        playable
            .get(number)
            .map_or_else(|| tight.contains(number), |playable| !playable)
    };
    playable[0].then(|| Tight::new(side.size(), is_tight))
}

/// Adds the regrets at the sets that nothing reaches, and says whether any was new.
fn add_unreached(side: &Side, tight: &mut Tight, reasons: &mut Vec<Reason>) -> bool {
    let (coordinates, known) = (side.own.count(), reasons.len());
    let mut is_unreached = vec![false; side.reached_by.len()];
    for (set, nodes) in side.reached_by.iter().enumerate() {
        let mut actions = side.other.sets()[set].actions.clone();
        is_unreached[set] = nodes.iter().all(|&own| tight.contains(own));
        if is_unreached[set] && actions.any(|action| !tight.contains(coordinates + action)) {
            reasons.push(Reason::Unreached(set));
        }
    }
    let is_added = |number: usize| {
        number
            .checked_sub(coordinates)
            .is_some_and(|response| is_unreached[side.other.set_of(response)])
    };
    *tight = Tight::new(side.size(), |number| {
        tight.contains(number) || is_added(number)
    });
    reasons.len() > known
}

impl<'a> Explorer<'a> {
    /// Brings a side's tableau up to date, and writes all that its face implies. Says whether that
    /// ends the node.
    pub(super) fn close_side(
        &mut self,
        player: Player,
        tableaus: &mut Tableaus<'a>,
    ) -> Running<bool> {
        let tight = self.writer.node.tight(player);
        if tableaus
            .exact
            .as_ref()
            .is_some_and(|face| face.tight_on_face() == tight)
        {
            return Ok(false);
        }
        self.effort += EXACT_EFFORT;
        let ancestor = tableaus.exact.take().map(Arc::unwrap_or_clone);
        let closure = Closure::of(
            self.problem,
            player,
            &tight,
            ancestor,
            self.writer.node.purpose,
        )?;
        for reason in closure.reasons {
            let ends = match reason {
                Reason::Weights(weights) => self.writer.derive(player, [weights]),
                Reason::Unreached(set) => self.writer.unreached(ResponseSet { player, set }),
            };
            if ends {
                return Ok(true);
            }
        }
        tableaus.exact = Some(Arc::new(
            closure.face.expect("the last weights refute an empty face"),
        ));
        Ok(false)
    }
}
