//! Numbers with no simple relation to each other, which are the same on every machine.

/// SplitMix64's output at this place in its sequence.
pub fn scattered_bits(place: u64) -> u64 {
    let mut mixed = place.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 31
}

/// A number in [0, 1) for each place from 0.
pub fn scatter(place: usize) -> f64 {
    (scattered_bits(place as u64 + 1) >> 11) as f64 / (1_u64 << 53) as f64
}
