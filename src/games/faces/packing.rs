//! The bytes of a step: packed, wherever SPEC.md §11 has a packed form and it is likely shorter.

use nashcert_checker::certificate::{
    Combination, Inequality, PACKED_REFUTATION, PACKED_SPLIT, Player, Step, Weighted, Weights,
};

pub fn write(step: &Step, strategies: [usize; 2], bytes: &mut Vec<u8>) {
    match step {
        &Step::Split(Inequality { player, number })
            if let Some(first) = first_byte(PACKED_SPLIT, number, player) =>
        {
            bytes.push(first);
        }
        Step::Refuted(Combination {
            player,
            weights: Weights::Short(terms),
        }) if is_dense(terms, strategies[player.other().place()]) => {
            refutation(*player, terms, strategies[player.other().place()], bytes);
        }
        _ => {
            bincode::serde::encode_into_std_write(step, bytes, bincode::config::standard())
                .expect("a step has an encoding");
        }
    }
}

fn first_byte(base: u8, count: usize, player: Player) -> Option<u8> {
    u8::try_from(usize::from(base) + 2 * count + player.place()).ok()
}

/// A list takes a byte or more for each response, and a tree's weights need not add up to 0.
fn is_dense(terms: &[Weighted<i32>], responses: usize) -> bool {
    let sum: i64 = terms.iter().map(|term| i64::from(term.weight)).sum();
    !terms.is_empty() && sum == 0 && responses.div_ceil(8) <= terms.len() + 4
}

fn refutation(player: Player, terms: &[Weighted<i32>], responses: usize, bytes: &mut Vec<u8>) {
    let weights = terms[..terms.len() - 1].iter().map(|term| term.weight);
    let sizes = weights.clone().map(|weight| weight ^ (weight >> 31));
    let width = 33 - sizes.fold(0, |all, size| all | size).leading_zeros();
    bytes.extend(first_byte(PACKED_REFUTATION, width as usize - 1, player));
    let mask = bytes.len();
    bytes.resize(mask + responses.div_ceil(8), 0);
    for term in terms {
        bytes[mask + term.response / 8] |= 1 << (term.response % 8);
    }
    let (mut bits, mut count) = (0u64, 0);
    for weight in weights {
        bits |= (weight as u64 & ((1 << width) - 1)) << count;
        count += width;
        while count >= 8 {
            bytes.push(bits as u8);
            (bits, count) = (bits >> 8, count - 8);
        }
    }
    bytes.extend((count > 0).then_some(bits as u8));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checker_reads_each_step_back() {
        let mut steps = vec![Step::Covered];
        for player in Player::BOTH {
            let split = |number| Step::Split(Inequality { player, number });
            steps.extend([0, 87, 88, 300].map(split));
            for size in (0..31).flat_map(|bits| [(1 << bits) - 1, 1 << bits, -(1 << bits)]) {
                for weights in [vec![size, -size], vec![size, 3, -size, -3], vec![size, 5]] {
                    let terms = (0..).step_by(3).zip(weights);
                    let terms = terms.map(|(response, weight)| Weighted { response, weight });
                    let weights = Weights::Short(terms.collect());
                    steps.push(Step::Refuted(Combination { player, weights }));
                }
            }
        }
        for strategies in [[10, 17], [300, 16]] {
            let mut bytes = Vec::new();
            for step in &steps {
                write(step, strategies, &mut bytes);
            }
            let mut rest = &bytes[..];
            let read = std::iter::from_fn(|| Step::take(&mut rest, strategies));
            assert_eq!(Vec::from_iter(read), steps);
            assert!(rest.is_empty());
        }
    }
}
