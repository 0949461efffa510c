//! Integer arithmetic in AND gates.

use nashcert_checker::construction::{Aig, FALSE, Literal, TRUE};
use num_bigint::BigInt;

/// An integer in two's complement, from the lowest bit. The last bit is the sign.
#[derive(Clone)]
pub struct Word(Vec<Literal>);

impl Word {
    pub fn constant(value: &BigInt) -> Self {
        Self(
            (0..=value.bits())
                .map(|bit| TRUE.is(value.bit(bit)))
                .collect(),
        )
    }

    pub fn zero() -> Self {
        Self(vec![FALSE])
    }

    pub fn is_negative(&self) -> Literal {
        self.bit(self.0.len())
    }

    /// Beyond the end, every bit is the sign.
    fn bit(&self, place: usize) -> Literal {
        self.0[place.min(self.0.len() - 1)]
    }

    fn width(&self) -> usize {
        self.0.len()
    }

    /// The same value without the top bits that only repeat the sign.
    fn trimmed(mut bits: Vec<Literal>) -> Self {
        while let [.., below, top] = bits[..]
            && below == top
        {
            bits.pop();
        }
        Self(bits)
    }

    /// For a value that is known to fit this width.
    pub fn cut_to(&self, width: usize) -> Self {
        Self::trimmed(self.0.iter().copied().take(width).collect())
    }
}

/// A graph under construction, with arithmetic.
#[derive(Default)]
pub struct Gates {
    pub aig: Aig,
}

impl Gates {
    pub fn and(&mut self, a: Literal, b: Literal) -> Literal {
        self.aig.and(a, b)
    }

    pub fn or(&mut self, a: Literal, b: Literal) -> Literal {
        self.aig.or(a, b)
    }

    pub fn xor(&mut self, a: Literal, b: Literal) -> Literal {
        self.half_adder(a, b).0
    }

    /// The sum bit and the carry, in three gates.
    fn half_adder(&mut self, a: Literal, b: Literal) -> (Literal, Literal) {
        let (both, either) = (self.and(a, b), self.or(a, b));
        (self.and(either, !both), both)
    }

    pub fn is_zero(&mut self, word: &Word) -> Literal {
        !self.aig.any(&word.0)
    }

    /// The low `width` bits of a + b, or of a − b where `subtract` holds.
    fn sum(&mut self, a: &Word, b: &Word, subtract: Literal, width: usize) -> Vec<Literal> {
        let mut carry = subtract;
        let bit = |place| {
            let added = self.xor(b.bit(place), subtract);
            let (half, first_carry) = self.half_adder(a.bit(place), added);
            let (sum, second_carry) = self.half_adder(half, carry);
            carry = self.or(first_carry, second_carry);
            sum
        };
        (0..width).map(bit).collect()
    }

    pub fn difference(&mut self, a: &Word, b: &Word) -> Word {
        Word::trimmed(self.sum(a, b, TRUE, a.width().max(b.width()) + 1))
    }

    pub fn negated_if(&mut self, condition: Literal, word: &Word) -> Word {
        Word::trimmed(self.sum(&Word::zero(), word, condition, word.width() + 1))
    }

    /// The word, or 0.
    pub fn masked(&mut self, kept: Literal, word: &Word) -> Word {
        Word::trimmed(word.0.iter().map(|&bit| self.and(kept, bit)).collect())
    }

    pub fn choose(&mut self, condition: Literal, then: &Word, otherwise: &Word) -> Word {
        let bit = |place| {
            self.aig
                .choose(condition, then.bit(place), otherwise.bit(place))
        };
        Word::trimmed((0..then.width().max(otherwise.width())).map(bit).collect())
    }

    /// The word whose flag is set, or 0 if none is. At most one may be.
    pub fn select<'a>(&mut self, flags: &[Literal], words: impl Iterator<Item = &'a Word>) -> Word {
        let mut selected = Word::zero();
        for (&flag, word) in flags.iter().zip(words) {
            let masked = self.masked(flag, word);
            let width = selected.width().max(masked.width());
            let bit = |place| self.or(selected.bit(place), masked.bit(place));
            selected = Word::trimmed((0..width).map(bit).collect());
        }
        selected
    }

    /// By shifting and adding. The sign bit of b counts negatively.
    pub fn product(&mut self, a: &Word, b: &Word) -> Word {
        let (mut low_bits, mut high) = (Vec::new(), Word::zero());
        for (place, &bit) in b.0.iter().enumerate() {
            let term = self.masked(bit, a);
            let sum = self.sum(&high, &term, TRUE.is(place + 1 == b.width()), a.width() + 1);
            low_bits.push(sum[0]);
            high = Word::trimmed(sum[1..].to_vec());
        }
        Word::trimmed([low_bits, high.0].concat())
    }

    /// a·b − c·d.
    pub fn cross(&mut self, [a, b, c, d]: [&Word; 4]) -> Word {
        let (kept, removed) = (self.product(a, b), self.product(c, d));
        self.difference(&kept, &removed)
    }

    /// The quotient, if the divisor divides the dividend, is not 0, and leaves `width` bits at most.
    /// Both first lose the divisor's factors of 2. The quotient is then found from its lowest bit,
    /// modulo 2^`width`, so no signs are compared.
    pub fn exact_quotient(&mut self, dividend: &Word, divisor: &Word, width: usize) -> Word {
        let (mut rest, mut odd) = (dividend.clone(), divisor.clone());
        for shift in (0..=divisor.width().ilog2()).rev().map(|power| 1 << power) {
            let even = self.is_zero(&odd.cut_to(shift));
            for word in [&mut rest, &mut odd] {
                let shifted = Word(word.0[shift.min(word.width() - 1)..].to_vec());
                *word = self.choose(even, &shifted, word);
            }
        }
        let mut quotient = vec![rest.bit(0)];
        for left in (1..width).rev() {
            let removed = self.masked(rest.bit(0), &odd);
            // The lowest bits cancel, since the divisor is odd.
            let above = |word: &Word| Word((1..=left).map(|place| word.bit(place)).collect());
            rest = Word(self.sum(&above(&rest), &above(&removed), TRUE, left));
            quotient.push(rest.bit(0));
        }
        Word::trimmed(quotient)
    }
}
