use nashcert_checker::limits::STRATEGIES;

use super::*;
use crate::files::limits::SEPARATORS;
use crate::files::{GameFormat, write_game};

const HEADER: &str = r#"NFG 1 R "" { "A" "B" }"#;

fn nfg(rest: &str) -> Result<NamedGame, Error> {
    game(format!("{HEADER} {rest}"))
}

#[test]
fn each_format_gives_the_same_game() {
    let files = [
        r#"NFG 1 R "" { "" "" } { 2 3 } 1 -1 2 -2 3 -3 4 -4 0.1 0 0 0"#,
        r#"NFG 1 D "" {"" ""}{2 3}"about"{{"" 1,-1,}{"x" 2 -2}{"" 3,-3}{"" 4,-4}{"" .1,0}}1 2 3 4 5 0"#,
        "# A comment\n2 3\r\n1 3 1/10\r\n2 4 0\r\n\r\n-1 -3 0\r\n-2 -4 0",
        r#"{"B": [[-1, -3, 0], [-2, -4, 0]], "A": [[1, "3", 0.1], [2e0, "8\/2", -0]], "note": 1}"#,
        "```json\n{\"a\": [[1, 3, 0.1], [2, 4, 0]], \"b\": [[-1, -3, 0], [-2, -4, 0]]}\n```\n",
    ];
    for file in files {
        let NamedGame { game, names } = game(file).unwrap();
        assert_eq!(
            [shown(&game.a), shown(&game.b)],
            ["1 3 1/10; 2 4 0", "-1 -3 0; -2 -4 0"]
        );
        assert_eq!(names, Default::default());
    }
}

#[test]
fn the_included_games_have_their_expected_payoffs() {
    let expected: serde_json::Map<_, _> =
        serde_json::from_slice(&fixture("games/expected.json").bytes).unwrap();
    for (name, expected) in expected {
        let read = by_digits(fixture(&format!("games/{name}"))).unwrap().game;
        let read = serde_json::to_value(read).unwrap();
        assert_eq!(
            [&read["a"], &read["b"]],
            [&expected["A"], &expected["B"]],
            "{name}"
        );
    }
}

#[test]
fn gambit_names_may_hold_quotes_braces_and_line_breaks() {
    let file =
        "NFG 1 R \"a \\\"b\\\"\" { \"Él\" \"\" } { { \"{x,\ny}\" } { \"1\" \"2\" } } 1 2 3 4";
    let names = game(file).unwrap().names;
    assert_eq!(names.title, "a \"b\"");
    assert_eq!(names.players, [Some("Él".into()), None]);
    assert_eq!(
        names.strategies.map(|names| names.unwrap().join("|")),
        ["{x, y}", "1|2"]
    );
}

#[test]
fn faulty_gambit_files_are_refused() {
    for (rest, expected) in [
        (
            "{ 1 2 } 1 2 3",
            "too few payoffs: a 1×2 game has 2 profiles, and the file fills 1",
        ),
        ("{ 1 1 } 1 2 3", "line 1, column 36: too many payoffs"),
        ("{ 1 1 } 1,5 2", "use decimal points"),
        ("{ 0 1 }", "`0` is not a number of strategies"),
        ("{ 2.7 1 }", "`2.7` is not a number of strategies"),
        ("{ 1 }", "the strategies of two players"),
        ("{ 1 1 1 }", "`}` after the two players' strategies"),
        ("{ { } 1 }", "no strategies"),
        ("{ 1 1 } \"open", "never closed"),
        (
            "{ 1 1 } { { \"\" 1 2 } } 2",
            "an outcome's number from 0 to 1",
        ),
        (
            "{ 1 1 } { { \"\" 1 2 3 } } 1",
            "`}` after the outcome's two payoffs",
        ),
        (
            "{ 1 1 } { { \"\" 1 } } 1",
            "a payoff for each of the two players",
        ),
        ("{ 1 2 } { } 0", "too few outcome numbers"),
    ] {
        assert_refused(nfg(rest), expected);
    }
    assert_refused(
        game(r#"NFG 1 R "" { "1" "2" "3" } { 1 1 1 } 0 0 0"#),
        "has 3 player(s)",
    );
    assert_refused(game("NFG 2 R"), "version");
}

#[test]
fn faulty_json_and_lrs_files_are_refused() {
    for (file, expected) in [
        (
            "1 2\n1 2\n3",
            "too few payoffs: a 1×2 game has 4 payoffs, and the file has 3",
        ),
        ("1 1\n1 2\n3", "line 3, column 1: too many payoffs"),
        (r#"{"A": [], "B": []}"#, "A is empty"),
        (
            r#"{"A": [[1, 2], [3]], "B": []}"#,
            "column 16: row 2 of A has 1 payoffs",
        ),
        (r#"{"A": [[1]], "B": [[1], [2]]}"#, "B has 2 rows"),
        (r#"{"A": [[1]], "B": [[null]]}"#, "`null` is not a number"),
        (r#"{"A": [[1]], "B": [["n/a"]]}"#, "put a finite value"),
        (r#"{"A": [[1]], "B": [[NaN]]}"#, "JSON has no NaN"),
        (r#"{"A": [[1]], "A": [[1]]}"#, "duplicate field `A`"),
        (r#"{"A": [[1]], "B": [[1"#, "ends early"),
        (r#"{"A": [[1]]}"#, "one player's payoffs"),
        (
            r#"{"A": [[1]], "B": [[1]], "strategies": [null, []]}"#,
            "1 strategies but 0 names",
        ),
        (r#"{"A": [1], "B": [1]}"#, "column 8: expected a row"),
        ("[[1]]", "one player's payoffs"),
        ("aag 0 0 0 0 0", "a circuit, not a game"),
    ] {
        assert_refused(game(file), expected);
    }
}

#[test]
fn the_files_must_fit_the_options() {
    let (matrix, both) = (source("a.csv", "1,2\n3,4"), source("b", "1 1\n\n2\n\n3"));
    assert_refused(game(&matrix.bytes), "`--zero-sum` reads");
    assert_refused(zero_sum(&both.bytes), "leave --zero-sum out");
    assert_refused(
        zero_sum(r#"{"A": [[1]], "B": [[1]]}"#),
        "leave --zero-sum out",
    );
    assert_refused(
        read_game(&[matrix.clone(), matrix.clone()], true),
        "takes one matrix",
    );
    assert_refused(read_game(&[matrix, both], false), "b: this is a whole game");
    assert_refused(read_game(&[], false), "0 files");
    assert_eq!(
        shown(&zero_sum(r#"{"A": [[1, -0.5]]}"#).unwrap().game.b),
        "-1 1/2"
    );
    assert_eq!(
        shown(&zero_sum(i64::MIN.to_string()).unwrap().game.b),
        "9223372036854775808"
    );
}

#[test]
fn each_format_keeps_the_limit_on_strategies() {
    let read = |count: usize| {
        let (zeros, row) = ("0 0 ".repeat(count), vec!["0"; count].join(","));
        [
            game(format!("1 {count}\n{zeros}")),
            nfg(&format!("{{ {count} 1 }} {zeros}")),
            nfg(&format!("{{ {{ {} }} 1 }} {zeros}", "\"\" ".repeat(count))),
            game(format!(r#"{{"A": [[{row}]], "B": [[{row}]]}}"#)),
            zero_sum(&row),
            zero_sum("0\n".repeat(count)),
        ]
    };
    read(STRATEGIES)
        .into_iter()
        .for_each(|result| drop(result.unwrap()));
    read(STRATEGIES + 1)
        .into_iter()
        .for_each(|result| assert_over_limit(result, "strategies: 4097"));
    assert_over_limit(game("1 99999999999999999999999"), "strategies: 9999");
    assert_refused(nfg("{ 4096 4096 }"), "too few payoffs");
}

#[test]
fn separators_are_counted_before_anything_is_built() {
    let file = |commas| {
        format!(
            r#"{{"A": [[1]], "B": [[1]], "x": "{}"}}"#,
            ",".repeat(commas - 2)
        )
    };
    assert!(game(file(SEPARATORS)).is_ok());
    assert_over_limit(game(file(SEPARATORS + 1)), "field separators");
    assert_over_limit(zero_sum(",".repeat(SEPARATORS + 1)), "field separators");
}

#[test]
fn written_files_have_the_documented_form() {
    let named = zero_sum(",1,b\nU,0.5,9007199254740993").unwrap();
    let written = |name: &str| write_game(&named, GameFormat::of(Path::new(name)).unwrap());
    assert_eq!(
        written("x.lrs"),
        "1 2\n\n1/2 9007199254740993\n\n-1/2 -9007199254740993\n"
    );
    assert!(written("x.NFG").starts_with(r#"NFG 1 R "" { "" "" } { { "U" } { "1" "b" } }"#));
    assert!(written("x.json").contains(r#""strategies": [["U"],["1","b"]]"#));
    assert!(written("x.json").contains(r#"["1/2", "9007199254740993"]"#));
    assert_refused(
        GameFormat::of(Path::new("x.csv")),
        "end the name in .nfg, .json or .lrs",
    );
}

#[test]
fn json_lists_are_counted_past_what_is_kept() {
    let json = |a: &str, b: &str, names: &str| {
        game(format!(
            r#"{{"A": [{a}], "B": [{b}], "strategies": [[{names}], null]}}"#
        ))
    };
    let many = |item: &str| [item; 5000].join(",");
    let (one, long_row, name) = ("[1]", format!("[{}]", many("1")), r#""U""#);
    assert_over_limit(json(&many(one), one, name), "strategies: 5000");
    assert_over_limit(json(&long_row, one, name), "strategies: 5000");
    assert_refused(json(one, &many(one), name), "B has 5000 rows");
    assert_refused(json(one, &long_row, name), "row 1 of B has 5000 payoffs");
    assert_refused(json(one, one, &many(name)), "1 strategies but 5000 names");
}
