//! Every line is used or named.

use super::*;
use crate::files::{GameFormat, NamesOf, note_on_written, read_instance_noted, write_game};

fn fault(name: &str) -> Source {
    Source {
        name: name.into(),
        ..fixture(&format!("faults/{name}"))
    }
}

fn matrix(source: Source, names: Option<NamesOf>) -> Result<Noted<NamedGame>, Error> {
    read_game_with(
        &[source],
        &GameReading {
            names,
            ..as_zero_sum()
        },
    )
}

fn sheet(content: &str) -> Noted<NamedGame> {
    matrix(source("a.csv", content), None).unwrap()
}

#[test]
fn rows_with_another_delimiter_are_refused() {
    assert_refused(
        matrix(fault("mixed-game.csv"), None),
        "line 2: the cells are separated by `,` here, but by `;` on line 5",
    );
    assert_refused(
        read_instance_noted(&fault("mixed-instance.csv"), None),
        "line 2: the cells are separated by `,` here, but by tabs on line 5",
    );
    assert_refused(zero_sum("1 2\n3,4\n5,6"), "`1 2` is not a number");
    assert_refused(
        zero_sum("D;1;2\nE;3;4\n\nF,5,6"),
        "line 4: the cells are separated by `,`",
    );
}

#[test]
fn skipped_lines_are_named() {
    assert_notes(
        &sheet("Rounds 1 2\n3,0\n0,2"),
        &["line 1: `Rounds 1 2` is skipped as a title"],
    );
    let commented = matrix(fault("commented-row.csv"), None).unwrap();
    assert_eq!(shown(&commented.value.game.a), "3 0; 0 2");
    assert_eq!(
        commented.notes,
        ["commented-row.csv, line 3: `# M,9,9` is skipped as a comment"]
    );
    let saved = matrix(fault("comment-spaces.csv"), None).unwrap();
    assert_eq!(shown(&saved.value.game.a), "3 0; 0 2");
    assert_eq!(
        shown(&sheet("# 5\" by 2, say\n1 1\n2 3").value.game.a),
        "1 1; 2 3"
    );
    assert_eq!(
        sheet("Duel\nCost,2,\n\n\"Two\nlines\"\n,L,R\nU,1,2\n# a\nD,4,3\n# b\n\nA book").notes,
        [
            "a.csv, lines 8, 10: each is skipped as a comment, from `# a` on",
            "a.csv, lines 1 to 2, 4 to 5: each is skipped as a title, from `Duel` on",
            "a.csv, line 12: `A book` is skipped as a footnote",
        ]
    );
    assert_eq!(
        sheet(",L,R\n\"# 1\",1,2\n\"# 2\",4,3").value.game.size(),
        [2, 2]
    );
    assert_notes(
        &noted("# two\n1 1\n2 3"),
        &["line 1: `# two` is skipped as a comment"],
    );
    assert_notes(
        &noted(r#"{"A": [[1]], "B": [[1]], "C": [[1]]}"#),
        &["these keys are skipped: `C`"],
    );
    assert_notes(&noted(r#"{"A": [[1]], "B": [[1]], "title": "a: b"}"#), &[]);
}

#[test]
fn an_instance_names_its_skipped_lines_and_columns() {
    let one_edge = read_instance_noted(&fixture("lines/one-edge.csv"), None).unwrap();
    let commented = read_instance_noted(&fault("comment-instance.csv"), None).unwrap();
    assert_notes(&one_edge, &[]);
    assert_notes(
        &commented,
        &["line 1: `# vertex successor predecessor` is skipped"],
    );
    let joined =
        read_instance_noted(&source("t", "x,s,p,why\n0,1,0,a\nx,s,p,why\n1,1,0"), None).unwrap();
    assert_notes(
        &joined,
        &[
            "line 3: `x,s,p,why` is skipped as a repeat",
            "columns are skipped: `why`",
        ],
    );
    assert_eq!([&commented.value, &joined.value], [&one_edge.value; 2]);
}

#[test]
fn plain_names_need_no_note_and_an_option_must_fit() {
    use NamesOf::{Both, Columns, Neither};
    for plain in [
        "3,0\n0,2",
        "0,1\n1,0",
        ",L,R\nU,1,2\nD,4,3",
        ",0,1\n0,5,6\n1,7,8",
        "names,5,7\n8,1,2\n6,4,3",
        "x,1,2\n1,5,6\n2,7,8",
        ",L,R\nU,3,4\nM,1,2\nD,3,4",
    ] {
        assert_notes(&sheet(plain), &[]);
    }
    assert_refused(
        matrix(source("a.csv", "L,R\n1,2"), Some(Neither)),
        "line 1: this row looks like a header",
    );
    assert_refused(
        matrix(source("a.csv", ",L,R\nU,1,2"), Some(Columns)),
        "this column has no name",
    );
    assert_refused(
        matrix(source("a", "[[1]]"), Some(Both)),
        "leave --names both out",
    );
}

#[test]
fn a_pivot_table_has_numbers_for_names() {
    let pivots = [fault("pivot-A.csv"), fault("pivot-B.csv")];
    assert_eq!(read_game(&pivots, false).unwrap().game.size(), [4, 3]);
}

#[test]
fn cells_that_are_no_plain_numbers_are_refused() {
    assert_refused(
        read_game(&[fault("accounting.csv")], false),
        "line 2, column 2: `(1,200)` may be a pair of payoffs or one number",
    );
    assert_refused(
        matrix(fault("accounting.csv"), None),
        "`2,500` may have a decimal mark",
    );
    assert_refused(
        game("(1,200);(2,500)\n(3,100);(1,750)"),
        "`--pairs` reads a 2×2",
    );
    assert_refused(
        matrix(fault("formula-column.csv"), None),
        "`=1/2` is not a number; it is a formula",
    );
    assert_refused(
        matrix(fault("stray-quote.csv"), None),
        "line 2, column 2: `\"4\"5` is not a number; remove the stray",
    );
    assert_refused(zero_sum("\"4\"5,1\n\"6\"7,2"), "remove the stray quote");
    assert_refused(
        zero_sum("1,2\n3,\"4\n5,6"),
        "line 2: a quote is opened here and never closed",
    );
    assert_refused(
        matrix(fault("explorer-strategic-form.xml"), None),
        "Game Theory Explorer",
    );
    let pairs = read_game(&[fault("unquoted-pairs.csv")], false)
        .unwrap()
        .game;
    assert_eq!([shown(&pairs.a), shown(&pairs.b)], ["3 0; 0 2", "2 0; 0 3"]);
}

#[test]
fn a_matrix_that_is_laid_out_as_its_transpose_is_refused() {
    assert_refused(
        read_game(&[fault("b-transposed.lrs")], false),
        "line 5, column 1: B has 3 lines of 2 payoffs",
    );
    assert_notes(&noted("2 3\n1 2 3\n4 5 6\n1 2 3\n4 5 6"), &[]);
}

#[test]
fn rounding_takes_the_place_of_the_rule_for_floats() {
    let files = [fault("cournot7-float-A.csv"), fault("cournot7-float-B.csv")];
    let read = |max_denominator| {
        read_game_with(
            &files,
            &GameReading {
                max_denominator,
                ..Default::default()
            },
        )
        .unwrap()
    };
    assert_notes(&read(None), &["multiples of 1/36"]);
    let exact = read(Some(1000));
    assert_notes(&exact, &[]);
    for (own, other) in (0..49).map(|cell| (cell / 7, cell % 7)) {
        let profit = Rational::new(
            (own as i64 * (6 - own as i64 - other as i64)).into(),
            36.into(),
        );
        assert_eq!(exact.value.game.a[own][other].rational(), profit);
    }
}

#[test]
fn rounding_treats_both_signs_alike() {
    let rounded = |round, max_denominator| {
        let options = GameReading {
            round,
            max_denominator,
            ..as_zero_sum()
        };
        read_game_with(&[source("a", "0.125,-0.135,2/3,3.14159265,7")], &options)
            .map(|read| read.value.game)
    };
    let by_digits = rounded(Some(2), None).unwrap();
    assert_eq!(shown(&by_digits.a), "3/25 -7/50 67/100 157/50 7");
    assert_eq!(shown(&by_digits.b), "-3/25 7/50 -67/100 -157/50 -7");
    assert_eq!(
        shown(&rounded(None, Some(100)).unwrap().a),
        "1/8 -5/37 2/3 311/99 7"
    );
    assert_refused(rounded(Some(101), None), "0 to 100 digits");
    assert_refused(rounded(None, Some(0)), "at least 1");
}

#[test]
fn written_files_suit_their_programs() {
    let nfg = |source| write_game(&read_game(&[source], false).unwrap(), GameFormat::Nfg);
    assert!(nfg(fault("nfg-two-spaces.json")).contains(r#"{ "Price high" "b" }"#));
    assert!(nfg(fault("nfg-backslash.json")).contains(r#"{ "a\u{5c}" "b" }"#));
    assert!(
        nfg(source("a", r#"{"A": [[1]], "B": [[1]], "title": "é\\x"}"#)).contains(r#""\u{e9}\x""#)
    );
    let note = |payoff: &str, format| {
        note_on_written(&game(format!("1 1 0 {payoff}")).unwrap().game, format)
    };
    assert_eq!(note("1/9223372036854775807", GameFormat::Lrs), None);
    assert!(
        note("1/9223372036854775808", GameFormat::Lrs)
            .unwrap()
            .contains("use lrsnash 7.3")
    );
    assert!(
        note("1e1000", GameFormat::Lrs)
            .unwrap()
            .contains("lrsnash 7.3 crashes")
    );
    assert_eq!(note("1e1000", GameFormat::Nfg), None);
}
