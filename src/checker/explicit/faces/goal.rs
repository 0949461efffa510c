//! The value that a tree for the claim `optimal` is about, and the two ways to bound a node by it.

use num_bigint::BigInt;
use num_traits::Signed;

use super::FaceFault;
use super::node::{Mark, Node};
use super::side::{Side, weight_signs};
use super::tight::Tight;
use crate::certificate::{Game, Objective, Player, Rational, Weights};
use crate::cost::words;
use crate::exact::elimination::sign;
use crate::{Checked, Work, cost};

/// A profile is **better** if its objective is above `value`; with `worst`, below it.
pub struct Goal {
    pub objective: Objective,
    pub worst: bool,
    pub value: Rational,
    /// For each row, the columns of its better cells, as inequalities of the column player.
    pub better_cells: Vec<Tight>,
}

impl Goal {
    pub fn new(
        game: &Game,
        objective: Objective,
        worst: bool,
        value: Rational,
        work: &Work,
    ) -> Checked<Self> {
        let mut goal = Self {
            objective,
            worst,
            value,
            better_cells: Vec::new(),
        };
        let [rows, columns] = game.size();
        for row in 0..rows {
            let is_better = |column: usize| {
                let payoff = |player: Player| &[&game.a, &game.b][player.place()][row][column];
                goal.is_beaten_by(|player| Ok(payoff(player).rational()), work)
            };
            let better: Vec<_> = (0..columns).map(is_better).collect::<Checked<_>>()?;
            let better = Tight::new([columns, rows], |number| better.get(number) == Some(&true));
            goal.better_cells.push(better);
        }
        Ok(goal)
    }

    /// Whether these payoffs are better. They need not be in lowest terms.
    pub fn is_beaten_by(
        &self,
        payoff: impl Fn(Player) -> Checked<Rational>,
        work: &Work,
    ) -> Checked<bool> {
        let (mut excess, mut unit) = (-self.value.numer(), self.value.denom().clone());
        for &player in self.objective.players() {
            let (numerator, denominator) = payoff(player)?.into_raw();
            work.spend(cost::comparing_payoffs(
                words(&numerator) + words(&denominator),
                words(&excess) + words(&unit),
            ))?;
            excess = excess * &denominator + numerator * &unit;
            unit *= denominator;
        }
        Ok(sign(&excess) == self.direction())
    }

    /// The sign of a change for the better.
    fn direction(&self) -> i8 {
        if self.worst { -1 } else { 1 }
    }

    /// SPEC.md §15, condition 3: no cell of two playable strategies is better. The objective is an
    /// average of such cells.
    pub fn has_no_better_cell(&self, node: &Node) -> bool {
        let unplayable = node.tight(Player::Column);
        let mut rows = node.marks(Player::Row).iter().zip(&self.better_cells);
        rows.all(|(&mark, better)| mark == Mark::Tight || unplayable.lies_within(better))
    }

    /// SPEC.md §15, condition 4: the bounds that the weights give are not better. A side bounds the
    /// payoff of the other player. The weights must be well formed.
    pub fn is_bounded(
        &self,
        node: &Node,
        sides: &[Side; 2],
        weights: &[Weights; 2],
        work: &Work,
    ) -> Checked<bool> {
        let is_idle = |player: Player| weights[player.other().place()] == Weights::Short(vec![]);
        let fits = |player| self.objective.players().contains(&player) || is_idle(player);
        FaceFault::MisplacedStep.unless(Player::BOTH.into_iter().all(fits))?;
        let bound = |player: Player| {
            let place = player.other().place();
            self.bound(
                node.marks(player.other()),
                &sides[place],
                &weights[place],
                work,
            )
        };
        Ok(!self.is_beaten_by(bound, work)?)
    }

    /// On the node, v·Σw = Σ w_j·s_j + Σ (wᵀC)_i·x_i, which is at least the least playable (wᵀC)_i.
    fn bound(
        &self,
        marks: &[Mark],
        side: &Side,
        weights: &Weights,
        work: &Work,
    ) -> Checked<Rational> {
        let (strategies, responses) = marks.split_at(side.columns.len());
        for term in weight_signs(weights) {
            let is_tight = responses[term.response] == Mark::Tight;
            FaceFault::NegativeCoefficient.unless(is_tight || term.weight > 0)?;
        }
        let total = side.total(weights);
        FaceFault::MayBeBetter.unless(sign(&total) == -self.direction())?;
        let products = side.products(weights);
        let longest = products.iter().map(words).max().unwrap_or(0);
        work.spend(cost::weighing(longest, products.len(), side.words))?;
        let playable = (0..products.len()).filter(|&own| strategies[own] != Mark::Tight);
        let quotients = playable.map(|own| (&products[own], &side.columns[own].denominator));
        let least = quotients.min_by(|a, b| match a.1 == b.1 {
            true => a.0.cmp(b.0),
            false => (a.0 * b.1).cmp(&(b.0 * a.1)),
        });
        let (product, unit): (&BigInt, _) = least.ok_or(FaceFault::MayBeBetter)?;
        Ok(Rational::new_raw(
            product * total.signum(),
            unit * total.abs(),
        ))
    }
}
