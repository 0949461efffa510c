//! Runs each `console` block of the manual, and compares what it prints.
//!
//! A page's commands share one folder. A line `...` stands for any lines, and a last line
//! `[exit N]` for an exit code other than 0.

use std::fs;
use std::path::PathBuf;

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
    let blocks = page
        .split("```console")
        .skip(1)
        .map(|rest| rest.split("\n```").next().unwrap());
    let transcripts: Vec<_> = blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .collect();
    for transcript in &transcripts {
        let lines: Vec<_> = transcript.lines().collect();
        let code = lines
            .last()
            .unwrap()
            .strip_prefix("[exit ")
            .map(|code| code.trim_end_matches(']').parse().unwrap());
        let expected = &lines[1..lines.len() - usize::from(code.is_some())];
        let output = shell.exits(code.unwrap_or(0), lines[0]).stdout;
        assert!(
            matches(expected, &Vec::from_iter(output.lines())),
            "$ {}\n{output}",
            lines[0]
        );
    }
    transcripts.len()
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let docs = fs::read_dir(project().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let top = ["README.md", "SPEC.md"].map(|name| project().join(name));
    docs.filter(|path| path.is_file()).chain(top)
}

/// The names under which a page's headings can be linked.
fn anchors(page: &str) -> Vec<String> {
    let headings = page.lines().filter(|line| line.starts_with('#'));
    let anchor = |heading: &str| {
        let words = heading.replace(|c: char| !c.is_alphanumeric() && !" -".contains(c), "");
        words.trim().to_lowercase().replace(' ', "-")
    };
    headings.map(anchor).collect()
}

#[test]
fn the_manuals_transcripts_are_real() {
    let commands: usize = pages()
        .map(|path| run_page(&fs::read_to_string(path).unwrap()))
        .sum();
    assert!(commands > 20, "only {commands} commands were found");
}

#[test]
fn the_manuals_links_lead_somewhere() {
    let mut links = 0;
    for page in pages() {
        for rest in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let link = rest.split(')').next().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let has_anchor = || {
                anchors(&fs::read_to_string(&target).unwrap())
                    .iter()
                    .any(|name| name == anchor)
            };
            assert!(
                target.exists() && (anchor.is_empty() || has_anchor()),
                "{page:?}: {link}"
            );
            links += 1;
        }
    }
    assert!(links > 20, "only {links} links were found");
}

#[test]
fn each_commands_help_has_an_example_that_runs() {
    let shell = Shell::new();
    shell.run(
        "cp fixtures/lines/{counter4.aag,two-lines.csv} fixtures/maps/three-points.map . &&
         cp fixtures/examples/coordination.nfg game.nfg &&
         cp fixtures/examples/battle-a.csv A.csv && cp fixtures/examples/battle-b.csv B.csv",
    );
    let entry = "file = 'gated.cert'\ncommand = 'table'\nrequire = ['turn-table']";
    shell.write("nashcert.toml", format!("[[certificate]]\n{entry}"));
    let commands = "table build reduce pivot inspect decode prove solve equilibria best audit verify line perturb check \
                    gate report show convert completions";
    let helps = commands
        .split(' ')
        .map(|command| format!("nashcert {command} --help"));
    for help in helps.chain([
        "nashcert --help".to_owned(),
        "nashcert-check --help".to_owned(),
    ]) {
        let text = shell.run(&help).stdout;
        let example = text
            .split_once("Example:\n")
            .unwrap()
            .1
            .split("\n\n")
            .next()
            .unwrap();
        shell.run(&format!("set -e\n{example}"));
    }
    let version = env!("CARGO_PKG_VERSION");
    let printed = shell
        .run("nashcert --version; nashcert-check --version")
        .stdout;
    assert_eq!(
        printed,
        format!("nashcert {version}\nnashcert-check {version}\n")
    );
}
