//! The problem x ≥ 0, Mx − b ≥ 0, xᵀ(Mx − b) = 0, read as a circuit.
//!
//! Row i says that x_i = max(0, ℓ_i), where the input ℓ_i is affine in the other unknowns: x_i is a
//! gate. The columns that have entries above the diagonal are the outputs. Those entries read a
//! point λ in their place, so that the gates compute a map Φ(λ) whose fixed points solve the LCP.

/// Unknowns that a problem may have. A reduced game of that size takes about 3 GB.
pub const MOST_UNKNOWNS: usize = 1 << 24;
/// Outputs that a problem may have. Each step solves a dense system of that size.
const MOST_OUTPUTS: usize = 1024;

/// An entry of M. Rows and columns count from 0.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub row: u32,
    pub column: u32,
    pub value: f64,
}

/// Why a matrix is no circuit. Rows count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unsuitable {
    #[error("the diagonal entry of row {0} is not positive")]
    Diagonal(usize),
    #[error("{0} columns have entries above the diagonal, and the limit is {MOST_OUTPUTS}")]
    Outputs(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Term {
    pub variable: u32,
    pub coefficient: f64,
}

/// How a gate may be a plain multiple of an earlier gate, its unit. It then keeps its sign however
/// the unit moves.
#[derive(Clone, Copy)]
pub(super) enum Proportion {
    Never,
    /// Its input has no constant. So it is a multiple if each other positive gate that it reads is.
    Inherited {
        unit: u32,
    },
    /// While the gate `through` is positive, that cancels all of the input but this multiple.
    Cancelled {
        unit: u32,
        through: u32,
        factor: f64,
    },
}

impl Proportion {
    pub fn unit(self) -> Option<usize> {
        match self {
            Self::Never => None,
            Self::Inherited { unit } | Self::Cancelled { unit, .. } => Some(unit as usize),
        }
    }
}

/// Its variables are the coordinates of λ, and then the gates.
pub struct Lcp {
    /// For each coordinate, the variable that is fed back to it.
    pub(super) outputs: Vec<usize>,
    pub(super) constants: Vec<f64>,
    pub(super) proportions: Vec<Proportion>,
    terms: Lists<Term>,
    readers: Lists<u32>,
}

/// One list for each variable, end to end.
struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Lists<T> {
    #[inline]
    fn of(&self, variable: usize) -> &[T] {
        &self.items[self.starts[variable]..self.starts[variable + 1]]
    }
}

impl Lcp {
    /// M has a row and a column for each entry of b. Entries in one place add up.
    pub fn new(mut entries: Vec<Entry>, b: &[f64]) -> Result<Self, Unsuitable> {
        let above = entries
            .iter()
            .filter(|entry| entry.column > entry.row && entry.value != 0.0);
        let mut fed_back = Vec::from_iter(above.map(|entry| entry.column));
        fed_back.sort_unstable();
        fed_back.dedup();
        let dimension = fed_back.len();
        if dimension > MOST_OUTPUTS {
            return Err(Unsuitable::Outputs(dimension));
        }
        let mut lcp = Self {
            outputs: fed_back
                .iter()
                .map(|&column| dimension + column as usize)
                .collect(),
            constants: vec![0.0; dimension],
            proportions: vec![Proportion::Never; dimension],
            terms: Lists {
                starts: vec![0; dimension + 1],
                items: Vec::with_capacity(entries.len()),
            },
            readers: Lists {
                starts: Vec::new(),
                items: Vec::new(),
            },
        };
        entries.sort_by_key(|entry| entry.row);
        let mut rest = entries.as_slice();
        for (row, constant) in (0..).zip(b) {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|entry| entry.row == row).count());
            let on_diagonal = own.iter().filter(|entry| entry.column == row);
            let diagonal: f64 = on_diagonal.map(|entry| entry.value).sum();
            if diagonal <= 0.0 {
                return Err(Unsuitable::Diagonal(row as usize + 1));
            }
            let term = |entry: &Entry| Term {
                variable: match entry.column > row {
                    true => fed_back.partition_point(|&column| column < entry.column) as u32,
                    false => dimension as u32 + entry.column,
                },
                coefficient: -entry.value / diagonal,
            };
            let others = own
                .iter()
                .filter(|entry| entry.column != row && entry.value != 0.0);
            lcp.add_gate(combined(others.map(term).collect()), constant / diagonal);
        }
        lcp.readers = lcp.transposed();
        Ok(lcp)
    }

    /// The rows of M.
    pub fn size(&self) -> usize {
        self.variables() - self.dimension()
    }

    /// The coordinates of λ.
    pub(super) fn dimension(&self) -> usize {
        self.outputs.len()
    }

    pub(super) fn variables(&self) -> usize {
        self.constants.len()
    }

    /// What a gate's input adds to its constant. A gate's unit is among them, if only with a 0.
    #[inline]
    pub(super) fn terms(&self, gate: usize) -> &[Term] {
        self.terms.of(gate)
    }

    /// The gates that have a term in this variable.
    #[inline]
    pub(super) fn readers(&self, variable: usize) -> &[u32] {
        self.readers.of(variable)
    }

    fn add_gate(&mut self, mut terms: Vec<Term>, constant: f64) {
        // A coordinate may be negative, and a chain of units would have to be followed.
        let is_fit = |proportion: &Proportion| {
            let unit = proportion.unit();
            unit.is_some_and(|unit| {
                unit >= self.dimension() && self.proportions[unit].unit().is_none()
            })
        };
        let first = terms.first().filter(|_| constant == 0.0);
        let inherited = first.map(|term| Proportion::Inherited {
            unit: term.variable,
        });
        let proportion = inherited
            .filter(is_fit)
            .or_else(|| self.cancelled(&terms, constant).filter(is_fit));
        if let Some(Proportion::Cancelled { unit, .. }) = proportion {
            terms.push(Term {
                variable: unit,
                coefficient: 0.0,
            });
        }
        self.proportions
            .push(proportion.unwrap_or(Proportion::Never));
        self.constants.push(constant);
        self.terms.items.extend(terms);
        self.terms.starts.push(self.terms.items.len());
    }

    /// Puts the last term's own input in its place, and looks whether a single term remains.
    fn cancelled(&self, terms: &[Term], constant: f64) -> Option<Proportion> {
        let (last, others) = terms.split_last()?;
        let through = last.variable as usize;
        let inner = self.terms(through);
        if constant + last.coefficient * self.constants[through] != 0.0 || inner.len() > terms.len()
        {
            return None;
        }
        let scaled = |term: &Term| Term {
            coefficient: last.coefficient * term.coefficient,
            ..*term
        };
        match combined(
            inner
                .iter()
                .map(scaled)
                .chain(others.iter().copied())
                .collect(),
        )[..]
        {
            [only] if through >= self.dimension() => Some(Proportion::Cancelled {
                unit: only.variable,
                through: last.variable,
                factor: only.coefficient,
            }),
            _ => None,
        }
    }

    fn transposed(&self) -> Lists<u32> {
        let mut starts = vec![0; self.variables() + 1];
        for term in &self.terms.items {
            starts[term.variable as usize] += 1;
        }
        for variable in 1..starts.len() {
            starts[variable] += starts[variable - 1];
        }
        // Each list is filled from its end.
        let mut items = vec![0; self.terms.items.len()];
        for gate in (0..self.variables()).rev() {
            for term in self.terms(gate) {
                let start = &mut starts[term.variable as usize];
                *start -= 1;
                items[*start] = gate as u32;
            }
        }
        Lists { starts, items }
    }
}

/// In order, with one term for each variable, and none that is 0.
fn combined(mut terms: Vec<Term>) -> Vec<Term> {
    terms.sort_by_key(|term| term.variable);
    terms.dedup_by(|later, kept| {
        let is_repeated = later.variable == kept.variable;
        if is_repeated {
            kept.coefficient += later.coefficient;
        }
        is_repeated
    });
    terms.retain(|term| term.coefficient != 0.0);
    terms
}
