//! The kinds of format 2 that hold a reduced game.

use super::support::*;
use crate::reduced::bijection::{offsets_form_a_chain, sign_is_the_index};

const OF_THE_ROWS: [Claim; 2] = [Claim::PolynomialBounds, Claim::Nondegenerate];

fn papers_build() -> Build {
    let Reduction {
        instance,
        color_circuit,
        thresholds,
        game,
        ..
    } = fixtures::one_edge();
    Build {
        instance,
        color_circuit,
        thresholds,
        game,
        equilibria: Vec::new(),
    }
}

fn with_correspondence(build: &Build) -> Checked<Vec<Claim>> {
    let mut certificate = build.sealed();
    certificate.claims.push(Claim::Correspondence);
    verify(&certificate).map(|verified| verified.claims)
}

#[test]
fn a_build_claims_equilibria_only_if_it_lists_some() {
    assert_eq!(tiny::built().check(), Ok(Claim::OF_A_REDUCTION.to_vec()));
    let bare = tiny::built().with(|build| build.equilibria.clear());
    assert_eq!(bare.check(), Ok(OF_THE_ROWS.to_vec()));
    let claims = Claim::OF_A_REDUCTION.to_vec();
    mismatch(
        verify(&Certificate {
            claims,
            ..bare.sealed()
        }),
        "the list of claims",
    );
}

#[test]
fn a_build_without_a_list_still_has_its_circuits_and_its_rows_checked() {
    let bare = tiny::built().with(|build| build.equilibria.clear());
    mismatch(bare.forged(|build| build.game.kappa += 1), "κ");
    rejected(
        bare.forged(|build| build.instance.predecessor.outputs = vec![TRUE]),
        Rejection::NotNormalized,
    );
    ill_formed(
        bare.forged(|build| build.color_circuit.outputs.clear()),
        "there must be d + 1 colors",
    );
}

#[test]
fn correspondence_is_granted_to_the_papers_circuit_only() {
    assert_eq!(
        with_correspondence(&papers_build()).unwrap()[2..],
        [Claim::Correspondence]
    );
    rejected(
        with_correspondence(&tiny::built()),
        Rejection::OtherColoring,
    );
    // This circuit gives the same game, so nothing but the digest can refuse it.
    let commuted = papers_build().with(|build| {
        let Gate::And(a, b) = build.color_circuit.gates.last_mut().unwrap() else {
            panic!("a call")
        };
        std::mem::swap(a, b);
    });
    assert_eq!(commuted.check(), Ok(OF_THE_ROWS.to_vec()));
    rejected(with_correspondence(&commuted), Rejection::OtherColoring);
}

#[test]
fn the_theorem_needs_the_papers_circuit_and_just_the_proof_of_formula_4() {
    let honest = fixtures::by_theorem();
    assert_eq!(
        honest.check().unwrap()[4..],
        [Claim::Bijection, Claim::Correspondence]
    );
    let other = tiny::proved().with(|r| drop(r.proofs.drain(..8)));
    rejected(TheoremReduction(other).check(), Rejection::OtherColoring);
    mismatch(
        honest.forged(|r| r.0.proofs.clear()),
        "the number of proofs",
    );
    mismatch(
        TheoremReduction(fixtures::one_edge()).check(),
        "the number of proofs",
    );
    ill_formed(
        honest.forged(|r| r.0.equilibria.clear()),
        "the list of equilibria is empty",
    );
    mismatch(honest.forged(|r| r.0.game.kappa += 1), "κ");
}

#[test]
fn the_theorem_does_not_excuse_an_endpoint_that_is_left_out() {
    let mut reduction = fixtures::two_lines();
    let formula = reduction
        .instance_game()
        .subject()
        .formula(Question::List)
        .unwrap();
    let proof = refuter::refute(&formula).unwrap();
    reduction.proofs = vec![proof];
    let honest = TheoremReduction(reduction);
    assert!(honest.check().unwrap().contains(&Claim::Bijection));
    for left_out in 0..3 {
        bad_proof(
            honest.forged(|r| drop(r.0.equilibria.remove(left_out))),
            "4-list",
        );
    }
}

#[test]
fn a_built_map_has_at_most_2000_strategies() {
    let map = |gates: usize| {
        let form = |earlier: usize| vec![0.into(); 2 + earlier];
        Map {
            gates: (0..gates).map(form).collect(),
            outputs: vec![form(gates)],
        }
    };
    let build = MapBuild {
        game: tiny::parameters(&map(40)),
        map: map(40),
    };
    assert_eq!(build.check(), Ok(OF_THE_ROWS.to_vec()));
    mismatch(build.forged(|build| build.game.kappa += 1), "κ");
    mismatch(
        build.forged(|build| build.map = map(1997)),
        "N and the nonzeros",
    );
    over_limit(
        build.forged(|build| build.map = map(1998)),
        "strategies of a map's game: 2001",
    );
    over_limit(
        crate::verify(&build.sealed(), budget(0)),
        "raise --max-work",
    );
}

#[test]
fn an_endpoints_offsets_are_a_kuhn_chain_at_every_width() {
    for bits in 1..=limits::PROOF_BITS {
        for endpoint in ENDPOINTS {
            assert_eq!(
                offsets_form_a_chain(&endpoint.offsets(dimension(bits))),
                Ok(())
            );
        }
    }
}

#[test]
fn offsets_that_repeat_or_cross_are_no_chain() {
    let offsets = |text: &str| -> Vec<Vec<bool>> {
        text.split(' ')
            .map(|offset| offset.chars().map(|digit| digit == '1').collect())
            .collect()
    };
    assert_eq!(offsets_form_a_chain(&offsets("011 000 111 010")), Ok(()));
    for wrong in [
        "000 010 010 111",
        "000 100 011 111",
        "000 010 011",
        "001 011 111 111",
    ] {
        rejected(
            offsets_form_a_chain(&offsets(wrong)),
            Rejection::NotKuhnChain,
        );
    }
}

#[test]
fn a_sources_simplex_does_not_have_a_sinks_sign() {
    let offsets = Endpoint::Source.offsets(6);
    assert_eq!(
        sign_is_the_index(&offsets, Endpoint::Source, &work()),
        Ok(())
    );
    mismatch(
        sign_is_the_index(&offsets, Endpoint::Sink, &work()),
        "an endpoint's sign",
    );
}
