use serde_json::json;

use crate::shell::Shell;

const HAWK_DOVE: &str = "fixtures/examples/hawk-dove.csv";

fn with_battle() -> Shell {
    let shell = Shell::new();
    shell.write(
        "game.json",
        r#"{"A": [[4, 0], [0, 2]], "B": [[2, 0], [0, 3]]}"#,
    );
    shell
}

#[test]
fn best_answers_each_of_its_six_questions() {
    let shell = with_battle();
    for (options, value, row, index) in [
        ("", "6", ["1", "0"], 1),
        ("--for row", "4", ["1", "0"], 1),
        ("--for column", "3", ["0", "1"], 1),
        ("--for welfare --worst", "38/15", ["3/5", "2/5"], -1),
        ("--for row --worst", "4/3", ["3/5", "2/5"], -1),
        ("--for column --worst", "6/5", ["3/5", "2/5"], -1),
    ] {
        let found = shell
            .run(&format!(
                "nashcert best game.json {options} --json -o best.cert"
            ))
            .json();
        assert_eq!(
            json!([
                found["value"],
                found["row"],
                found["index"],
                found["claims"]
            ]),
            json!([value, row, index, ["equilibrium", "optimal"]]),
        );
        shell.run("nashcert-check best.cert --require optimal");
        assert_eq!(
            shell.run("nashcert show best.cert --json").json()["value"],
            value
        );
    }
    shell.refuses(
        2,
        "nashcert best game.json --for both",
        "invalid value 'both'",
    );
}

#[test]
fn at_a_timeout_best_gives_a_bound_and_no_certificate() {
    let shell = with_battle();
    let cut = shell
        .exits(
            3,
            "nashcert best game.json --worst --timeout 0 --json -o best.cert",
        )
        .json();
    assert_eq!(
        json!([cut["optimal"], cut["value"], cut["bound"], cut["claims"]]),
        json!([false, "5", "0", []])
    );
    assert!(!shell.path("best.cert").exists());
}

#[test]
fn one_matrix_or_a_whole_symmetric_game_will_do() {
    let shell = Shell::new();
    shell.write("bare.txt", "-1 2\n0 1\n");
    shell.write(
        "whole.json",
        r#"{"A": [[-1, 2], [0, 1]], "B": [[-1, 0], [2, 1]]}"#,
    );
    let mixture = json!([["1/2", "1/2"], "1/2", 1, true]);
    let fields =
        |it: &serde_json::Value| json!([it["strategy"], it["payoff"], it["index"], it["ess"]]);
    for game in [HAWK_DOVE, "bare.txt", "bare.txt --symmetric", "whole.json"] {
        let run = |job: &str| {
            shell
                .run(&format!("nashcert {job} {game} --one-population --json"))
                .json()
        };
        let (one, all) = (run("solve"), run("equilibria"));
        assert_eq!(
            [fields(&one), fields(&all["subsets"][0])],
            [mixture.clone(), mixture.clone()]
        );
        assert_eq!(
            all["components"],
            json!([{"index": 1, "payoff_range": ["1/2", "1/2"]}])
        );
        assert_eq!(
            json!([one["claims"], all["claims"]]),
            json!([["symmetric"], ["symmetric-complete", "symmetric-indices"]])
        );
    }
}

#[test]
fn a_game_that_is_not_symmetric_is_refused_with_a_cell_that_shows_it() {
    let shell = with_battle();
    shell.write("wide.csv", "1,2,7\n4,0,3\n");
    shell.write("wide.json", r#"{"A": [[1, 2]], "B": [[1, 2]]}"#);
    for job in ["solve", "equilibria"] {
        let line = |game: &str| format!("nashcert {job} {game} --one-population");
        shell.refuses(
            2,
            &line("game.json"),
            "A has 4 in row 1, column 1, and B has 2 in row 1, column 1",
        );
        shell.refuses(2, &line("wide.csv"), "the matrix is 2×3");
        shell.refuses(2, &line("wide.json"), "this one is 1×2");
        let hints = |game: &str| {
            shell
                .run(&format!("nashcert {job} {game}"))
                .stdout
                .contains("--one-population")
        };
        assert!(hints(&format!("{HAWK_DOVE} --symmetric")) && !hints("game.json"));
    }
    shell.refuses(
        2,
        "nashcert equilibria game.json --one-population --pure",
        "cannot be used with",
    );
}

#[test]
fn a_set_of_symmetric_equilibria_is_given_by_its_corners() {
    let shell = Shell::new();
    shell.write("game.csv", ",a,b,c\na,1,1,0\nb,1,1,0\nc,0,3,1\n");
    let all = shell
        .run("nashcert equilibria game.csv --one-population --json")
        .json();
    let segment = all["subsets"]
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["dimension"] == 1 && it["payoff"] == "1");
    assert_eq!(
        segment.unwrap()["corners"],
        json!([["1", "0", "0"], ["2/3", "1/3", "0"]])
    );
    let text = shell
        .run("nashcert equilibria game.csv --one-population")
        .stdout;
    assert!(
        text.contains("infinitely many symmetric equilibria") && text.contains("a: 2/3, b: 1/3"),
        "{text}"
    );
}

#[test]
fn the_gate_keeps_each_certificate_to_its_own_question() {
    let shell = with_battle();
    shell.run(&format!("cp {HAWK_DOVE} ."));
    let manifest = |best: &str, all: &str| {
        let entry = |file: &str, command: &str, source: &str, options: &str, claim: &str| {
            format!(
                "[[certificate]]\nfile = '{file}'\ncommand = '{command}'\nsource = '{source}'\n\
                 options = {options}\nrequire = ['{claim}']\n"
            )
        };
        let entries = [
            entry("best.cert", "best", "game.json", best, "optimal"),
            entry(
                "one.cert",
                "solve",
                "hawk-dove.csv",
                "['--one-population']",
                "symmetric",
            ),
            entry(
                "all.cert",
                "equilibria",
                "hawk-dove.csv",
                all,
                "symmetric-complete",
            ),
        ];
        shell.write("nashcert.toml", entries.concat());
    };
    let verdicts = |code| {
        let listed = shell.exits(code, "nashcert gate --json").json();
        json!([0, 1, 2].map(|place| listed[place]["verdict"].clone()))
    };
    manifest("{ for = 'row', worst = true }", "{ one_population = true }");
    shell.run("nashcert gate --update");
    assert_eq!(verdicts(0), json!(["verified", "verified", "verified"]));
    shell.run("nashcert report best.cert one.cert all.cert -o report.md");
    let report = shell.read("report.md");
    for said in [
        "The lowest payoff of player 1 at an equilibrium is 4/3.",
        "ESS",
        "`symmetric-indices`",
    ] {
        assert!(report.contains(said), "{said}");
    }
    manifest(
        "{ for = 'row' }",
        "{ one_population = true, extreme = true }",
    );
    assert_eq!(verdicts(1), json!(["stale", "verified", "stale"]));
    manifest("['--for', 'column', '--worst']", "{ symmetric = true }");
    assert_eq!(verdicts(1), json!(["stale", "verified", "stale"]));
}
