//! One polytope's tableau in gates: elimination to the basis that the input names, and the
//! lexicographic ratio test there. It does what `exact_tableau` does, on every basis at once.

use nashcert_checker::construction::{FALSE, Literal, TRUE};
use num_bigint::BigInt;
use num_traits::One;

use super::builder::Builder;
use super::word::{Gates, Word};
use crate::job::Error;
use crate::linear::integer::{Integer, to_big};

/// Each row says `determinant · basic + Σ entry · nonbasic = last entry`.
pub struct Tableau {
    rows: Vec<Vec<Word>>,
    determinant: Word,
    /// `pivots[row][column]`: whether elimination pivoted there. That row then stands for the
    /// column's coordinate, and that column for the row's slack.
    pivots: Vec<Vec<Literal>>,
    /// Whether the input names a nonsingular basis. If not, nothing else here means anything.
    pub is_basis: Literal,
}

impl Tableau {
    /// `binds` has a literal for each inequality: the coordinates, and then the rows.
    pub fn at(
        rows: &[Vec<Integer>],
        binds: &[Literal],
        builder: &mut Builder,
    ) -> Result<Self, Error> {
        let integers = Vec::from_iter(rows.iter().map(|row| row.iter().map(to_big).collect()));
        let (held, binding_rows) = binds.split_at(binds.len() - rows.len());
        let constants = |row: &Vec<BigInt>| row.iter().map(Word::constant).collect();
        let mut tableau = Self {
            rows: integers.iter().map(constants).collect(),
            determinant: Word::constant(&BigInt::one()),
            pivots: vec![Vec::new(); rows.len()],
            is_basis: TRUE,
        };
        let mut waiting = binding_rows.to_vec();
        for (column, &held) in held.iter().enumerate() {
            let chosen = tableau.choose_row(column, !held, &mut waiting, &mut builder.gates);
            // After this step, every entry is a minor of at most this order.
            let width = minor_width(&integers, column + 2);
            tableau.pivot(&chosen, column, width, builder)?;
        }
        let unused_row = builder.gates.aig.any(&waiting);
        tableau.is_basis = builder.gates.and(tableau.is_basis, !unused_row);
        Ok(tableau)
    }

    /// If the column's coordinate is free: the first waiting row with an entry there that is not 0.
    fn choose_row(
        &mut self,
        column: usize,
        free: Literal,
        waiting: &mut [Literal],
        gates: &mut Gates,
    ) -> Vec<Literal> {
        let (mut seeking, mut chosen) = (free, Vec::new());
        for ((row, waits), pivots) in self.rows.iter().zip(waiting).zip(&mut self.pivots) {
            let nonzero = !gates.is_zero(&row[column]);
            let here = gates.aig.all(&[seeking, *waits, nonzero]);
            (seeking, *waits) = (gates.and(seeking, !here), gates.and(*waits, !here));
            pivots.push(here);
            chosen.push(here);
        }
        self.is_basis = gates.and(self.is_basis, !seeking);
        chosen
    }

    /// One step of integer pivoting. If no row is chosen, nothing changes.
    fn pivot(
        &mut self,
        chosen: &[Literal],
        column: usize,
        width: usize,
        builder: &mut Builder,
    ) -> Result<(), Error> {
        let gates = &mut builder.gates;
        let happens = gates.aig.any(chosen);
        let entry = |place: usize| gates.select(chosen, self.rows.iter().map(|row| &row[place]));
        let pivot_row: Vec<_> = (0..self.rows[0].len()).map(entry).collect();
        for (row, &is_pivot_row) in self.rows.iter_mut().zip(chosen) {
            let changes = builder.gates.and(happens, !is_pivot_row);
            let factor = row[column].clone();
            for (place, entry) in row.iter_mut().enumerate() {
                let gates = builder.more_gates()?;
                let changed = if place == column {
                    *entry = gates.choose(is_pivot_row, &self.determinant, entry);
                    gates.negated_if(TRUE, &factor).cut_to(width)
                } else {
                    let cross =
                        gates.cross([entry, &pivot_row[column], &factor, &pivot_row[place]]);
                    gates.exact_quotient(&cross, &self.determinant, width)
                };
                *entry = gates.choose(changes, &changed, entry);
            }
        }
        self.determinant = builder
            .gates
            .choose(happens, &pivot_row[column], &self.determinant);
        Ok(())
    }

    /// Whether det C_IJ is negative: the last pivot, times the sign of the order of the pivots' rows.
    pub fn has_negative_minor(&self, gates: &mut Gates) -> Literal {
        let mut negative = self.determinant.is_negative();
        for (place, row) in self.pivots.iter().enumerate() {
            for lower in &self.pivots[place + 1..] {
                for (column, &pivot) in row.iter().enumerate() {
                    let earlier = gates.aig.any(&lower[..column]);
                    let inversion = gates.and(pivot, earlier);
                    negative = gates.xor(negative, inversion);
                }
            }
        }
        negative
    }

    /// For each row, its basic variable's coefficients of 1, t, t², …, times the determinant.
    fn slacks(&self, gates: &mut Gates) -> Vec<Vec<Word>> {
        let slack = |(place, row): (usize, &Vec<Word>)| {
            let mut terms = vec![row[row.len() - 1].clone()];
            for (power, pivots) in self.pivots.iter().enumerate() {
                let mut term = gates.select(pivots, row.iter());
                if power == place {
                    let binds = gates.aig.any(pivots);
                    term = gates.choose(binds, &term, &self.determinant);
                }
                terms.push(term);
            }
            terms
        };
        self.rows.iter().enumerate().map(slack).collect()
    }

    /// Whether the basis is lexicographically feasible.
    pub fn is_feasible(&self, gates: &mut Gates) -> Literal {
        let mut feasible = TRUE;
        for slack in self.slacks(gates) {
            let negative = lowest_term_is_negative(&slack, gates);
            let wrong_sign = gates.xor(negative, self.determinant.is_negative());
            feasible = gates.and(feasible, !wrong_sign);
        }
        feasible
    }

    /// For each inequality, whether it binds at the other end of the edge that relaxes the one that
    /// is flagged.
    pub fn reached(
        &self,
        relaxed: &[Literal],
        builder: &mut Builder,
    ) -> Result<Vec<Literal>, Error> {
        let gates = &mut builder.gates;
        let (axes, slacks) = relaxed.split_at(relaxed.len() - self.rows.len());
        let mut entering = axes.to_vec();
        for (pivots, &slack) in self.pivots.iter().zip(slacks) {
            for (column, &pivot) in entering.iter_mut().zip(pivots) {
                let here = gates.and(slack, pivot);
                *column = gates.or(*column, here);
            }
        }
        let leaving = self.leaving_row(&entering, builder)?;
        let gates = &mut builder.gates;
        let mut reached = vec![FALSE; axes.len()];
        for (pivots, leaves) in self.pivots.iter().zip(leaving) {
            for (axis, &pivot) in reached.iter_mut().zip(pivots) {
                let here = gates.and(leaves, pivot);
                *axis = gates.or(*axis, here);
            }
            let holds_a_coordinate = gates.aig.any(pivots);
            reached.push(gates.and(leaves, !holds_a_coordinate));
        }
        Ok(reached)
    }

    /// The lexicographic minimum ratio test, with one comparison for each row after the first.
    fn leaving_row(
        &self,
        entering: &[Literal],
        builder: &mut Builder,
    ) -> Result<Vec<Literal>, Error> {
        let slacks = self.slacks(&mut builder.gates);
        let (mut best_slack, mut best_entry) = (vec![Word::zero(); slacks[0].len()], Word::zero());
        let mut leaving = Vec::<Literal>::new();
        for (row, slack) in self.rows.iter().zip(&slacks) {
            let entry = builder.gates.select(entering, row.iter());
            let mut excess = Vec::new();
            for (own, best) in slack.iter().zip(&best_slack) {
                excess.push(
                    builder
                        .more_gates()?
                        .cross([own, &best_entry, best, &entry]),
                );
            }
            let gates = &mut builder.gates;
            let nonzero = !gates.is_zero(&entry);
            let same_sign = !gates.xor(entry.is_negative(), self.determinant.is_negative());
            let first = !gates.aig.any(&leaving);
            let smaller = lowest_term_is_negative(&excess, gates);
            let better = gates.or(first, smaller);
            let wins = gates.aig.all(&[nonzero, same_sign, better]);
            leaving
                .iter_mut()
                .for_each(|earlier| *earlier = gates.and(*earlier, !wins));
            leaving.push(wins);
            best_entry = gates.choose(wins, &entry, &best_entry);
            for (best, own) in best_slack.iter_mut().zip(slack) {
                *best = gates.choose(wins, own, best);
            }
        }
        Ok(leaving)
    }
}

fn lowest_term_is_negative(terms: &[Word], gates: &mut Gates) -> Literal {
    terms.iter().rev().fold(FALSE, |higher, term| {
        let zero = gates.is_zero(term);
        gates.aig.choose(zero, higher, term.is_negative())
    })
}

/// Bits, the sign included, that hold every minor of at most this order. By Hadamard's bound, its
/// square is at most the product of its rows' squared lengths, and likewise of its columns'.
fn minor_width(matrix: &[Vec<BigInt>], order: usize) -> usize {
    let order = order.min(matrix.len()).min(matrix[0].len());
    let largest = |mut values: Vec<BigInt>| {
        values.sort_unstable();
        values.into_iter().rev().take(order)
    };
    let squared_length =
        |line: Vec<&BigInt>| largest(line.into_iter().map(|x| x * x).collect()).sum();
    let rows = matrix.iter().map(|row| row.iter().collect());
    let columns = (0..matrix[0].len()).map(|j| matrix.iter().map(|row| &row[j]).collect());
    let by_rows: BigInt = largest(rows.map(squared_length).collect()).product();
    let by_columns: BigInt = largest(columns.map(squared_length).collect()).product();
    by_rows.min(by_columns).sqrt().bits() as usize + 1
}
