//! SPEC.md §11: the bytes of a step. Splits and refutations are nearly all of a proof, so each has
//! a packed form too.

use crate::certificate::{Combination, Inequality, Player, Step, Weighted, Weights};

/// From this first byte on, a step is a packed refutation.
pub const PACKED_REFUTATION: u8 = 16;
/// From this first byte on, it is a packed split.
pub const PACKED_SPLIT: u8 = 80;

impl Step {
    /// Takes one step from the front of the bytes. `strategies` counts those of each player.
    pub fn take(bytes: &mut &[u8], strategies: [usize; 2]) -> Option<Self> {
        let (&first, rest) = bytes.split_first()?;
        let player = Player::BOTH[usize::from(first % 2)];
        if first < PACKED_REFUTATION {
            let config = bincode::config::standard();
            let (step, length) = bincode::serde::borrow_decode_from_slice(bytes, config).ok()?;
            *bytes = &bytes[length..];
            return Some(step);
        }
        *bytes = rest;
        if let Some(code) = first.checked_sub(PACKED_SPLIT) {
            let number = usize::from(code / 2);
            return Some(Self::Split(Inequality { player, number }));
        }
        let width = usize::from((first - PACKED_REFUTATION) / 2 + 1);
        let mut terms = take_responses(bytes, strategies[player.other().place()])?;
        take_weights(bytes, width, &mut terms)?;
        let weights = Weights::Short(terms);
        Some(Self::Refuted(Combination { player, weights }))
    }
}

/// A bit for each response says whether it has a weight.
fn take_responses(bytes: &mut &[u8], responses: usize) -> Option<Vec<Weighted<i32>>> {
    let mask = bytes.split_off(..responses.div_ceil(8))?;
    let mut terms = Vec::with_capacity(responses);
    for (place, &(mut byte)) in mask.iter().enumerate() {
        while byte != 0 {
            terms.push(Weighted {
                response: 8 * place + byte.trailing_zeros() as usize,
                weight: 0,
            });
            byte &= byte - 1;
        }
    }
    Some(terms)
}

/// Each weight but the last has `width` bits, in two's complement. The last makes the sum 0.
fn take_weights(bytes: &mut &[u8], width: usize, terms: &mut [Weighted<i32>]) -> Option<()> {
    let (last, others) = terms.split_last_mut()?;
    let mut packed = bytes
        .split_off(..(others.len() * width).div_ceil(8))?
        .iter();
    let (mut bits, mut count, mut sum) = (0i64, 0, 0);
    for term in others {
        while count < width {
            bits += i64::from(*packed.next()?) << count;
            count += 8;
        }
        let weight = (bits << (64 - width)) >> (64 - width);
        (bits, count, sum) = (bits >> width, count - width, sum + weight);
        term.weight = weight.try_into().ok()?;
    }
    last.weight = (-sum).try_into().ok()?;
    Some(())
}
