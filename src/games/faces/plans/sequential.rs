//! What to do at one node of a game tree's sequential equilibria.
//!
//! The sets are marked from the leaves up, each action as optimal or not under the beliefs at its
//! set. The flows behind that one set decide most marks. Only where both marks are possible, and at
//! a leaf, are trembles sought for the whole tree.

use std::sync::Arc;

use nashcert_checker::certificate::{Inequality, Player, ResponseSet, Step, Weights, ZoneWeights};
use nashcert_checker::faces::{Mark, Node, Tight};

use super::zones::Rules;
use crate::games::faces::Running;
use crate::games::faces::matrix::Coordinate;
use crate::games::faces::node::{
    EXACT_EFFORT, Explorer, Inherited, Leaf, Marking, UNKNOWN, Verdict,
};
use crate::games::faces::order::Order;
use crate::linear::integer::Integer;

/// What a node says about one player's flows.
pub fn rules(node: &Node, player: Player) -> Rules<'static> {
    Rules {
        player,
        playable: node
            .conditional(player.other())
            .iter()
            .map(|&mark| mark != Mark::Slack)
            .collect(),
        behavior: None,
        optimal: node
            .conditional(player)
            .iter()
            .map(|&mark| mark == Mark::Tight)
            .collect(),
    }
}

impl<'a> Explorer<'a> {
    pub fn visit_sequential(&mut self, inherited: &mut Inherited<'a>) -> Running<Verdict> {
        for player in Player::BOTH {
            // The empty sequence is played, and so has no regret.
            let empty = Inequality { player, number: 0 };
            if self.writer.node.may_split(empty) {
                return Ok(Verdict::Split(empty));
            }
            if self.writer.node.marks(player)[0] == Mark::Tight {
                self.writer.refute(player, Weights::Short(Vec::new()));
                return Ok(Verdict::Refuted);
            }
        }
        let order = &self
            .problem
            .known
            .order
            .get_or_init(|| Order::of(self.problem.sides))
            .0;
        let mut marking = inherited.marking.take().map(Arc::unwrap_or_clone);
        let last_marked = || {
            order
                .iter()
                .rposition(|&at| self.actions(at).any(|(_, mark)| mark != Mark::Open))
        };
        let first = marking
            .as_ref()
            .map_or_else(|| last_marked().unwrap_or(0), |marking| marking.place);
        for (place, &at) in order.iter().enumerate().skip(first) {
            let mut marking = marking.take().unwrap_or_else(|| self.begin(place, at));
            if self.writer.refute_set(at) || self.refute_behind(at, &mut marking)? {
                return Ok(Verdict::Refuted);
            }
            let Some((open, _)) = self.actions(at).find(|&(_, mark)| mark == Mark::Open) else {
                continue;
            };
            let forced = self.forced_action(at, &marking)?;
            if forced.is_none() && self.refute_trembles(inherited)? {
                return Ok(Verdict::Refuted);
            }
            inherited.marking = Some(Arc::new(marking));
            let number = self.writer.node.labels() + forced.unwrap_or(open);
            return Ok(Verdict::Split(Inequality {
                player: at.player,
                number,
            }));
        }
        if self.refute_trembles(inherited)? {
            return Ok(Verdict::Refuted);
        }
        Ok(Verdict::Covered(Box::new(Leaf {
            tight: Player::BOTH.map(|player| self.writer.node.tight(player)),
            points: Default::default(),
            dimensions: UNKNOWN,
            index: None,
            node: Some(self.writer.node.detached()),
        })))
    }

    fn actions(&self, at: ResponseSet) -> impl Iterator<Item = (usize, Mark)> {
        let actions = self.problem.sides[at.player.place()].other.sets()[at.set]
            .actions
            .clone();
        let marks = self.writer.node.conditional(at.player);
        actions.map(|action| (action, marks[action]))
    }

    /// The zone of the set's nodes.
    fn begin(&mut self, place: usize, at: ResponseSet) -> Marking<'a> {
        self.effort += EXACT_EFFORT;
        let side = &self.problem.sides[at.player.place()];
        let (rules, inside) = (
            rules(&self.writer.node, at.player),
            side.own.zone(&side.reached_by[at.set]),
        );
        let mut entries = side.reached_by[at.set].clone();
        entries.retain(|&own| side.own.parent(own).is_none_or(|parent| !inside[parent]));
        let is_behind = |&set: &usize| {
            set == at.set
                || (rules.is_marked(side, set)
                    && side.reached_by[set].iter().all(|&own| inside[own]))
        };
        let sets = Vec::from_iter((1..side.reached_by.len()).filter(is_behind));
        let flows = rules.tableau(self.problem, &entries, &sets);
        Marking {
            place,
            entries,
            flows,
        }
    }

    /// Ends the node if no flow that reaches the set fits its marks.
    fn refute_behind(&mut self, at: ResponseSet, marking: &mut Marking) -> Running<bool> {
        let side = &self.problem.sides[at.player.place()];
        let mut refutation = marking
            .flows
            .tighten(&rules(&self.writer.node, at.player).tight(side))?;
        for (action, _) in self.actions(at).filter(|&(_, mark)| mark == Mark::Slack) {
            if refutation.is_none() {
                refutation = marking.flows.raise(side.own.count() + action)?;
            }
        }
        let Some(weights) = refutation else {
            return Ok(false);
        };
        let entries = std::mem::take(&mut marking.entries);
        self.writer.write(&Step::RefutedInZone(ZoneWeights {
            player: at.player,
            entries,
            weights,
        }));
        Ok(true)
    }

    /// An action for which one of the two marks is refuted at once.
    fn forced_action(&self, at: ResponseSet, marking: &Marking) -> Running<Option<usize>> {
        let side = &self.problem.sides[at.player.place()];
        let mut candidates = self.actions(at).filter(|&(_, mark)| mark != Mark::Slack);
        if let (Some((last, _)), None) = (candidates.next(), candidates.next()) {
            return Ok(Some(last));
        }
        for (action, _) in self.actions(at).filter(|&(_, mark)| mark == Mark::Open) {
            let (regret, mut flows) = (side.own.count() + action, marking.flows.clone());
            let tight = Tight::new(side.size(), |number| number == regret);
            if flows.raise(regret)?.is_some() || flows.tighten(&tight)?.is_some() {
                return Ok(Some(action));
            }
        }
        Ok(None)
    }

    /// Ends the node if a player has no trembles that fit it.
    fn refute_trembles(&mut self, inherited: &mut Inherited<'a>) -> Running<bool> {
        if self.close_sides(inherited)? {
            return Ok(true);
        }
        for player in Player::BOTH {
            let support = self.writer.node.tight(player).support().into_iter();
            let first = Vec::from_iter(support.map(|strategy| Coordinate {
                strategy,
                value: Integer::ONE,
            }));
            if let Err(zone) = rules(&self.writer.node, player).terms(self.problem, &first)? {
                self.writer.write(&Step::RefutedInZone(zone));
                return Ok(true);
            }
        }
        Ok(false)
    }
}
