//! Each kind of bad input ends with its exit code and its cause, within 1 GB, and writes nothing.

use crate::shell::Shell;

const TABLE_HEADER: &str = "vertex,successor,predecessor\n";

fn assert_refused(shell: &Shell, code: i32, command: &str, cause: &str) {
    shell.refuses(
        code,
        &format!("ulimit -v 1000000; nashcert {command} -o out.json"),
        cause,
    );
    assert!(!shell.path("out.json").exists());
}

#[test]
fn files_that_hold_no_problem_are_named_with_the_place() {
    let shell = Shell::new();
    let not_normalized = format!("{TABLE_HEADER}0,1,1\n1,1,0\n");
    let disagreeing = format!("{TABLE_HEADER}0,1,0\n1,1,0\n1,0,0\n");
    for (command, name, content, cause) in [
        (
            "reduce",
            "latch.aag",
            "aag 2 1 1 2 0\n2\n4 2\n2\n4\n",
            "latch.aag, line 1",
        ),
        (
            "reduce",
            "cycle.aag",
            "aag 3 1 0 2 2\n2\n4\n6\n4 6 2\n6 4 2\n",
            "cycle",
        ),
        (
            "reduce",
            "short.aig",
            "aig 2 1 0 2 1\n4\n0\n\x02",
            "short.aig, byte",
        ),
        ("reduce", "line.csv", &not_normalized, "P(0)"),
        ("reduce", "twice.csv", &disagreeing, "twice.csv, line 4"),
        (
            "reduce",
            "square.map",
            "input x\noutput x * x\n",
            "square.map, line 2, column",
        ),
        (
            "audit",
            "three.nfg",
            "NFG 1 R \"\" { \"1\" \"2\" \"3\" } { 1 1 1 } 0 0 0",
            "three.nfg, line 1",
        ),
        (
            "solve",
            "ragged.json",
            "{\"A\": [[1, 2],\n[3]], \"B\": [[1, 2], [3, 4]]}",
            "ragged.json, line 2",
        ),
        ("solve", "zero.lrs", "1 1\n1/0\n1\n", "zero.lrs, line 2"),
    ] {
        shell.write(name, content);
        assert_refused(&shell, 2, &format!("{command} {name}"), cause);
    }
}

#[test]
fn sizes_past_a_limit_stop_at_once() {
    let shell = Shell::new();
    shell.write("huge.aig", "aig 4000000001 1 0 2 4000000000\n");
    shell.write("long.lrs", "1 1\n1e999999999\n1\n");
    shell.write(
        "deep.map",
        format!("input x\noutput {}x{}\n", "(".repeat(101), ")".repeat(101)),
    );
    shell.run("truncate -s $((2**30 + 1)) big.cert");
    for (command, cause) in [
        ("reduce huge.aig", "limit"),
        ("audit long.lrs", "limit"),
        ("reduce deep.map", "limit"),
        ("solve big.cert", "limit"),
        (
            "prove --bits 65",
            "bits of a proof: 65 is over the limit of 64",
        ),
        (
            "reduce fixtures/lines/one-edge.csv --bits 257",
            "limit of 256",
        ),
        (
            "reduce fixtures/lines/one-edge.csv --bits 256 --no-proof --thresholds all",
            "at once",
        ),
        (
            "reduce fixtures/lines/one-edge.csv --no-proof --max-work 1000",
            "--max-work",
        ),
        (
            "audit fixtures/examples/coordination.nfg --max-bases 7",
            "--max-bases",
        ),
    ] {
        assert_refused(&shell, 3, command, cause);
    }
    shell.run("nashcert audit fixtures/examples/coordination.nfg --max-bases 8");
    shell.refuses(
        3,
        "ulimit -v 1000000; nashcert-check big.cert",
        "bytes in a file",
    );
}

#[test]
fn an_instance_may_have_1024_endpoints_and_no_more() {
    let shell = Shell::new();
    // Each line but the canonical one has a source and a sink, so the count is always odd.
    let lines = |count: usize| {
        let rows: String = (0..count)
            .map(|k| format!("{0},{1},{0}\n{1},{1},{0}\n", 2 * k, 2 * k + 1))
            .collect();
        shell.write("many.csv", format!("{TABLE_HEADER}{rows}"));
    };
    lines(513);
    assert_refused(
        &shell,
        3,
        "reduce many.csv",
        "more endpoints than the limit of 1024",
    );
    lines(512);
    shell.run("nashcert reduce many.csv --export-cnf cnf --export-only");
}

#[test]
fn options_that_do_not_fit_say_what_to_do() {
    let shell = Shell::new();
    for (command, cause) in [
        (
            "reduce fixtures/maps/tie.map --no-proof",
            "--no-proof does not apply to a map",
        ),
        (
            "reduce fixtures/lines/one-edge.csv --export-game g.nfg",
            "try --export-lcp",
        ),
        ("prove --bits 0", "try --bits 1"),
        (
            "solve fixtures/examples/coordination.nfg --label 5",
            "label",
        ),
        ("audit fixtures/examples/battle-a.csv", "--zero-sum"),
        ("audit - -", "only one file can be standard input"),
        ("table --svg -", "name a file"),
        (
            "line fixtures/examples/coordination.nfg",
            "must end in .csv",
        ),
    ] {
        assert_refused(&shell, 2, command, cause);
    }
}

#[test]
fn a_file_of_another_kind_is_recognized() {
    let shell = Shell::new();
    for (command, cause) in [
        ("solve certificates/counter4.cert", "this is a certificate"),
        (
            "audit certificates/coordination-audit.json",
            "this is a certificate",
        ),
        ("reduce certificates/counter4.cert", "this is a certificate"),
        (
            "reduce certificates/three-points.json",
            "this is a certificate",
        ),
        (
            "reduce fixtures/examples/coordination.nfg",
            "this is a game",
        ),
        (
            "audit fixtures/lines/two-lines.csv",
            "try `nashcert reduce`",
        ),
        ("solve fixtures/maps/tie.map", "try `nashcert reduce`"),
        ("reduce fixtures/lines/counter.v", "with Yosys"),
    ] {
        assert_refused(&shell, 2, command, cause);
    }
}

#[test]
fn a_likely_slip_gets_advice() {
    let shell = Shell::new();
    let [a, b] = ["a", "b"].map(|player| format!("fixtures/examples/battle-{player}.csv"));
    let written = shell.run(&format!("nashcert audit {a} {b} -o battle.txt"));
    assert!(written.stderr.contains("battle.txt holds the certificate"));
    let half = shell.exits(1, &format!("nashcert check battle.txt --against {a}"));
    assert!(half.stderr.contains("give --against twice"));
    let other = shell.exits(1, &format!("nashcert check battle.txt --against {b}"));
    assert!(!other.stderr.contains("twice"));
    shell.refuses(
        2,
        &format!("nashcert check {a} --against battle.txt"),
        "--against PROBLEM",
    );
    shell.write("dilemma.csv", "3,0\n5,1\n");
    assert!(
        shell
            .run("nashcert audit dilemma.csv dilemma.csv")
            .stderr
            .contains("transpose")
    );
    assert_eq!(shell.run(&format!("nashcert audit {a} {a}")).stderr, "");
    shell.refuses(
        2,
        &format!("nashcert-check battle.txt --against {a}"),
        "--problem-sha256",
    );
}
