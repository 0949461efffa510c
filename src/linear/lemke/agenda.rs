//! The gates that a step has yet to review.

/// A set of gates, which gives them up in increasing order.
pub struct Agenda {
    words: Vec<u64>,
    /// No earlier word has a member.
    first: usize,
}

impl Agenda {
    pub fn new(variables: usize) -> Self {
        Self {
            words: vec![0; variables.div_ceil(64)],
            first: 0,
        }
    }

    #[inline]
    pub fn add(&mut self, gate: usize) {
        self.words[gate / 64] |= 1 << (gate % 64);
    }

    #[inline]
    pub fn add_all(&mut self, gates: &[u32]) {
        gates.iter().for_each(|&gate| self.add(gate as usize));
    }

    /// Until it has returned None, only later gates may be added.
    #[inline]
    pub fn take_first(&mut self) -> Option<usize> {
        let Some(skipped) = self.words[self.first..].iter().position(|&word| word != 0) else {
            self.first = 0;
            return None;
        };
        self.first += skipped;
        let word = &mut self.words[self.first];
        let lowest = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(64 * self.first + lowest)
    }
}
