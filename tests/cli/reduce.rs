use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::shell::{Shell, rational};

/// The fields that `expected.json` has.
fn recorded(report: &Value) -> Value {
    let mut equilibria = report["equilibria"].clone();
    for equilibrium in equilibria.as_array_mut().unwrap() {
        equilibrium.as_object_mut().unwrap().remove("support_size");
    }
    json!({"bits": report["bits"], "dimension": report["dimension"], "equilibria": equilibria})
}

#[test]
fn each_instance_has_its_recorded_equilibria() {
    let shell = Shell::new();
    let expected: BTreeMap<String, Value> =
        serde_json::from_str(&shell.read("fixtures/lines/expected.json")).unwrap();
    assert_eq!(expected.len(), 6);
    for (name, expected) in expected {
        let is_quick = expected["bits"].as_u64() < Some(5);
        let options = if is_quick { "" } else { "--no-proof" };
        let report = shell
            .run(&format!(
                "nashcert reduce fixtures/lines/{name} {options} --json -o c.cert"
            ))
            .json();
        assert_eq!(recorded(&report), expected, "{name}");
        let check =
            format!("nashcert check c.cert --against fixtures/lines/{name} --require bijection");
        shell.exits(i32::from(!is_quick), &check);
    }
}

#[test]
fn all_thresholds_give_the_same_equilibria_in_a_larger_game() {
    let reduce = |thresholds: &str| {
        let line = format!(
            "nashcert reduce fixtures/lines/two-lines.csv --no-proof --json --thresholds \
             {thresholds}"
        );
        Shell::new().run(&line).json()
    };
    let (used, all) = (reduce("used"), reduce("all"));
    assert_eq!(recorded(&used), recorded(&all));
    assert!(all["strategies"].as_u64() > Some(1025 * 2 * 1024));
}

#[test]
fn the_solver_finds_the_endpoints_of_a_wide_instance() {
    let shell = Shell::new();
    shell.write(
        "wide.csv",
        "vertex,successor,predecessor\n0,2097151,0\n2097151,2097151,0\n",
    );
    let report = shell
        .run("nashcert reduce wide.csv --no-proof --json")
        .json();
    assert_eq!(
        [&report["bits"], &report["equilibria"][0]["vertex"]],
        [&json!(21), &json!("2097151")]
    );
}

#[test]
fn a_weak_verdict_says_what_it_leaves_open() {
    insta::assert_snapshot!(
        Shell::new()
            .run("nashcert reduce fixtures/lines/tangle.csv --no-proof")
            .stdout
    );
}

#[test]
fn certificates_are_the_same_bytes_on_any_threads_and_in_either_encoding() {
    Shell::new().run(
        "nashcert reduce fixtures/lines/two-lines.csv --threads 1 -o one.cert &&
         nashcert reduce - --threads 3 -o three.json < fixtures/lines/two-lines.csv &&
         nashcert convert three.json three.cert && cmp one.cert three.cert &&
         nashcert convert one.cert one.json && cmp one.json three.json",
    );
}

#[test]
fn each_support_decodes_to_its_equilibrium() {
    let shell = Shell::new();
    let report = shell
        .run(
            "nashcert reduce fixtures/lines/two-lines.csv --no-proof --json \
        --export-lcp lcp -o c.cert",
        )
        .json();
    for (equilibrium, number) in report["equilibria"].as_array().unwrap().iter().zip(1..) {
        for input in ["fixtures/lines/two-lines.csv", "c.cert"] {
            let decoded = shell.run(&format!(
                "nashcert decode {input} --support lcp/support-{number}.txt --json"
            ));
            assert_eq!(decoded.json(), *equilibrium);
        }
    }
    let decode =
        |edit: &str| format!("{edit} lcp/support-1.txt | nashcert decode c.cert --support -");
    shell.refuses(1, &decode("sed 3000d"), "does not solve the LCP");
    shell.refuses(1, &decode("sed '$d'"), "it lacks ⋆");
    shell.refuses(2, &decode("sed '1i 99999999'"), "the game has only");
    shell.refuses(
        1,
        "tail -1 lcp/support-1.txt | nashcert decode c.cert --support -",
        "does not solve the LCP",
    );
    shell.refuses(
        2,
        "nashcert decode c.cert --support lcp/support-1.txt --thresholds all",
        "other --thresholds",
    );
}

#[test]
fn the_exported_lcp_is_solved_by_the_exported_support() {
    let shell = Shell::new();
    let report = shell
        .run("nashcert reduce fixtures/lines/one-edge.csv --no-proof --json --export-lcp .")
        .json();
    // Every number here is a multiple of 1/32 or of this unit, and small, so floats are exact.
    let unit = 128.0 * 7.0;
    let numbers = |name: &str| -> Vec<Vec<f64>> {
        let text = shell.read(name);
        let lines = text.lines().filter(|line| !line.starts_with('%'));
        lines
            .map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect())
            .collect()
    };
    let (m, b) = (numbers("M.mtx"), numbers("b.mtx"));
    let size = report["strategies"].as_f64().unwrap() - 1.0;
    assert_eq!(m[0], [size, size, report["nonzeros"].as_f64().unwrap()]);
    assert_eq!(
        [m.len() as f64, b.len() as f64],
        [m[0][2] + 1.0, size + 1.0]
    );
    let mut x = vec![0.0; b.len()];
    let point = report["equilibria"][0]["fixed_point"].as_array().unwrap();
    for (coordinate, output) in point.iter().rev().zip((0..b.len()).rev().step_by(2)) {
        x[output] = (rational(coordinate) * nashcert::Rational::from_integer(896.into()))
            .to_string()
            .parse()
            .unwrap();
    }
    let (outputs, mut support) = (x.clone(), Vec::new());
    for row in m[1..].chunk_by(|first, second| first[0] == second[0]) {
        let gate = row[0][0] as usize;
        let others = row.iter().filter(|entry| entry[1] != entry[0]);
        let input = b[gate][0] * unit
            - others
                .map(|entry| entry[2] * x[entry[1] as usize])
                .sum::<f64>();
        x[gate] = input.max(0.0);
        assert!(outputs[gate] == 0.0 || outputs[gate] == x[gate]);
        support.extend((input > 0.0).then(|| vec![gate as f64]));
    }
    support.push(vec![size + 1.0]);
    assert_eq!(numbers("support-1.txt"), support);
}
