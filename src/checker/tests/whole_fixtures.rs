//! Certificates at the paper's true size. Format 1 is kept: those written in it still verify.

use super::support::*;

#[test]
fn every_fixture_verifies_and_both_encodings_hold_the_same() {
    let names = [&fixtures::SMALL[..], &fixtures::LARGE].concat();
    assert_eq!(
        std::fs::read_dir(fixtures::path("")).unwrap().count(),
        2 * names.len()
    );
    for name in names {
        let certificate = fixtures::certificate(name);
        assert_eq!(
            verify(&certificate).unwrap().claims,
            certificate.claims,
            "{name}"
        );
        let from_json = decode(&fixtures::bytes(&format!("{name}.json"))).unwrap();
        assert!(from_json == certificate, "{name}");
    }
}

#[test]
fn the_papers_coloring_does_not_pass_with_a_proof_of_another_formula() {
    let (instance, all) = (fixtures::one_edge(), fixtures::all_instances());
    bad_proof(
        instance.forged(|r| r.proofs[0] = all.proofs[0].clone()),
        "1-coloring",
    );
    bad_proof(all.forged(|all| all.proofs.swap(0, 1)), "1-coloring");
}

#[test]
fn a_source_and_a_sink_cannot_be_left_out_of_a_bijection() {
    let certificate = decode(&fixtures::bytes("../forged/two-lines.cert")).unwrap();
    let Body::Reduce(honest) = certificate.body else {
        panic!("another kind")
    };
    // The indices still add up to 1, and only the last formula reads the list.
    bad_proof(honest.forged(|r| r.equilibria.truncate(1)), "4-list");
    assert_eq!(honest.check(), Ok(claims_with_bijection()));
}
