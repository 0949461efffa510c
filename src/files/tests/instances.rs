use nashcert_checker::construction::{Aig, Function, Instance, Oracle, TRUE};
use nashcert_checker::limits::BITS;
use num_bigint::BigUint;

use super::*;
use crate::files::limits::{AIGER_GATES, AIGER_VARIABLE, TABLE_ROWS};
use crate::files::{read_instance, table_instance, write_aiger};

fn instance(content: impl AsRef<[u8]>) -> Result<Instance, Error> {
    read_instance(&source("line", content), None)
}

/// S(vertex) and P(vertex).
pub fn neighbors(mut instance: &Instance, vertex: u64) -> [u64; 2] {
    let x: Vec<_> = (0..instance.bits)
        .map(|bit| TRUE.is(vertex >> bit & 1 == 1))
        .collect();
    [Function::Successor, Function::Predecessor].map(|function| {
        let image = instance.call(&mut Aig::default(), function, &x);
        image
            .iter()
            .rev()
            .fold(0, |high, &bit| 2 * high + u64::from(bit == TRUE))
    })
}

#[test]
fn synthesized_circuits_compute_their_verilog() {
    for (name, last) in [
        ("counter4.aag", 15),
        ("counter8.aig", 255),
        ("counter64.aig", u64::MAX),
    ] {
        let counter = read_instance(&fixture(&format!("lines/{name}")), None).unwrap();
        for vertex in [0, 1, 7, last / 2, last] {
            let expected = [vertex.saturating_add(1).min(last), vertex.saturating_sub(1)];
            assert_eq!(neighbors(&counter, vertex), expected);
        }
        for binary in [false, true] {
            assert_eq!(instance(write_aiger(&counter, binary)).unwrap(), counter);
        }
    }
    let shift = read_instance(&fixture("lines/shift6.aig"), None).unwrap();
    assert_eq!(neighbors(&shift, 1), [3, 0]);
}

#[test]
fn gate_order_numbering_and_dead_gates_do_not_matter() {
    let original = String::from_utf8(fixture("lines/counter4.aag").bytes).unwrap();
    let renumber = |word: &str| (2001 - (word.parse::<u32>().unwrap() ^ 1)).to_string();
    let line = |line| {
        str::split(line, ' ')
            .map(renumber)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut lines: Vec<_> = original.lines().skip(1).take(61).collect();
    lines[12..].reverse();
    let flipped: Vec<_> = lines.into_iter().map(line).collect();
    let file = format!(
        "\u{feff}aag 5000 4 0 8 50\r\n{}\r\n9000 1998 1993\r\n\r\n",
        flipped.join("\r\n")
    );
    assert_eq!(instance(file).unwrap(), instance(original).unwrap());
}

#[test]
fn symbols_decide_which_port_is_which() {
    let plain = instance("aag 2 2 0 4 0\n2\n4\n1\n4\n0\n4\n").unwrap();
    for symbols in [
        "i0 x[1]\ni1 x[0]\no0 Prev[1]\no1 NEXT[0]\no2 prev[0]\no3 next[1]\nc\n\0 anything",
        "i1 x[0]\no0 p[1]\no1 s[0]\no2 p[0]\n",
        "i0 x_2\ni1 x_1\no0 p2\no1 s1\no2 p1\no3 s2\n",
        "i0 pi1\ni1 pi0\no0 po3\no1 po0\no2 po2\no3 po1\n",
    ] {
        assert_eq!(
            instance(format!("aag 2 2 0 4 0\n2\n4\n2\n1\n0\n2\n{symbols}")).unwrap(),
            plain
        );
    }
    for (symbols, expected) in [
        ("i1 x[1]", "input 0 has none"),
        ("o0 s[0]\no1 s[1]", "output 2 has none"),
        ("i0 x[0]\ni0 x[1]", "has a name already"),
        ("i2 x[0]", "expected the symbol"),
        ("i0 a[0]\ni1 b[0]", "second input bus"),
        ("i0 x[0]\ni1 x[0]", "repeats a bit"),
        ("i0 x[0]\ni1 x[2]", "past the last bit"),
        (
            "o0 f[0]\no1 f[1]\no2 g[0]\no3 g[1]",
            "`f[0]` is neither S nor P",
        ),
        ("o0 s[0]\no1 p[0]\no2 p[1]\no3 p[2]", "too many for P"),
    ] {
        assert_refused(
            instance(format!("aag 2 2 0 4 0\n2\n4\n1\n4\n0\n4\n{symbols}")),
            expected,
        );
    }
}

#[test]
fn a_partial_symbol_table_and_compact_outputs_are_read() {
    let read = |name| read_instance(&fixture(name), None).unwrap();
    assert_eq!(neighbors(&read("faults/partial-symbols.aag"), 0), [1, 0]);
    let compact = read("formats/counter8-compact.aig");
    for vertex in 0..256u64 {
        assert_eq!(
            neighbors(&compact, vertex),
            [(vertex + 1).min(255), vertex.saturating_sub(1)]
        );
    }
    assert_refused(
        instance(b"aig2 1 1 0 2 0\n\x01\x05"),
        "an output is out of range",
    );
    assert_refused(
        instance(b"aig2 1 1 0 2 0\n\x01"),
        "ends before its last output",
    );
}

#[test]
fn faulty_circuits_are_refused() {
    let cases: [(&[u8], &str); 16] = [
        (b"aag 1 1 0 2\n", "not an AIGER header"),
        (b"aag 2 1 1 2 0\n", "line 1: the circuit has latches"),
        (b"aag 1 1 0 2 0 0 1\n", "constraint"),
        (b"aag 1 1 0 3 0\n", "1 inputs and 3 outputs"),
        (b"aig 5 1 0 2 0\n", "do not match"),
        (
            b"aag 3 1 0 2 2\n2\n1\n0\n4 6 2\n6 4 2\n",
            "line 6: this gate is on a cycle",
        ),
        (
            b"aag 2 1 0 2 1\n2\n1\n0\n2 1 1\n",
            "already defined at line 2",
        ),
        (
            b"aag 2 1 0 2 0\n2\n4\n0\n",
            "line 3: literal 4 is never defined",
        ),
        (b"aag 1 1 0 2 0\n3\n", "literal 3 cannot be defined"),
        (b"aag 1 1 0 2 0\n2\n4\n", "past the largest"),
        (b"aag 2 1 0 2 1\n2\n1\n0\n", "ends before an AND gate"),
        (b"aag 2 1 0 2 1\n2\n1\n0\n4 2\n", "expected an AND gate"),
        (b"aag 20 1 0 2 1\n2\n1\n0\n4 2 2", "may be cut short"),
        (
            b"aig 2 1 0 2 1\n1\n0\n\x02",
            "byte 18: the file ends before its last gate",
        ),
        (b"aig 2 1 0 2 1\n1\n0\n\x05\x00", "out of range"),
        (b"aig 2 1 0 2 1\n1\n0\n\x00\x00", "cycle"),
    ];
    for (file, expected) in cases {
        assert_refused(instance(file), expected);
    }
}

#[test]
fn a_header_is_checked_before_anything_is_built() {
    let header = |m: usize, i: usize, a: usize| instance(format!("aag {m} {i} 0 {} {a}\n", 2 * i));
    assert_refused(
        header(AIGER_VARIABLE, BITS, AIGER_GATES),
        "ends before an input",
    );
    assert_over_limit(header(AIGER_VARIABLE + 1, BITS, AIGER_GATES), "variables");
    assert_over_limit(header(AIGER_VARIABLE, BITS + 1, AIGER_GATES), "bits");
    assert_over_limit(header(AIGER_VARIABLE, BITS, AIGER_GATES + 1), "AND gates");
}

#[test]
fn a_deep_chain_needs_no_deep_stack() {
    let last = 100_000;
    let gates: String = (2..=last)
        .rev()
        .map(|k| format!("{} {} 2\n", 2 * k, 2 * k - 2))
        .collect();
    let chain = instance(format!(
        "aag {last} 1 0 2 {}\n2\n1\n{}\n{gates}",
        last - 1,
        2 * last
    ));
    assert_refused(chain, "S(0) = 1 but P(1) = 1");
}

#[test]
fn each_condition_of_normalization_has_its_message() {
    assert_refused(
        instance("0,1,1\n1,1,0"),
        "P(0) = 1, so this is no Sink-of-Line instance",
    );
    assert_refused(instance("1,2,1"), "S(0) = 0, so no line starts at 0");
    assert_refused(
        instance("0,2,0"),
        "S(0) = 2 but P(2) = 2, so 0 is itself a sink",
    );
}

#[test]
fn tables_read_however_they_were_saved() {
    let clean = instance("vertex,successor,predecessor\n0,1500,0\n1500,1500,0\n").unwrap();
    assert_eq!(
        (clean.bits, neighbors(&clean, 0), neighbors(&clean, 7)),
        (11, [1500, 0], [7, 7])
    );
    for file in [
        "1500,1500,0\n3,3,3\n0,1500,0\n0,1500,0",
        "\u{feff}A line;;\r\n\r\nP(x);Note;X;S(x)\r\n0;start;0;1.500\r\n0;;1.500;1.500\r\n;;;\r\n",
        ",vertex,successor,predecessor\n0,0.0,1500.0,0\n1,1.500e+03,0x5dc,0b0",
        "0 1500 0\n1500 1500 0",
    ] {
        assert_eq!(instance(file).unwrap(), clean, "{file}");
    }
}

#[test]
fn faulty_tables_are_refused() {
    for (file, expected) in [
        (
            "0,1,0\n1,1,0\n0,2,0",
            "line 3: vertex 0 is listed on line 1 with other neighbors",
        ),
        ("0,1,0\n1,,0", "line 2, column 2: the successor is missing"),
        ("0,1,0\n1,-1,0", "`-1` is not a vertex"),
        ("0,1,0\n1,1.5,0", "`1.5` is not a vertex"),
        ("0,1,0\n1,1,0,4", "a column without a name"),
        ("0,1.23457E+11,0", "may have been rounded"),
        ("0;1.000;0", "thousands separator"),
        ("00,10,00\n10,10,00", "binary or decimal"),
        ("0,1", "this row has 2 cells"),
        ("vertex,successor\n0,1", "no column for the predecessor"),
        (
            "x,s,p,next\n0,1,0,1",
            "more than one column for the successor",
        ),
        ("a,b,c\n0,1,0", "neither data nor a known header"),
        ("module counter", "neither AIGER nor a table"),
    ] {
        assert_refused(instance(file), expected);
    }
    let rows = [(0u8, 1u8, 0u8), (0, 0, 0)].map(|(x, s, p)| (x.into(), s.into(), p.into()));
    assert_refused(table_instance(1, &rows), "two rows that disagree");
}

#[test]
fn bits_widen_a_table_but_not_a_circuit() {
    let read = |name: &str, bits| read_instance(&fixture(&format!("lines/{name}")), Some(bits));
    assert_eq!(neighbors(&read("two-lines.csv", 3).unwrap(), 6), [6, 6]);
    assert_refused(read("two-lines.csv", 1), "need 2");
    assert!(read("counter4.aag", 4).is_ok() && read("two-lines.csv", BITS).is_ok());
    assert_refused(read("counter4.aag", 5), "has 4 inputs");
    assert_over_limit(read("two-lines.csv", BITS + 1), "bits: 257");
}

#[test]
fn tables_keep_their_limits() {
    let edge = |vertex: BigUint| instance(format!("0,{vertex},0\n{vertex},{vertex},0"));
    let power = BigUint::from(1u8) << BITS;
    assert_eq!(edge(&power - 1u8).unwrap().bits, BITS);
    assert_over_limit(edge(power), "line 1, column 2: bits: 257");
    let mut rows = vec![(BigUint::ZERO, BigUint::ZERO, BigUint::ZERO); TABLE_ROWS + 1];
    assert_over_limit(table_instance(1, &rows), "rows of a table");
    rows.pop();
    assert_refused(table_instance(1, &rows), "S(0) = 0");
}

#[test]
fn a_regular_table_gives_a_small_circuit() {
    let row = |x: u32| {
        (
            x.into(),
            (x + 1).min(1023).into(),
            x.saturating_sub(1).into(),
        )
    };
    let counter = table_instance(10, &(0..1024).map(row).collect::<Vec<_>>()).unwrap();
    assert!(
        counter.successor.gates.len() < 150,
        "{}",
        counter.successor.gates.len()
    );
}

/// Each row once copied the header's buffer, and went through all of the header's cells.
#[test]
fn a_wide_header_does_not_weigh_on_the_rows() {
    let (header, rows) = ("x,s,p,note", "0,1,0,a\n1,1,0,b\n".repeat(20_000));
    let (padding, blanks) = (" ".repeat(200_000), ",".repeat(200_000));
    let file = format!("sep=,\n{padding}{header}{blanks}\n{rows}{header}\n{rows}");
    assert_eq!(instance(file).unwrap(), instance("0,1,0\n1,1,0").unwrap());
}
