//! The first tableau of a tree's side, or of a zone of it.
//!
//! Its vertex is a pure plan, which takes one *reference* at each choice, and the best response to
//! it. A column moves weight from a reference to another option, or raises the value of one of the
//! other player's sets. Those columns have no end, so the side is not bounded.

use nashcert_checker::faces::Tight;

use super::matrix::{Coordinate, Matrix, Point};
use crate::linear::integer::Integer;
use crate::linear::row::Row;

pub struct Dictionary {
    pub rows: Vec<Row>,
    pub columns: Vec<usize>,
    pub total: Option<Row>,
}

/// The flow that starts at one sequence, and goes on along references.
pub struct Path {
    /// The variables to which it gives 1.
    pub variables: Vec<usize>,
    /// What it adds to each response's payoff.
    pub payoffs: Vec<Integer>,
}

/// One player's choices, where only some actions are playable.
pub struct Choices {
    /// The options of each choice, its reference first. The first choice is among the entries.
    pub options: Vec<Vec<usize>>,
    /// For each sequence, the references of the choices that follow it.
    next: Vec<Vec<usize>>,
}

impl Choices {
    /// Each set that playable actions lead to must have one.
    pub fn new(matrix: &Matrix, entries: &[usize], is_playable: impl Fn(usize) -> bool) -> Self {
        let mut is_reached = vec![false; matrix.coordinates()];
        entries.iter().for_each(|&entry| is_reached[entry] = true);
        let (mut options, mut next) = (vec![entries.to_vec()], vec![Vec::new(); is_reached.len()]);
        for (parent, actions) in matrix.side.own.below_top() {
            if is_reached[parent] {
                let playable = Vec::from_iter(actions.filter(|&action| is_playable(action)));
                playable
                    .iter()
                    .for_each(|&action| is_reached[action] = true);
                next[parent].push(playable[0]);
                options.push(playable);
            }
        }
        Self { options, next }
    }

    pub fn path(&self, matrix: &Matrix, start: usize) -> Path {
        let (mut variables, mut done) = (vec![start], 0);
        while let Some(&sequence) = variables.get(done) {
            variables.extend(&self.next[sequence]);
            done += 1;
        }
        let unit = |&strategy: &usize| Coordinate {
            strategy,
            value: Integer::ONE,
        };
        let payoffs = matrix.payoffs(&Point::from_iter(variables.iter().map(unit)));
        Path { variables, payoffs }
    }
}

impl Dictionary {
    /// All plans on the sequences that are not in `tight`.
    pub fn of_plans(matrix: &Matrix, tight: &Tight, with_total: bool) -> Self {
        let choices = Choices::new(matrix, &[0], |action| !tight.contains(action));
        let sets = Vec::from_iter(0..matrix.side.other.sets().len());
        let dictionary = Self::new(
            matrix,
            &choices.options,
            |start| choices.path(matrix, start),
            &sets,
        );
        Self {
            total: dictionary.total.filter(|_| with_total),
            ..dictionary
        }
    }

    /// It has the regrets at `sets`, which must be in order, and hold all sets that follow them.
    pub fn new(
        matrix: &Matrix,
        options: &[Vec<usize>],
        path: impl Fn(usize) -> Path,
        sets: &[usize],
    ) -> Self {
        let first = path(options[0][0]);
        let responses = Responses::to(matrix, &first.payoffs, sets);
        let mut columns = Vec::new();
        // The vertex, and then how each column changes it.
        let mut vectors = vec![responses.vector(&first, None)];
        for choice in options.iter().filter(|choice| choice.len() > 1) {
            let reference = responses.vector(&path(choice[0]), None);
            for &option in &choice[1..] {
                let mut change = responses.vector(&path(option), None);
                change
                    .iter_mut()
                    .zip(&reference)
                    .for_each(|(entry, other)| *entry -= other);
                vectors.push(change);
                columns.push(option);
            }
        }
        let nothing = Path {
            variables: Vec::new(),
            payoffs: vec![Integer::ZERO; matrix.responses()],
        };
        for &(set, best) in &responses.best {
            vectors.push(responses.vector(&nothing, Some(set)));
            columns.push(matrix.coordinates() + best);
        }
        let mut row = |variable: usize, place: usize| {
            let mut numbers = vectors
                .iter_mut()
                .map(|vector| std::mem::take(&mut vector[place]));
            let value = numbers.next().unwrap_or_default();
            Row {
                variable,
                scale: Integer::ONE,
                value,
                entries: numbers.map(|rate| -rate).collect(),
            }
        };
        let references = options.iter().map(|choice| choice[0]);
        let regrets = responses.best.iter().flat_map(|&(set, best)| {
            let others = matrix.side.other.sets()[set]
                .actions
                .clone()
                .filter(move |&action| action != best);
            others.map(|action| matrix.coordinates() + action)
        });
        let rows = references
            .chain(regrets)
            .map(|variable| row(variable, variable))
            .collect();
        let total = Some(row(usize::MAX, matrix.coordinates() + matrix.responses()));
        Self {
            rows,
            columns,
            total,
        }
    }
}

/// The other player's references.
struct Responses<'a> {
    matrix: &'a Matrix<'a>,
    /// Each set, with its best action. A tie goes to the last, as in the perturbed game.
    best: Vec<(usize, usize)>,
}

impl<'a> Responses<'a> {
    fn to(matrix: &'a Matrix, payoffs: &[Integer], sets: &[usize]) -> Self {
        let optimal = matrix.side.other.induction(payoffs.to_vec()).optimal;
        let best = |&set: &usize| {
            let mut actions = matrix.side.other.sets()[set].actions.clone();
            (
                set,
                actions
                    .rfind(|&action| optimal[action])
                    .expect("a set has a best action"),
            )
        };
        Self {
            matrix,
            best: sets.iter().map(best).collect(),
        }
    }

    /// Each variable, and last the top's value negated, if the references have no regret but for
    /// that of the `raised` set, which has 1.
    fn vector(&self, path: &Path, raised: Option<usize>) -> Vec<Integer> {
        let coordinates = self.matrix.coordinates();
        let mut vector = vec![Integer::ZERO; coordinates];
        path.variables
            .iter()
            .for_each(|&variable| vector[variable] = Integer::ONE);
        vector.extend(path.payoffs.iter().cloned().chain([Integer::ZERO]));
        let (regrets, top) = (&mut vector[coordinates..], self.matrix.responses());
        for &(set, best) in self.best.iter().rev() {
            let information = &self.matrix.side.other.sets()[set];
            let value = &regrets[best] + u8::from(raised == Some(set));
            for action in information.actions.clone() {
                regrets[action] = &value - &regrets[action];
            }
            match information.parent {
                Some(parent) => regrets[parent] += value,
                None => regrets[top] = -value,
            }
        }
        vector
    }
}
