//! Sinks, noncanonical sources, and the simplex that Lemma 4.7 gives to each.

use serde::{Deserialize, Serialize};

use crate::certificate::Number;
use crate::construction::Function::{Predecessor, Successor};
use crate::construction::{Aig, FALSE, Literal, Oracle, TRUE, phase_axis};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Endpoint {
    Source,
    Sink,
}

pub const ENDPOINTS: [Endpoint; 2] = [Endpoint::Source, Endpoint::Sink];

/// One coordinate of the lowest corner of an endpoint's cube: `low`, or 64 more if it is high.
#[derive(Clone, Copy)]
pub struct Corner {
    pub low: usize,
    pub is_high: Literal,
}

/// Definition 2.4: P(0) = 0, S(0) ≠ 0 and P(S(0)) = 0.
pub fn is_normalized(aig: &mut Aig, oracle: &mut impl Oracle, bits: usize) -> Literal {
    let zero = vec![FALSE; bits];
    let before = oracle.call(aig, Predecessor, &zero);
    let after = oracle.call(aig, Successor, &zero);
    let back = oracle.call(aig, Predecessor, &after);
    let conditions = [!aig.any(&before), aig.any(&after), !aig.any(&back)];
    aig.all(&conditions)
}

/// The low `bits` bits of a vertex's number, as constants.
pub fn vertex_bits(vertex: &Number, bits: usize) -> Vec<Literal> {
    let vertex = vertex.rational();
    (0..bits)
        .map(|bit| TRUE.is(vertex.numer().bit(bit as u64)))
        .collect()
}

impl Endpoint {
    /// A sink has P(S(x)) ≠ x. A noncanonical source has S(P(x)) ≠ x and x ≠ 0.
    pub fn holds(self, aig: &mut Aig, oracle: &mut impl Oracle, x: &[Literal]) -> Literal {
        let (there, back, eligible) = match self {
            Self::Sink => (Successor, Predecessor, TRUE),
            Self::Source => (Predecessor, Successor, aig.any(x)),
        };
        let neighbor = oracle.call(aig, there, x);
        let returned = oracle.call(aig, back, &neighbor);
        let linked = aig.equal(&returned, x);
        aig.and(eligible, !linked)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Sink => "sink",
        }
    }

    /// The index that the theorem gives to this kind of endpoint.
    pub fn index(self) -> i8 {
        if self == Self::Sink { 1 } else { -1 }
    }

    /// SPEC.md §2, the endpoint simplex: the lowest corner of its cube, axis by axis.
    pub fn corner(self, x: &[Literal]) -> Vec<Corner> {
        let is_sink = TRUE.is(self == Self::Sink);
        let register = x
            .iter()
            .chain([&is_sink])
            .map(|&is_high| Corner { low: 32, is_high });
        let phase = Corner {
            low: if self == Self::Sink { 32 } else { 31 },
            is_high: is_sink,
        };
        let auxiliary = Corner {
            low: 35,
            is_high: FALSE,
        };
        register
            .clone()
            .chain(register)
            .chain([phase, auxiliary])
            .collect()
    }

    /// Every [`offset`](Self::offset), by color and then by axis.
    pub fn offsets(self, dimension: usize) -> Vec<Vec<bool>> {
        let vertex = |color| {
            (0..dimension)
                .map(|axis| self.offset(dimension, color, axis))
                .collect()
        };
        (0..=dimension).map(vertex).collect()
    }

    /// Whether the simplex's vertex of this color is one above the corner on this axis.
    pub fn offset(self, dimension: usize, color: usize, axis: usize) -> bool {
        let phase = phase_axis(dimension);
        match color.checked_sub(1) {
            None => self == Self::Sink,
            Some(_) if axis == phase => self == Self::Source,
            Some(color_axis) => color_axis == phase || axis < color_axis,
        }
    }
}
