//! Affine functions of λ. Each has a coefficient for each coordinate and then its constant, in
//! whole vectors.

use crate::linear::float::{LANES, Vector};

pub struct Forms {
    vectors: Vec<Vector>,
    dimension: usize,
    /// The sum that is under way.
    sum: Vec<Vector>,
}

impl Forms {
    /// The first forms are the coordinates themselves.
    pub fn new(dimension: usize) -> Self {
        let mut forms = Self {
            vectors: Vec::new(),
            dimension,
            sum: vec![[0.0; LANES]; dimension / LANES + 1],
        };
        for axis in 0..dimension {
            forms.push();
            let start = axis * forms.sum.len();
            forms.vectors[start..].as_flattened_mut()[axis] = 1.0;
        }
        forms
    }

    /// Adds the form 0.
    pub fn push(&mut self) {
        self.vectors
            .resize(self.vectors.len() + self.sum.len(), [0.0; LANES]);
    }

    #[inline(always)]
    pub fn get(&self, form: usize) -> &[Vector] {
        &self.vectors[form * self.sum.len()..][..self.sum.len()]
    }

    /// What the forms multiply: these coordinates, and then 1 for a point or 0 for a direction.
    pub fn argument(&self, coordinates: &[f64], last: f64) -> Vec<Vector> {
        let mut argument = vec![[0.0; LANES]; self.sum.len()];
        argument.as_flattened_mut()[..self.dimension]
            .copy_from_slice(&coordinates[..self.dimension]);
        argument.as_flattened_mut()[self.dimension] = last;
        argument
    }

    #[inline(always)]
    pub fn apply(&self, form: usize, argument: &[Vector]) -> f64 {
        let mut sum = [0.0; LANES];
        for (own, other) in self.get(form).iter().zip(argument) {
            sum = std::array::from_fn(|lane| sum[lane] + own[lane] * other[lane]);
        }
        (sum[0] + sum[2]) + (sum[1] + sum[3])
    }

    /// How much a form can change while no coordinate moves by more than 1.
    #[inline(always)]
    pub fn steepness(&self, form: usize) -> f64 {
        let gradient = &self.get(form).as_flattened()[..self.dimension];
        gradient.iter().map(|slope| slope.abs()).sum()
    }

    /// Makes a form the constant plus these multiples of others. Returns whether that changes it.
    #[inline(always)]
    pub fn assign(&mut self, form: usize, constant: f64, multiples: &[(usize, f64)]) -> bool {
        let width = self.sum.len();
        for (place, total) in self.sum.iter_mut().enumerate() {
            let mut sum = [0.0; LANES];
            for &(other, factor) in multiples {
                let added = &self.vectors[other * width + place];
                sum = std::array::from_fn(|lane| sum[lane] + factor * added[lane]);
            }
            *total = sum;
        }
        self.sum.as_flattened_mut()[self.dimension] += constant;
        let own = &mut self.vectors[form * width..][..width];
        let is_new = *own != self.sum;
        own.copy_from_slice(&self.sum);
        is_new
    }
}
