//! Certificates whose parts follow the value, and stay in their file.

use std::io::{Seek, Write};

use super::*;
use crate::decode_file;

/// The sample of format 2, whose trees have several parts, in format 3.
fn streamed() -> Certificate {
    Certificate {
        format: 3,
        ..stored("equilibria.cert")
    }
}

fn file_of(bytes: &[u8]) -> std::fs::File {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(bytes).unwrap();
    file.rewind().unwrap();
    file
}

/// What both decoders make of these bytes.
fn read(bytes: &[u8]) -> Checked<Certificate> {
    let whole = decode(bytes);
    for first in [16, bytes.len().max(16), bytes.len() + 1] {
        assert_eq!(decode_file(file_of(bytes), first), whole);
    }
    whole
}

/// The bytes before the parts.
fn value() -> Vec<u8> {
    let mut value = streamed();
    let trees = value.long_trees().into_iter();
    trees.for_each(|tree| tree.parts.clear());
    value.value_bytes()
}

#[test]
fn the_parts_follow_the_value_tree_by_tree() {
    let (mut certificate, mut expected) = (streamed(), value());
    let Body::Equilibria(all) = &mut certificate.body else {
        panic!("another kind")
    };
    for tree in [tree(all).clone(), all.perturbed.clone().unwrap()] {
        expected.extend(u32::try_from(tree.parts.len()).unwrap().to_le_bytes());
        for part in tree.parts.iter().map(|part| part.bytes().unwrap()) {
            expected.extend(u32::try_from(part.len()).unwrap().to_le_bytes());
            expected.extend(&*part);
        }
    }
    assert_eq!(certificate.to_bincode(), expected);
    assert_eq!(read(&expected).unwrap(), certificate);
    let json = serde_json::json!(certificate).to_string();
    assert_eq!(read(json.as_bytes()).unwrap(), certificate);
    let older = fixtures::bytes("../format-2/equilibria.cert");
    assert_eq!(read(&older).unwrap().to_bincode(), older);
}

#[test]
fn each_kind_has_its_long_trees() {
    for (name, count) in [
        ("tree-equilibria", 2),
        ("sequential-equilibria", 1),
        ("solve-tree", 0),
    ] {
        let mut certificate = stored(&format!("../format-3/{name}.cert"));
        assert_eq!(certificate.long_trees().len(), count, "{name}");
    }
}

#[test]
fn a_long_files_parts_are_read_only_when_they_are_checked() {
    let (bytes, value) = (streamed().to_bincode(), value());
    let file = file_of(&bytes);
    let mut certificate = decode_file(file.try_clone().unwrap(), value.len()).unwrap();
    assert!(verify(&certificate).is_ok());
    assert_eq!(certificate.to_bincode(), bytes);
    assert_eq!(
        serde_json::json!(certificate),
        serde_json::json!(streamed())
    );
    file.set_len(bytes.len() as u64 - 1).unwrap();
    unreadable(verify(&certificate), "fill whole buffer");
    assert_ne!(certificate, streamed());
    assert!(certificate.write(&mut Vec::new()).is_err());
    assert!(matches!(
        certificate.long_trees()[0].parts[0],
        Part::InFile { .. }
    ));
}

#[test]
fn a_file_that_is_cut_short_or_goes_on_is_unreadable() {
    let bytes = streamed().to_bincode();
    for length in (value().len() - 9..bytes.len()).step_by(7) {
        unreadable(read(&bytes[..length]), "the file ends early");
    }
    unreadable(read(&bytes[..bytes.len() - 1]), "the file ends early");
    unreadable(read(&[&bytes[..], &[0]].concat()), "trailing bytes");
    let inside = [streamed().value_bytes(), vec![0; 8]].concat();
    unreadable(read(&inside), "parts must follow the value");
}

#[test]
fn counts_past_their_limits_are_refused_before_any_part_is_read() {
    let followed_by = |numbers: &[u32]| {
        let numbers = numbers.iter().flat_map(|number| number.to_le_bytes());
        read(&Vec::from_iter(value().into_iter().chain(numbers)))
    };
    unreadable(followed_by(&[1 << 24]), "the file ends early");
    over_limit(followed_by(&[1 + (1 << 24)]), "parts of a tree");
    unreadable(followed_by(&[1, 1 << 30]), "the file ends early");
    over_limit(followed_by(&[1, 1 + (1 << 30)]), "bytes in a part");
}

#[test]
fn parts_that_are_swapped_repeated_or_left_out_are_rejected() {
    let forged = |change: &dyn Fn(&mut Vec<Part>)| {
        let mut certificate = streamed();
        change(&mut certificate.long_trees()[0].parts);
        verify(&read(&certificate.to_bincode()).unwrap()).map(|verified| verified.claims)
    };
    let honest = streamed().long_trees()[0].parts.clone();
    assert!(honest.len() > 2);
    for first in 0..honest.len() {
        for second in (0..first).filter(|&second| honest[first] != honest[second]) {
            let swapped = forged(&|parts| parts.swap(first, second));
            assert!(matches!(
                swapped,
                Err(Failure::Rejected(Rejection::Faces(_)))
            ));
        }
    }
    refused(
        forged(&|parts| parts.push(parts[1].clone())),
        FaceFault::Miscounted,
    );
    refused(forged(&|parts| drop(parts.pop())), FaceFault::Miscounted);
}
