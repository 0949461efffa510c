//! What to do at one node of a game tree's Nash equilibria.
//!
//! Ties are everywhere in a tree, so all is exact, and a split is chosen by trying it.

use nashcert_checker::Work;
use nashcert_checker::certificate::{Inequality, Player, ResponseSet};
use nashcert_checker::faces::{Mark, Purpose, Tight, perturbed_equilibrium};

use super::closure::Closure;
use crate::games::faces::Running;
use crate::games::faces::node::{EXACT_EFFORT, Explorer, Inherited, Leaf, UNKNOWN, Verdict};

/// How many labels are tried at a node.
const TRIED: usize = 12;
/// How much smaller a child's tree is taken to be for each inequality that it makes tight.
const SHRINKING: f64 = 1.3;

impl<'a> Explorer<'a> {
    pub fn visit_plans(&mut self, inherited: &mut Inherited<'a>) -> Running<Verdict> {
        for player in Player::BOTH {
            let mut sets = 1..self.problem.sides[player.place()].reached_by.len();
            if sets.any(|set| self.writer.refute_set(ResponseSet { player, set })) {
                return Ok(Verdict::Refuted);
            }
        }
        if self.close_sides(inherited)? {
            return Ok(Verdict::Refuted);
        }
        let open = Vec::from_iter(self.open_labels());
        if open.is_empty() {
            return self.leaf_of_plans(inherited);
        }
        self.effort += EXACT_EFFORT;
        let (mut best, mut least) = (open[0], f64::INFINITY);
        let tried = TRIED.min(open.len());
        for played in (0..tried).map(|place| open[place * open.len() / tried]) {
            let mut size = 0.0;
            for tight in [played, self.writer.node.partner(played)] {
                let Some(gained) = self.gained_by(tight, inherited)? else {
                    return Ok(Verdict::Split(tight));
                };
                // By repeated division, which every machine rounds alike.
                size += (0..gained).fold(1.0, |size, _| size / SHRINKING);
            }
            if size < least {
                (best, least) = (played, size);
            }
        }
        Ok(Verdict::Split(best))
    }

    pub(super) fn close_sides(&mut self, inherited: &mut Inherited<'a>) -> Running<bool> {
        let [row, column] = &mut inherited.tableaus;
        Ok(self.close_side(Player::Row, row)? || self.close_side(Player::Column, column)?)
    }

    /// The sequences that may be played, and may have regret.
    fn open_labels(&self) -> impl Iterator<Item = Inequality> {
        let sequences = |player: Player| {
            (0..self.problem.size()[player.place()])
                .map(move |number| Inequality { player, number })
        };
        Player::BOTH
            .into_iter()
            .flat_map(sequences)
            .filter(|&played| self.writer.node.may_split(played))
    }

    /// How many inequalities become tight with this one. None if that refutes the node.
    fn gained_by(&self, added: Inequality, inherited: &Inherited<'a>) -> Running<Option<usize>> {
        let (Inequality { player, number }, purpose) = (added, self.writer.node.purpose);
        let marks = self.writer.node.marks(player);
        let size = self.problem.sides[player.place()].size();
        let tight = Tight::new(size, |other| other == number || marks[other] == Mark::Tight);
        let question = (player, purpose == Purpose::Perturbed, tight);
        let closed = self.problem.known.closures.get(question, |(_, _, tight)| {
            let ancestor = inherited.tableaus[player.place()].exact.as_deref().cloned();
            let closure = Closure::of(self.problem, player, tight, ancestor, purpose)?;
            Ok(closure.face.map(|face| face.tight_on_face()))
        })?;
        Ok(closed.and_then(|closed| {
            let marked = |mark| {
                (0..marks.len())
                    .filter(|&other| marks[other] == mark && closed.contains(other))
                    .count()
            };
            (marked(Mark::Slack) == 0).then(|| marked(Mark::Open))
        }))
    }

    /// The node holds only equilibria, if it holds anything.
    pub fn leaf_of_plans(&mut self, inherited: &mut Inherited<'a>) -> Running<Verdict> {
        if self.close_sides(inherited)? {
            return Ok(Verdict::Refuted);
        }
        let (problem, node) = (self.problem, &self.writer.node);
        if node.purpose == Purpose::Perturbed {
            let found =
                perturbed_equilibrium(node, problem.sides, &Work::new(problem.settings.clone()))?;
            return Ok(Verdict::Covered(Box::new(Leaf {
                tight: found.limit,
                points: Default::default(),
                dimensions: UNKNOWN,
                index: Some(found.index),
                node: Some(node.detached()),
            })));
        }
        let [x, y] = Player::BOTH.map(|player| problem.inner_point(player, node.tight(player)));
        let points = [x?, y?].map(|point| point.to_vec());
        // Regrets at sets that no best response leads to are no part of a Nash subset.
        let tight = Player::BOTH.map(|player| {
            let (matrix, marks) = (problem.matrix(player), node.marks(player));
            let best = matrix
                .side
                .other
                .wholly(matrix.induction(&points[player.place()]).optimal);
            Tight::new(matrix.side.size(), |number| {
                match number.checked_sub(matrix.coordinates()) {
                    None => marks[number] == Mark::Tight,
                    Some(response) => best[response],
                }
            })
        });
        let leaf = Leaf {
            tight,
            points,
            dimensions: UNKNOWN,
            index: None,
            node: None,
        };
        Ok(Verdict::Covered(Box::new(leaf)))
    }
}
