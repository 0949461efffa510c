//! The user's question, the verdict's line and the exit code.

use std::fs;
use std::path::Path;

use super::bytes::samples;
use super::support::*;
use crate::check::gate::{Demand, admit, exit_code, files, read, verdict_line};

const CLAIMS: &str = "turn-table strict-gates complete indices polynomial-bounds nondegenerate \
    degenerate bijection polynomial-families all-instances positive-index nonregular";

fn ask(certificate: &Certificate, claims: &[Claim], problem: Option<Bytes>) -> Checked<Verified> {
    admit(
        certificate,
        &Demand {
            claims: claims.to_vec(),
            problem,
        },
        Settings::default(),
    )
}

#[test]
fn claims_are_known_by_their_names() {
    for name in CLAIMS.split(' ') {
        assert_eq!(Claim::named(name).unwrap().name(), name);
    }
    assert!(
        Claim::named("Bijection")
            .unwrap_err()
            .contains("unknown variant")
    );
}

#[test]
fn no_kind_proves_a_claim_by_listing_it_or_answers_another_question() {
    for honest in samples().into_iter().chain([tiny::unproved().sealed()]) {
        let hash = || Some(honest.problem_sha256.clone());
        assert_eq!(
            ask(&honest, &honest.claims, hash()).unwrap().claims,
            honest.claims
        );
        rejected(
            ask(&honest, &[], Some(Bytes(vec![0; 32]))),
            Rejection::OtherProblem,
        );
        let stronger = [Claim::Bijection, Claim::Degenerate];
        let absent = *stronger
            .iter()
            .find(|claim| !honest.claims.contains(claim))
            .unwrap();
        let claims = [&honest.claims[..], &[absent]].concat();
        rejected(ask(&honest, &claims, None), Rejection::ClaimAbsent(absent));
        mismatch(
            verify(&Certificate { claims, ..honest }),
            "the list of claims",
        );
    }
}

#[test]
fn only_a_map_can_claim_the_families() {
    let mut forged = tiny::unproved().sealed();
    forged.claims.push(Claim::PolynomialFamilies);
    mismatch(verify(&forged), "the list of claims");
}

#[test]
fn a_changed_problem_does_not_keep_its_hash() {
    for mut forged in samples() {
        match &mut forged.body {
            Body::Table(table) => table.tables[3][1][4][4] = 1,
            Body::Reduce(reduction) => reduction.instance.predecessor.gates.push([TRUE, TRUE]),
            Body::Map(reduction) => reduction.map.outputs[0][3] = 9.into(),
            Body::Prove(all) => all.color_circuit.outputs.reverse(),
            Body::Solve(solution) => solution.game.b[0][0] = 9.into(),
            Body::Audit(audit) => audit.game.a[2][1] = 9.into(),
        }
        mismatch(verify(&forged), "the problem's SHA-256");
    }
}

#[test]
fn the_exit_code_is_0_only_if_something_was_checked_and_all_passed() {
    let outcomes = [
        verify(&fixtures::certificate("solve")),
        Err(Rejection::NoOrigin.into()),
        Err(Failure::Unreadable("torn".into())),
        Err(Failure::OverLimit("long".into())),
    ];
    for (chosen, code) in [("", 2), ("00", 0), ("03", 3), ("320", 2), ("2130", 1)] {
        let pick = |digit: u8| outcomes[usize::from(digit - b'0')].clone();
        assert_eq!(exit_code(&Vec::from_iter(chosen.bytes().map(pick))), code);
    }
    let hash = fixtures::certificate("solve").problem_sha256;
    assert_eq!(
        outcomes.map(|outcome| verdict_line(Path::new("a\nverified: b"), &outcome)),
        [
            &format!(r"verified: a\nverified: b: positive-index (problem {hash})"),
            r"rejected: a\nverified: b: the origin is not among the bases",
            r"unreadable: a\nverified: b: torn",
            r"over-limit: a\nverified: b: long",
        ]
    );
}

#[test]
fn a_folder_stands_for_its_files_and_an_empty_one_fails() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for name in ["empty", "sub", ".git"] {
        fs::create_dir(path(name)).unwrap();
    }
    for name in [
        "z.txt",
        "sub/b",
        ".a.cert",
        ".b.json",
        ".hidden",
        ".git/c.cert",
    ] {
        fs::write(path(name), fixtures::bytes("solve.cert")).unwrap();
    }
    assert_eq!(
        files(folder.path()),
        [".a.cert", ".b.json", "empty", "sub/b", "z.txt"].map(path)
    );
    assert_eq!(read(&path("sub/b")), Ok(fixtures::certificate("solve")));
    unreadable(
        read(&path("empty")),
        "no certificate is found in this folder",
    );
    assert_eq!(files(&path("absent")), [path("absent")]);
    unreadable(read(&path("absent")), "os error");
}
