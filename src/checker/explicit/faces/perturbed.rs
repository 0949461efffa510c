//! The one equilibrium in a leaf of the perturbed game, where each response j gets t^(j+1) less.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::AddAssign;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::FaceFault;
use super::node::Node;
use super::side::Side;
use super::subsets::{bordered, square_size};
use super::tight::Tight;
use crate::certificate::Player;
use crate::cost::words;
use crate::exact::elimination::{eliminate_big, parity, sign};
use crate::{Checked, Work, cost};

pub struct PerturbedEquilibrium {
    pub index: i8,
    /// What is tight at t = 0.
    pub limit: [Tight; 2],
}

/// The node's playable strategies are best responses at just one profile, which is an equilibrium.
pub fn equilibrium(node: &Node, sides: &[Side; 2], work: &Work) -> Checked<PerturbedEquilibrium> {
    let marked = Player::BOTH.map(|player| node.tight(player));
    let basis = [0, 1].map(|place| {
        let size = sides[place].size();
        Tight::new(size, |number| match number.checked_sub(size[0]) {
            None => marked[place].contains(number),
            Some(response) => !marked[1 - place].contains(response),
        })
    });
    let is_marked = marked[0].lies_within(&basis[0]) && marked[1].lies_within(&basis[1]);
    let size = square_size(&basis, sides).filter(|_| is_marked);
    let size = size.ok_or(FaceFault::NotPerturbedEquilibrium)?;
    let [x, y] = [0, 1].map(|place| vertex(&sides[place], &basis[place], work));
    let (x, y) = (x?, y?);
    Ok(PerturbedEquilibrium {
        index: parity(size) * x.sign * if node.mirrored { 1 } else { y.sign },
        limit: [x.limit, y.limit],
    })
}

/// A vertex of one player's perturbed polyhedron.
struct Vertex {
    /// The sign of Δ.
    sign: i8,
    limit: Tight,
}

/// The basis is nonsingular, its support is positive, and its responses are the best ones.
fn vertex(side: &Side, basis: &Tight, work: &Work) -> Checked<Vertex> {
    let (support, binding) = (basis.support(), basis.best_responses());
    let mut rows = equations(side, basis);
    let (size, width) = (rows.len(), rows[0].len());
    FaceFault::NotPerturbedEquilibrium.unless(width == size + 1 + binding.len())?;
    let unknown = |place| Vec::from_iter((0..width).map(|column| u8::from(column == place).into()));
    rows.extend((0..support.len()).map(unknown));
    let determinant = eliminate_big(&mut rows, size, work)?;
    FaceFault::NotPerturbedEquilibrium.unless(!determinant.is_zero())?;
    // Each lower row now holds its unknown's constant and coefficients, times the last pivot.
    let pivot = &rows[size - 1][size - 1];
    let powers = Vec::from_iter(
        [0].into_iter()
            .chain(binding.iter().map(|response| response + 1)),
    );
    let mut payoffs = Vec::from_iter(
        (1..=side.other.count()).map(|power| Series::of([(power, -pivot * sign(pivot))])),
    );
    let mut is_played = vec![false; side.own.count()];
    for (&own, row) in support.iter().zip(&rows[size..]) {
        let length = row[size..].iter().map(words).sum();
        work.spend(cost::weighing(length, payoffs.len(), side.words))?;
        let times = |factor: BigInt| {
            Series::of(
                powers
                    .iter()
                    .copied()
                    .zip(row[size..].iter().map(|term| term * &factor * sign(pivot))),
            )
        };
        FaceFault::NotPerturbedEquilibrium.unless(times(BigInt::one()) > Series::of([]))?;
        is_played[own] = !row[size].is_zero();
        side.columns[own]
            .nonzero()
            .for_each(|(response, entry)| payoffs[response] += times(entry));
    }
    let at_zero = side
        .other
        .induction(payoffs.iter().map(Series::constant).collect());
    let [best, best_at_zero] = [side.other.induction(payoffs).optimal, at_zero.optimal]
        .map(|optimal| side.other.wholly(optimal));
    let found = (0..best.len()).filter(|&response| best[response]);
    FaceFault::NotPerturbedEquilibrium.unless(found.eq(binding))?;
    let is_tight = is_played
        .iter()
        .map(|played| !played)
        .chain(best_at_zero)
        .collect::<Vec<_>>();
    Ok(Vertex {
        sign: sign(&determinant),
        limit: Tight::new(side.size(), |number| is_tight[number]),
    })
}

/// The forms that are 0 at the vertex: in the unknowns, 1, and each binding response's power of t.
fn equations(side: &Side, basis: &Tight) -> Vec<Vec<BigInt>> {
    let (mut rows, binding) = (bordered(side, basis), basis.best_responses().len());
    for (position, row) in rows.iter_mut().enumerate() {
        let unknowns = row.len();
        row.resize(unknowns + 1 + binding, BigInt::zero());
        // First come −s_j − t^(j+1) = 0, and then Σx − 1 = 0.
        if position <= binding {
            row[unknowns + (position + 1) % (binding + 1)] = -BigInt::one();
        }
    }
    rows
}

/// A polynomial in the infinitesimal t > 0: the coefficient of each power. None is 0.
#[derive(Clone, PartialEq, Eq)]
struct Series(BTreeMap<usize, BigInt>);

impl Series {
    fn of(terms: impl IntoIterator<Item = (usize, BigInt)>) -> Self {
        Self(
            terms
                .into_iter()
                .filter(|(_, term)| !term.is_zero())
                .collect(),
        )
    }

    fn coefficient(&self, power: usize) -> &BigInt {
        static ZERO: BigInt = BigInt::ZERO;
        self.0.get(&power).unwrap_or(&ZERO)
    }

    fn constant(&self) -> BigInt {
        self.coefficient(0).clone()
    }
}

impl AddAssign for Series {
    fn add_assign(&mut self, other: Self) {
        for (power, term) in other.0 {
            *self.0.entry(power).or_default() += term;
        }
        self.0.retain(|_, term| !term.is_zero());
    }
}

/// The lowest power that differs decides.
impl Ord for Series {
    fn cmp(&self, other: &Self) -> Ordering {
        let compare = |power: usize| self.coefficient(power).cmp(other.coefficient(power));
        let powers = self.0.keys().chain(other.0.keys()).copied();
        powers
            .filter(|&power| compare(power).is_ne())
            .min()
            .map_or(Ordering::Equal, compare)
    }
}

impl PartialOrd for Series {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;
    use crate::certificate::{Game, Number};

    #[test]
    fn of_two_responses_that_tie_only_the_later_is_best_in_the_perturbed_game() {
        let work = &Work::new(Settings::default());
        let ones = vec![vec![Number::from(1); 2]];
        let game = Game {
            a: ones.clone(),
            b: ones,
        };
        let side = Side::of_matrix(&game, Player::Row, work).unwrap();
        let binding = |response: usize| {
            let basis = Tight::new([1, 2], |number| number == 1 + response);
            vertex(&side, &basis, work).map(|vertex| vertex.limit.best_responses())
        };
        assert_eq!(binding(0), Err(FaceFault::NotPerturbedEquilibrium.into()));
        assert_eq!(binding(1), Ok(vec![0, 1]));
    }
}
