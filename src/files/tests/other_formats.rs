//! Long tables, workbooks, arrays and the smaller formats.

use super::*;
use crate::files::limits::{OPEN_DOCUMENT_CELLS, UNPACKED_BYTES};
use crate::files::read_instance;
use crate::fuzzing::archives::{open_document, zipped};

const A: &str = "1 2 3; 4 5 6";
const B: &str = "1/10 1/5 3/10; -1/2 1/10000000 2";

fn payoffs(read: &Noted<NamedGame>) -> [String; 2] {
    [&read.value.game.a, &read.value.game.b].map(|matrix| shown(matrix))
}

fn parts(name: &str, sheets: &[&str], zero_sum: bool) -> Result<Noted<NamedGame>, Error> {
    let sheets = sheets.iter().map(|&sheet| sheet.into()).collect();
    let options = GameReading {
        zero_sum,
        sheets,
        ..Default::default()
    };
    read_game_with(&[fixture(&format!("formats/{name}"))], &options)
}

#[test]
fn a_long_table_lists_each_pair_once() {
    for (file, notes) in [
        ("p1,p2,u1,u2\nU,L,1,5\nD,R,4,8\nU,R,2,6\nD,L,3,7", &[][..]),
        (
            ",p1,p2,u1,u2\n0,U,L,1,5\n1,U,R,2,6\n2,D,L,3,7\n3,D,R,4,8",
            &[],
        ),
        (
            "U;L;1;5\nU;R;2;6\nD;L;3;7\nD;R;4;8\nU;L;1;5",
            &["line 5: `U;L;1;5` is skipped as a repeat"],
        ),
        (
            "u2,col,row,u1,why\n5,L,U,1,x\n6,R,U,2,\n7,L,D,3,\n8,R,D,4,",
            &["these columns are skipped: `why`"],
        ),
        ("i,j,a,b\n1,1,1,5\n1,2,2,6\n2,1,3,7\n2,2,4,8", &[]),
    ] {
        assert_eq!(payoffs(&noted(file)), ["1 2; 3 4", "5 6; 7 8"], "{file}");
        assert_notes(&noted(file), notes);
    }
    let matrix = |file| read_game_with(&[source("a.csv", file)], &as_zero_sum()).unwrap();
    assert_eq!(
        payoffs(&matrix("row,col,payoff\n1,1,3\n1,2,-1\n2,1,-2\n2,2,4"))[0],
        "3 -1; -2 4"
    );
    assert_eq!(
        payoffs(&matrix("i,j,u\n0,0,1\n0,1,2\n0,2,3\n1,0,4\n1,1,5\n1,2,6"))[0],
        A
    );
    assert_eq!(
        payoffs(&matrix("C,D,2\nD,C,3\nC,C,1\nD,D,4"))[0],
        "1 2; 3 4"
    );
    assert_refused(
        zero_sum("U,L,1\nU,R,2\nD,L,3"),
        "no row for `D` against `R`",
    );
    assert_refused(
        zero_sum("U,L,1\nU,R,2\nD,L,3\nU,L,4"),
        "line 4: `U` against `L` is listed on line 1",
    );
    assert_refused(
        zero_sum("U,L,1\nU,R,2\nD,L,3\nD,R,"),
        "line 4, column 3: a payoff is missing",
    );
    assert_refused(
        zero_sum("U,L,1,1\nU,R,2,2\nD,L,3,3\nD,R,4,4"),
        "leave --zero-sum out",
    );
    let wide: String = (0..2 * 4097)
        .map(|k| format!("a{},b{},0\n", k / 2, k % 2))
        .collect();
    assert_over_limit(zero_sum(wide), "strategies: 4097");
}

#[test]
fn a_symmetric_game_is_one_square_matrix() {
    let read = |file| {
        read_game_with(
            &[source("a", file)],
            &GameReading {
                symmetric: true,
                ..Default::default()
            },
        )
    };
    for file in [
        "C,D\n3,0\n5,1",
        "[[3, 0], [5, 1]]",
        r#"{"A": [[3, 0], [5, 1]]}"#,
    ] {
        assert_eq!(payoffs(&read(file).unwrap()), ["3 0; 5 1", "3 5; 0 1"]);
    }
    assert_eq!(
        read("C,D\n3,0\n5,1").unwrap().value.names.strategies[0],
        Some(vec!["C".into(), "D".into()])
    );
    assert_refused(
        read("1,2"),
        "the matrix is 1×2, but a symmetric game's is square",
    );
    assert_refused(
        read(",D,C\nC,0,3\nD,1,5"),
        "row 1 is named `C`, but column 1 is named `D`",
    );
    assert_refused(read("1 1\n2\n3"), "leave --symmetric out");
}

#[test]
fn bare_json_matrices_pair_up() {
    let read = read_game(&[source("a", "[[1, 2]]"), source("b", "3,4")], false).unwrap();
    assert_eq!([shown(&read.game.a), shown(&read.game.b)], ["1 2", "3 4"]);
    assert_refused(game("[[[1]], [[2]]]"), "column 3: expected one payoff");
}

#[test]
fn gametracer_files_run_down_the_columns() {
    let file = fixture("faults/gametracer-3x2.gam");
    for read in [
        read_game_with(std::slice::from_ref(&file), &Default::default()).unwrap(),
        noted(&file.bytes),
    ] {
        assert_eq!(payoffs(&read), ["3 3; 2 5; 0 6", "3 2; 2 6; 3 1"]);
    }
    assert_eq!(payoffs(&noted("2\n1 5\n6 7 8")), ["5; 6", "7; 8"]);
    let gam = |file| read_game(&[source("x.gam", file)], false);
    assert_refused(gam("3\n1 1 1\n0 0 0"), "here `3`; give a game of two");
    assert_refused(gam("2\n1 1\n0"), "too few payoffs");
    assert_refused(gam("2\n1 1\n0 0 0"), "line 3, column 5: too many payoffs");
    assert_over_limit(gam("2\n1 4097"), "strategies: 4097");
}

#[test]
fn arrays_are_read_as_numpy_saved_them() {
    let matrix = |name| payoffs(&parts(name, &[], true).unwrap());
    assert_eq!(matrix("int16-big-endian.npy")[1], A);
    assert_eq!(matrix("float32-fortran.npy")[0], B);
    for (name, note) in [
        (
            "stacked.npy",
            "the first of the three indices is read as the player",
        ),
        ("named.npz", "`B` as B, and not `seed`"),
        (
            "unnamed.npz",
            "array `arr_0` is read as A, and `arr_1` as B",
        ),
    ] {
        let read = parts(name, &[], false).unwrap();
        assert_eq!(payoffs(&read), [A, B]);
        assert_notes(&read, &[note]);
    }
    assert_eq!(
        payoffs(&parts("named.npz", &["b", "a"], false).unwrap()),
        [B, A]
    );
    assert_refused(
        parts("named.npz", &["seed"], false),
        "array `seed`: the array has the shape ()",
    );
    assert_refused(parts("stacked.npy", &["A"], false), "leave --sheet out");
    assert_refused(
        parts("int16-big-endian.npy", &[], false),
        "`--zero-sum` reads a 2×3 game",
    );
}

#[test]
fn faulty_arrays_are_refused() {
    let array = |kind: &str, shape: &str, data: &[u8]| {
        let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}");
        [
            b"\x93NUMPY\x01\0",
            &[header.len() as u8, 0][..],
            header.as_bytes(),
            data,
        ]
        .concat()
    };
    assert_eq!(
        shown(&zero_sum(array("<u8", "1, 1", &[255; 8])).unwrap().game.a),
        u64::MAX.to_string()
    );
    assert_eq!(
        payoffs(&noted(array("|u1", "1, 2, 2", &[1, 2, 3, 4]))),
        ["1 3", "2 4"]
    );
    // Halfway between two shortest decimals, where Python takes the even one.
    assert_eq!(
        zero_sum(array("<f4", "1, 1", &(4_194_305f32 / 4.0).to_le_bytes())),
        zero_sum("1048576.2")
    );
    assert_refused(
        zero_sum(array("<f8", "1, 1", &f64::NAN.to_le_bytes())),
        "row 1, column 1: `NaN` is not",
    );
    assert_refused(
        zero_sum(array("|O", "1, 1", &[])),
        "the array's type, `|O`, is not read",
    );
    assert_refused(
        zero_sum(array("<i4", "4096, 4096", &[0; 4])),
        "should have 67108864 bytes, but has 4",
    );
    assert_refused(
        game(array("|i1", "2, 2, 2", &[0; 8])),
        "its first or its last index may be the player",
    );
    assert_over_limit(zero_sum(array("|i1", "1, 4097", &[])), "strategies: 4097");
}

#[test]
fn workbooks_are_read_by_sheet() {
    for name in ["pandas.xlsx", "pandas.ods"] {
        let read = parts(name, &[], false).unwrap();
        assert_eq!(payoffs(&read), [A, B]);
        assert_eq!(
            read.value.names.strategies[0],
            Some(vec!["U, \"up\"".into(), "D".into()])
        );
        assert_notes(
            &read,
            &[
                "have no numbers are skipped: `About`",
                "sheet `Ann` is read as A, and `Bob` as B",
            ],
        );
        let swapped = parts(name, &["bob", "Ann"], false).unwrap();
        assert_eq!(payoffs(&swapped), [B, A]);
        assert_notes(&swapped, &[]);
        assert_refused(parts(name, &[], true), "`--sheet Bob` reads a 2×3 game");
        assert_refused(
            parts(name, &["Cy"], false),
            "there is no sheet `Cy`; choose from `About`, `Ann`, `Bob`",
        );
    }
    let one_edge = |name| read_instance(&fixture(name), None).unwrap();
    assert_eq!(
        one_edge("formats/one-edge.xlsx"),
        one_edge("lines/one-edge.csv")
    );
}

#[test]
fn a_workbooks_cells_are_read_by_what_they_hold() {
    let matrix = |sheet| parts("cells.xlsx", &[sheet], true);
    assert_eq!(payoffs(&matrix("text").unwrap())[0], "1/3 5/2; 7 -1");
    assert_eq!(
        payoffs(&parts("cells.xlsx", &["pairs"], false).unwrap()),
        ["3 0", "2 1"]
    );
    assert_refused(
        matrix("formulas"),
        "sheet `formulas`, cell B1: `=` stands for a formula that was never calculated",
    );
    assert_refused(
        matrix("dates"),
        "cell B1: `2024-01-02` is a date or a time, not a number",
    );
    assert_refused(matrix("commas"), "a decimal mark or a thousands separator");
    assert_refused(
        parts("zeros.xlsx", &[], true),
        "cell B1: `0` stands for a formula",
    );
}

#[test]
fn archives_are_measured_before_they_are_read() {
    let mut archive = zipped(&[("notes.txt", b"text")]);
    assert_refused(zero_sum(&archive), "no .xlsx, .ods or .npz file");
    let entry = archive
        .windows(4)
        .position(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    let mut with_stated_size = |size: usize| {
        archive[entry + 24..entry + 28].copy_from_slice(&(size as u32).to_le_bytes());
        zero_sum(&archive)
    };
    assert_over_limit(with_stated_size(UNPACKED_BYTES + 1), "bytes once unpacked");
    assert_refused(with_stated_size(3), "the file is damaged");
    let repeated = |rows: usize, value: &str| {
        zero_sum(open_document(format!(
            "<table:table table:name=\"A\"><table:table-row table:number-rows-repeated=\"{rows}\">\
             <table:table-cell {value} table:number-columns-repeated=\"1024\"/></table:table-row></table:table>"
        ).as_bytes()))
    };
    let number = "office:value=\"7\"";
    assert_eq!(repeated(2, number).unwrap().game.size(), [2, 1024]);
    assert_over_limit(
        repeated(OPEN_DOCUMENT_CELLS / 1024 + 1, number),
        "cells in an OpenDocument",
    );
    let long_text = format!("office:string-value=\"{}\"", "x".repeat(1000));
    assert_over_limit(repeated(1000, &long_text), "bytes once unpacked");
}
