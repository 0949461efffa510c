//! The packed forms of steps, byte by byte.

use super::*;

/// The one step that these bytes hold, in a game of 3×10.
fn read(mut bytes: &[u8]) -> Option<Step> {
    Step::take(&mut bytes, [3, 10]).filter(|_| bytes.is_empty())
}

fn refutation(player: Player, dense: &[i32]) -> Option<Step> {
    Some(Step::Refuted(on(player, dense)))
}

#[test]
fn a_split_is_one_byte() {
    let split = |player, number| Some(Step::Split(Inequality { player, number }));
    assert_eq!(read(&[80]), split(Player::Row, 0));
    assert_eq!(read(&[87]), split(Player::Column, 3));
    assert_eq!(read(&[255]), split(Player::Column, 87));
    assert_eq!(read(&[3]), Some(Step::Covered));
    assert_eq!(read(&[15]), None);
}

#[test]
fn a_refutation_is_a_mask_and_all_weights_but_the_last() {
    assert_eq!(
        read(&[17, 0b101, 1]),
        refutation(Player::Column, &[-1, 0, 1])
    );
    assert_eq!(read(&[16, 0b011, 0, 1]), refutation(Player::Row, &[-1, 1]));
    // 3, −2 and −16 in five bits each.
    let dense = [0, 3, 0, 0, 0, 0, 0, -2, -16, 15];
    let bytes = [24, 0b1000_0010, 0b11, 0b1100_0011, 0b0100_0011];
    assert_eq!(read(&bytes), refutation(Player::Row, &dense));
    for length in 0..bytes.len() {
        assert_eq!(read(&bytes[..length]), None);
    }
    // Eight weights of one bit fill one byte, and no more.
    let ones = [-1, -1, -1, -1, -1, -1, -1, -1, 8];
    assert_eq!(read(&[16, 255, 1, 255]), refutation(Player::Row, &ones));
}

#[test]
fn the_last_weight_must_exist_and_fit() {
    let largest = read(&[79, 0b11, 255, 255, 255, 127]);
    assert_eq!(largest, refutation(Player::Column, &[i32::MAX, -i32::MAX]));
    assert_eq!(read(&[79, 0b11, 0, 0, 0, 128]), None);
    assert_eq!(read(&[17, 0]), None);
}

#[test]
fn packed_weights_meet_the_same_conditions() {
    let forged = |bytes: &[u8]| {
        sample().forged(|all| tree(all).parts = vec![Part::InMemory(bytes.to_vec())])
    };
    let ill_formed = Rejection::Shape("weights are nonzero integers on increasing responses");
    rejected(forged(&[16, 0b11, 0]), ill_formed.clone());
    rejected(forged(&[16, 0b1]), ill_formed.clone());
    rejected(forged(&[16, 0b10_0001, 1]), ill_formed);
    refused(forged(&[16, 0b11, 1]), FaceFault::NegativeCoefficient);
    refused(forged(&[16, 0b11]), FaceFault::BrokenPart);
    refused(forged(&[255]), FaceFault::MisplacedStep);
}
