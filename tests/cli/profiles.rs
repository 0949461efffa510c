//! `verify`, `--approximate`, `solve --trace` and `line --circuit arithmetic`.

use serde_json::json;

use crate::shell::Shell;

const GAME: &str = "fixtures/examples/coordination.nfg";

#[test]
fn an_equilibrium_of_index_minus_one_gets_a_certificate_of_just_that() {
    let shell = Shell::new();
    let line =
        format!("nashcert verify {GAME} --row 1/3,2/3 --column '[1/3, 2/3]' --json -o m.cert");
    let found = shell.run(&line).json();
    let fields = ["equilibrium", "regrets", "row", "index", "claims"].map(|key| &found[key]);
    assert_eq!(
        json!(fields),
        json!([true, ["0", "0"], ["1/3", "2/3"], -1, ["equilibrium"]])
    );
    shell.run(&format!(
        "nashcert check m.cert --against {GAME} --require equilibrium"
    ));
    shell.exits(1, "nashcert-check m.cert --require positive-index");
    assert_eq!(
        shell.run("nashcert show m.cert --json").json()["kind"],
        "verify"
    );
}

#[test]
fn any_other_profile_gets_its_regrets_and_no_certificate() {
    let shell = Shell::new();
    let line = format!("nashcert verify {GAME} --row 0.33,0.67 --column 1,0 --json -o m.cert");
    let found = shell.exits(1, &line).json();
    let fields = ["equilibrium", "regrets", "deviations", "index"].map(|key| &found[key]);
    assert_eq!(
        json!(fields),
        json!([false, ["67/50", "1/100"], [1, 2], null])
    );
    assert!(!shell.path("m.cert").exists());
}

#[test]
fn nearest_goes_one_unit_of_the_last_digit_and_no_further() {
    let shell = Shell::new();
    let line =
        |x: &str| format!("nashcert verify {GAME} --row {x} --column 1/3,2/3 --nearest --json");
    for row in [
        "0.33,0.67",
        "0.34,0.66",
        "0.4,0.6666",
        "3.33e-1,6.67E-1",
        "0.3333333333333333,0.6666666666666666",
    ] {
        assert_eq!(
            shell.run(&line(row)).json()["row"],
            json!(["1/3", "2/3"]),
            "{row}"
        );
    }
    for row in ["0.32,0.68", "0.330,0.670", "1,0", "33/100,67/100"] {
        assert_eq!(
            shell.exits(1, &line(row)).json()["equilibrium"],
            false,
            "{row}"
        );
    }
    let noise = format!("nashcert verify {GAME} --row -1e-17,1.0 --column 0,1 --nearest --json");
    assert_eq!(shell.run(&noise).json()["row"], json!(["0", "1"]));
}

#[test]
fn numbers_that_are_no_profile_are_named() {
    let shell = Shell::new();
    for (row, cause) in [
        (
            "1",
            "--row needs one number for each strategy of player 1, which makes 2, but it has 1",
        ),
        (
            "0.33,0.66",
            "add up to 99/100, and not to 1; if the numbers are rounded, add --nearest",
        ),
        ("-1,2", "negative probability -1"),
        ("1/2,half", "--row, number 2"),
        ("1/0,1", "divides by zero"),
        ("0.20,0.30 --nearest", "no rounded probabilities"),
        ("0,0 --nearest", "no rounded probabilities"),
    ] {
        let stderr = shell
            .exits(
                2,
                &format!("nashcert verify {GAME} --column 1,0 --row {row}"),
            )
            .stderr;
        assert!(stderr.contains(cause), "{stderr}");
    }
}

#[test]
fn approximate_prints_no_fraction_and_leaves_the_json_exact() {
    let shell = Shell::new();
    for command in [
        format!("audit {GAME}"),
        format!("verify {GAME} --row 1/3,2/3 --column 1/3,2/3"),
        "solve fixtures/examples/rock-paper-scissors.csv --zero-sum".to_owned(),
    ] {
        let run = |options: &str| shell.run(&format!("nashcert {command} {options}")).stdout;
        let text = run("--approximate");
        assert!(text.contains("0.3333") && !text.contains('/'), "{text}");
        assert_eq!(run("--approximate --json"), run("--json"));
    }
}

#[test]
fn a_trace_adds_the_pivots_and_changes_nothing_else() {
    let shell = Shell::new();
    let line = "nashcert solve fixtures/games/none-found-4x4.nfg --label 1 --json";
    let mut traced = shell.run(&format!("{line} --trace -o traced.json")).json();
    let trace = traced.as_object_mut().unwrap().remove("trace").unwrap();
    assert_eq!(traced, shell.run(&format!("{line} -o plain.json")).json());
    assert_eq!(shell.read("traced.json"), shell.read("plain.json"));
    let (first, last) = (&trace[0], trace.as_array().unwrap().last().unwrap());
    assert_eq!(
        json!([first["dropped"], first["polytope"], first["signs"]]),
        json!([1, "P", [-1, 1]])
    );
    assert_eq!(
        json!([last["picked_up"], last["row"]]),
        json!([1, traced["row"]])
    );
    assert!(
        shell
            .exits(2, &format!("nashcert solve {GAME} --trace"))
            .stderr
            .contains("--label")
    );
}

#[test]
fn line_says_when_build_will_refuse_its_circuit() {
    let shell = Shell::new();
    let note = |game: &str| {
        let line = format!("nashcert line {game} --circuit arithmetic -o line.aig");
        shell.run(&line).stderr
    };
    assert!(!note(GAME).contains("will refuse"));
    shell.write(
        "five.lrs",
        "5 5\n9 9 8 6 4 1 1 5 6 0 2 0 4 7 3 6 8 3 9 1 7 6 8 0 0\n\
         8 1 5 0 0 2 1 2 6 5 7 4 6 4 5 1 7 3 2 0 5 4 4 3 2",
    );
    assert!(note("five.lrs").contains("will refuse this instance: its color circuit has 9794394"));
    shell.refuses(3, "nashcert build line.aig", "9794394 is over the limit");
}

#[test]
fn the_arithmetic_circuit_is_an_instance_with_the_tables_endpoints() {
    let shell = Shell::new();
    let line = format!("nashcert line {GAME} --circuit arithmetic --json -o");
    let gates = shell.run(&format!("{line} line.aag")).json()["gates"].to_string();
    assert_eq!(
        shell.read("line.aag").split_whitespace().nth(5),
        Some(gates.as_str())
    );
    let built = shell
        .run("nashcert build line.aag --endpoint 85 --endpoint 255 --json")
        .json();
    assert_eq!(
        json!([0, 1].map(|place| &built["equilibria"][place]["index"])),
        json!([1, -1])
    );
    assert!(
        shell
            .exits(2, &format!("{line} line.csv"))
            .stderr
            .contains(".aag or .aig")
    );
}
