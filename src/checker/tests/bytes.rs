//! The two encodings: a file is read whole and as written, or not at all.

use serde_json::{Value, json};

use super::support::*;

/// One small certificate of each kind.
pub fn samples() -> Vec<Certificate> {
    let tiny = [
        tiny::proved().sealed(),
        tiny::all_instances().sealed(),
        tiny::built().sealed(),
    ];
    fixtures::SMALL
        .map(fixtures::certificate)
        .into_iter()
        .chain(tiny)
        .collect()
}

/// The same with short proofs, since decoding does not look inside them.
fn short_samples() -> Vec<Certificate> {
    let proofs = || vec![Bytes(vec![0, 171, 255]), Bytes(vec![])];
    let all = AllInstances {
        bits: 1,
        color_circuit: tiny::circuit(),
        proofs: proofs(),
    };
    let tiny = [
        tiny::unproved().with(|r| r.proofs = proofs()).sealed(),
        all.sealed(),
        tiny::built().sealed(),
    ];
    fixtures::SMALL
        .map(fixtures::certificate)
        .into_iter()
        .chain(tiny)
        .collect()
}

fn text(name: &str) -> String {
    json!(fixtures::certificate(name)).to_string()
}

/// The JSON pointer of every part of a value, the whole included.
pub fn pointers(value: &Value) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => (0..)
            .map(|place: usize| place.to_string())
            .zip(items)
            .collect(),
        Value::Object(fields) => fields
            .iter()
            .map(|(name, value)| (name.clone(), value))
            .collect(),
        _ => vec![],
    };
    let below = |(name, child): (String, &Value)| {
        pointers(child)
            .into_iter()
            .map(move |rest| format!("/{name}{rest}"))
    };
    [String::new()]
        .into_iter()
        .chain(children.into_iter().flat_map(below))
        .collect()
}

#[test]
fn every_proper_prefix_is_unreadable() {
    for certificate in short_samples() {
        let (bincode, json) = (certificate.to_bincode(), json!(certificate).to_string());
        for (bytes, cause) in [
            (&bincode[..], "the file ends early"),
            (json.as_bytes(), "EOF"),
        ] {
            assert_eq!(decode(bytes).as_ref(), Ok(&certificate));
            for length in 0..bytes.len() {
                // A cut inside the magic word, or after a minus sign, reads as a syntax error.
                let is_told = length >= MAGIC.len() && bytes[length - 1] != b'-';
                unreadable(
                    decode(&bytes[..length]),
                    if is_told { cause } else { "not a whole" },
                );
            }
        }
    }
}

#[test]
fn nothing_may_follow_but_white_space_after_json() {
    for (place, certificate) in short_samples().into_iter().enumerate() {
        let (bincode, json) = (certificate.to_bincode(), json!(certificate).to_string());
        // Every byte after the shortest sample, and a few after the others.
        for byte in (0..=255).filter(|byte| place == 2 || b"\0\n }\xff".contains(byte)) {
            unreadable(decode(&[&bincode[..], &[byte]].concat()), "trailing bytes");
            match decode(&[json.as_bytes(), &[byte]].concat()) {
                outcome if b" \t\r\n".contains(&byte) => assert_eq!(outcome.unwrap(), certificate),
                outcome => unreadable(outcome, "trailing characters"),
            }
        }
    }
}

#[test]
fn unknown_and_repeated_fields_are_unreadable_at_every_depth() {
    for certificate in short_samples() {
        let honest = json!(certificate);
        let mut seen = Vec::new();
        for pointer in pointers(&honest) {
            let Some(fields) = honest.pointer(&pointer).unwrap().as_object() else {
                continue;
            };
            let mut marked = honest.clone();
            *marked.pointer_mut(&pointer).unwrap() = json!("@");
            let with = |name: &str, value: &Value| {
                let own = json!(fields).to_string();
                let longer = format!("{},\"{name}\":{value}}}", &own[..own.len() - 1]);
                decode(marked.to_string().replace("\"@\"", &longer).as_bytes())
            };
            if !seen.contains(&Vec::from_iter(fields.keys())) {
                seen.push(Vec::from_iter(fields.keys()));
                // An object of one field is an enum's, which ends after that field.
                let is_struct = fields.len() > 1 || fields.contains_key("index");
                let cause = |cause| if is_struct { cause } else { "expected value" };
                unreadable(with("comment", &json!(1)), cause("unknown field `comment`"));
                for (name, value) in fields {
                    unreadable(with(name, value), cause("duplicate field"));
                }
            }
        }
    }
}

#[test]
fn a_newer_format_says_to_upgrade_whatever_follows() {
    for (format, advice) in [(0_u8, "no release wrote it"), (4, "upgrade nashcert")] {
        let json = format!(r#"{{"new": [], "format": {format}}}"#);
        unreadable(decode(json.as_bytes()), advice);
        unreadable(decode(&[MAGIC, &[format, 255, 255]].concat()), advice);
    }
    let wide = Certificate {
        format: 1 + (1 << 32),
        ..fixtures::certificate("solve")
    };
    unreadable(
        decode(&wide.to_bincode()),
        "format version 4294967297 is not known: upgrade",
    );
}

#[test]
fn a_padded_integer_and_a_false_length_are_unreadable() {
    let honest = fixtures::bytes("solve.cert");
    let replaced =
        |place: usize, with: &[u8]| [&honest[..place], with, &honest[place + 1..]].concat();
    unreadable(decode(&replaced(8, &[251, 1, 0])), "longer than needed");
    // The hash's length, and the number of rows of A: neither may be allocated in advance.
    for place in [9, 45] {
        let endless = [&honest[..place], &[253, 0, 0, 0, 0, 0, 0, 0, 64]].concat();
        unreadable(decode(&endless), "the file ends early");
    }
    unreadable(decode(&replaced(44, &[99])), "variant index");
}

#[test]
fn a_bad_fraction_is_unreadable_in_both_encodings() {
    let (bincode, json) = (fixtures::bytes("solve.cert"), text("solve"));
    let place = bincode
        .windows(3)
        .position(|bytes| bytes == b"8/3")
        .unwrap();
    for fraction in ["8/0", "8/4", "8/1", "+83", "8_3"] {
        let cause = format!("`{fraction}` is not a rational in lowest terms");
        unreadable(decode(json.replace("8/3", fraction).as_bytes()), &cause);
        let bytes = [
            &bincode[..place],
            fraction.as_bytes(),
            &bincode[place + 3..],
        ]
        .concat();
        unreadable(decode(&bytes), &cause);
    }
    unreadable(
        decode(json.replace("\"8/3\"", "2.5").as_bytes()),
        "invalid type",
    );
}

#[test]
fn comments_and_deep_nesting_are_unreadable_but_a_byte_order_mark_is_not() {
    let json = text("solve");
    assert_eq!(
        decode(format!("\u{feff}{json}").as_bytes()),
        Ok(fixtures::certificate("solve"))
    );
    unreadable(
        decode(format!("// {json}\n{json}").as_bytes()),
        "expected value",
    );
    let deep = format!("{}{}", "[".repeat(20_000), "]".repeat(20_000));
    unreadable(
        decode(json.replace("\"8/3\"", &deep).as_bytes()),
        "invalid type",
    );
}

#[test]
fn hexadecimal_comes_in_whole_pairs() {
    assert_eq!(Bytes::from_hex("00a1Ff"), Some(Bytes(vec![0, 161, 255])));
    for text in ["a", "abc", "0g", "+1", "é"] {
        assert_eq!(Bytes::from_hex(text), None);
    }
    unreadable(
        decode(text("solve").replace("5dd1", "5dd").as_bytes()),
        "pairs of hexadecimal",
    );
}

#[test]
fn a_kind_is_read_in_its_own_format_only_and_with_no_later_claim() {
    let (old, new) = (fixtures::certificate("solve"), tiny::built().sealed());
    let later_claim = Certificate {
        claims: vec![Claim::Correspondence],
        ..old.clone()
    };
    let latest_claim = Certificate {
        claims: vec![Claim::Sequential],
        ..new.clone()
    };
    for forged in [
        latest_claim,
        Certificate { format: 2, ..old },
        Certificate { format: 1, ..new },
        later_claim,
    ] {
        for bytes in [forged.to_bincode(), json!(forged).to_string().into_bytes()] {
            unreadable(decode(&bytes), "has no such kind or claim");
        }
    }
}
