//! A job that fails or is stopped leaves the user's files as they were.

use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::time::Duration;
use std::{fs, io, thread};

use crate::shell::Shell;

#[test]
fn a_full_disk_leaves_the_old_file() {
    let shell = Shell::new();
    shell.run("mkdir out && echo old > out/t.json");
    shell.refuses(
        2,
        "trap '' XFSZ; ulimit -f 1; nashcert table --force -o out/t.json",
        "out/t.json",
    );
    assert_eq!(
        shell.run("ls -A out; cat out/t.json").stdout,
        "t.json\nold\n"
    );
}

#[test]
fn a_signal_while_writing_leaves_the_old_file() {
    for signal in ["INT", "KILL"] {
        let shell = Shell::new();
        shell.run("mkdir out && echo old > out/M.mtx");
        // The export takes seconds, so the signal arrives in the middle of it.
        let line = "exec nashcert reduce fixtures/lines/counter16.aig --no-proof -q --force --export-lcp out";
        let mut job = shell.command(line).spawn().unwrap();
        while fs::read_dir(shell.path("out")).unwrap().count() == 1 {
            assert_eq!(job.try_wait().unwrap(), None);
            thread::sleep(Duration::from_millis(5));
        }
        shell.run(&format!("kill -{signal} {}", job.id()));
        let status = job.wait().unwrap();
        assert!(shell.read("out/M.mtx") == "old\n", "the file was replaced");
        if signal == "INT" {
            assert_eq!(
                (status.signal(), shell.run("ls -A out").stdout.as_str()),
                (Some(libc::SIGINT), "M.mtx\n")
            );
        } else {
            assert_eq!(status.signal(), Some(9));
        }
    }
}

#[test]
fn a_closed_pipe_ends_quietly_with_the_verdicts_code() {
    let shell = Shell::new();
    for (code, line) in [
        (0, "nashcert table"),
        (0, "nashcert table -q -o -"),
        (0, "nashcert completions bash"),
        (0, "nashcert-check fixtures/format-1/table.cert"),
        (
            1,
            "nashcert-check fixtures/format-1/table.cert --require bijection",
        ),
        (
            1,
            "nashcert check fixtures/format-1/table.cert --require bijection",
        ),
    ] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let output = shell
            .command(line)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(code), Vec::new()),
            "{line}"
        );
    }
}

#[test]
fn an_output_that_is_an_input_is_refused() {
    let shell = Shell::new();
    let copies =
        "cat fixtures/examples/coordination.nfg > g.nfg; cat fixtures/lines/one-edge.csv > b.mtx";
    shell.run(&format!(
        "{copies}; ln -s g.nfg link.nfg; nashcert table -o t.cert"
    ));
    let state = || shell.run("cksum g.nfg b.mtx t.cert").stdout;
    let before = state();
    for command in [
        "audit g.nfg -o ./g.nfg",
        "audit g.nfg --svg link.nfg",
        "perturb link.nfg -o g.nfg",
        "convert t.cert t.cert",
        "reduce b.mtx --export-lcp .",
    ] {
        for force in ["", "--force"] {
            shell.refuses(2, &format!("nashcert {command} {force}"), "also the input");
        }
    }
    assert_eq!(state(), before);
}

/// Commands, each with the file that it writes and what it calls that.
const OUTPUTS: [(&str, &str, &str); 16] = [
    ("equilibria GAME -o o", "o", "certificate"),
    ("solve GAME -o o.json", "o.json", "certificate"),
    ("convert fixtures/format-1/table.cert o", "o", "certificate"),
    ("audit GAME --svg o", "o", "picture"),
    (
        "report fixtures/format-1/audit.cert -o o.md",
        "o.md",
        "report",
    ),
    (
        "report fixtures/format-1/audit.cert -o o.html",
        "o.html",
        "report",
    ),
    ("gate --junit o", "o", "JUnit summary"),
    ("perturb GAME -o o.nfg", "o.nfg", "game"),
    ("perturb GAME -o o.lrs", "o.lrs", "game"),
    ("reduce MAP --export-game o.json", "o.json", "game"),
    ("line GAME -o o.csv", "o.csv", "instance"),
    ("line GAME -o o.aag", "o.aag", "instance"),
    ("line GAME -o o.dot", "o.dot", "graph"),
    ("line GAME -o o.aig", "o.aig", "instance"),
    ("reduce MAP --export-lcp .", "M.mtx", "matrix"),
    ("reduce MAP --export-lcp .", "support-1.txt", "support"),
];

/// A user's own files, some in the formats that nashcert writes.
const OWN_FILES: [&str; 11] = [
    "1,2\n3,4\n",
    "\\documentclass{article}\n",
    "<svg xmlns=\"http://www.w3.org/2000/svg\"><circle r=\"1\"/></svg>\n",
    "# Report on my paper\n",
    "<!DOCTYPE html>\n<title>Notes</title>\n",
    "<?xml version=\"1.0\"?>\n<testsuites name=\"pytest\">\n",
    "{\"A\": [[1]], \"B\": [[2]]}\n",
    "{\"claims\": [], \"problem_sha256\": \"00\"}\n",
    "NFG 1 R \"Mine\" { \"Ann\" \"Bob\" } { 1 1 } 1 2\n",
    "vertex,successor,predecessor\n# mine\n0,1,0\n1,1,0\n",
    "%%MatrixMarket matrix array real general\n%\n1 1\n1\n",
];

#[test]
fn an_output_replaces_only_its_own_kind_unless_it_is_forced() {
    let game = "fixtures/examples/coordination.nfg";
    let mut written = Vec::new();
    let runs = OUTPUTS.map(|(command, file, kind)| {
        let shell = Shell::new();
        let manifest = format!(
            "[[certificate]]\nfile = \"c.cert\"\ncommand = \"audit\"\nsource = \"{game}\"\n\
             require = [\"complete\"]\n"
        );
        shell.write("nashcert.toml", manifest);
        let command = command.replace("GAME", game);
        let line = format!(
            "nashcert {}",
            command.replace("MAP", "fixtures/maps/three-points.map")
        );
        shell.run(&format!(
            "nashcert gate --update && touch {file} && {line} && {line}"
        ));
        written.push((kind, fs::read(shell.path(file)).unwrap()));
        (shell, line, file, kind)
    });
    written.extend(OWN_FILES.map(|text| ("", text.into())));
    for (shell, line, file, kind) in runs {
        for (_, content) in written.iter().filter(|(other, _)| *other != kind) {
            fs::write(shell.path(file), content).unwrap();
            shell.refuses(
                2,
                &line,
                &format!("{file}: this file is no {kind} that nashcert wrote"),
            );
            assert!(fs::read(shell.path(file)).unwrap() == *content, "{line}");
        }
        shell.run(&format!("{line} --force && {line}"));
    }
}

#[test]
fn an_export_keeps_a_users_formula_and_proof() {
    let shell = Shell::new();
    let line = "nashcert prove --bits 1 --export-cnf out";
    shell.run(&format!("{line} --export-only && {line} --export-only"));
    let formula = shell.run("ls out/*.cnf | head -1").stdout.trim().to_owned();
    for (file, kind) in [
        (formula.replace("cnf", "lrat"), "proof"),
        (formula, "formula"),
    ] {
        shell.write(&file, "c mine\n");
        shell.refuses(2, line, &format!("{file}: this file is no {kind}"));
        assert_eq!(
            shell.run(&format!("cat {file} && rm {file}")).stdout,
            "c mine\n"
        );
    }
}

#[test]
fn a_picture_under_another_formats_name_gets_a_note() {
    let shell = Shell::new();
    for job in [
        "table",
        "audit fixtures/examples/entry.nfg",
        "reduce fixtures/maps/three-points.map",
    ] {
        let note = |name| shell.run(&format!("nashcert {job} --svg {name}")).stderr;
        assert!(note("x.png").contains("note: x.png holds SVG"));
        assert!(!note("x.SVG").contains("note"));
    }
}
