//! What the system does to a job: signals, the environment, memory, threads and permissions.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{ExitStatus, Stdio};
use std::time::Duration;
use std::{fs, thread};

use crate::shell::Shell;

const PROGRAMS: [&str; 2] = ["nashcert check", "nashcert-check"];
const GOOD: &str = "fixtures/format-1/solve.cert";

/// Sends a signal to a job that waits for its game, gives it the game, and returns how it ends.
fn end_after(signal: &str, setup: &str, shell: &Shell) -> ExitStatus {
    shell.run("rm -f pipe c.cert && mkfifo pipe");
    let line = format!("{setup} exec nashcert solve pipe -o c.cert");
    let mut job = shell.command(&line).stdout(Stdio::null()).spawn().unwrap();
    // This returns once the job has opened the pipe, and so has set its handlers.
    let mut pipe = fs::File::create(shell.path("pipe")).unwrap();
    shell.run(&format!("kill -{signal} {}", job.id()));
    if setup.is_empty() {
        return job.wait().unwrap();
    }
    // A handler, if there were one, runs on a thread of its own.
    thread::sleep(Duration::from_millis(100));
    let _ = std::io::Write::write_all(&mut pipe, b"1 1  2  3");
    drop(pipe);
    job.wait().unwrap()
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let shell = Shell::new();
    for signal in ["HUP", "INT", "TERM"] {
        let ignoring = format!("trap '' {signal};");
        assert_eq!(
            end_after(signal, &ignoring, &shell).code(),
            Some(0),
            "{signal}"
        );
        shell.run("nashcert-check c.cert");
    }
}

#[test]
fn a_job_dies_of_the_signal_that_stops_it() {
    let shell = Shell::new();
    for (name, signal) in [
        ("HUP", libc::SIGHUP),
        ("INT", libc::SIGINT),
        ("TERM", libc::SIGTERM),
    ] {
        assert_eq!(end_after(name, "", &shell).signal(), Some(signal));
        assert!(!shell.path("c.cert").exists());
    }
}

#[test]
fn ctrl_c_ends_a_shells_loop_over_games() {
    let shell = Shell::new();
    shell.run("mkfifo pipe");
    let line = "for game in pipe fixtures/examples/entry.nfg; do nashcert solve $game; done";
    let mut command = shell.command(line);
    let job = command
        .process_group(0)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let _pipe = fs::File::create(shell.path("pipe")).unwrap();
    // As a terminal does, this signals the shell and its job together.
    shell.run(&format!("kill -INT -- -{}", job.id()));
    let ended = job.wait_with_output().unwrap();
    assert_eq!(
        (ended.status.signal(), ended.stdout),
        (Some(libc::SIGINT), Vec::new())
    );
}

#[test]
fn the_solvers_environment_changes_nothing() {
    let shell = Shell::new();
    let job = "nashcert reduce fixtures/lines/one-edge.csv -q -o c.cert";
    let settings = "CADICAL_FACTOR=1 CADICAL_SEED=7 CADICAL_PHASE=0 CADICAL_ELIM=0 CADICAL_BLOCK=1 \
                    CADICAL_VERBOSE=3 CADICAL_REPORT=1 CADICAL_CHECK=1 CADICAL_API_TRACE=trace \
                    CADICAL_LIDRUP_TRACE=trace CADICALLIDRUPTRACE=trace";
    let output = shell.run(&format!("{settings} {job}"));
    assert!(output.stdout.starts_with("Sink-of-Line") && output.stderr.is_empty());
    shell.run("cmp c.cert fixtures/format-1/reduce.cert");
    assert!(!shell.path("trace").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn a_lack_of_memory_is_exit_3_with_a_message() {
    let shell = Shell::new();
    shell.run("mkdir out && truncate -s 900M large.cert");
    // This one is read at once, and takes many times its size once it is decoded.
    let start = r#"{"format":1,"problem_sha256":"","claims":[],"body":{"solve":{"game":{"a":["#;
    shell.write(
        "rows.json",
        format!("{start}{}[]]}}}}}}}}", "[],".repeat(4_000_000)),
    );
    for job in [
        "nashcert build fixtures/lines/counter64.aig --endpoint 0xffffffffffffffff -o out/c.cert",
        "nashcert prove --bits 8 -o out/c.cert",
        "nashcert check large.cert",
        "nashcert-check large.cert",
        "nashcert-check rows.json",
    ] {
        shell.refuses(3, &format!("ulimit -v 60000; {job} --threads 1"), "memory");
    }
    assert_eq!(shell.run("ls -A out").stdout, "");
}

#[test]
#[cfg(target_os = "linux")]
fn a_huge_number_of_threads_is_cut_down() {
    let shell = Shell::new();
    let entry = |k| {
        format!("[[certificate]]\nfile = '{k}.cert'\ncommand = 'table'\nrequire = ['turn-table']\n")
    };
    let cores = thread::available_parallelism().unwrap().get();
    shell.write(
        "nashcert.toml",
        String::from_iter((0..100 * cores).map(entry)),
    );
    for (code, job) in [
        (1, "gate"),
        (0, "audit fixtures/games/one-label-fails-8x2.nfg"),
        (0, "reduce fixtures/lines/tangle.csv --no-proof"),
    ] {
        let line = format!("exec nashcert {job} -q --threads 100000 > /dev/null");
        let mut job = shell.command(&line).spawn().unwrap();
        let mut most = 0;
        while job.try_wait().unwrap().is_none() {
            let threads = fs::read_dir(format!("/proc/{}/task", job.id()));
            most = most.max(threads.map_or(0, Iterator::count));
            thread::sleep(Duration::from_millis(1));
        }
        assert_eq!(job.wait().unwrap().code(), Some(code), "{line}");
        assert!(most <= 8 * cores + 2, "{line}: {most} threads");
    }
}

#[test]
fn what_cannot_be_read_in_a_folder_is_named_with_its_true_cause() {
    for (setup, cause) in [
        ("mkfifo d/x", "unreadable: d/x: this is a pipe"),
        (
            "mkfifo pipe && ln -s ../pipe d/x",
            "unreadable: d/x: this is a pipe",
        ),
        (
            "ln -s x d/x",
            "unreadable: d/x: Too many levels of symbolic links",
        ),
        ("ln -s . d/x", "unreadable: d/x: this is a link to a folder"),
        ("ln -s nowhere d/x", "unreadable: d/x: No such file"),
        (
            "mkdir -m 0 d/x",
            "unreadable: d/x: cannot list this folder: Permission denied",
        ),
        (
            "touch d/x && chmod 0 d/x",
            "unreadable: d/x: Permission denied",
        ),
    ] {
        let shell = Shell::new();
        shell.run(&format!("mkdir -p d/empty/too && cp {GOOD} d/good.cert"));
        shell.run("nashcert check d && nashcert-check d");
        shell.run(setup);
        for program in PROGRAMS {
            let output = shell
                .exits(2, &shell.unprivileged(&format!("{program} d")))
                .stdout;
            assert!(
                output.starts_with("verified: d/good.cert") && output.contains(cause),
                "{output}"
            );
        }
        shell.run("rm -d d/x");
    }
}

#[test]
fn an_output_that_cannot_be_written_is_reported_before_the_work() {
    let shell = Shell::new();
    // The input is wrong too, so the message shows which came first.
    shell.write("input", "no problem");
    shell.run("mkdir -m 555 closed");
    for job in [
        "solve input -o closed/c",
        "audit input --svg closed/c.svg",
        "table --tables input -o closed/c",
        "prove --bits 1 --tables input -o closed/c",
        "prove --bits 1 --tables input --export-cnf closed",
        "prove --bits 1 --tables input --proofs closed --solve-missing",
        "reduce input --export-lcp closed",
        "reduce input --export-game closed/g.nfg",
        "build input --export-lcp closed/below",
        "line input -o closed/l.csv",
        "perturb input -o closed/g.nfg",
        "convert input closed/c",
    ] {
        let line = shell.unprivileged(&format!("nashcert {job}"));
        let message = shell.exits(2, &line).stderr;
        let is_about_output = message.starts_with("error: closed");
        assert!(
            is_about_output && message.contains("Permission denied"),
            "{job}: {message}"
        );
    }
}
