//! An affine function along a line, and the tolerances with which it is compared with 0.

// These are distances in λ. An input is compared with one of them times its own steepness.
/// So near 0, an input is taken for a rounded 0.
const NOISE: f64 = 2e-14;
/// How far a step passes a kink, so that all the gates which tie there flip at once.
const OVERSHOOT: f64 = 1e-11;
/// A gate that is this near to a kink is looked at again after the step.
pub const NEAR: f64 = 1e-8;

#[derive(Clone, Copy, Default)]
pub struct Motion {
    pub value: f64,
    pub rate: f64,
    /// A bound on the rate in any direction whose largest coordinate is 1.
    pub steepness: f64,
}

impl Motion {
    #[inline(always)]
    pub fn times(self, factor: f64) -> Self {
        Self {
            value: factor * self.value,
            rate: factor * self.rate,
            steepness: factor.abs() * self.steepness,
        }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            rate: self.rate + other.rate,
            steepness: self.steepness + other.steepness,
        }
    }

    #[inline(always)]
    pub fn is_positive(self) -> bool {
        self.value > NOISE * self.steepness
    }

    /// How far λ must move before it can be 0.
    #[inline(always)]
    pub fn clearance(self) -> f64 {
        if self.steepness > 0.0 {
            self.value.abs() / self.steepness
        } else {
            f64::INFINITY
        }
    }

    /// For a function that should stay positive: whether it may be 0 after this step.
    #[inline(always)]
    pub fn is_in_doubt_after(self, step: f64) -> bool {
        self.value + step * self.rate < NEAR * self.steepness
    }

    /// Whether it is in doubt anywhere on the step. The step is cut where it is clearly negative.
    #[inline(always)]
    pub fn blocks(self, step: &mut f64) -> bool {
        if !(self.is_in_doubt_after(0.0) | self.is_in_doubt_after(*step)) {
            return false;
        }
        if -self.rate > NOISE * self.steepness {
            let room = self.value + OVERSHOOT * self.steepness;
            *step = step.min(room / -self.rate).max(0.0);
        }
        true
    }
}
