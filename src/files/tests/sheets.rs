use nashcert_checker::limits::STRATEGIES;

use super::*;
use crate::files::limits::TEXT_ROWS;

fn names(named: &NamedGame) -> [String; 2] {
    named
        .names
        .strategies
        .clone()
        .map(|names| names.unwrap_or_default().join(" "))
}

fn pair(a: &str, b: &str) -> Result<NamedGame, Error> {
    read_game(&[source("a.csv", a), source("b.csv", b)], false)
}

#[test]
fn sheets_read_however_they_were_saved() {
    for file in [
        ",L,R\nU,1.5,-2\nD,1200,0",
        "\u{feff};L;R\r\nU;1,5;−2\r\nD;1.200;0\r\n",
        "sep=;\r;L;R\rU;1.5;-2\rD;1'200;0",
        "My game; 2024\n\n,,\n,,L,,R,\n,U,1.5,,-2,\n\n,D,\"1,200\",,0,\n",
        "Title\t\t\nWho\tL\tR\nU\t1,5\t-2\nD\t1\u{a0}200\t0\n\nSource: a book",
        "\"L\",\"R\"\n\"U\",3/2,-2\n\"D\",1.2e3,0",
        "   L    R\nU  1.5  -2\nD  1200 0",
        "# comment\n , \"L\",\tR\nU,\t1.5,\t-2\nD,\t1200,\t0",
        "| | L | R |\n|---|--:|---|\n| U | 1.5 | -2 |\n| D | 1200 | 0 |",
    ] {
        let named = zero_sum(file).unwrap();
        assert_eq!(shown(&named.game.a), "3/2 -2; 1200 0", "{file}");
        assert_eq!(names(&named), ["U D", "L R"], "{file}");
    }
    assert_eq!(zero_sum("My game\n1,2").unwrap().names.title, "My game");
}

#[test]
fn names_are_told_from_payoffs() {
    for (file, expected) in [
        ("1,2\n3,4", ["", ""]),
        ("1 2\n3 4", ["", ""]),
        ("L,R\n1,2\n3,4", ["", "L R"]),
        ("U,1,2\nD,3,4", ["U D", ""]),
        (",0,1\n0,1,2\n1,3,4", ["0 1", "0 1"]),
        (",10,20\n10,1,2\n20,3,4", ["10 20", "10 20"]),
        ("names,5,7\n8,1,2\n6,3,4", ["8 6", "5 7"]),
        (",L,R\n5,1,2\nx,3,4", ["5 x", "L R"]),
        (",5%,10%\nU,1,2\nD,3,4", ["U D", "5% 10%"]),
        ("Strategy,L,R\n1,1,2\n2,3,4", ["1 2", "L R"]),
        (",L,R\nU &amp;,1,2\nD,3,4", ["U &amp; D", "L R"]),
    ] {
        let named = zero_sum(file).unwrap();
        assert_eq!(shown(&named.game.a), "1 2; 3 4", "{file}");
        assert_eq!(names(&named), expected, "{file}");
    }
}

#[test]
fn doubtful_sheets_are_refused_with_their_cause() {
    for (file, expected) in [
        ("1,2\n\n3", "a.csv, line 3, column 2: a payoff is missing"),
        (",2\n3,4", "line 1, column 1: a payoff is missing"),
        ("x,2\n3,4", "line 1, column 1: `x` is not a number"),
        ("nan,nan\n3,4", "`nan` is not a number"),
        ("2-Jan,1\n3-Jan,0", "date from a fraction"),
        ("5%,1", "percent or currency"),
        ("(5),1", "without parentheses"),
        ("1 1/2,1", "`1 1/2` is not a number"),
        ("1,234;2", "decimal mark or a thousands separator"),
        ("1.234;2", "decimal mark or a thousands separator"),
        ("1,5;2.5", "different decimal marks"),
        ("L,R\n1,5,2,5", "this column has no name"),
        ("L,M,R\n1,2", "a column that has no payoffs"),
        (",1\nU,1,2", "this column has no name"),
        (",L,R\nU,x,y\nD,1,2", "looks like a header too"),
        (",L,R\nU,1,2\nD,,", "line 3, column 2: a payoff is missing"),
        (
            ",L,R\nU,1,2\nTotal,1,2",
            "line 3, column 2: `Total` looks like a summary",
        ),
        ("1,2,U\n3,4,D", "this column holds text"),
        ("1,000,2\n3,500,4", "`000` may be the end of a number"),
        ("#NV;#NV\n1;2", "`#NV` is not a number"),
        ("TRUE,FALSE\n1,2", "is a truth value"),
        (
            ",L,R\nU,3,0\n,2,0\nD,0,2\n,0,3",
            "line 3, column 2: this row has no name",
        ),
        (",L,R,L.1,R.1\nU,3,0,2,0", "a second matrix"),
        (",L,L,R,R\nU,3,2,0,0", "a second matrix"),
        ("Year,2020,2021\nLow,1,2\nHigh,3,0", "may hold names"),
        (
            ",L,R,Worth\nU,3,1,1\nD,0,2,0\nM,5,4,4",
            "`Worth` looks like",
        ),
        (",L,R\nU,3,1\nD,0,2\n合計,3,3", "looks like a summary"),
        ("0,1,2\n5,5,5\n6,6,6\n7,7,7", "may hold names or payoffs"),
        ("L,R", "there are no payoffs"),
        (
            ",L,R\nU,3,-1\nD,-2,4\n,,\nCol max,3,4",
            "line 5, column 2: `Col max` looks like",
        ),
        (
            ",L,R,Min\nU,3,-1,-1\nD,-2,4,-2",
            "line 2, column 4: `Min` looks like a summary",
        ),
        (
            ",L,R,Row total\nU,3,1,4\nD,2,4,6",
            "`Row total` looks like a summary",
        ),
        (
            ",L,R\nU,3,-1\nD,-2,4\n\nValue,1,",
            "line 5, column 3: a payoff is missing",
        ),
        (
            "3,0\n0,2\n,\n2,0\n0,3",
            "line 4, column 1: a second matrix may start here",
        ),
        (
            "3,0,,2,0\n0,2,,0,3",
            "line 1, column 4: a second matrix may start here",
        ),
        (
            "U,3,0\nD,0,2\n\nU,2,0\nD,0,3",
            "a second matrix may start here",
        ),
        ("3*,1*\n2,4\n1,5", "line 1, column 1: `3*` is not a number"),
    ] {
        assert_refused(zero_sum(file), expected);
    }
}

#[test]
fn two_sheets_must_agree() {
    let a = ",L,R\nU,1,2\nD,3,4";
    let named = pair("1,2\n3,4", ";L;R\nU;5;6\nD;7;0,5").unwrap();
    assert_eq!(
        [shown(&named.game.a), shown(&named.game.b)],
        ["1 2; 3 4", "5 6; 7 1/2"]
    );
    assert_eq!(names(&named), ["U D", "L R"]);
    assert_refused(
        pair(a, "1,2"),
        "b.csv: the matrix is 1×2 here, but 2×2 in a.csv",
    );
    assert_refused(
        pair(a, ",R,M\nU,1,2\nD,3,4"),
        "column 1 is named `R` here, but `L` in a.csv",
    );
    assert_refused(
        pair(a, ",U,D\nL,1,2\nR,3,4"),
        "row 1 is named `L` here, but `U` in a.csv",
    );
    let reordered = pair(a, ",R,L\nD,4,3\nU,2,1").unwrap().game;
    assert_eq!(reordered.a, reordered.b);
    let named = pair("C,D\n3,0\n5,1", "C,D\n3,5\n5,1").unwrap();
    assert_eq!(shown(&named.game.b), "3 5; 5 1");
}

#[test]
fn a_second_sheet_from_the_other_players_side_is_refused() {
    let cornered = |corner| format!("{corner},C,D\nC,3,0\nD,5,1");
    let merged = |left, top| format!(",,{top}\n,,C,D\n{left},C,3,0\n,D,5,1");
    for [a, b] in [
        [cornered("Ann\\Bob"), cornered("Bob \\ Ann")],
        [cornered("Ann/Bob"), cornered("Bob/Ann")],
        [merged("Ann", "Bob"), merged("Bob", "Ann")],
    ] {
        assert_refused(
            pair(&a, &b),
            "b.csv: the rows are those of `Bob` here, but of `Ann`",
        );
        assert_eq!(shown(&pair(&a, &a).unwrap().game.b), "3 0; 5 1");
    }
}

#[test]
fn merged_cells_name_the_players() {
    for (file, expected) in [
        ("Duel\n,,Bob,\n,,L,R\nAnn,U,1,2\n,D,3,4", ["U D", "L R"]),
        ("Duel\n,,,Bob\n,,L,R\n,U,1,2\nAnn,D,3,4", ["U D", "L R"]),
        (
            "Duel\n,,Bob,\n,,10,20\nAnn,10,1,2\n,20,3,4",
            ["10 20", "10 20"],
        ),
    ] {
        let named = zero_sum(file).unwrap();
        assert_eq!(shown(&named.game.a), "1 2; 3 4", "{file}");
        assert_eq!(names(&named), expected, "{file}");
        assert_eq!(
            named.names.players,
            ["Ann", "Bob"].map(|name| Some(name.into())),
            "{file}"
        );
        assert_eq!(named.names.title, "Duel");
    }
}

#[test]
fn a_cell_may_hold_both_payoffs() {
    let read = |file| read_game(&[source("a.csv", file)], false);
    for file in [
        ",L,R\nU,\"3,-1/2\",\"0,5\"\nD,\"1.5,0\",\"1,1\"",
        ";L;R\r\nU;(3,−1/2);(0,5)\r\nD;(1.5,0);(1,1)\r\n",
        "Title\n\tL\tR\nU\t3, -0.5\t0, 5\nD\t3/2, 0\t1, 1",
        "| | L | R |\n|---|---|---|\n| U | 3, -1/2 | 0, 5 |\n| D | 1.5, 0 | 1, 1 |",
    ] {
        let named = read(file).unwrap();
        let payoffs = [&named.game.a, &named.game.b].map(|matrix| shown(matrix));
        assert_eq!(payoffs, ["3 0; 3/2 1", "-1/2 5; 0 1"], "{file}");
        assert_eq!(names(&named), ["U D", "L R"], "{file}");
        assert_refused(zero_sum(file), "leave --zero-sum out");
    }
    let doubtful = ",C,D\nC,\"3,3\",\"0,5\"\nD,\"5,0\",\"1,1\"";
    assert_refused(
        read(doubtful),
        "line 2, column 2: `3,3` may be a pair of payoffs or one number",
    );
    assert_eq!(
        zero_sum(doubtful).unwrap().game,
        zero_sum("3,3;0,5\n5,0;1,1").unwrap().game
    );
    assert_eq!(
        shown(&zero_sum("3,3;0,5\n5,0;1,1").unwrap().game.a),
        "33/10 1/2; 5 11/10"
    );
    assert_refused(
        read("(1,2);(3,4)\n(5,6);7"),
        "line 2, column 2: `7` is no pair",
    );
    assert_refused(
        read("(1,2);(3,4)\n(5,6);"),
        "line 2, column 2: a payoff is missing",
    );
    assert_refused(read("(1,2);(3,1/0)"), "divides by zero");
}

#[test]
fn a_strategy_that_only_resembles_a_slip_is_kept() {
    for (file, expected) in [
        ("Cooperate,Defect\n3,0\n5,1", "3 0; 5 1"),
        ("Bid,1,2\nPass,3,4", "1 2; 3 4"),
        ("In/Fight,1,2\nIn/Yield,3,4\nOut/Fight,5,0", "1 2; 3 4; 5 0"),
        (",Min,Max\nU,1,1\nD,3,3", "1 1; 3 3"),
        (",Min,Half,Max\nU,1,2,9\nD,3,4,0", "1 2 9; 3 4 0"),
        (",L,R\nP,0,1\nQ,1,0", "0 1; 1 0"),
        ("1,2\n\n3,4\n\n5,6\n\n7,8", "1 2; 3 4; 5 6; 7 8"),
        ("A,1\nB,2\n\nC,3\nD,4", "1; 2; 3; 4"),
        ("Cost,2,\n,,\n,L,R\nU,3,-1\nD,-2,4", "3 -1; -2 4"),
    ] {
        assert_eq!(shown(&zero_sum(file).unwrap().game.a), expected, "{file}");
    }
}

#[test]
fn rows_are_counted_as_they_are_read() {
    let file = |titles| "title\n".repeat(titles) + &"0\n".repeat(STRATEGIES);
    assert!(zero_sum(file(TEXT_ROWS)).is_ok());
    assert_over_limit(zero_sum(file(TEXT_ROWS + 1)), "rows: 4197");
}

/// Each short row once took as much memory as the long one: four gigabytes in all.
#[test]
fn a_long_row_does_not_weigh_on_later_rows() {
    let file = format!("{}\n{}", "a".repeat(1 << 20), "1,2\n".repeat(STRATEGIES));
    assert_eq!(zero_sum(file).unwrap().game.size(), [STRATEGIES, 2]);
}

#[test]
fn a_row_is_measured_before_it_is_laid_out() {
    let row = |payoffs| format!("U{},,,", ",7".repeat(payoffs));
    assert_eq!(
        zero_sum(row(STRATEGIES)).unwrap().game.size(),
        [1, STRATEGIES]
    );
    assert_over_limit(zero_sum(row(STRATEGIES + 2)), "strategies: 4098");
}
