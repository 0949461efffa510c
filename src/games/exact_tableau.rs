//! Integer pivoting with the lexicographic rule: Section 6.5's perturbation with t kept symbolic.

use std::cmp::Ordering;

use nashcert_checker::certificate::Rational;
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::dictionary::{Dictionary, Pivot};
use super::forecast::Climber;
use super::polytope::Polytope;

/// Machine words for as long as they hold every entry.
#[derive(Clone)]
pub enum ExactTableau {
    Words(Grid<i64>),
    Big(Grid<BigInt>),
}

/// Each row says `determinant · basic + Σ entry · nonbasic = last entry`. The row after the
/// polytope's own is that of Σy, which reverse search minimizes.
#[derive(Clone)]
pub struct Grid<T> {
    entries: Vec<T>,
    width: usize,
    determinant: T,
}

pub trait Entry: Clone + Signed + Ord {
    /// (ab − cd) / divisor, which is an integer; None if it does not fit.
    fn eliminated(products: [&Self; 4], divisor: &Self) -> Option<Self>;
    /// How ab compares with cd.
    fn compare(products: [&Self; 4]) -> Ordering;
}

/// Entries are never `i64::MIN`, so neither this nor a negation overflows.
fn cross([a, b, c, d]: [&i64; 4]) -> i128 {
    let product = |x: &i64, y: &i64| i128::from(*x).wrapping_mul(i128::from(*y));
    product(a, b).wrapping_sub(product(c, d))
}

impl Entry for i64 {
    fn eliminated(products: [&Self; 4], &divisor: &Self) -> Option<Self> {
        let difference = cross(products);
        let quotient = match Self::try_from(difference) {
            Ok(short) => short / divisor,
            Err(_) => Self::try_from(difference / i128::from(divisor)).ok()?,
        };
        (quotient != Self::MIN).then_some(quotient)
    }

    fn compare(products: [&Self; 4]) -> Ordering {
        cross(products).cmp(&0)
    }
}

impl Entry for BigInt {
    fn eliminated([a, b, c, d]: [&Self; 4], divisor: &Self) -> Option<Self> {
        Some((a * b - c * d) / divisor)
    }

    fn compare([a, b, c, d]: [&Self; 4]) -> Ordering {
        (a * b).cmp(&(c * d))
    }
}

impl<T: Entry> Grid<T> {
    fn row(&self, row: usize) -> &[T] {
        &self.entries[row * self.width..][..self.width]
    }

    fn pivoted(
        &self,
        Pivot {
            row: chosen,
            column,
        }: Pivot,
    ) -> Option<Self> {
        let pivot_row = self.row(chosen);
        let pivot = &pivot_row[column];
        let mut entries = Vec::with_capacity(self.entries.len());
        for (place, row) in self.entries.chunks_exact(self.width).enumerate() {
            if place == chosen {
                entries.extend_from_slice(row);
                entries[place * self.width + column] = self.determinant.clone();
                continue;
            }
            for (entry, removed) in row.iter().zip(pivot_row) {
                let products = [entry, pivot, &row[column], removed];
                entries.push(T::eliminated(products, &self.determinant)?);
            }
            entries[place * self.width + column] = -row[column].clone();
        }
        Some(Self {
            entries,
            width: self.width,
            determinant: pivot.clone(),
        })
    }

    fn leaving_row(&self, dictionary: &Dictionary, column: usize) -> Option<usize> {
        let ratios = |first: usize, second: usize, term: usize| {
            let (first, second) = (self.row(first), self.row(second));
            T::compare([&first[term], &second[column], &second[term], &first[column]])
        };
        // The coefficients of t^i are the column of row i's slack: a unit vector if that is basic.
        let by_power_of_t = |first: usize, second: usize| {
            let slacks = dictionary.columns()..dictionary.columns() + dictionary.rows();
            let mut orders = slacks.map(|slack| match dictionary.locate(slack) {
                Ok(term) => ratios(first, second, term),
                Err(row) => (row == first).cmp(&(row == second)),
            });
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        };
        let blocking = (0..dictionary.rows()).filter(|&row| self.row(row)[column].is_positive());
        blocking.min_by(|&a, &b| ratios(a, b, self.width - 1).then_with(|| by_power_of_t(a, b)))
    }

    fn child_row(&self, dictionary: &Dictionary, column: usize) -> Option<usize> {
        let costs = self.row(dictionary.rows());
        if !costs[column].is_negative() {
            return None;
        }
        let row = self.leaving_row(dictionary, column)?;
        let entries = self.row(row);
        let would_enter_first = |other: usize| {
            dictionary.of_column(other) < dictionary.of_row(row)
                && T::compare([
                    &costs[other],
                    &entries[column],
                    &costs[column],
                    &entries[other],
                ])
                .is_gt()
        };
        (!(0..dictionary.columns()).any(would_enter_first)).then_some(row)
    }
}

impl ExactTableau {
    pub fn origin(polytope: Polytope) -> Self {
        let mut entries: Vec<_> = polytope.integer_rows().into_iter().flatten().collect();
        entries.extend(vec![-BigInt::one(); polytope.coordinates]);
        entries.push(BigInt::zero());
        let width = polytope.coordinates + 1;
        match entries.iter().map(BigInt::to_i64).collect() {
            Some(entries) => Self::Words(Grid {
                entries,
                width,
                determinant: 1,
            }),
            None => Self::Big(Grid {
                entries,
                width,
                determinant: BigInt::one(),
            }),
        }
    }

    /// The pivot's entry must be positive, as that of [`Self::leaving_row`] is.
    pub fn pivoted(&self, pivot: Pivot) -> Self {
        match self {
            Self::Big(grid) => Self::Big(grid.pivoted(pivot).expect("big integers always fit")),
            Self::Words(grid) => grid.pivoted(pivot).map(Self::Words).unwrap_or_else(|| {
                let entries = grid.entries.iter().map(|&entry| entry.into()).collect();
                let determinant = grid.determinant.into();
                Self::Big(Grid {
                    entries,
                    width: grid.width,
                    determinant,
                })
                .pivoted(pivot)
            }),
        }
    }

    /// About what the next tableau takes. Its entries are about as long as this determinant.
    pub fn bytes_for_pivot(&self) -> usize {
        match self {
            // If a word overflows, there are two tableaus of big integers.
            Self::Words(grid) => 128 * grid.entries.len(),
            Self::Big(grid) => (96 + grid.determinant.bits() as usize / 4) * grid.entries.len(),
        }
    }

    /// The lexicographic minimum ratio test.
    pub fn leaving_row(&self, dictionary: &Dictionary, column: usize) -> usize {
        let row = match self {
            Self::Words(grid) => grid.leaving_row(dictionary, column),
            Self::Big(grid) => grid.leaving_row(dictionary, column),
        };
        row.expect("positive payoffs bound the polytope")
    }

    /// The leaving row, if Bland's rule leads from that neighbor back to this basis.
    pub fn child_row(&self, dictionary: &Dictionary, column: usize) -> Option<usize> {
        match self {
            Self::Words(grid) => grid.child_row(dictionary, column),
            Self::Big(grid) => grid.child_row(dictionary, column),
        }
    }

    /// Whether this row's inequality binds although it is not in the basis.
    pub fn has_zero_slack(&self, row: usize) -> bool {
        match self {
            Self::Words(grid) => grid.row(row)[grid.width - 1].is_zero(),
            Self::Big(grid) => grid.row(row)[grid.width - 1].is_zero(),
        }
    }
}

impl Climber for ExactTableau {
    fn height(&self, dictionary: &Dictionary) -> f64 {
        let (row, column) = (dictionary.rows(), dictionary.columns());
        match self {
            Self::Words(grid) => grid.row(row)[column] as f64 / grid.determinant as f64,
            Self::Big(grid) => {
                let height =
                    Rational::new_raw(grid.row(row)[column].clone(), grid.determinant.clone());
                height.to_f64().unwrap_or(0.0)
            }
        }
    }

    fn slopes(&self, dictionary: &Dictionary) -> Option<Vec<i8>> {
        fn slopes<T: Entry>(grid: &Grid<T>, dictionary: &Dictionary) -> Vec<i8> {
            let costs = &grid.row(dictionary.rows())[..dictionary.columns()];
            costs.iter().map(|cost| T::zero().cmp(cost) as i8).collect()
        }
        Some(match self {
            Self::Words(grid) => slopes(grid, dictionary),
            Self::Big(grid) => slopes(grid, dictionary),
        })
    }

    fn along(&self, dictionary: &Dictionary, column: usize) -> Option<(Pivot, Self)> {
        let row = self.leaving_row(dictionary, column);
        let pivot = Pivot { row, column };
        Some((pivot, self.pivoted(pivot)))
    }
}
