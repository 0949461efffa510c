//! Reading and decoding, supports, and turn tables.

use nashcert_checker::limits::FILE_BYTES;

use super::*;
use crate::files::{TURN_NAMES, paper_tables, read_support, read_tables};

#[test]
fn every_encoding_gives_the_same_text() {
    let file = "é€,R\r\n1,2\r\n";
    let little: Vec<_> = file.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<_> = file.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let marked = [
        [b"\xff\xfe", &little[..]].concat(),
        [b"\xfe\xff", &big[..]].concat(),
    ];
    for bytes in marked
        .into_iter()
        .chain([b"\xe9\x80,R\r1,2\r\x1a".to_vec()])
    {
        assert_eq!(zero_sum(bytes).unwrap(), zero_sum(file).unwrap());
    }
    assert_refused(zero_sum("1\0,\x002\0"), "UTF-16 without a byte-order mark");
    // Windows-1252 without a letter to go by: a no-break space, a dash and an apostrophe.
    for (bytes, payoffs) in [
        (&b"1\xa0200;5\n3\xa0000;6"[..], "1200 5; 3000 6"),
        (b"\x961|\x962\n\x963|4", "-1 -2; -3 4"),
        (b"1\x92200\t5", "1200 5"),
    ] {
        assert_eq!(shown(&zero_sum(bytes).unwrap().game.a), payoffs);
    }
    assert_refused(zero_sum(b"\xff\xfe1\0\0\xd8"), "the text is damaged");
    assert_refused(zero_sum(b"PK\x03\x04"), "the file is damaged");
    assert_refused(zero_sum(b"1,2\n\0"), "line 2, column 1: a NUL byte");
    assert_refused(zero_sum(" \n"), "the file is empty");
}

#[test]
fn a_file_is_read_only_up_to_the_limit() {
    let stream = |size| Source::read_stream("pipe".into(), &vec![0; size][..], 0, 10);
    assert_eq!(stream(10).unwrap().bytes.len(), 10);
    assert_over_limit(stream(11), "bytes in a file");
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(FILE_BYTES as u64 + 1).unwrap();
    assert_over_limit(Source::read(sparse.path()), "bytes in a file: 1073741825");
    assert_refused(
        Source::read(Path::new("no such file")),
        "no such file: cannot read it",
    );
    assert_refused(Source::read(Path::new(".")), "this is a folder");
}

#[test]
fn a_support_is_a_set_of_numbers_from_one() {
    let support = |content| read_support(&source("s", content));
    assert_eq!(support("5 3\r\n\t4 # last\n").unwrap(), [3, 4, 5]);
    assert_refused(support("1 0"), "line 1, column 3: there is no strategy 0");
    assert_refused(
        support("2 1\n2"),
        "line 2, column 1: strategy 2 is listed twice",
    );
    assert_refused(support("1,2"), "`1,2` is not a strategy number");
    assert_refused(support("# none"), "no strategy is listed");
}

#[test]
fn turn_tables_are_read_by_key() {
    let file = String::from_utf8(fixture("turn-tables.json").bytes).unwrap();
    let by_key: serde_json::Value = serde_json::from_str(&file).unwrap();
    for (table, name) in paper_tables().iter().zip(TURN_NAMES) {
        assert_eq!(serde_json::json!(table), by_key[name]);
    }
    let edited = |from, to| read_tables(&source("t", file.replacen(from, to, 1)));
    assert_eq!(edited("3", "\"3\"").unwrap(), paper_tables());
    assert_ne!(
        read_tables(&fixture("turn-tables-damaged.json")).unwrap(),
        paper_tables()
    );
    assert_refused(edited("+-", "++"), "duplicate field `++`");
    assert_refused(edited("+-", "x"), "unknown field `x`");
    assert_refused(edited("3", "4"), "4 is not a color");
    assert_refused(edited("0, ", ""), "invalid length 4");
    assert_refused(edited("{", "["), "expected `{`");
    assert_refused(read_tables(&source("t", "{}")), "missing field `++`");
}
