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
        "trap '' XFSZ; ulimit -f 1; nashcert table -o out/t.json",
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
        let line =
            "exec nashcert reduce fixtures/lines/counter16.aig --no-proof -q --export-lcp out";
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
        shell.refuses(2, &format!("nashcert {command}"), "input");
    }
    assert_eq!(state(), before);
}

#[test]
fn a_forgotten_name_does_not_cost_a_spreadsheet() {
    let shell = Shell::new();
    shell.write("a.csv", "1,2\n3,4\n");
    shell.write("b.csv", "4,3\n2,1\n");
    for option in ["-o", "--svg"] {
        let command = |output| format!("nashcert audit {option} {output} b.csv --zero-sum");
        shell.refuses(2, &command("a.csv"), "a.csv: this looks like an input");
        // An earlier result may be replaced, whatever its name.
        shell.run(&format!("{0} && {0}", command("result.csv")));
    }
    assert_eq!(shell.read("a.csv"), "1,2\n3,4\n");
}

#[test]
fn a_problem_is_known_by_its_content_and_is_not_overwritten() {
    let shell = Shell::new();
    shell.write("game", r#"{"A": [[1]], "B": [[2]]}"#);
    shell.write("matrix", "1 2\n3 4\n");
    let audit = "nashcert audit fixtures/examples/entry.nfg";
    for (problem, name) in [
        ("game", "game.json"),
        ("game", "game.cert"),
        ("matrix", "a.txt"),
        ("fixtures/turn-tables.json", "tables"),
        ("fixtures/examples/coordination.nfg", "nfg"),
        ("fixtures/lines/counter8.aig", "circuit"),
        ("fixtures/lines/one-edge.csv", "line"),
        ("fixtures/lines/counter.v", "counter.v"),
        ("fixtures/maps/tie.map", "map"),
    ] {
        shell.run(&format!("cat {problem} > {name}"));
        for job in [
            &format!("{audit} -o"),
            &format!("{audit} --svg"),
            "nashcert table -o",
            "nashcert convert fixtures/format-1/table.cert",
        ] {
            let line = format!("{job} {name}");
            shell.refuses(2, &line, &format!("{name}: this looks like an input"));
        }
        shell.run(&format!("cmp {problem} {name}"));
    }
}

#[test]
fn a_game_does_not_replace_a_certificate() {
    let shell = Shell::new();
    shell.run("nashcert table -o c.json && cp c.json kept");
    for job in [
        "perturb fixtures/examples/entry.nfg -o",
        "reduce fixtures/maps/three-points.map --export-game",
    ] {
        let line = format!("nashcert {job} c.json");
        shell.refuses(2, &line, "c.json: this looks like a certificate");
    }
    shell.run("cmp c.json kept && nashcert solve fixtures/examples/entry.nfg -o c.json");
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
