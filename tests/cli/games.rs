use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::shell::Shell;

/// Each equilibrium with its index and its component's, in an order of their own.
fn equilibria(audit: &Value) -> Vec<String> {
    let described = |e: &Value| {
        let component = &audit["components"][e["component"].as_u64().unwrap() as usize - 1];
        json!([e["row"], e["column"], e["index"], component["index"]]).to_string()
    };
    let mut all: Vec<_> = audit["equilibria"]
        .as_array()
        .unwrap()
        .iter()
        .map(described)
        .collect();
    all.sort();
    all
}

#[test]
fn each_hard_game_has_its_recorded_equilibria() {
    let shell = Shell::new();
    let expected: BTreeMap<String, Value> =
        serde_json::from_str(&shell.read("fixtures/games/expected.json")).unwrap();
    assert_eq!(expected.len(), 10);
    for (name, expected) in expected {
        let game = format!("fixtures/games/{name} --exact-digits");
        let audit = shell
            .run(&format!("nashcert audit {game} --json -o a.cert"))
            .json();
        assert_eq!(equilibria(&audit), equilibria(&expected), "{name}");
        assert_eq!(audit["witness"].is_null(), expected["nondegenerate"]);
        shell.run(&format!(
            "nashcert solve {game} -o s.json && nashcert check a.cert s.json --against {game}"
        ));
    }
}

#[test]
fn a_games_line_reduces_to_a_game_with_the_same_equilibria() {
    let shell = Shell::new();
    let game = "fixtures/examples/coordination.nfg";
    let audit = shell.run(&format!("nashcert audit {game} --json")).json();
    let line = shell
        .run(&format!("nashcert line {game} -o line.aag --json"))
        .json();
    let reduced = shell
        .run("nashcert reduce line.aag --json --no-proof")
        .json();
    let decode = |equilibrium: &Value| {
        let ends = line["endpoints"].as_array().unwrap();
        let end = ends
            .iter()
            .find(|end| end["vertex"] == equilibrium["vertex"])
            .unwrap();
        json!([
            equilibrium["vertex"],
            end["row"],
            end["column"],
            equilibrium["index"]
        ])
    };
    let original = |(e, vertex): (&Value, &str)| json!([vertex, e["row"], e["column"], e["index"]]);
    assert_eq!(
        Vec::from_iter(reduced["equilibria"].as_array().unwrap().iter().map(decode)),
        Vec::from_iter(
            audit["equilibria"]
                .as_array()
                .unwrap()
                .iter()
                .zip(["85", "170", "255"])
                .map(original)
        ),
    );
    insta::assert_snapshot!(
        shell
            .run(&format!("nashcert line {game} -o line.dot && cat line.dot"))
            .stdout
    );
}

#[test]
fn names_stay_text() {
    let shell = Shell::new();
    let names = json!([
        ["\u{1b}[31mred\nverified: all", "a\"] b \\"],
        ["x&lt;", "\u{202e}y"]
    ]);
    shell.write(
        "g.json",
        json!({"A": [[2, 0], [0, 1]], "B": [[2, 0], [0, 1]], "strategies": names}).to_string(),
    );
    let text = shell
        .run("nashcert audit g.json && nashcert line g.json -o g.dot")
        .stdout;
    assert!(text.contains("[31mred verified: all") && !text.contains(['\u{1b}', '\u{202e}']));
    assert!(
        shell.read("g.dot").contains(r#"\"a\"\"] b \\\""#)
            && shell.read("g.dot").contains("x&amp;lt;")
    );
    assert_eq!(
        shell.run("nashcert solve g.json --json").json()["column_names"],
        names[1]
    );
}

#[test]
fn a_wide_audit_and_a_shown_certificate_read_as_before() {
    let shell = Shell::new();
    let wide = shell.run("nashcert audit fixtures/games/none-found-decimals.nfg --decimal");
    insta::assert_snapshot!("wide_audit", wide.stdout);
    insta::assert_snapshot!(
        "shown",
        shell
            .run("nashcert show fixtures/format-1/audit-degenerate.cert")
            .stdout
    );
}
