//! What format 1 freezes. A stored certificate relies on each of these, so if one fails, the code
//! is wrong and the expected value is not.

use super::support::*;

/// The first digits of a value's SHA-256.
fn digest(value: &impl serde::Serialize) -> String {
    labeled_sha256("frozen", value).to_string()[..16].to_owned()
}

fn digest_of_rows(map: &impl MaxAffine) -> String {
    let mut text = String::new();
    map.rows(&mut |Row {
                       input,
                       divisor,
                       is_output,
                       ..
                   }| {
        for (read, factor) in &input.terms {
            text += &format!("{} {} ", read.number, factor.rational());
        }
        text += &format!(
            "{} {} {is_output}\n",
            input.constant.rational(),
            divisor.rational()
        );
    });
    digest(&text)
}

#[test]
fn the_fields_and_variants_keep_their_order_and_their_names() {
    for name in fixtures::SMALL.into_iter().chain(fixtures::LARGE) {
        let certificate = decode(&fixtures::bytes(&format!("{name}.json"))).unwrap();
        assert!(
            certificate.to_bincode() == fixtures::bytes(&format!("{name}.cert")),
            "{name}"
        );
        assert_eq!(certificate.format, 1);
    }
}

#[test]
fn the_gates_keep_their_order() {
    let instance = digest_of_rows(&fixtures::two_lines().instance_game().map());
    assert_eq!(
        [instance, digest_of_rows(&fixtures::map().map)],
        ["e79f6902819bb487", "3cc7abdd2ee590d2"]
    );
}

#[test]
fn the_clauses_keep_their_order() {
    let reduction = fixtures::two_lines();
    let known = reduction.instance_game().subject();
    let unknown = Subject {
        instance: None,
        listed: Vec::new(),
        ..known
    };
    let digests = [reduction.instance_game().subject(), unknown].map(|subject| {
        let clauses = |&question: &Question| subject.formula(question).unwrap().clauses();
        digest(&Vec::from_iter(subject.questions().iter().map(clauses)))
    });
    assert_eq!(digests, ["d98d0c88b6402b7f", "9a1760694e27a858"]);
}
