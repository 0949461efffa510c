use serde_json::json;

use crate::shell::Shell;

const ENTRY: &str = "fixtures/examples/entry.nfg";

/// Writes a game with these payoffs, in lrsnash's format.
fn write_game(
    shell: &Shell,
    [rows, columns]: [i64; 2],
    mut payoffs: impl FnMut(i64, i64) -> [i64; 2],
) {
    let cells: Vec<_> = (0..rows * columns)
        .map(|cell| payoffs(cell / columns, cell % columns))
        .collect();
    let mut text = format!("{rows} {columns}\n");
    for player in [0, 1] {
        for row in cells.chunks(columns as usize) {
            text += &(row
                .iter()
                .map(|cell| format!("{} ", cell[player]))
                .collect::<String>()
                + "\n");
        }
    }
    shell.write("game.lrs", text);
}

pub fn write_random_game(shell: &Shell, n: i64) {
    let mut state = 1;
    let mut next = || {
        state = state * 48271 % 2147483647;
        state % 1_000_000
    };
    write_game(shell, [n, n], |_, _| [next(), next()]);
}

#[test]
fn the_json_has_each_subset_and_component() {
    let shell = Shell::new();
    shell.write(
        "game.json",
        r#"{"A": [[2, 2], [0, 3]], "B": [[2, 2], [0, 1]]}"#,
    );
    let found = shell
        .run("nashcert equilibria game.json --json -o game.cert")
        .json();
    assert_eq!(
        found["subsets"][0],
        json!({"row": ["0", "1"], "column": ["0", "1"], "payoffs": ["3", "1"],
               "isolated": true, "index": 1, "component": 1, "dimensions": [0, 0]})
    );
    let threat = &found["subsets"][1];
    assert_eq!(
        json!([threat["row"], threat["isolated"], threat["index"]]),
        json!([["1", "0"], false, null])
    );
    assert_eq!(
        found["components"],
        json!([{"index": 1, "payoff_ranges": [["3", "3"], ["1", "1"]]},
               {"index": 0, "payoff_ranges": [["2", "2"], ["2", "2"]]}])
    );
    assert_eq!(found["claims"], json!(["complete", "indices"]));
    assert!(found.get("equilibria").is_none());
    shell.run("nashcert-check game.cert --require complete && nashcert check game.cert --against game.json");
    assert_eq!(
        shell.run("nashcert show game.cert --json").json()["subsets"],
        found["subsets"]
    );
}

#[test]
fn the_extreme_equilibria_are_listed_as_audit_lists_them() {
    let shell = Shell::new();
    for game in [
        ENTRY,
        "fixtures/games/segment-end-missed.nfg",
        "fixtures/games/none-found-4x4.nfg",
    ] {
        let found = shell
            .run(&format!("nashcert equilibria {game} --extreme --json"))
            .json();
        let audit = shell.run(&format!("nashcert audit {game} --json")).json();
        assert_eq!(found["maximal_nash_subsets"], audit["maximal_nash_subsets"]);
        let described = |all: &serde_json::Value| {
            let one = |e: &serde_json::Value| {
                let component = &all["components"][e["component"].as_u64().unwrap() as usize - 1];
                json!([
                    e["row"],
                    e["column"],
                    e["payoffs"],
                    e["index"],
                    component["index"]
                ])
            };
            Vec::from_iter(all["equilibria"].as_array().unwrap().iter().map(one))
        };
        assert_eq!(described(&found), described(&audit), "{game}");
    }
}

#[test]
fn the_pure_equilibria_have_a_claim_of_their_own() {
    let shell = Shell::new();
    shell.write(
        "game.json",
        r#"{"A": [[2, 2], [0, 3]], "B": [[2, 2], [0, 1]]}"#,
    );
    let found = shell
        .run("nashcert equilibria game.json --pure --json -o pure.cert")
        .json();
    assert_eq!(
        found["equilibria"],
        json!([{"row": ["1", "0"], "column": ["1", "0"], "payoffs": ["2", "2"], "strict": false, "strategies": [1, 1]},
               {"row": ["0", "1"], "column": ["0", "1"], "payoffs": ["3", "1"], "strict": true, "strategies": [2, 2]}])
    );
    shell.run("nashcert-check pure.cert --require pure-complete");
    shell.exits(1, "nashcert-check pure.cert --require complete");
    shell.exits(2, "nashcert equilibria game.json --pure --extreme");
}

#[test]
fn an_ultimatum_game_takes_one_page() {
    let shell = Shell::new();
    write_game(&shell, [11, 12], |offer, least| {
        if offer >= least {
            [10 - offer, offer]
        } else {
            [0, 0]
        }
    });
    insta::assert_snapshot!(shell.run("nashcert equilibria game.lrs").stdout);
}

#[test]
fn long_numbers_are_broken_into_lines_or_rounded() {
    let shell = Shell::new();
    write_random_game(&shell, 10);
    let exact = shell.run("nashcert equilibria game.lrs").stdout;
    assert!(
        exact.lines().all(|line| line.chars().count() <= 110),
        "{exact}"
    );
    let rounded = shell
        .run("nashcert equilibria game.lrs --approximate")
        .stdout;
    assert!(exact.contains('/') && !rounded.contains('/'), "{rounded}");
}

#[test]
fn a_timeout_marks_its_list_as_incomplete_and_keeps_an_old_certificate() {
    let shell = Shell::new();
    write_random_game(&shell, 60);
    shell.write("game.cert", "old");
    let output = shell.exits(
        3,
        "nashcert equilibria game.lrs --timeout 0.3 -o game.cert --force",
    );
    assert!(output.stdout.starts_with("INCOMPLETE") && !output.stdout.contains("verified"));
    assert!(
        output
            .stderr
            .contains("the time limit of 0.3 s is up; no certificate is written")
    );
    assert_eq!(shell.read("game.cert"), "old");
    let found = shell
        .exits(
            3,
            &format!("nashcert equilibria {ENTRY} --timeout 0 --json"),
        )
        .json();
    assert_eq!(
        json!([found["complete"], found["claims"]]),
        json!([false, []])
    );
    assert_eq!(found["equilibria"].as_array().unwrap().len(), 2);
}

#[test]
fn the_samples_are_what_the_command_writes_about_their_game() {
    let shell = Shell::new();
    for (name, option) in [("equilibria", "--extreme"), ("pure", "--pure")] {
        let game = "fixtures/examples/mixed-bag.json";
        let stored = format!("fixtures/format-2/{name}.cert");
        shell.run(&format!("nashcert check {stored} --against {game}"));
        let fresh = shell
            .run(&format!("nashcert equilibria {game} {option} --json"))
            .json();
        let shown = shell.run(&format!("nashcert show {stored} --json")).json();
        assert_eq!(fresh["equilibria"], shown["equilibria"]);
    }
}
