use super::*;
use crate::formats::limits::TEXT_ROWS;
use crate::spec::limits::STRATEGIES;

fn names(named: &NamedGame) -> [String; 2] {
    named.names.strategies.clone().map(|names| names.unwrap_or_default().join(" "))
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
        ("L,R\n1,5,2,5", "has no name above it"),
        ("L,M,R\n1,2", "a column that has no payoffs"),
        (",1\nU,1,2", "this column has no name"),
        (",L,R\nU,x,y\nD,1,2", "both look like the header"),
        (",L,R\nU,1,2\nD,,", "line 3, column 2: a payoff is missing"),
        (",L,R\nU,1,2\nTotal,1,2", "looks like a sum"),
        ("1,2,U\n3,4,D", "this column holds text"),
        ("Firm,L,R\n1,5,6\n2,7,8", "the first column may hold names or payoffs"),
        ("Firm,1,2\nU,5,6\nD,7,8", "the first row may hold names or payoffs"),
        ("Player 1,10,20\nU,5,6\nD,7,8", "the first row may hold names or payoffs"),
        ("0,1,2\n5,5,5\n6,6,6\n7,7,7", "may number the columns"),
        ("L,R", "there are no payoffs"),
    ] {
        assert_refused(zero_sum(file), expected);
    }
}

#[test]
fn two_sheets_must_agree() {
    let a = ",L,R\nU,1,2\nD,3,4";
    let named = pair("1,2\n3,4", ";L;R\nU;5;6\nD;7;0,5").unwrap();
    assert_eq!([shown(&named.game.a), shown(&named.game.b)], ["1 2; 3 4", "5 6; 7 1/2"]);
    assert_eq!(names(&named), ["U D", "L R"]);
    assert_refused(pair(a, "1,2"), "b.csv: the matrix is 1×2 here, but 2×2 in a.csv");
    assert_refused(pair(a, ",R,L\nU,1,2\nD,3,4"), "column 1 is named `R` here, but `L` in a.csv");
    assert_refused(pair(a, ",U,D\nL,1,2\nR,3,4"), "row 1 is named `L` here, but `U` in a.csv");
    assert_refused(pair("Price,10,20\nLow,1,2", "Price,10,20\nLow,3,4"), "may number the columns");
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
    assert_eq!(zero_sum(row(STRATEGIES)).unwrap().game.size(), [1, STRATEGIES]);
    assert_over_limit(zero_sum(row(STRATEGIES + 1)), "strategies: 4097 or more");
}
