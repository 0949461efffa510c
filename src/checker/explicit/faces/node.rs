//! A node of a tree of faces, and what weights prove about it.
//!
//! Let s_j ≥ 0 be how much less than a best response j gets against x. For weights that add up to
//! 0, Σ w_j·s_j + Σ (wᵀC)_i·x_i = 0. If no term can be negative, then each is 0.

use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::FaceFault;
use super::plans::coefficient_signs;
use super::side::{Side, weight_signs};
use super::tight::Tight;
use crate::Checked;
use crate::certificate::{Combination, Inequality, Player, Weighted};

/// What a tree lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Purpose {
    Equilibria,
    /// The equilibria of the game in which each response j gets t^(j+1) less.
    Perturbed,
    /// The vertices of one player's face.
    Vertices(Player),
    /// The sequential equilibria of a tree. A side then has one more inequality for each response:
    /// its **conditional** regret, under the beliefs at its set.
    Sequential,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    Open,
    Tight,
    Slack,
}

/// The profiles at which each inequality is as it is marked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    pub purpose: Purpose,
    /// Whether both players have the same strategy, so that a mark is made on both sides.
    pub mirrored: bool,
    strategies: [usize; 2],
    marks: [Vec<Mark>; 2],
    /// The inequalities that were open, in the order in which they were marked.
    trail: Vec<Inequality>,
}

/// What weights prove about a node.
pub struct Consequence {
    pub empty: bool,
    /// The inequalities that are not marked tight, and have a positive coefficient.
    pub forced: Vec<usize>,
}

impl Node {
    pub fn root(strategies: [usize; 2], purpose: Purpose) -> Self {
        let conditional = usize::from(purpose == Purpose::Sequential);
        let count = |place: usize| strategies[place] + (1 + conditional) * strategies[1 - place];
        let marks = [0, 1].map(|place| vec![Mark::Open; count(place)]);
        Self {
            purpose,
            mirrored: false,
            strategies,
            marks,
            trail: Vec::new(),
        }
    }

    pub fn marks(&self, player: Player) -> &[Mark] {
        &self.marks[player.place()]
    }

    /// The marks of the conditional regrets of the other player's actions, if there are any.
    pub fn conditional(&self, player: Player) -> &[Mark] {
        &self.marks(player)[self.labels()..]
    }

    /// How many inequalities a side has, without the conditional ones.
    pub fn labels(&self) -> usize {
        self.strategies[0] + self.strategies[1]
    }

    pub fn tight(&self, player: Player) -> Tight {
        let size = [player, player.other()].map(|player| self.strategies[player.place()]);
        Tight::new(size, |number| self.marks(player)[number] == Mark::Tight)
    }

    /// The inequality with the same label: at an equilibrium, one of the two is tight.
    pub fn partner(&self, Inequality { player, number }: Inequality) -> Inequality {
        let [own, others] = [player, player.other()].map(|player| self.strategies[player.place()]);
        let number = number
            .checked_sub(own)
            .map_or(others + number, |response| response % others);
        Inequality {
            player: player.other(),
            number,
        }
    }

    fn is_open(&self, Inequality { player, number }: Inequality) -> bool {
        self.marks(player).get(number) == Some(&Mark::Open)
    }

    pub fn may_split(&self, inequality: Inequality) -> bool {
        self.is_open(inequality)
            && match self.purpose {
                Purpose::Vertices(player) => inequality.player == player,
                _ => inequality.number >= self.labels() || self.is_open(self.partner(inequality)),
            }
    }

    /// An inequality that has a mark keeps it.
    fn mark(&mut self, inequality: Inequality, mark: Mark) {
        if self.is_open(inequality) {
            self.marks[inequality.player.place()][inequality.number] = mark;
            self.trail.push(inequality);
            if self.mirrored {
                let player = inequality.player.other();
                self.mark(
                    Inequality {
                        player,
                        ..inequality
                    },
                    mark,
                );
            }
        }
    }

    /// An action without conditional regret has none against the plan either.
    pub fn tighten(&mut self, inequality: Inequality) {
        self.mark(inequality, Mark::Tight);
        if inequality.number >= self.labels() {
            let number = inequality.number - self.strategies[inequality.player.other().place()];
            self.mark(
                Inequality {
                    number,
                    ..inequality
                },
                Mark::Tight,
            );
        }
    }

    pub fn tighten_all(&mut self, player: Player, tight: &Tight) {
        for number in (0..self.labels()).filter(|&number| tight.contains(number)) {
            self.tighten(Inequality { player, number });
        }
    }

    /// Goes to the first child of a split.
    pub fn loosen(&mut self, inequality: Inequality) {
        self.mark(inequality, Mark::Slack);
        if !matches!(self.purpose, Purpose::Vertices(_)) {
            self.tighten(self.partner(inequality));
        }
    }

    /// How many marks there are, for [`Self::go_back`].
    pub fn depth(&self) -> usize {
        self.trail.len()
    }

    pub fn go_back(&mut self, depth: usize) {
        for Inequality { player, number } in self.trail.drain(depth..) {
            self.marks[player.place()][number] = Mark::Open;
        }
    }

    /// This node, without the way back to its ancestors.
    pub fn detached(&self) -> Self {
        Self {
            marks: self.marks.clone(),
            trail: Vec::new(),
            ..*self
        }
    }

    /// The rule for weights. They must be well formed.
    pub fn consequence(
        &self,
        sides: &[Side; 2],
        combination: &Combination,
    ) -> Checked<Consequence> {
        let Combination { player, weights } = combination;
        let (side, marks) = (&sides[player.place()], self.marks(*player));
        FaceFault::UnbalancedWeights.unless(side.total(weights).is_zero())?;
        let coordinates = side.columns.len();
        let (mut forced, mut no_strategy_left) = (Vec::with_capacity(marks.len()), true);
        let product_sign = side.product_signs(weights);
        let in_plans = side
            .is_tree()
            .then(|| coefficient_signs(side, weights, |own| marks[own] != Mark::Tight));
        for own in (0..coordinates).filter(|&own| marks[own] != Mark::Tight) {
            let coefficient = in_plans
                .as_ref()
                .map_or_else(|| product_sign(own), |signs| signs[own]);
            FaceFault::NegativeCoefficient.unless(coefficient >= 0)?;
            no_strategy_left &= coefficient > 0;
            forced.extend((coefficient > 0).then_some(own));
        }
        for Weighted { response, weight } in weight_signs(weights) {
            if marks[coordinates + response] != Mark::Tight {
                FaceFault::NegativeCoefficient.unless(weight > 0)?;
                forced.push(coordinates + response);
            }
        }
        let contradiction = match weight_signs(weights).next() {
            // There the terms add up to Σ w_j·t^(j+1), which has the sign of the first weight.
            Some(first) if self.purpose == Purpose::Perturbed => first.weight < 0,
            _ => forced.iter().any(|&number| marks[number] == Mark::Slack),
        };
        Ok(Consequence {
            empty: no_strategy_left || contradiction,
            forced,
        })
    }
}
