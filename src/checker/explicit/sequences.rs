//! One player's sequences and information sets, and backward induction over them.
//!
//! A matrix has one set, the **top**, whose actions are the strategies. In a tree the top has one
//! action, the empty sequence, and the tree's own sets follow it.

use std::ops::{AddAssign, Range};

use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InformationSet {
    /// The sequence that leads to it. The top has none.
    pub parent: Option<usize>,
    /// The sequences that end in its actions.
    pub actions: Range<usize>,
}

/// A set comes after the set of its parent, and a sequence after its parent.
#[derive(Clone, Debug)]
pub struct Sequences {
    sets: Vec<InformationSet>,
    set_of: Vec<usize>,
}

/// What a player can get against given payoffs for its sequences.
pub struct Induction<T> {
    /// What each sequence pays, with the best play after it.
    pub values: Vec<T>,
    /// Whether each sequence ends in a best action of its set, and so has no regret.
    pub optimal: Vec<bool>,
}

impl Sequences {
    pub fn with_top(actions: usize) -> Self {
        let mut sequences = Self {
            sets: Vec::new(),
            set_of: Vec::new(),
        };
        sequences.add_set(None, actions);
        sequences
    }

    pub fn add_set(&mut self, parent: Option<usize>, actions: usize) {
        let actions = self.count()..self.count() + actions;
        self.set_of.resize(actions.end, self.sets.len());
        self.sets.push(InformationSet { parent, actions });
    }

    pub fn count(&self) -> usize {
        self.set_of.len()
    }

    /// The top is set 0.
    pub fn sets(&self) -> &[InformationSet] {
        &self.sets
    }

    pub fn top(&self) -> Range<usize> {
        self.sets[0].actions.clone()
    }

    /// The parent and the actions of each set but the top.
    pub fn below_top(&self) -> impl DoubleEndedIterator<Item = (usize, Range<usize>)> {
        let sets = self.sets.iter();
        sets.filter_map(|set| Some((set.parent?, set.actions.clone())))
    }

    /// The set at which the sequence's last action is taken.
    pub fn set_of(&self, sequence: usize) -> usize {
        self.set_of[sequence]
    }

    pub fn parent(&self, sequence: usize) -> Option<usize> {
        self.sets[self.set_of[sequence]].parent
    }

    /// Backward induction, from what each sequence pays at the leaves that it ends at.
    pub fn induction<T: Ord + Clone + AddAssign>(&self, mut values: Vec<T>) -> Induction<T> {
        let mut optimal = vec![false; self.count()];
        for InformationSet { parent, actions } in self.sets.iter().rev() {
            let best = values[actions.clone()].iter().max();
            let best = best.expect("a set has an action").clone();
            for action in actions.clone() {
                optimal[action] = values[action] == best;
            }
            if let Some(parent) = *parent {
                values[parent] += best;
            }
        }
        Induction { values, optimal }
    }

    /// Whether the numbers of each set's actions add up to that of its parent.
    pub fn conserves(&self, flow: &[BigInt]) -> bool {
        self.below_top()
            .all(|(parent, actions)| flow[actions].iter().sum::<BigInt>() == flow[parent])
    }

    /// These sequences, and all that follow them.
    pub fn zone(&self, entries: &[usize]) -> Vec<bool> {
        let mut zone = vec![false; self.count()];
        entries.iter().for_each(|&entry| zone[entry] = true);
        for (parent, actions) in self.below_top() {
            if zone[parent] {
                zone[actions].fill(true);
            }
        }
        zone
    }

    /// The sequences all of whose actions are chosen.
    pub fn wholly(&self, mut chosen: Vec<bool>) -> Vec<bool> {
        for (parent, actions) in self.below_top() {
            if !chosen[parent] {
                chosen[actions].fill(false);
            }
        }
        chosen
    }
}
