//! Whether a list holds every lexicographically feasible basis of {y ≥ 0, Cy ≤ 1}, for C > 0.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::enclosure::{PRECISION, one_strict_sign};
use crate::check::method::elimination::{
    Exact, clear_denominators, eliminate, eliminate_big, gcd, sign, words,
};
use crate::check::{Checked, Rejection, Work, increasing, require};
use crate::spec::*;

/// The positions of a set's bits, from the lowest.
pub fn members(mut set: Basis) -> impl Iterator<Item = usize> + Clone {
    (0..set.count_ones()).map(move |_| {
        let lowest = set.trailing_zeros();
        set &= set - 1;
        lowest as usize
    })
}

/// The set {0, …, count − 1}, for a count from 1 to 128.
pub fn first(count: usize) -> Basis {
    Basis::MAX >> (128 - count)
}

/// Each inequality a·y ≤ b is the row (a, b), followed by b's coefficients of t, t², ….
/// The coordinates' inequalities come first, as in a basis.
pub struct Polytope {
    coordinates: usize,
    exact: Vec<Vec<BigInt>>,
    /// The same, if every entry fits.
    small: Option<Vec<Vec<i64>>>,
    /// The rows (a, b), rounded, after scaling each row and the column b by positive numbers.
    rounded: Vec<Vec<i64>>,
}

impl Polytope {
    pub fn new(matrix: &[Vec<Rational>], work: &Work) -> Checked<Self> {
        let coordinates = matrix[0].len();
        // Whatever a row's entries share goes to its right-hand side: in G(ε), only that is long.
        let (mut rows, mut bounds) = (Vec::new(), Vec::new());
        for row in matrix {
            let (integers, denominator) = clear_denominators(row, work)?;
            let shared = integers
                .iter()
                .try_fold(integers[0].clone(), |g, entry| gcd(entry, &g, work))?;
            rows.push(
                integers
                    .iter()
                    .map(|entry| entry / &shared)
                    .collect::<Vec<_>>(),
            );
            bounds.push(Rational::new_raw(denominator, shared));
        }
        let bounds = clear_denominators(&bounds, work)?.0;
        let mut exact =
            vec![vec![BigInt::zero(); coordinates + 1 + rows.len()]; coordinates + rows.len()];
        (0..coordinates).for_each(|axis| exact[axis][axis] = -BigInt::one());
        for (place, (row, bound)) in (coordinates..).zip(rows.into_iter().zip(bounds)) {
            exact[place].splice(..=coordinates, row.into_iter().chain([bound]));
            exact[place][place + 1] = BigInt::one();
        }
        let small = exact
            .iter()
            .map(|row| row.iter().map(BigInt::to_i64).collect())
            .collect();
        let top = matrix
            .iter()
            .flatten()
            .map(|entry| entry.to_integer() + 1)
            .max()
            .unwrap_or_default();
        let round = |entry: &Rational| {
            work.spend(&[words(entry.denom()), words(&top)])?;
            let scaled: BigInt = (entry.numer() << PRECISION) / (entry.denom() * &top);
            Ok(scaled.to_i64().expect("no entry is above the top"))
        };
        let mut rounded = vec![vec![0; coordinates + 1]; coordinates];
        (0..coordinates).for_each(|axis| rounded[axis][axis] = -(1 << PRECISION));
        for row in matrix {
            let with_bound = row.iter().map(round).chain([Ok(1 << PRECISION)]);
            rounded.push(with_bound.collect::<Checked<_>>()?);
        }
        Ok(Self {
            coordinates,
            exact,
            small,
            rounded,
        })
    }

    /// The free coordinates, the binding rows, and the inequalities outside the basis.
    fn split(&self, basis: Basis) -> [Basis; 3] {
        let coordinates = first(self.coordinates);
        [
            coordinates & !basis,
            basis & !coordinates,
            first(self.exact.len()) & !basis,
        ]
    }

    /// The sign of det C_IJ: the binding rows, on the free coordinates.
    pub fn orientation(&self, basis: Basis, work: &Work) -> Checked<i8> {
        let size = self.split(basis)[0].count_ones() as usize;
        Ok(sign(&eliminate_big(
            &mut self.tableau(&self.exact, basis)[..size],
            size,
            work,
        )?))
    }

    /// The binding rows and then the others, on the free coordinates and the right-hand side.
    fn tableau<T: Clone>(&self, inequalities: &[Vec<T>], basis: Basis) -> Vec<Vec<T>> {
        let [free, binding, outside] = self.split(basis);
        let restrict = |row: &Vec<T>| {
            members(free)
                .map(|axis| &row[axis])
                .chain(&row[self.coordinates..])
                .cloned()
                .collect()
        };
        members(binding)
            .chain(members(outside))
            .map(|row| restrict(&inequalities[row]))
            .collect()
    }

    /// After elimination, each lower row holds its slack's coefficients, times the last pivot.
    fn binding<T: Exact>(&self, basis: Basis, tableau: &[Vec<T>], minor: &T) -> Checked<Basis> {
        require(!minor.is_zero(), Rejection::SingularBasis(basis))?;
        let [free, _, outside] = self.split(basis);
        let size = free.count_ones() as usize;
        let pivot_sign = size
            .checked_sub(1)
            .map_or(1, |last| sign(&tableau[last][last]));
        let mut binding = basis;
        for (inequality, row) in members(outside).zip(&tableau[size..]) {
            let lowest_term = row[size..]
                .iter()
                .find(|coefficient| !coefficient.is_zero());
            require(
                lowest_term.map(sign) == Some(pivot_sign),
                Rejection::InfeasibleBasis(basis),
            )?;
            if row[size].is_zero() {
                binding += 1 << inequality;
            }
        }
        Ok(binding)
    }

    /// All the inequalities that bind at a lexicographically feasible basis.
    fn vertex(&self, basis: Basis, work: &Work) -> Checked<Basis> {
        let [free, binding, outside] = self.split(basis);
        let sized = basis <= first(self.exact.len()) && free.count_ones() == binding.count_ones();
        require(
            sized,
            Rejection::Shape("a basis needs one inequality for each coordinate"),
        )?;
        let rows = Vec::from_iter(members(outside).chain(members(binding)));
        let column = |axis: usize| rows.iter().map(|&row| self.rounded[row][axis]).collect();
        let columns = members(free)
            .chain([self.coordinates])
            .map(column)
            .collect();
        if one_strict_sign(columns).is_some() {
            return Ok(basis);
        }
        let size = free.count_ones() as usize;
        work.spend(&[size, rows.len(), rows.len()])?;
        if let Some(mut tableau) = self.small.as_ref().map(|small| self.tableau(small, basis))
            && let Some(determinant) = eliminate(&mut tableau, size)
        {
            return self.binding(basis, &tableau, &determinant);
        }
        let mut tableau = self.tableau(&self.exact, basis);
        let determinant = eliminate_big(&mut tableau, size, work)?;
        self.binding(basis, &tableau, &determinant)
    }

    /// Checks that the list is complete. Returns the binding inequalities of each basis.
    pub fn vertices(&self, bases: &[Basis], work: &Work) -> Checked<Vec<Basis>> {
        increasing("bases", bases)?;
        require(
            bases.first() == Some(&first(self.coordinates)),
            Rejection::NoOrigin,
        )?;
        work.spend(&[bases.len(), self.exact.len(), self.exact.len(), 4])?;
        let chunks: Vec<_> = bases.chunks(256).collect();
        let vertices = work.each(&chunks, |chunk| {
            chunk
                .iter()
                .map(|&basis| self.vertex(basis, work))
                .collect::<Checked<Vec<_>>>()
        })?;
        work.each(&Vec::from_iter(0..EDGE_CLASSES), |&class| {
            closed(bases, class)
        })?;
        Ok(vertices.concat())
    }
}

/// Edges are paired in classes, by their lowest bits, to bound the memory.
const EDGE_CLASSES: Basis = 32;

/// Each edge of this class, a basis less one inequality, lies in exactly two bases.
fn closed(bases: &[Basis], class: Basis) -> Checked {
    let mut edges = Vec::new();
    for &basis in bases {
        let surplus = (basis % EDGE_CLASSES) ^ class;
        if surplus == 0 {
            edges.extend(members(basis - class).map(|dropped| basis - (1 << dropped)));
        } else if surplus.is_power_of_two() && basis & surplus != 0 {
            edges.push(basis - surplus);
        }
    }
    edges.sort_unstable();
    let open = edges
        .chunk_by(|a, b| a == b)
        .find(|copies| copies.len() != 2);
    open.map_or(Ok(()), |copies| Err(Rejection::OpenEdge(copies[0]).into()))
}
