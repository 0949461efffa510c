//! What to do at one node of a search for an equilibrium that is better than a goal.
//!
//! Each side's face bounds the other player's payoff. Where the two optima are no equilibrium, the
//! node splits on the label that they miss by most.

use std::sync::Arc;

use nashcert_checker::certificate::{Inequality, Player, Step, Weights};
use nashcert_checker::faces::{Goal, Mark};
use nashcert_checker::{Failure, Work};
use num_traits::ToPrimitive;

use super::Running;
use super::bound::{Bound, SMALL};
use super::exact::{Direction, Exact};
use super::node::{EXACT_EFFORT, Explorer, Inherited, Leaf, Verdict};

/// The sizes to which weights are rounded, the shorter first.
const SCALES: [f64; 2] = [1e2, 1e9];

impl<'a> Explorer<'a> {
    /// A covered leaf is one better equilibrium.
    pub fn visit_for(&mut self, goal: &Goal, inherited: &mut Inherited<'a>) -> Running<Verdict> {
        if self.lacks_better_cell(goal) || self.is_bounded_roughly(goal, inherited)? {
            return Ok(Verdict::Refuted);
        }
        let depth = self.writer.node.depth();
        if let Some(verdict) = self.narrow(inherited)? {
            return Ok(verdict);
        }
        if self.writer.node.depth() > depth
            && (self.lacks_better_cell(goal) || self.is_bounded_roughly(goal, inherited)?)
        {
            return Ok(Verdict::Refuted);
        }
        let missed = self.optima(inherited).and_then(|optima| {
            let is_clear = excess(goal, optima) > SMALL;
            let value = |player: Player, number: usize| optima[player.place()].values[number];
            self.most_missed(goal, value).filter(|_| is_clear)
        });
        // Structure leaves little to the bounds, and much to the faces that are empty.
        let looks_random = |player| self.problem.matrix(player).looks_random();
        let label = missed.and_then(|missed| match Player::BOTH.into_iter().all(looks_random) {
            true => Some(missed),
            false => self.farthest_label(&inherited.tableaus),
        });
        match label {
            Some(inequality) => Ok(Verdict::Split(inequality)),
            None => self.decide_exactly(goal),
        }
    }

    fn lacks_better_cell(&mut self, goal: &Goal) -> bool {
        let lacks = goal.has_no_better_cell(&self.writer.node);
        if lacks {
            self.writer.write(&Step::NoBetterCell);
        }
        lacks
    }

    /// Brings both optima up to date, and ends the node if their rounded weights bound it.
    fn is_bounded_roughly(&mut self, goal: &Goal, inherited: &mut Inherited) -> Running<bool> {
        for player in Player::BOTH {
            let (matrix, marks) = (self.problem.matrix(player), self.writer.node.marks(player));
            let kept = &mut inherited.tableaus[player.place()].bound;
            let bound = kept.get_or_insert_with(|| Arc::new(Bound::new(matrix, goal.worst)));
            if !bound.fits(marks) && !Arc::make_mut(bound).tighten(marks) {
                *kept = None;
                return Ok(false);
            }
        }
        let optima = self.optima(inherited);
        let Some(optima) = optima.filter(|&optima| excess(goal, optima) <= SMALL) else {
            return Ok(false);
        };
        for scale in SCALES {
            let weights = Player::BOTH.map(|player| {
                optima[player.place()].weights(self.writer.node.marks(player), scale)
            });
            if self.is_bounded_by(goal, weights)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn optima<'b>(&self, inherited: &'b Inherited) -> Option<[&'b Bound; 2]> {
        let [x, y] = inherited
            .tableaus
            .each_ref()
            .map(|side| side.bound.as_deref());
        Some([x?, y?])
    }

    /// Ends the node if these weights, which may be a wrong guess, bound it.
    fn is_bounded_by(&mut self, goal: &Goal, mut weights: [Weights; 2]) -> Running<bool> {
        for player in Player::BOTH {
            if !goal.objective.players().contains(&player) {
                weights[player.other().place()] = Weights::Short(Vec::new());
            }
        }
        let work = &Work::new(self.problem.settings.clone());
        match goal.is_bounded(&self.writer.node, self.problem.sides, &weights, work) {
            Ok(true) => self.writer.write(&Step::Bounded(weights)),
            Ok(false) | Err(Failure::Rejected(_)) => return Ok(false),
            Err(limit) => return Err(limit.into()),
        }
        Ok(true)
    }

    /// The open label that is farthest from tight at the two optima. If both are origins, a row
    /// that has a better cell. None if they are an equilibrium.
    fn most_missed(&self, goal: &Goal, value: impl Fn(Player, usize) -> f64) -> Option<Inequality> {
        let (node, size) = (&self.writer.node, self.problem.size());
        let strategies = |player: Player| {
            (0..size[player.place()]).map(move |number| Inequality { player, number })
        };
        let played = Player::BOTH.into_iter().flat_map(strategies);
        let mut played = played
            .filter(|own| value(own.player, own.number) > SMALL)
            .peekable();
        if played.peek().is_none() {
            let columns = node.marks(Player::Column);
            let better_cells = |row: &Inequality| {
                let cells = (0..size[1]).filter(|&column| columns[column] != Mark::Tight);
                cells
                    .filter(|&column| goal.better_cells[row.number].contains(column))
                    .count()
            };
            let open = strategies(Player::Row).filter(|&row| node.may_split(row));
            return open.max_by_key(better_cells);
        }
        let miss = |own: Inequality| {
            let Inequality { player, number } = node.partner(own);
            (value(own.player, own.number) * value(player, number), own)
        };
        let open = played.filter(|&own| node.may_split(own)).map(miss);
        let (far, own) = open.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (far > SMALL).then_some(own)
    }

    /// For the ties that floats cannot decide, and for the equilibria themselves.
    fn decide_exactly(&mut self, goal: &Goal) -> Running<Verdict> {
        self.effort += EXACT_EFFORT;
        let (problem, mut optima) = (self.problem, Vec::new());
        let direction = if goal.worst {
            Direction::Up
        } else {
            Direction::Down
        };
        for player in Player::BOTH {
            let tight = self.writer.node.tight(player);
            let mut face =
                Exact::with_total(problem.evenly_shifted(player), &tight, problem.settings);
            if let Some(refutation) = face.tighten(&tight)? {
                self.writer.derive(player, [refutation]);
                return Ok(Verdict::Refuted);
            }
            optima.push((face.extreme_total(direction)?, face));
        }
        if self.is_bounded_by(goal, [0, 1].map(|place| optima[place].0.clone()))? {
            return Ok(Verdict::Refuted);
        }
        let tight = [0, 1].map(|place| optima[place].1.tight_at_vertex());
        let is_slack = |player: Player, number| f64::from(!tight[player.place()].contains(number));
        Ok(match self.most_missed(goal, is_slack) {
            Some(inequality) => Verdict::Split(inequality),
            None => Verdict::Covered(Box::new(Leaf {
                points: [0, 1].map(|place| optima[place].1.vertex()),
                tight,
                dimensions: [0, 0],
                index: None,
                node: None,
            })),
        })
    }
}

/// By how much the optima are better than the goal, as a share of the payoffs' spread.
fn excess(goal: &Goal, optima: [&Bound; 2]) -> f64 {
    let counted = || {
        let players = goal.objective.players().iter();
        players.map(|player| optima[player.other().place()])
    };
    let sum: f64 = counted().map(Bound::payoff).sum();
    let above = sum - goal.value.to_f64().unwrap_or(f64::NAN);
    let spread: f64 = counted().map(|optimum| optimum.spread).sum();
    (if goal.worst { -above } else { above }) / spread
}
