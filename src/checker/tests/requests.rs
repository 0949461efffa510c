//! The user's question, the verdict's line and the exit code.

use std::fs;
use std::path::Path;

use super::bytes::samples;
use super::support::*;
use crate::request::{Demand, FileVerdict, Requirement, candidates, exit_code, read};

const CLAIMS: &str = "turn-table strict-gates complete indices polynomial-bounds nondegenerate \
    degenerate bijection polynomial-families all-instances positive-index nonregular \
    correspondence equilibrium pure-complete";

fn ask(certificate: &Certificate, claims: &[Claim], problem: Option<Bytes>) -> Checked<Verified> {
    let requirements = claims.iter().copied().map(Requirement::Claim).collect();
    Demand {
        requirements,
        problem_sha256: problem,
        ..Demand::default()
    }
    .admit(certificate, Settings::default())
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
            Body::Build(build) => build.instance.successor.gates.push([TRUE, TRUE]),
            other => panic!("no change is known for {other:?}"),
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
    let verdicts = outcomes.map(|outcome| FileVerdict {
        path: "a\nverified: b".into(),
        outcome,
    });
    for (chosen, code) in [("", 2), ("00", 0), ("03", 3), ("320", 2), ("2130", 1)] {
        let pick = |digit: u8| verdicts[usize::from(digit - b'0')].exit_code();
        assert_eq!(exit_code(&Vec::from_iter(chosen.bytes().map(pick))), code);
    }
    let hash = fixtures::certificate("solve").problem_sha256;
    assert_eq!(
        verdicts.map(|verdict| verdict.line()),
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
    let paths = |path: &Path| Vec::from_iter(candidates(path).into_iter().map(|found| found.path));
    assert_eq!(
        paths(folder.path()),
        [".a.cert", ".b.json", "sub/b", "z.txt"].map(path)
    );
    assert_eq!(read(&path("sub/b")), Ok(fixtures::certificate("solve")));
    unreadable(
        candidates(&path("empty"))[0].read(),
        "no certificate is found in this folder",
    );
    unreadable(read(&path("sub")), "this is a folder");
    assert_eq!(paths(&path("absent")), [path("absent")]);
    unreadable(read(&path("absent")), "os error");
}

#[test]
#[cfg(unix)]
fn what_is_no_file_in_a_folder_is_named_with_its_true_cause_and_never_opened() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    symlink(".", path("1-folder")).unwrap();
    symlink("2-loop", path("2-loop")).unwrap();
    symlink("/dev/zero", path("3-device")).unwrap();
    let found = candidates(folder.path());
    assert_eq!(found.len(), 3);
    for (found, cause) in found
        .iter()
        .zip(["link to a folder", "symbolic links", "not a file"])
    {
        unreadable(found.read(), cause);
    }
}

fn demanding(change: impl FnOnce(&mut Demand), certificate: &Certificate) -> Checked {
    let mut demand = Demand::default();
    change(&mut demand);
    demand.admit(certificate, Settings::default()).map(drop)
}

#[test]
fn the_papers_coloring_is_a_fact_about_the_circuit() {
    let paper = |demand: &mut Demand| {
        demand
            .requirements
            .push(Requirement::named("paper-coloring").unwrap())
    };
    assert_eq!(
        demanding(paper, &fixtures::certificate("reduce-no-proof")),
        Ok(())
    );
    rejected(
        demanding(paper, &tiny::unproved().sealed()),
        Rejection::OtherColoring,
    );
    rejected(
        demanding(paper, &tiny::all_instances().sealed()),
        Rejection::OtherColoring,
    );
    rejected(
        demanding(paper, &fixtures::certificate("map")),
        Rejection::NoColoring,
    );
    let circuit = fixtures::all_instances().color_circuit;
    let found = [0, 1, 2, 257].map(|bits| Coloring::of(bits, &circuit) == Coloring::Paper);
    assert_eq!(found, [false, true, false, false]);
}

#[test]
fn a_width_is_demanded_of_an_instance_and_of_a_proof_for_all() {
    for certificate in [tiny::unproved().sealed(), tiny::all_instances().sealed()] {
        assert_eq!(
            demanding(|demand| demand.bits = Some(1), &certificate),
            Ok(())
        );
        let wider = demanding(|demand| demand.bits = Some(8), &certificate);
        rejected(wider, Rejection::OtherWidth { asked: 8, found: 1 });
    }
    rejected(
        demanding(
            |demand| demand.bits = Some(1),
            &fixtures::certificate("map"),
        ),
        Rejection::NoWidth,
    );
}

#[test]
fn the_games_hash_pins_the_instance_the_coloring_and_the_thresholds() {
    let honest = tiny::unproved();
    let hash = honest.instance_game().sha256();
    let pin = |demand: &mut Demand| demand.game_sha256 = Some(hash.clone());
    assert_eq!(demanding(pin, &honest.sealed()), Ok(()));
    assert_eq!(demanding(pin, &tiny::built().sealed()), Ok(()));
    rejected(
        demanding(pin, &fixtures::by_theorem().sealed()),
        Rejection::OtherGame,
    );
    rejected(
        demanding(pin, &tiny::all_instances().sealed()),
        Rejection::NoReducedGame,
    );
    let changes: [fn(&mut Reduction); 3] = [
        |r| r.instance.successor.gates.push([TRUE; 2]),
        |r| r.color_circuit.outputs.reverse(),
        |r| r.thresholds = Thresholds::All,
    ];
    for change in changes {
        assert_ne!(honest.with(change).instance_game().sha256(), hash);
    }
}

#[test]
fn a_verdict_says_which_construction_it_is_about() {
    let reduction = tiny::unproved();
    let game = reduction.instance_game().sha256();
    let verdict = FileVerdict {
        path: "c".into(),
        outcome: verify(&reduction.sealed()),
    };
    assert!(
        verdict
            .line()
            .ends_with(&format!("); 1 bit, not the paper's coloring (game {game})"))
    );
    let json = serde_json::json!(verdict.json());
    assert_eq!(
        [&json["bits"], &json["coloring"], &json["game_sha256"]].map(ToString::to_string),
        [
            "1".to_owned(),
            "\"other\"".to_owned(),
            format!("\"{game}\"")
        ]
    );
}

#[test]
fn a_message_gives_claims_by_their_public_names() {
    let mut forged = tiny::unproved().sealed();
    forged.claims.truncate(2);
    let message = verify(&forged).unwrap_err().to_string();
    assert!(
        message.contains("given as [strict-gates, indices], but"),
        "{message}"
    );
}

#[test]
fn a_file_that_does_not_fit_in_memory_is_over_a_limit() {
    let full = std::io::Error::from(std::io::ErrorKind::OutOfMemory);
    over_limit(Err::<(), _>(full.into()), "does not fit in memory");
}

#[test]
fn a_message_names_the_kind_of_endpoint() {
    let messages = ENDPOINTS.map(|kind| Rejection::NotEndpoint(7.into(), kind).to_string());
    assert_eq!(
        messages,
        ["vertex 7 is not a source", "vertex 7 is not a sink"]
    );
}
