//! The equilibria of a tree in which each sequence must have a probability of at least ε^length.
//!
//! Their limits for ε → 0 are sequential (Miltersen and Sørensen, *Computing a quasi-perfect
//! equilibrium of a two-player game*). The unknowns are each sequence's **excess** over its bound,
//! each action's **regret**, and each information set's **value**. An equilibrium has no negative
//! excess or regret, and no action with both. Only the equations' right side depends on ε.

use std::collections::BTreeMap;
use std::ops::Range;

use nashcert_checker::Checked;
use nashcert_checker::certificate::{Assessment, Tremble};
use nashcert_checker::limits::within;
use nashcert_checker::trees::Form;

use crate::linear::field::{Exact, Field, exact, rational};
use crate::linear::sparse::Sparse;

/// Equations times powers of ε. Each pair takes a number in memory.
const COEFFICIENTS: usize = 1 << 24;

/// Actions are numbered through both players, and so are sets. There is an equation for each
/// action, and then one for each set. The unknowns are the excesses, the regrets and the values.
pub struct Equations<T> {
    /// For each unknown, its coefficients.
    pub columns: Vec<Sparse<T>>,
    /// For each power of ε, its part of the right side.
    pub right: Vec<Sparse<T>>,
}

pub struct Perturbed<'a> {
    pub form: &'a Form,
    /// Each set's actions.
    pub sets: Vec<Range<usize>>,
    /// Each sequence's length.
    lengths: [Vec<usize>; 2],
}

/// A sparse matrix whose entries are added up as they come, by column and then by row.
type Sums = Vec<BTreeMap<usize, Exact>>;

fn add(sums: &mut Sums, column: usize, row: usize, amount: impl Into<Exact>) {
    *sums[column].entry(row).or_default() += amount.into();
}

impl<T> Equations<T> {
    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Equations<U> {
        let entries = |own: &Sparse<T>| own.iter().map(|(row, x)| (*row, convert(x))).collect();
        Equations {
            columns: self.columns.iter().map(entries).collect(),
            right: self.right.iter().map(entries).collect(),
        }
    }
}

impl<'a> Perturbed<'a> {
    pub fn of(form: &'a Form) -> Checked<Self> {
        let mut game = Self {
            form,
            sets: Vec::new(),
            lengths: [vec![0], vec![0]],
        };
        for player in 0..2 {
            for (parent, own) in form.sequences[player].below_top() {
                let (first, length) = (game.actions(), game.lengths[player][parent] + 1);
                game.sets.push(first..first + own.len());
                game.lengths[player].resize(own.end, length);
            }
        }
        let what = "actions and information sets of one subgame, times a player's moves in a row";
        within(what, game.size() * game.powers(), COEFFICIENTS)?;
        Ok(game)
    }

    pub fn actions(&self) -> usize {
        self.sets.last().map_or(0, |set| set.end)
    }

    /// The number of equations.
    pub fn size(&self) -> usize {
        self.actions() + self.sets.len()
    }

    fn powers(&self) -> usize {
        1 + self.lengths.iter().flatten().max().unwrap_or(&0)
    }

    /// The action in which a sequence ends. The empty one has none.
    fn action(&self, player: usize, sequence: usize) -> Option<usize> {
        let before = player * (self.lengths[0].len() - 1);
        Some(before + sequence.checked_sub(1)?)
    }

    /// At each set, the actions' probabilities add up to the parent's. For each action,
    /// regret − its set's value + the values of the sets that follow + what it pays at once = 0.
    pub fn equations(&self) -> Equations<Exact> {
        let actions = self.actions();
        let mut columns = vec![BTreeMap::new(); actions + self.size()];
        let mut right = vec![BTreeMap::new(); self.powers()];
        let of_player = |player: usize| {
            let sets = self.form.sequences[player].below_top();
            sets.map(move |(parent, _)| (player, parent))
        };
        for (set, (player, parent)) in of_player(0).chain(of_player(1)).enumerate() {
            let (row, value) = (actions + set, 2 * actions + set);
            let length = self.lengths[player][parent];
            add(&mut right, length, row, 1);
            if let Some(parent) = self.action(player, parent) {
                add(&mut columns, parent, row, -1);
                add(&mut columns, value, parent, 1);
            }
            for action in self.sets[set].clone() {
                add(&mut right, length + 1, row, -1);
                add(&mut columns, action, row, 1);
                add(&mut columns, actions + action, action, 1);
                add(&mut columns, value, action, -1);
            }
        }
        for leaf in &self.form.leaves {
            let (sequences, chance) = (leaf.reach.sequences, exact(&leaf.reach.chance));
            for (player, other) in [(0, 1), (1, 0)] {
                let Some(row) = self.action(player, sequences[player]) else {
                    continue;
                };
                let payoff = exact(&leaf.payoffs[player]) * &chance;
                add(
                    &mut right,
                    self.lengths[other][sequences[other]],
                    row,
                    -&payoff,
                );
                if let Some(excess) = self.action(other, sequences[other]) {
                    add(&mut columns, excess, row, payoff);
                }
            }
        }
        let nonzero = |sums: BTreeMap<usize, Exact>| {
            Vec::from_iter(sums.into_iter().filter(|(_, sum)| !sum.is_zero()))
        };
        Equations {
            columns: columns.into_iter().map(nonzero).collect(),
            right: right.into_iter().map(nonzero).collect(),
        }
    }

    /// The limit of an equilibrium, from the lowest term of each action's excess, if it has one.
    pub fn assessment(&self, excesses: &[Option<(usize, Exact)>]) -> Assessment {
        let trembles = [0, 1].map(|player| {
            let term = |sequence: usize| {
                let length = self.lengths[player][sequence];
                let action = self.action(player, sequence);
                match action.and_then(|action| excesses[action].clone()) {
                    Some((order, factor)) if order < length => (order, factor),
                    Some((order, factor)) if order == length => (order, factor + Exact::ONE),
                    _ => (length, Exact::ONE),
                }
            };
            let mut trembles = Vec::new();
            for (parent, own) in self.form.sequences[player].below_top() {
                let (before, divisor) = term(parent);
                trembles.extend(own.map(term).map(|(order, factor)| Tremble {
                    order: (order - before) as u32,
                    factor: rational(&factor.times(&divisor.inverse())).into(),
                }));
            }
            trembles
        });
        Assessment { trembles }
    }
}
