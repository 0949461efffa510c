//! The inequalities that are tight at a mixed strategy. They name the face that has it inside.

use crate::explicit::profile::Play;

/// A set of one player's inequalities.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tight {
    coordinates: usize,
    bits: Vec<u64>,
}

impl Tight {
    /// The player has the first number of strategies, and the other player the second.
    pub fn new([coordinates, responses]: [usize; 2], is_tight: impl Fn(usize) -> bool) -> Self {
        let mut bits = vec![0; (coordinates + responses).div_ceil(64)];
        for number in (0..coordinates + responses).filter(|&number| is_tight(number)) {
            bits[number / 64] |= 1 << (number % 64);
        }
        Self { coordinates, bits }
    }

    pub fn of_play(size: [usize; 2], play: &Play) -> Self {
        Self::new(size, |number| match number.checked_sub(size[0]) {
            None => play.support.binary_search(&number).is_err(),
            Some(response) => play.best_responses.binary_search(&response).is_ok(),
        })
    }

    pub fn contains(&self, number: usize) -> bool {
        (self.bits[number / 64] >> (number % 64)) & 1 == 1
    }

    /// Whether this face lies within the other: all that is tight there is tight here.
    pub fn lies_within(&self, other: &Self) -> bool {
        let mut words = self.bits.iter().zip(&other.bits);
        words.all(|(here, there)| there & !here == 0)
    }

    /// In increasing order, as are the best responses.
    pub fn support(&self) -> Vec<usize> {
        Vec::from_iter((0..self.coordinates).filter(|&own| !self.contains(own)))
    }

    pub fn best_responses(&self) -> Vec<usize> {
        let tight = (self.coordinates..64 * self.bits.len()).filter(|&n| self.contains(n));
        tight.map(|number| number - self.coordinates).collect()
    }

    /// What a list of faces is sorted by.
    pub fn order<const N: usize>(faces: [&Self; N]) -> impl Ord + use<N> {
        // From the highest member down, lists compare as the numbers that have their bits.
        let as_number = |set: Vec<usize>| Vec::from_iter(set.into_iter().rev());
        let supports = faces.map(|face| as_number(face.support()));
        let responses = faces.map(|face| as_number(face.best_responses()));
        let played: usize = supports.iter().map(Vec::len).sum();
        (played, supports, responses)
    }
}
