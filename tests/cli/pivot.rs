//! `pivot`: from an instance, a map or a folder of matrices to an equilibrium of index +1.

use serde_json::json;

use crate::shell::Shell;

const ONE_EDGE: &str = "fixtures/lines/one-edge.csv";

#[test]
fn the_sink_has_the_certificate_and_the_fields_of_build() {
    let shell = Shell::new();
    let mut found = shell
        .run(&format!("nashcert pivot {ONE_EDGE} --json -o found.cert"))
        .json();
    let steps = found.as_object_mut().unwrap().remove("steps").unwrap();
    assert!(steps.as_u64().unwrap() > 1000, "{steps}");
    let built = shell.run(&format!(
        "nashcert build {ONE_EDGE} --endpoint 1 --json -o built.cert"
    ));
    assert_eq!(found, built.json());
    shell.run("cmp found.cert built.cert");
}

#[test]
fn a_folder_with_only_the_two_matrices_gives_the_same_support() {
    let shell = Shell::new();
    shell.run(&format!(
        "nashcert build {ONE_EDGE} --endpoint 1 --export-lcp all"
    ));
    shell.run("mkdir two && cp all/M.mtx all/b.mtx two");
    let guessed = shell.run("nashcert pivot two --support found.txt");
    assert!(!guessed.stdout.contains("verified:"), "{}", guessed.stdout);
    shell.run("cmp found.txt all/support-1.txt");
}

#[test]
fn each_sample_map_gives_a_fixed_point_of_index_one_or_a_tie() {
    let shell = Shell::new();
    for name in ["three-points", "eight", "twelve"] {
        let map = format!("fixtures/maps/{name}.map");
        let found = shell
            .run(&format!(
                "nashcert pivot {map} --json -o c.cert --support {name}.txt"
            ))
            .json();
        let decoded = shell
            .run(&format!(
                "nashcert decode {map} --support {name}.txt --json"
            ))
            .json();
        assert_eq!(
            (&found["equilibria"], &decoded["index"]),
            (&json!([decoded]), &json!(1))
        );
        shell.run("nashcert-check c.cert --require positive-index");
    }
    // `reduce` refuses the first for its size, and the second for a tie at another fixed point.
    for (name, point) in [("stairs", "1/8"), ("hidden-tie", "1/4")] {
        let found = shell
            .run(&format!("nashcert pivot fixtures/maps/{name}.map --json"))
            .json();
        assert_eq!(found["equilibria"][0]["fixed_point"], json!([point]));
        assert_eq!(found["claims"], json!(["positive-index"]));
    }
    for (name, point) in [("tie", "1/2"), ("segment", "1/4")] {
        let refuted = shell.exits(1, &format!("nashcert pivot fixtures/maps/{name}.map"));
        assert!(
            refuted
                .stdout
                .contains(&format!("ties at the fixed point ({point})")),
            "{}",
            refuted.stdout
        );
    }
}

#[test]
fn matrices_are_read_as_other_programs_write_them() {
    let shell = Shell::new();
    shell.run("mkdir d");
    // x₁ = max(0, 2 − x₂) and x₂ = max(0, x₁ − 3).
    let dense =
        "%%MatrixMarket matrix array integer general\r\n% M\r\n2 2\r\n1\r\n-1\r\n1\r\n1\r\n";
    let sparse = "%%MatrixMarket MATRIX Coordinate Real General\n\n2 1 2\n2\t1 -3E0\n 1 1 2.0";
    shell.write("d/M.mtx", dense);
    shell.write("d/b.mtx", sparse);
    shell.run("nashcert pivot d --support s.txt");
    assert_eq!(shell.read("s.txt"), "1\n3\n");
    // A support replaces a support, and nothing else.
    shell.run("nashcert pivot d --support s.txt");
    shell.write("notes.txt", "my notes");
    shell.refuses(2, "nashcert pivot d --support notes.txt", "would be lost");
}

#[test]
fn a_folder_without_such_matrices_is_refused() {
    let shell = Shell::new();
    let pivot = "nashcert pivot d --support s.txt";
    shell.run("mkdir d");
    shell.refuses(2, pivot, "this folder has no M.mtx");
    shell.write(
        "d/b.mtx",
        "%%MatrixMarket matrix array real general\n2 1\n1\n1\n",
    );
    for (code, matrix, cause) in [
        (2, "2 2 2\n1 1 1\n", "ends after 1 of its 2 entries"),
        (
            2,
            "2 2 1\n1 1 1\n2 2 1\n",
            "line 4, column 1: there are more than the 1 entries",
        ),
        (
            2,
            "2 2 1\n1 3 1\n",
            "line 3, column 3: `3` is not a column from 1 to 2",
        ),
        (2, "2 2 1\n1 1 nan\n", "`nan` is not a finite number"),
        (2, "2 2 1\n1 1 1 0\n", "`0` is one word too many"),
        (2, "2 3 0\n", "M is 2×3, and must be square"),
        (2, "1 1 1\n1 1 1\n", "b is 2×1, and must be 1×1"),
        (
            2,
            "2 2 1\n1 1 1\n",
            "the diagonal entry of row 2 is not positive",
        ),
        (3, "99999999 99999999 0\n", "over the limit"),
        (
            3,
            "2 2 4\n1 1 1\n1 2 -2\n2 1 -1\n2 2 1\n",
            "paths led to a solution",
        ),
    ] {
        shell.write(
            "d/M.mtx",
            format!("%%MatrixMarket matrix coordinate real general\n{matrix}"),
        );
        shell.refuses(code, pivot, cause);
    }
    shell.refuses(2, "nashcert pivot d", "--support FILE");
    shell.refuses(
        2,
        &format!("{pivot} -o c.cert"),
        "-o does not apply to a folder",
    );
    shell.refuses(2, "nashcert pivot d --support d/b.mtx", "b.mtx");
    shell.write("d/M.mtx", "1,0\n0,1\n");
    shell.refuses(2, pivot, "starts with %%MatrixMarket");
    assert!(!shell.path("s.txt").exists());
}

#[test]
fn a_search_that_is_too_long_or_too_large_is_a_limit() {
    let shell = Shell::new();
    shell.refuses(
        3,
        &format!("nashcert pivot {ONE_EDGE} --timeout 0 -o c.cert"),
        "raise --timeout",
    );
    shell.refuses(
        3,
        "nashcert pivot fixtures/lines/counter8.aig --svg p.svg",
        "leave out --svg",
    );
    shell.refuses(
        3,
        "nashcert pivot fixtures/lines/lcg32.aig",
        "strategies of a game that is solved",
    );
    assert!(!shell.path("c.cert").exists());
}

#[test]
fn a_report_shows_the_path_of_a_small_game_only() {
    let shell = Shell::new();
    let shows_the_path = |instance: &str| {
        shell.run(&format!("nashcert build {instance} -o c.cert"));
        let page = shell.run("nashcert report c.cert -o -").stdout;
        page.contains("![The path that solves the game")
    };
    assert!(shows_the_path(ONE_EDGE));
    assert!(!shows_the_path("fixtures/lines/counter4.aag"));
}
