//! A player's reduced strategies: an action at each information set that its own earlier actions
//! leave reachable.

use std::collections::HashSet;

use nashcert_checker::limits::STRATEGIES;

use crate::files::game::tree::NamedSet;
use crate::files::limits::over_limit;
use crate::job::Error;

/// A name lists at most this many actions. A longer one lists those that no other follows.
const NAMED_ACTIONS: usize = 12;
/// Characters of a label that a name keeps.
const LABEL_LENGTH: usize = 40;

/// A player's information sets that have two or more actions. A sequence is the list of the
/// player's actions on the way to a node: 0 is the empty one, and each action ends one more.
pub struct Choices {
    pub sets: Vec<Choice>,
    pub sequences: usize,
}

pub struct Choice {
    /// The file's number and label for the information set.
    pub number: usize,
    pub label: String,
    pub actions: Vec<String>,
    /// The sequence that leads here.
    pub after: usize,
    /// The sequence that ends in the first action. The others follow it.
    pub first: usize,
}

#[derive(Clone, Copy)]
pub enum Step {
    Take(usize),
    Drop(usize),
    /// The sequences now taken make a strategy.
    Strategy,
}

/// All strategies, as a walk that takes sequences and drops them again.
pub struct Plans {
    pub count: usize,
    pub walk: Vec<Step>,
}

impl Plans {
    pub fn of(file: &str, player: usize, choices: &Choices) -> Result<Self, Error> {
        let count = choices.strategy_count();
        if count > STRATEGIES {
            let what = format!("reduced strategies of player {}", player + 1);
            let found = if count == usize::MAX {
                "their number".into()
            } else {
                count.to_string()
            };
            return Err(over_limit(file, &what, found, STRATEGIES));
        }
        let mut next = vec![Vec::new(); choices.sequences];
        choices
            .sets
            .iter()
            .rev()
            .for_each(|set| next[set.after].push(set));
        // Each task is a step, and the information sets still to be decided after it.
        let (mut walk, mut tasks) = (Vec::new(), vec![(Step::Take(0), Vec::<&Choice>::new())]);
        while let Some((step, mut open)) = tasks.pop() {
            walk.push(step);
            let Step::Take(sequence) = step else { continue };
            tasks.push((Step::Drop(sequence), Vec::new()));
            open.extend(&next[sequence]);
            match open.pop() {
                None => walk.push(Step::Strategy),
                Some(set) => tasks.extend(
                    set.sequences()
                        .rev()
                        .map(|own| (Step::Take(own), open.clone())),
                ),
            }
        }
        Ok(Self { count, walk })
    }

    /// Each strategy's actions, as in `In/Fight`.
    pub fn names(&self, choices: &Choices) -> Vec<String> {
        let labels = choices.sequence_labels();
        let mut is_followed = vec![false; choices.sequences];
        choices
            .sets
            .iter()
            .for_each(|set| is_followed[set.after] = true);
        let (mut taken, mut names) = (Vec::new(), Vec::new());
        for step in &self.walk {
            match *step {
                Step::Take(sequence) => taken.push(sequence),
                Step::Drop(_) => drop(taken.pop()),
                Step::Strategy => {
                    let actions = &taken[1..];
                    let shown = actions
                        .iter()
                        .filter(|&&own| actions.len() <= NAMED_ACTIONS || !is_followed[own]);
                    names.push(Vec::from_iter(shown.map(|&own| labels[own].as_str())).join("/"));
                }
            }
        }
        names
    }
}

impl Choice {
    fn sequences(&self) -> std::ops::Range<usize> {
        self.first..self.first + self.actions.len()
    }
}

impl Choices {
    /// Adds a set that follows the sequence `after`, unless its one action is no choice. Returns
    /// the sequence that ends in its first action.
    pub fn add(&mut self, set: &NamedSet, after: usize) -> Option<usize> {
        let first = Some(self.sequences).filter(|_| set.actions.len() > 1)?;
        self.sequences += set.actions.len();
        self.sets.push(Choice {
            number: set.number,
            label: set.label.clone(),
            actions: set.actions.clone(),
            after,
            first,
        });
        Some(first)
    }

    /// It stops at the largest machine integer. A set comes after the one that leads to it.
    fn strategy_count(&self) -> usize {
        let mut plans = vec![1usize; self.sequences];
        for set in self.sets.iter().rev() {
            let ways = plans[set.sequences()]
                .iter()
                .fold(0usize, |sum, &more| sum.saturating_add(more));
            plans[set.after] = plans[set.after].saturating_mul(ways);
        }
        plans[0]
    }

    /// What a name calls each sequence's last action. Where the actions' labels do not tell them
    /// apart, that of the information set comes first, as in `King:Raise`, or else its number.
    fn sequence_labels(&self) -> Vec<String> {
        let set_labels = distinct_labels(self.sets.iter().map(|set| &set.label));
        let mut labels = vec![String::new()];
        if let Some(actions) = distinct_labels(self.sets.iter().flat_map(|set| &set.actions)) {
            return [labels, actions].concat();
        }
        for (position, set) in self.sets.iter().enumerate() {
            let numbers = || {
                (1..=set.actions.len())
                    .map(|number| number.to_string())
                    .collect()
            };
            let place = set_labels
                .as_ref()
                .map_or(set.number.to_string(), |all| all[position].clone());
            let actions = distinct_labels(set.actions.iter()).unwrap_or_else(numbers);
            labels.extend(actions.iter().map(|action| format!("{place}:{action}")));
        }
        labels
    }
}

/// The labels, shortened, unless one is blank or two are the same.
fn distinct_labels<'a>(labels: impl Iterator<Item = &'a String>) -> Option<Vec<String>> {
    let labels = Vec::from_iter(
        labels.map(|label| String::from_iter(label.trim().chars().take(LABEL_LENGTH))),
    );
    let mut seen = HashSet::from([""]);
    labels
        .iter()
        .all(|label| seen.insert(label))
        .then(|| labels.clone())
}
