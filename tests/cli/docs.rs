//! Runs each `console` block of the manual, and compares what it prints.
//!
//! A page's commands share one folder. A line `...` stands for any lines, and a last line
//! `[exit N]` for an exit code other than 0.

use std::fs;

use crate::shell::{Shell, project};

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        Some((line, rest)) => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

/// Returns the number of commands.
fn run_page(page: &str) -> usize {
    let shell = Shell::new();
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let transcripts: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for transcript in &transcripts {
        let lines: Vec<_> = transcript.lines().collect();
        let code = lines
            .last()
            .unwrap()
            .strip_prefix("[exit ")
            .map(|code| code.trim_end_matches(']').parse().unwrap());
        let expected = &lines[1..lines.len() - usize::from(code.is_some())];
        let output = shell.exits(code.unwrap_or(0), lines[0]).stdout;
        assert!(matches(expected, &Vec::from_iter(output.lines())), "$ {}\n{output}", lines[0]);
    }
    transcripts.len()
}

#[test]
fn the_manuals_transcripts_are_real() {
    let pages = fs::read_dir(project().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.is_file()).chain([project().join("README.md")]);
    let commands: usize = pages.map(|path| run_page(&fs::read_to_string(path).unwrap())).sum();
    assert!(commands > 20, "only {commands} commands were found");
}

#[test]
fn each_commands_help_has_an_example_that_runs() {
    let shell = Shell::new();
    shell.run(
        "cp fixtures/lines/{counter4.aag,two-lines.csv} fixtures/maps/three-points.map . &&
         cp fixtures/examples/coordination.nfg game.nfg &&
         cp fixtures/examples/battle-a.csv A.csv && cp fixtures/examples/battle-b.csv B.csv",
    );
    let commands =
        "table reduce decode prove solve audit line perturb check show convert completions";
    let helps = commands.split(' ').map(|command| format!("nashcert {command} --help"));
    for help in helps.chain(["nashcert --help".to_owned(), "nashcert-check --help".to_owned()]) {
        let text = shell.run(&help).stdout;
        let example = text.split_once("Example:\n").unwrap().1.split("\n\n").next().unwrap();
        shell.run(&format!("set -e\n{example}"));
    }
    let version = env!("CARGO_PKG_VERSION");
    let printed = shell.run("nashcert --version; nashcert-check --version").stdout;
    assert_eq!(printed, format!("nashcert {version}\nnashcert-check {version}\n"));
}
