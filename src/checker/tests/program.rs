//! The options and the exit code of `nashcert-check`.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};

use super::support::*;
use crate::request::{respond, run_program};

/// The words of a line, where `@name` is a fixture.
fn words(line: &str) -> Vec<OsString> {
    let word = |word: &str| match word.strip_prefix('@') {
        Some(name) => fixtures::path(&format!("{name}.cert")).into_os_string(),
        None => OsString::from(word),
    };
    Vec::from_iter(line.split_whitespace().map(word))
}

fn run(line: &str) -> u8 {
    respond(&words(line), &mut io::sink()).unwrap_or(2)
}

#[test]
fn help_and_version_exit_0_only_on_their_own() {
    for option in ["-h", "--help", "-V", "--version"] {
        assert_eq!(
            [
                run(option),
                run(&format!("@solve {option}")),
                run(&format!("{option} @solve"))
            ],
            [0, 2, 2]
        );
    }
    assert_eq!(
        [run(""), run("--json"), run("absent.cert"), run("@solve")],
        [2, 2, 2, 0]
    );
}

#[test]
fn each_demand_decides_the_exit_code_in_text_and_in_json() {
    let reduction = fixtures::certificate("reduce-no-proof");
    let game = reduction.body.instance_game().unwrap().sha256();
    let (problem, other) = (
        fixtures::certificate("solve").problem_sha256,
        "0".repeat(64),
    );
    for (line, code) in [
        ("@solve --require positive-index".to_owned(), 0),
        (
            "@solve --require=positive-index --require nonregular".to_owned(),
            1,
        ),
        ("--require nonregular @solve @absent".to_owned(), 1),
        (format!("@solve --problem-sha256 {problem}"), 0),
        (format!("@solve --problem-sha256={other}"), 1),
        (format!("@reduce-no-proof --bits 2 --game-sha256 {game}"), 0),
        (format!("@solve --game-sha256 {game}"), 1),
        ("@solve --bits 2".to_owned(), 1),
        ("@solve --max-work 1".to_owned(), 3),
        ("--threads 1 -- @solve".to_owned(), 0),
        ("@solve -- --require positive-index".to_owned(), 2),
    ] {
        assert_eq!(
            [run(&line), run(&format!("--json {line}"))],
            [code; 2],
            "{line}"
        );
    }
}

#[test]
fn a_demand_that_is_not_understood_is_never_passed_over() {
    let hash = fixtures::certificate("solve").problem_sha256.to_string();
    for options in [
        "--require",
        "--require positive",
        "--requires positive-index",
        "--against game.nfg",
        "--bits 0",
        "--threads 0",
        "--max-work many",
        "--json=yes",
        &format!("--problem-sha256 {}", &hash[2..]),
        &format!("--problem-sha256 {hash} --problem-sha256 {hash}"),
    ] {
        assert_eq!(run(&format!("@solve {options}")), 2, "{options}");
    }
}

#[test]
fn the_program_exits_with_the_verdicts_code_or_with_2() {
    assert_eq!(
        ["@solve --max-work 1", "--bits"].map(|line| run_program(&words(line))),
        [3, 2]
    );
    let refusal = respond(&words("@solve --against game.nfg"), &mut io::sink()).unwrap_err();
    assert!(refusal.contains("use --problem-sha256"), "{refusal}");
}

#[test]
fn the_output_is_a_line_for_each_file_or_else_json() {
    let printed = |line: &str| {
        let mut out = Vec::new();
        respond(&words(line), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    };
    let text = printed("@solve @absent");
    assert!(
        text.lines()
            .map(|line| &line[..8])
            .eq(["verified", "unreadab"]),
        "{text}"
    );
    let json: serde_json::Value = serde_json::from_str(&printed("@solve --json")).unwrap();
    assert_eq!(json[0]["claims"][0], "positive-index");
}

struct Failing(ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_verdict_that_is_lost_is_an_error_unless_the_reader_left_or_it_is_a_rejection() {
    let with = |line: &str, kind| respond(&words(line), &mut Failing(kind));
    assert_eq!(with("@solve", ErrorKind::BrokenPipe), Ok(0));
    assert_eq!(
        with("@solve", ErrorKind::StorageFull),
        Err("standard output cannot be written".to_owned())
    );
    assert_eq!(
        with("@solve --require nonregular", ErrorKind::StorageFull),
        Ok(1)
    );
}
