//! Section 5.1: a max-affine map as a stream of gates x = max(0, ℓ), closed by its anchor gates.

use num_traits::Signed;

use crate::certificate::Rational;

/// The coefficients of a map: machine integers for a circuit's, rationals for a small one.
pub trait Scalar: Clone + Ord + Signed {
    fn rational(&self) -> Rational;
    fn is_whole(&self) -> bool;
}

impl Scalar for i64 {
    fn rational(&self) -> Rational {
        Rational::from_integer((*self).into())
    }

    #[inline]
    fn is_whole(&self) -> bool {
        true
    }
}

impl Scalar for Rational {
    fn rational(&self) -> Rational {
        self.clone()
    }

    fn is_whole(&self) -> bool {
        self.is_integer()
    }
}

/// The d inputs have the numbers 0 to d − 1, and the gates follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable {
    pub number: usize,
    /// Where to keep its value. A slot is given out again once no later row reads it.
    pub slot: usize,
}

impl Variable {
    pub fn input(axis: usize) -> Self {
        Self {
            number: axis,
            slot: axis,
        }
    }
}

pub type Term<T> = (Variable, T);

#[derive(Clone, Debug)]
pub struct Affine<T> {
    pub terms: Vec<Term<T>>,
    pub constant: T,
}

impl<T: Scalar> Affine<T> {
    pub fn scaled(&self, factor: T) -> impl Iterator<Item = (Variable, T)> {
        self.terms
            .iter()
            .map(move |(variable, c)| (*variable, c.clone() * factor.clone()))
    }
}

/// gate = max(0, input / divisor). The terms are sorted, distinct and nonzero.
#[derive(Clone, Debug)]
pub struct Row<T> {
    pub gate: Variable,
    pub input: Affine<T>,
    pub divisor: T,
    /// Whether this gate is the next output o_ℓ.
    pub is_output: bool,
}

/// Adds up the terms that share a key, and drops those that cancel.
pub fn combine<K: Ord + Copy, T: Scalar>(terms: &mut Vec<(K, T)>) {
    // A long list is two sorted ones, which the stable sort merges.
    terms.sort_by_key(|term| term.0);
    terms.dedup_by(|later, kept| {
        let repeated = later.0 == kept.0;
        if repeated {
            kept.1 = kept.1.clone() + later.1.clone();
        }
        repeated
    });
    terms.retain(|term| !term.1.is_zero());
}

/// Whether [`combine`] would change nothing, as in nearly all the rows of a large game.
#[inline(always)]
fn is_combined<T: Scalar>(terms: &[Term<T>]) -> bool {
    terms.is_sorted_by(|a, b| a.0.number < b.0.number) && !terms.iter().any(|term| term.1.is_zero())
}

/// Numbers the gates, and hands each row to a reader. No row is kept.
pub struct NormalForm<'a, T> {
    /// The row that comes next. Its buffer is used again for each gate.
    pub next: Row<T>,
    reader: &'a mut dyn FnMut(&Row<T>),
}

impl<'a, T: Scalar> NormalForm<'a, T> {
    pub fn new(dimension: usize, reader: &'a mut dyn FnMut(&Row<T>)) -> Self {
        let input = Affine {
            terms: Vec::new(),
            constant: T::zero(),
        };
        let gate = Variable {
            number: dimension,
            slot: dimension,
        };
        Self {
            next: Row {
                gate,
                input,
                divisor: T::one(),
                is_output: false,
            },
            reader,
        }
    }

    /// The gate max(0, terms + constant).
    #[inline(always)]
    pub fn gate(&mut self, terms: impl IntoIterator<Item = Term<T>>, constant: T) -> Variable {
        let row = &mut self.next;
        row.input.terms.clear();
        row.input.terms.extend(terms);
        if !is_combined(&row.input.terms) {
            combine(&mut row.input.terms);
        }
        row.input.constant = constant;
        (self.reader)(row);
        let gate = row.gate;
        row.gate = Variable {
            number: gate.number + 1,
            slot: gate.slot + 1,
        };
        (row.divisor, row.is_output) = (T::one(), false);
        gate
    }

    /// The gate max(0, a − b). Then max(a, b) is b plus it, and min(a, b) is a less it.
    pub fn excess(&mut self, a: &Affine<T>, b: &Affine<T>) -> Variable {
        let terms = a.scaled(T::one()).chain(b.scaled(-T::one()));
        self.gate(terms, a.constant.clone() - b.constant.clone())
    }

    /// The first gate of clip(h/divisor): p = max(0, 1 − h/divisor).
    pub fn complement(&mut self, h: &Affine<T>, divisor: T) -> Variable {
        self.next.divisor = divisor.clone();
        self.gate(h.scaled(-T::one()), divisor - h.constant.clone())
    }

    /// The second gate of a clip: max(0, 1 − p).
    pub fn one_less(&mut self, p: Variable) -> Variable {
        self.gate([(p, -T::one())], T::one())
    }
}

/// A map of the cube. Its rows are the LCP of Section 5.2, with o_ℓ in the place of input ℓ.
pub trait MaxAffine {
    type Scalar: Scalar;

    fn dimension(&self) -> usize;

    /// Builds the map's own gates, and returns its outputs h_1, …, h_d.
    fn build(&self, form: &mut NormalForm<Self::Scalar>) -> Vec<Affine<Self::Scalar>>;

    /// Every gate in order, ending with p_1, o_1, …, p_d, o_d.
    fn rows(&self, reader: &mut dyn FnMut(&Row<Self::Scalar>)) {
        let mut form = NormalForm::new(self.dimension(), reader);
        for output in self.build(&mut form) {
            let p = form.complement(&output, num_traits::one());
            form.next.is_output = true;
            form.one_less(p);
        }
    }
}

/// The column of S and of M, from 0, that a variable has in a game of this many strategies.
pub fn column(variable: Variable, dimension: usize, strategies: usize) -> usize {
    match variable.number.checked_sub(dimension) {
        Some(gate) => gate,
        None => strategies - 2 * (dimension - variable.number),
    }
}
