//! Sets of up to 128 inequalities or strategies, and the way a polytope numbers its inequalities.

use crate::certificate::Basis;

/// A subset of {0, …, 127}. Sets compare as the numbers that have their members for bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set(Basis);

impl Set {
    /// {0, …, count − 1}, for a count from 1 to 128.
    pub fn first(count: usize) -> Self {
        Self(Basis::MAX >> (128 - count))
    }

    /// Every subset of this set, in increasing order.
    pub fn subsets(self) -> impl Iterator<Item = Self> {
        let next = move |subset: &Self| {
            (*subset != self).then(|| Self(subset.0.wrapping_sub(self.0) & self.0))
        };
        std::iter::successors(Some(Self::default()), next)
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn is_subset_of(self, other: Self) -> bool {
        self.minus(other).is_empty()
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn minus(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn with(self, member: usize) -> Self {
        self.union(Self(1 << member))
    }

    pub fn without(self, member: usize) -> Self {
        self.minus(Self(1 << member))
    }

    /// From the lowest.
    pub fn members(self) -> impl Iterator<Item = usize> + Clone {
        let mut rest = self.0;
        (0..self.len()).map(move |_| {
            let lowest = rest.trailing_zeros();
            rest &= rest - 1;
            lowest as usize
        })
    }
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        members.into_iter().fold(Self::default(), Self::with)
    }
}

impl From<Basis> for Set {
    fn from(bits: Basis) -> Self {
        Self(bits)
    }
}

impl From<Set> for Basis {
    fn from(set: Set) -> Self {
        set.0
    }
}

/// The inequalities of {y ≥ 0, Cy ≤ 1}: first y_j ≥ 0 for each coordinate, and then each row of C.
/// There is at least one of each kind, and there are at most 128 in all.
#[derive(Clone, Copy, Debug)]
pub struct Inequalities {
    pub coordinates: usize,
    pub rows: usize,
}

impl Inequalities {
    pub fn count(self) -> usize {
        self.coordinates + self.rows
    }

    pub fn all(self) -> Set {
        Set::first(self.count())
    }

    /// Those that bind at y = 0.
    pub fn origin(self) -> Set {
        Set::first(self.coordinates)
    }

    /// Those that bind where just the `positive` coordinates are not 0, and just these `rows` are 1.
    pub fn binding(self, positive: Set, rows: Set) -> Set {
        let zero = self.origin().minus(positive);
        zero.union(Set(rows.0 << self.coordinates))
    }

    /// The coordinates that a set of inequalities does not hold at 0.
    pub fn free_coordinates(self, set: Set) -> Set {
        self.origin().minus(set)
    }

    /// The rows of C that are in a set of inequalities.
    pub fn rows_in(self, set: Set) -> Set {
        Set(set.0 >> self.coordinates)
    }

    /// Whether no more inequalities bind at a vertex than it takes to determine a point.
    pub fn is_simple(self, vertex: Set) -> bool {
        vertex.len() == self.coordinates
    }

    /// What a basis makes of the inequalities. They keep their numbers.
    pub fn split(self, basis: Set) -> Split {
        Split {
            free: self.free_coordinates(basis),
            binding_rows: basis.minus(self.origin()),
            outside: self.all().minus(basis),
        }
    }
}

/// A basis's point solves the `binding_rows` as equations in the `free` coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    pub free: Set,
    pub binding_rows: Set,
    /// The inequalities that are not in the basis.
    pub outside: Set,
}
