//! Integer pivoting with the lexicographic rule: Section 6.5's perturbation with t kept symbolic.
//!
//! One determinant serves all rows, which suits dense matrices. `row.rs` compares the other layout.

use std::cmp::Ordering;

use super::dictionary::{Dictionary, Pivot};
use super::integer::{Integer, Rough, cross, sign};

/// Each row says `determinant · basic + Σ entry · nonbasic = value`, and has its value after its
/// entries. The last row is that of Σy, and its entries are the costs.
#[derive(Clone)]
pub struct ExactTableau {
    numbers: Numbers,
    width: usize,
}

/// Row by row, and then the determinant.
#[derive(Clone)]
enum Numbers {
    /// For as long as words hold them all. None is `i64::MIN`, so no negation overflows.
    Words(Vec<i64>),
    Long(Vec<Integer>),
}

impl ExactTableau {
    /// The origin of {y ≥ 0, Cy ≤ b}, from the rows (C_i, b_i) of positive numbers.
    pub fn origin(rows: Vec<Vec<Integer>>, coordinates: usize) -> Self {
        let mut numbers: Vec<_> = rows.into_iter().flatten().collect();
        numbers.extend(vec![Integer::NEG_ONE; coordinates]);
        numbers.extend([Integer::ZERO, Integer::ONE]);
        let words: Result<_, _> = numbers.iter().map(i64::try_from).collect();
        Self {
            numbers: words.map_or(Numbers::Long(numbers), Numbers::Words),
            width: coordinates + 1,
        }
    }

    /// The pivot's entry must be positive, as that of [`Self::leaving_row`] is.
    pub fn pivoted(&self, pivot: Pivot) -> Self {
        let long = |numbers: &[Integer]| {
            let eliminated = |products: [&Integer; 4], divisor: &_| Some(cross(products) / divisor);
            let next = pivoted(numbers, self.width, pivot, eliminated);
            Numbers::Long(next.expect("long integers always fit"))
        };
        let numbers = match &self.numbers {
            Numbers::Long(numbers) => long(numbers),
            Numbers::Words(words) => match pivoted(words, self.width, pivot, eliminated_word) {
                Some(next) => Numbers::Words(next),
                None => long(&Vec::from_iter(words.iter().map(|&word| word.into()))),
            },
        };
        Self { numbers, ..*self }
    }

    /// How an entry compares with 0. The values are in the column after the last.
    #[inline]
    pub fn sign(&self, row: usize, column: usize) -> Ordering {
        let place = row * self.width + column;
        match &self.numbers {
            Numbers::Words(words) => words[place].cmp(&0),
            Numbers::Long(numbers) => sign(&numbers[place]).cmp(&0),
        }
    }

    /// How the determinant of two rows and two columns compares with 0.
    #[inline]
    pub fn minor(&self, rows: [usize; 2], [left, right]: [usize; 2]) -> Ordering {
        let [top, bottom] = rows.map(|row| row * self.width);
        let places = [top + left, bottom + right, bottom + left, top + right];
        match &self.numbers {
            Numbers::Words(words) => cross_of_words(places.map(|place| &words[place])).cmp(&0),
            Numbers::Long(numbers) => sign(&cross(places.map(|place| &numbers[place]))).cmp(&0),
        }
    }

    /// Σy, roughly.
    pub fn height(&self) -> f64 {
        match &self.numbers {
            Numbers::Words(words) => words[words.len() - 2] as f64 / words[words.len() - 1] as f64,
            Numbers::Long(numbers) => {
                Rough::of(&numbers[numbers.len() - 2]).over(Rough::of(&numbers[numbers.len() - 1]))
            }
        }
    }

    /// The lexicographic minimum ratio test.
    pub fn leaving_row(&self, dictionary: &Dictionary, column: usize) -> usize {
        let (rows, columns) = (dictionary.rows(), dictionary.columns());
        // The coefficients of t^i are the column of row i's slack: a unit vector if that is basic.
        let by_power_of_t = |first: usize, second: usize| {
            let mut orders =
                (columns..columns + rows).map(|slack| match dictionary.locate(slack) {
                    Ok(term) => self.minor([first, second], [term, column]),
                    Err(row) => (row == first).cmp(&(row == second)),
                });
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        };
        let by_ratio = |&first: &usize, &second: &usize| {
            let by_value = self.minor([first, second], [columns, column]);
            by_value.then_with(|| by_power_of_t(first, second))
        };
        let blocking = (0..rows).filter(|&row| self.sign(row, column).is_gt());
        blocking
            .min_by(by_ratio)
            .expect("a positive C bounds the polytope")
    }
}

/// `eliminated` gives (ab − cd) / divisor, which is an integer, or None if that does not fit.
fn pivoted<T: Clone + std::ops::Neg<Output = T>>(
    numbers: &[T],
    width: usize,
    Pivot {
        row: chosen,
        column,
    }: Pivot,
    eliminated: impl Fn([&T; 4], &T) -> Option<T>,
) -> Option<Vec<T>> {
    let (determinant, entries) = numbers.split_last()?;
    let pivot_row = &entries[chosen * width..][..width];
    let pivot = &pivot_row[column];
    let mut next = Vec::with_capacity(numbers.len());
    for (place, row) in entries.chunks_exact(width).enumerate() {
        if place == chosen {
            next.extend_from_slice(row);
            next[place * width + column] = determinant.clone();
            continue;
        }
        for (entry, removed) in row.iter().zip(pivot_row) {
            next.push(eliminated(
                [entry, pivot, &row[column], removed],
                determinant,
            )?);
        }
        next[place * width + column] = -row[column].clone();
    }
    next.push(pivot.clone());
    Some(next)
}

fn cross_of_words([a, b, c, d]: [&i64; 4]) -> i128 {
    let product = |x: &i64, y: &i64| i128::from(*x).wrapping_mul(i128::from(*y));
    product(a, b).wrapping_sub(product(c, d))
}

fn eliminated_word(products: [&i64; 4], &divisor: &i64) -> Option<i64> {
    let difference = cross_of_words(products);
    let quotient = match i64::try_from(difference) {
        Ok(short) => short / divisor,
        Err(_) => i64::try_from(difference / i128::from(divisor)).ok()?,
    };
    (quotient != i64::MIN).then_some(quotient)
}
