use serde_json::{Value, json};

use crate::shell::Shell;

/// The paper's table of turn-tetrahedron certificates.
const PAPER: [(&str, [i32; 3], [u8; 6]); 17] = [
    ("++", [-1, 0, 0], [1, 1, 0, 0, 1, 0]),
    ("++", [-1, 1, 0], [0, 0, 2, 2, 0, 2]),
    ("++", [0, 1, 0], [1, 1, 0, 0, 1, 0]),
    ("+-", [-2, 0, 0], [2, 0, 2, 0, 0, 0]),
    ("+-", [-1, -1, 0], [0, 0, 0, 0, 1, 1]),
    ("+-", [-1, 0, 0], [2, 0, 2, 2, 0, 0]),
    ("+-", [0, -2, 0], [3, 0, 3, 0, 0, 0]),
    ("+-", [0, -1, 0], [3, 3, 3, 0, 0, 0]),
    ("-+", [0, 0, 0], [0, 0, 0, 3, 3, 3]),
    ("-+", [0, 1, 0], [0, 0, 0, 0, 3, 3]),
    ("-+", [1, -1, 0], [1, 1, 0, 0, 1, 1]),
    ("-+", [1, 0, -1], [2, 3, 2, 2, 3, 2]),
    ("-+", [1, 1, 0], [2, 2, 1, 1, 1, 1]),
    ("--", [0, -2, 0], [0, 0, 0, 2, 0, 2]),
    ("--", [0, -1, 0], [0, 0, 2, 2, 2, 2]),
    ("--", [1, -1, 0], [1, 1, 0, 0, 1, 0]),
    ("--", [1, 0, 0], [0, 0, 2, 2, 0, 2]),
];

#[test]
fn the_table_is_the_papers() {
    let table = Shell::new().run("nashcert table --json").json();
    let rows = PAPER
        .map(|(turn, corner, missing)| json!({"turn": turn, "corner": corner, "missing": missing}));
    assert_eq!(
        [&table["cubes"], &table["tetrahedra"], &table["rows"]],
        [&json!(432), &json!(2592), &json!(rows)]
    );
}

#[test]
fn each_format_reads_as_before() {
    for format in ["text", "markdown", "latex"] {
        let output = Shell::new().run(&format!("nashcert table --format {format}"));
        insta::assert_snapshot!(format, output.stdout);
    }
}

#[test]
fn a_fully_colored_tetrahedron_is_reported_before_a_broken_rim() {
    let shell = Shell::new();
    let with_broken_rim = |name: &str| {
        let mut tables: Value = serde_json::from_str(&shell.read(name)).unwrap();
        tables["++"][0][4][4] = json!(1);
        shell.write("tables.json", tables.to_string());
        shell
            .exits(
                1,
                "nashcert table --json --tables tables.json -o table.cert",
            )
            .json()
    };
    let tetrahedron = json!({
        "turn": "++",
        "vertices": [[-2, 0, 0], [-2, 0, 1], [-1, 0, 1], [-1, 1, 1]],
        "colors": [3, 2, 0, 1],
        "entries": [
            {"point": [-1, 0, 1], "layer": 2, "row": 3, "column": 2, "color": 0, "paper": 2},
            {"point": [-1, 1, 1], "layer": 2, "row": 2, "column": 2, "color": 1, "paper": 1},
        ],
    });
    assert_eq!(
        with_broken_rim("fixtures/turn-tables-damaged.json"),
        json!({"counterexample": tetrahedron})
    );
    let entry =
        json!({"point": [2, -2, 0], "layer": 1, "row": 5, "column": 5, "color": 1, "paper": 0});
    let rim =
        json!({"turn": "++", "vertex": [2, -2, 0], "color": 1, "expected": 0, "entries": [entry]});
    assert_eq!(
        with_broken_rim("fixtures/turn-tables.json"),
        json!({"broken_rim": rim})
    );
    assert!(!shell.path("table.cert").exists());
    // That entry makes no fully colored simplex, so the coloring works, and a note says the rest.
    let proved = shell.run("nashcert prove --bits 1 --tables tables.json");
    assert!(proved.stderr.contains("these tables break Lemma 4.5"));
}
