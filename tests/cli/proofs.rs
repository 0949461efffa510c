use serde_json::Value;

use crate::shell::Shell;

const DAMAGED: &str = "--tables fixtures/turn-tables-damaged.json";

/// The vertices raise each axis once, and no two have one color.
fn assert_fully_colored(counterexample: &Value) {
    let vertices: Vec<Vec<i64>> =
        serde_json::from_value(counterexample["vertices"].clone()).unwrap();
    let mut colors: Vec<usize> = serde_json::from_value(counterexample["colors"].clone()).unwrap();
    let step = |pair: &[Vec<i64>]| Vec::from_iter(pair[0].iter().zip(&pair[1]).map(|(a, b)| b - a));
    let mut steps: Vec<_> = vertices.windows(2).map(step).collect();
    steps.sort();
    let unit = |axis: usize| Vec::from_iter((0..steps.len()).map(|k| i64::from(k == axis)));
    assert_eq!(steps, Vec::from_iter((0..steps.len()).rev().map(unit)));
    colors.sort();
    assert_eq!(colors, Vec::from_iter(0..vertices.len()));
}

#[test]
fn the_instance_in_a_counterexample_is_refuted_on_its_own() {
    let shell = Shell::new();
    let found = shell
        .exits(
            1,
            &format!("nashcert prove --bits 2 --json {DAMAGED} -o p.cert"),
        )
        .json();
    let found = &found["counterexample"];
    assert_fully_colored(found);
    assert!(!shell.path("p.cert").exists());
    let rows: String = (0..4)
        .map(|x| {
            format!(
                "{x},{},{}\n",
                found["successor"][x], found["predecessor"][x]
            )
        })
        .collect();
    shell.write("found.csv", format!("vertex,successor,predecessor\n{rows}"));
    let again = shell
        .exits(1, &format!("nashcert reduce found.csv --json {DAMAGED}"))
        .json();
    assert_fully_colored(&again["counterexample"]);
}

fn binary_lrat(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for line in text.lines() {
        let words: Vec<_> = line.split(' ').collect();
        let (letter, numbers) = if words[1] == "d" {
            (b'd', &words[2..])
        } else {
            (b'a', &words[..])
        };
        bytes.push(letter);
        for number in numbers.iter().map(|word| word.parse::<i64>().unwrap()) {
            let mut rest = 2 * number.unsigned_abs() + u64::from(number < 0);
            while rest >= 128 {
                bytes.push(rest as u8 | 128);
                rest >>= 7;
            }
            bytes.push(rest as u8);
        }
    }
    bytes
}

#[test]
fn outside_proofs_are_taken_in_text_and_binary_and_false_ones_are_not() {
    let shell = Shell::new();
    let exported = shell
        .run("nashcert prove --bits 1 --export-cnf only --export-only && ls only")
        .stdout;
    assert_eq!(
        [
            exported.matches(".cnf\n").count(),
            exported.matches("verified").count()
        ],
        [8, 0]
    );
    shell.run(
        "nashcert prove --bits 1 --export-cnf out -o own.cert && cmp {only,out}/1-coloring.cnf",
    );
    let take = "nashcert prove --bits 1 --proofs out -o taken.cert";
    let (name, honest) = ("out/1-coloring.lrat", shell.read("out/1-coloring.lrat"));
    for proof in [
        honest.clone().into_bytes(),
        honest.replace('\n', "\r\n").into_bytes(),
        binary_lrat(&honest),
    ] {
        shell.write(name, proof);
        shell.run(&format!("{take} && cmp own.cert taken.cert"));
    }
    let without_last_step = honest.trim_end().rsplit_once('\n').unwrap().0;
    for (code, proof, cause) in [
        (1, "", "ends before the empty clause"),
        (1, without_last_step, "ends before the empty clause"),
        (1, "99999 1 0 -2 3 0\n", "this is a RAT step"),
        (1, "99999 0 0\n", "has no hints"),
        (1, "99999 0 1 0\n", "the hints give no conflict"),
        (
            1,
            &shell.read("out/3-endpoints.lrat"),
            "the proof of formula 1-coloring",
        ),
        (2, "99999 0 1", "ends inside a step"),
        (2, "s UNSATISFIABLE\n", "line 1: expected a number"),
    ] {
        shell.write(name, proof);
        shell.refuses(code, take, cause);
    }
    shell.refuses(
        2,
        "nashcert prove --bits 1 --proofs only",
        "1-coloring.lrat",
    );
}

#[test]
fn a_timeout_is_no_verdict() {
    let shell = Shell::new();
    let stopped = shell.exits(
        3,
        "nashcert reduce fixtures/lines/counter16.aig --timeout 1.5 -o c.cert",
    );
    assert!(stopped.stderr.contains("raise --timeout") && stopped.stdout.is_empty());
    assert!(!shell.path("c.cert").exists());
    let quiet = shell.exits(3, "nashcert prove --bits 32 --timeout 1 --quiet");
    assert_eq!(quiet.stderr.lines().count(), 1);
}

#[test]
fn a_proof_is_resumed_from_the_parts_that_are_there() {
    let shell = Shell::new();
    let job = "nashcert reduce fixtures/lines/one-edge.csv --proofs kept -o c.cert";
    let finish = format!("{job} --solve-missing && cmp c.cert fixtures/format-1/reduce.cert");
    shell.run(&finish);
    // A proof that is solved again would lose this comment.
    shell.run("rm kept/[34]-*.lrat && echo 'c elsewhere' >> kept/1-coloring.lrat");
    shell.refuses(
        2,
        job,
        "3-endpoints.lrat: this proof is missing, and 4-list.lrat; add --solve",
    );
    shell.run(&finish);
    assert!(
        shell
            .read("kept/1-coloring.lrat")
            .ends_with("c elsewhere\n")
    );
    shell.run(job);
    // A proof that is there is never replaced, even if it is of no use.
    shell.run("cp kept/4-list.lrat kept/1-coloring.lrat");
    shell.refuses(1, &finish, "1-coloring");
    shell.run("cmp kept/4-list.lrat kept/1-coloring.lrat");
}

#[test]
fn drat_is_named_as_such() {
    let shell = Shell::new();
    let job = "nashcert reduce fixtures/lines/one-edge.csv --by-theorem --proofs .";
    shell.write("4-list.drat", "0\n");
    shell.refuses(2, job, "a DRAT proof must be turned into LRAT");
    for drat in [
        &b"1 -2 0\nd 1 2 0\n0\n"[..],
        b"0\n",
        b"d 1 2 0\r\n3 0\r\n",
        b"1 -2 0\nd 1 2 0\n4 -",
        b"a\x02\x05\0d\x02\0a\0",
    ] {
        shell.write("4-list.lrat", drat);
        shell.refuses(2, job, "4-list.lrat: this is DRAT");
    }
}
