//! `nashcert check` and `nashcert-check`, as a CI job uses them.

use serde_json::json;

use crate::shell::Shell;

const CHECKERS: [&str; 2] = ["nashcert check", "nashcert-check"];
const KEPT: &str = "fixtures/format-1";

/// One file for each verdict.
fn verdicts() -> Shell {
    let shell = Shell::new();
    let honest = shell.read(&format!("{KEPT}/audit.json"));
    shell.write("verified", &honest);
    shell.write("rejected", honest.replace(r#""index":-1"#, r#""index":1"#));
    shell.write("unreadable", &honest[..100]);
    shell.write(
        "over-limit",
        honest.replacen(r#""3""#, &format!("\"{}\"", "3".repeat(100_001)), 1),
    );
    shell
}

#[test]
fn every_file_is_reported_and_the_gravest_failure_is_the_exit_code() {
    let shell = verdicts();
    for checker in CHECKERS {
        for (code, files) in [
            (0, "verified"),
            (3, "over-limit verified"),
            (2, "over-limit unreadable verified"),
            (1, "unreadable rejected over-limit verified"),
        ] {
            let output = shell.exits(code, &format!("{checker} {files}")).stdout;
            let words: Vec<_> = output
                .lines()
                .map(|line| line.split(':').next().unwrap())
                .collect();
            assert_eq!(words.join(" "), files);
        }
    }
    let report = shell
        .exits(1, "nashcert check --json verified rejected")
        .json();
    assert_eq!(
        [&report[0]["verdict"], &report[0]["reason"]],
        [&json!("verified"), &json!(null)]
    );
    assert_eq!(
        [&report[1]["verdict"], &report[1]["claims"]],
        [&json!("rejected"), &json!([])]
    );
}

#[test]
fn nothing_to_check_is_no_success() {
    let shell = verdicts();
    shell.run(
        "mkdir -p empty deep/er hidden && touch empty/.gitkeep && cp verified deep && cp \
        rejected deep/er",
    );
    shell.run("cp verified hidden && cp rejected hidden/.old.cert");
    for checker in CHECKERS {
        shell.refuses(2, &format!("{checker} empty"), "no certificate is found");
        shell.refuses(
            2,
            &format!("{checker} missing.cert"),
            "unreadable: missing.cert",
        );
        shell.refuses(2, &format!("{checker} -"), "unreadable: -");
        shell.refuses(2, checker, "error:");
        shell.refuses(
            2,
            &format!("{checker} verified --require bijektion"),
            "bijection",
        );
        shell.refuses(1, &format!("{checker} deep"), "rejected: deep/er/rejected");
        shell.refuses(
            1,
            &format!("{checker} hidden"),
            "rejected: hidden/.old.cert",
        );
        shell.refuses(
            2,
            &format!("{checker} verified > /dev/full"),
            "standard output",
        );
        shell.refuses(
            3,
            &format!("{checker} verified --max-work 10"),
            "raise --max-work",
        );
    }
    shell.refuses(2, "nashcert-check rejected --help", "no option --help");
}

#[test]
fn a_folder_cannot_stand_in_for_standard_input() {
    let shell = verdicts();
    shell.run("mkdir ./- && cp verified ./-");
    for checker in CHECKERS {
        shell.refuses(1, &format!("{checker} - < rejected"), "rejected: -:");
        shell.run(&format!("{checker} ./- < rejected"));
    }
}

#[test]
fn a_weaker_claim_does_not_pass_for_a_stronger() {
    let shell = Shell::new();
    for checker in CHECKERS {
        shell.run(&format!(
            "{checker} {KEPT}/reduce.cert --require indices --require=bijection"
        ));
        for (file, claim) in [
            ("reduce-no-proof", "bijection"),
            ("audit-degenerate", "nondegenerate"),
            ("solve-nonregular", "positive-index"),
            ("reduce", "all-instances"),
        ] {
            let line = format!("{checker} {KEPT}/{file}.cert --require {claim}");
            shell.refuses(
                1,
                &line,
                &format!("does not prove the required claim {claim}"),
            );
        }
    }
}

#[test]
fn each_kept_certificate_is_about_its_own_problem_and_no_other() {
    let shell = Shell::new();
    let problems = [
        ("table", "turn-tables.json", "turn-tables-damaged.json"),
        ("prove", "turn-tables.json", "turn-tables-damaged.json"),
        ("reduce", "lines/one-edge.csv", "lines/two-lines.csv"),
        (
            "reduce-no-proof",
            "lines/two-lines.csv",
            "games/all-zero-1x1.nfg",
        ),
        ("map", "maps/three-points.map", "maps/hidden-tie.map"),
        (
            "solve",
            "games/unreachable-by-paths.nfg",
            "lines/counter4.aag",
        ),
        (
            "solve-nonregular",
            "games/none-found-4x4.nfg",
            "games/none-found-decimals.nfg",
        ),
        (
            "audit",
            "games/unreachable-by-paths.nfg",
            "games/segment-end-missed.nfg",
        ),
        (
            "audit-degenerate",
            "games/unequal-supports.nfg",
            "maps/tie.map",
        ),
    ];
    for (name, own, other) in problems {
        shell.run(&format!(
            "nashcert check {KEPT}/{name}.cert {KEPT}/{name}.json --against fixtures/{own}"
        ));
        shell.refuses(
            1,
            &format!("nashcert check {KEPT}/{name}.cert --against fixtures/{other}"),
            "another problem",
        );
    }
    shell.run(
        "sed 's/6 6 1/6 6 1.000000000000000000001/' \
        fixtures/games/unreachable-by-paths.nfg > near.nfg",
    );
    shell.refuses(
        1,
        &format!("nashcert check {KEPT}/audit.cert --against near.nfg"),
        "another problem",
    );
    shell.write("broken.nfg", "NFG 1 R");
    shell.refuses(
        2,
        &format!("nashcert check {KEPT}/audit.cert --against broken.nfg"),
        "broken.nfg",
    );
}

#[test]
fn spreadsheets_and_wider_tables_serve_as_the_problem() {
    let shell = Shell::new();
    let [a, b, zero_sum] = ["battle-a", "battle-b", "rock-paper-scissors"]
        .map(|name| format!("fixtures/examples/{name}.csv"));
    shell.run(&format!(
        "nashcert audit {a} {b} -o g.cert && nashcert check g.cert --against {a} --against {b}"
    ));
    shell.refuses(
        1,
        &format!("nashcert check g.cert --against {b} --against {a}"),
        "another problem",
    );
    shell.run(&format!(
        "nashcert solve {zero_sum} --zero-sum -o z.cert && nashcert check z.cert \
        --against {zero_sum}"
    ));
    let table = "fixtures/lines/one-edge.csv";
    shell.run(&format!(
        "nashcert reduce {table} --bits 3 --no-proof -o w.cert && nashcert check \
        w.cert --against {table}"
    ));
}

#[test]
fn the_checker_alone_takes_the_problem_by_its_hash() {
    let shell = Shell::new();
    let hash = shell
        .run("nashcert solve fixtures/games/unreachable-by-paths.nfg --json")
        .json();
    let hash = hash["problem_sha256"].as_str().unwrap();
    assert!(
        shell
            .run(&format!(
                "nashcert-check {KEPT}/audit.cert --problem-sha256 {hash}"
            ))
            .stdout
            .contains(hash)
    );
    shell.refuses(
        1,
        &format!("nashcert-check {KEPT}/map.cert --problem-sha256 {hash}"),
        "another problem",
    );
    shell.refuses(
        2,
        &format!(
            "nashcert-check {KEPT}/audit.cert --problem-sha256 {}",
            &hash[2..]
        ),
        "64 hexadecimal",
    );
}

#[test]
fn a_files_name_cannot_forge_a_verdict() {
    let shell = Shell::new();
    shell.write("x\nverified: y.cert", "");
    for checker in CHECKERS {
        assert_eq!(
            shell
                .exits(2, &format!("{checker} x*"))
                .stdout
                .lines()
                .count(),
            1
        );
    }
}

#[test]
fn help_or_the_version_never_stands_in_for_a_verdict() {
    let shell = verdicts();
    shell.run("mkdir d && cp rejected d && touch d/-h");
    shell.refuses(
        2,
        "cd d && nashcert check * --require bijection",
        "nothing was done",
    );
    shell.refuses(
        2,
        "cd d && nashcert-check * --require bijection",
        "no option -h",
    );
    let jobs = "table prove reduce build decode solve audit equilibria verify check gate report";
    for (job, flag) in jobs
        .split(' ')
        .flat_map(|job| ["-h", "-V", "--help", "--version"].map(|flag| (job, flag)))
    {
        shell.run(&format!("nashcert {job} {flag}"));
        for words in [
            format!("{job} {flag} rejected"),
            format!("{flag} {job} rejected"),
            format!("{job} -q {flag}"),
        ] {
            assert_eq!(shell.exits(2, &format!("nashcert {words}")).stdout, "");
        }
    }
    shell.refuses(2, "nashcert check rejected -V", "nothing was done");
    shell.refuses(2, "nashcert check rejected -qh", "nothing was done");
}

#[test]
fn two_problems_are_not_read_as_one_game() {
    let shell = Shell::new();
    shell.write("a.csv", "vertex,successor,predecessor\n0,1,0\n1,1,0\n");
    shell.write("b.csv", "vertex,successor,predecessor\n0,2,0\n2,2,0\n");
    for (certificate, against) in [
        ("reduce", "a.csv b.csv"),
        ("solve", "a.csv b.csv"),
        ("reduce", "fixtures/lines/counter4.aag a.csv"),
        (
            "solve",
            "fixtures/examples/entry.nfg fixtures/examples/coordination.nfg",
        ),
        (
            "map",
            "fixtures/maps/tie.map fixtures/maps/three-points.map",
        ),
        ("solve", "a.csv a.csv a.csv"),
    ] {
        let against = against.replace(' ', " --against ");
        let line = format!("nashcert check {KEPT}/{certificate}.cert --against {against}");
        shell.refuses(2, &line, "`nashcert gate`");
    }
}

#[test]
fn json_is_printed_when_the_problem_cannot_be_read() {
    let shell = verdicts();
    shell.write("broken.nfg", "NFG 1 R");
    for against in ["missing.nfg", "broken.nfg", "rejected", "fixtures"] {
        let line = format!("nashcert check verified --json --against {against}");
        let item = &shell.exits(2, &line).json()[0];
        assert_eq!(
            [&item["file"], &item["verdict"]],
            ["verified", "unreadable"]
        );
        assert!(item["reason"].as_str().unwrap().contains(against), "{item}");
    }
}

#[test]
fn both_checkers_print_the_same_json() {
    let shell = verdicts();
    let arguments = "--json fixtures/format-2/build.cert verified rejected unreadable over-limit";
    let [whole, alone] =
        CHECKERS.map(|checker| shell.exits(1, &format!("{checker} {arguments}")).json());
    assert_eq!(whole, alone);
    assert_eq!(
        [&alone[0]["coloring"], &alone[4]["verdict"]],
        ["paper", "over-limit"]
    );
}

#[test]
fn messages_call_claims_by_their_public_names() {
    let shell = verdicts();
    let honest = shell.read(&format!("{KEPT}/reduce-no-proof.json"));
    shell.write(
        "short.json",
        honest.replace(r#","polynomial-bounds","nondegenerate""#, ""),
    );
    for checker in CHECKERS {
        shell.refuses(
            1,
            &format!("{checker} short.json"),
            "given as [strict-gates, indices]",
        );
    }
}

#[test]
fn the_bijection_of_an_instance_meets_a_demand_for_correspondence() {
    let shell = Shell::new();
    shell.run("nashcert reduce fixtures/lines/one-edge.csv --no-proof -o unproved.cert");
    for checker in CHECKERS {
        shell.run(&format!(
            "{checker} {KEPT}/reduce.cert --require correspondence"
        ));
        for other in ["unproved.cert", &format!("{KEPT}/map.cert")] {
            let line = format!("{checker} {other} --require correspondence");
            shell.refuses(1, &line, "required claim correspondence");
        }
    }
}
