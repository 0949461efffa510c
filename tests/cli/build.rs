//! `build`, `reduce --by-theorem`, and the options that pin which game a certificate is about.

use serde_json::json;

use crate::shell::Shell;

const TWO_LINES: &str = "fixtures/lines/two-lines.csv";
const CHECKERS: [&str; 2] = ["nashcert check", "nashcert-check"];

#[test]
fn an_instance_with_too_many_endpoints_to_list_still_has_its_game() {
    let shell = Shell::new();
    shell.refuses(
        3,
        "nashcert reduce fixtures/lines/many-endpoints.aig --no-proof",
        "`nashcert build`",
    );
    let built = shell
        .run("nashcert build fixtures/lines/many-endpoints.aig --json")
        .json();
    assert_eq!(
        built["claims"],
        json!(["polynomial-bounds", "nondegenerate", "correspondence"])
    );
    assert_eq!(built["equilibria"], json!([]));
}

#[test]
fn the_endpoints_given_get_the_equilibria_that_reduce_finds() {
    let shell = Shell::new();
    let found = shell
        .run("nashcert reduce fixtures/lines/tangle.csv --no-proof --json")
        .json();
    let given = "--endpoint 5 --endpoint 0x3 --endpoint 0b10 --endpoint 5";
    let built = shell
        .run(&format!(
            "nashcert build fixtures/lines/tangle.csv {given} --json"
        ))
        .json();
    for field in [
        "equilibria",
        "perturbation",
        "problem_sha256",
        "game_sha256",
    ] {
        assert_eq!(built[field], found[field], "{field}");
    }
}

#[test]
fn a_vertex_that_is_no_endpoint_is_refuted_with_the_reason() {
    let shell = Shell::new();
    for (vertex, why) in [
        (
            "7",
            "S(7) = 8 and P(8) = 7, so it is no sink; P(7) = 6 and S(6) = 7, so it is no source",
        ),
        ("0", "it is the canonical source"),
        ("31", "the instance's vertices are below 2^4"),
    ] {
        let line =
            format!("nashcert build fixtures/lines/counter4.aag --endpoint {vertex} -o c.cert");
        shell.refuses(1, &line, why);
    }
    assert!(!shell.path("c.cert").exists());
    shell.refuses(
        2,
        "nashcert build fixtures/maps/stairs.map --endpoint 1",
        "does not apply to a map",
    );
}

#[test]
fn each_way_to_the_game_exports_the_same_bytes_and_no_stale_support() {
    let shell = Shell::new();
    shell.run(&format!(
        "set -e
         nashcert reduce {TWO_LINES} --no-proof --export-lcp reduced -o reduced.json
         nashcert build {TWO_LINES} --export-lcp built -o built.cert
         nashcert build built.cert --export-lcp again
         nashcert build reduced.json --export-lcp certified
         for other in built again certified; do
           for file in M b S; do cmp reduced/$file.mtx $other/$file.mtx; done
         done
         touch reduced/support-notes.txt
         cp reduced/support-3.txt third.txt
         nashcert build {TWO_LINES} --endpoint 3 --export-lcp reduced
         cmp third.txt reduced/support-1.txt"
    ));
    let left = shell.run("LC_ALL=C ls reduced").stdout;
    assert_eq!(
        left,
        "M.mtx\nS.mtx\nb.mtx\nsupport-1.txt\nsupport-notes.txt\n"
    );
    let decoded = shell
        .run("nashcert decode built.cert --support third.txt --json")
        .json();
    assert_eq!(decoded["vertex"], "3");
}

#[test]
fn the_matrix_s_is_minus_m_beside_b_plus_one_above_the_row_of_star() {
    let shell = Shell::new();
    shell.write("half.map", "input x\noutput max(0, x - 1) + 1/4 + x/2\n");
    shell.run("nashcert build half.map --export-lcp lcp");
    let entries =
        "4 4 10\n1 3 1\n1 1 -1\n2 3 -0.5\n2 1 -1\n2 2 -1\n2 4 1.75\n3 2 -1\n3 3 -1\n3 4 2\n4 4 1\n";
    assert_eq!(
        shell.read("lcp/S.mtx"),
        format!("%%MatrixMarket matrix coordinate real general\n{entries}")
    );
}

#[test]
fn a_map_that_is_too_large_to_solve_is_built_and_checked_against_its_file() {
    let shell = Shell::new();
    shell.refuses(
        3,
        "nashcert reduce fixtures/maps/stairs.map",
        "`nashcert build`",
    );
    let built = shell
        .run("nashcert build fixtures/maps/stairs.map -o s.cert --json")
        .json();
    assert_eq!(built["strategies"], 23);
    shell.run("nashcert check s.cert --against fixtures/maps/stairs.map --require nondegenerate");
    shell.refuses(
        1,
        "nashcert check s.cert --against fixtures/maps/eight.map",
        "another problem",
    );
    assert_eq!(shell.run("nashcert build s.cert --json").json(), built);
}

#[test]
fn a_certificate_is_checked_before_its_game_is_built_and_options_may_not_change_it() {
    let shell = Shell::new();
    shell.write(
        "false.json",
        shell
            .read("fixtures/format-2/build.json")
            .replace(r#""index":1"#, r#""index":-1"#),
    );
    shell.refuses(1, "nashcert build false.json", "the checker refused");
    shell.refuses(
        2,
        "nashcert build fixtures/format-1/audit.cert",
        "give the instance",
    );
    for option in [
        "--thresholds all",
        "--bits 3",
        "--tables fixtures/turn-tables-variant.json",
    ] {
        shell.refuses(
            2,
            &format!("nashcert build fixtures/format-2/build.cert {option}"),
            "made with other",
        );
    }
}

#[test]
fn other_tables_give_neither_the_papers_coloring_nor_correspondence() {
    let shell = Shell::new();
    let honest = shell
        .run(&format!("nashcert build {TWO_LINES} -o paper.cert --json"))
        .json();
    let pin = format!("--game-sha256 {}", honest["game_sha256"].as_str().unwrap());
    for tables in ["zero", "variant"] {
        let input = format!("{TWO_LINES} --tables fixtures/turn-tables-{tables}.json");
        let text = shell
            .run(&format!(
                "nashcert reduce {input} --no-proof -o reduced.cert"
            ))
            .stdout;
        assert!(text.contains("The coloring is not the paper's"), "{text}");
        shell.run(&format!("nashcert build {input} -o built.cert"));
        shell.refuses(
            2,
            &format!("nashcert reduce {input} --by-theorem"),
            "the paper's coloring only",
        );
        for checker in CHECKERS {
            shell.refuses(
                1,
                &format!("{checker} reduced.cert --require paper-coloring"),
                "not the one that the paper's tables give",
            );
            shell.refuses(
                1,
                &format!("{checker} built.cert --require correspondence"),
                "required claim correspondence",
            );
            shell.refuses(
                1,
                &format!("{checker} built.cert {pin}"),
                "another reduced game",
            );
            shell.run(&format!(
                "{checker} paper.cert --require paper-coloring --bits 2 {pin}"
            ));
        }
    }
}

#[test]
fn both_checkers_give_the_width_and_the_coloring_of_format_1_too() {
    let shell = Shell::new();
    let files = "fixtures/format-1/{prove,reduce-no-proof,map}.cert";
    let [first, second] =
        CHECKERS.map(|checker| shell.run(&format!("{checker} {files} --json")).stdout);
    assert_eq!(first, second);
    let verdicts: serde_json::Value = serde_json::from_str(&first).unwrap();
    let facts = |file: usize| {
        json!([
            verdicts[file]["bits"],
            verdicts[file]["coloring"],
            verdicts[file]["game_sha256"].is_null()
        ])
    };
    assert_eq!(
        json!([0, 1, 2].map(facts)),
        json!([[1, "paper", true], [2, "paper", false], [null, null, true]])
    );
    for checker in CHECKERS {
        shell.refuses(
            1,
            &format!("{checker} fixtures/format-1/prove.cert --bits 8"),
            "its width is 1, and not the required 8",
        );
        shell.exits(
            2,
            &format!("{checker} fixtures/format-1/prove.cert --bits 8 --bits 1"),
        );
    }
    assert!(
        shell
            .run("nashcert show fixtures/format-1/prove.cert")
            .stdout
            .contains("1 bit, the paper's coloring")
    );
}

#[test]
fn the_theorem_takes_one_formula_which_an_outside_solver_can_refute() {
    let shell = Shell::new();
    let reduce = format!("nashcert reduce {TWO_LINES} --by-theorem");
    shell.run(&format!(
        "{reduce} --export-cnf cnf -o own.cert && {reduce} --proofs cnf -o taken.cert"
    ));
    assert_eq!(shell.run("ls cnf").stdout, "4-list.cnf\n4-list.lrat\n");
    shell.run("nashcert-check own.cert taken.cert --require bijection --require correspondence");
}

#[test]
fn a_wide_instance_hears_of_the_other_route_and_of_its_limits_before_any_search() {
    let shell = Shell::new();
    let output = shell.exits(
        3,
        "nashcert reduce fixtures/lines/lcg32.aig --max-work 1000",
    );
    assert!(output.stderr.contains("--by-theorem") && output.stderr.contains("raise --max-work"));
}
