//! A certificate stored with a release opens, whole, in every later one.

use crate::shell::Shell;

#[test]
fn each_stored_sample_is_verified_and_the_same_in_both_encodings() {
    Shell::new().run(
        "set -e
         nashcert-check fixtures/format-*
         for binary in fixtures/format-*/*.cert; do
           nashcert convert ${binary%.cert}.json converted.cert
           cmp converted.cert $binary
           nashcert convert $binary converted.json
           cmp converted.json ${binary%.cert}.json
         done",
    );
}

#[test]
fn each_kind_has_a_stored_sample_in_each_of_its_formats() {
    let shell = Shell::new();
    let spec = include_str!("../../SPEC.md").lines();
    let rows = spec.skip_while(|line| !line.starts_with("| Kind | Format |"));
    let rows = Vec::from_iter(rows.take_while(|line| line.starts_with('|')).skip(2));
    assert!(!rows.is_empty());
    for row in rows {
        let cells = Vec::from_iter(row.split('|').map(|cell| cell.trim_matches([' ', '`'])));
        for format in cells[2].split(" or ") {
            let sample = shell.read(&format!("fixtures/format-{format}/{}.json", cells[1]));
            let sample: serde_json::Value = serde_json::from_str(&sample).unwrap();
            assert_eq!(sample["format"].to_string(), format, "{row}");
            assert!(sample["body"].get(cells[1]).is_some(), "{row}");
        }
    }
}
