//! `equilibria --work`, and certificates that are too long for memory.

use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::time::Duration;
use std::{fs, thread};

use nashcert_checker::certificate::Part;

use crate::equilibria::write_random_game;
use crate::shell::Shell;

const SEARCH: &str = "nashcert equilibria game.lrs --work parts -o resumed.cert";
const GOES_ON: &str = "the finished parts are in parts, and the same command goes on from them";

fn kept_parts(shell: &Shell) -> Vec<fs::DirEntry> {
    let entries = fs::read_dir(shell.path("parts")).into_iter().flatten();
    entries.flatten().collect()
}

/// Starts the search, and returns once it has finished some parts.
fn under_way(shell: &Shell, parts: usize) -> Child {
    let mut command = shell.command(&format!("exec {SEARCH} --threads 1"));
    let piped = command.stdout(Stdio::null()).stderr(Stdio::piped());
    let mut search = piped.spawn().unwrap();
    while kept_parts(shell).len() < parts {
        assert_eq!(search.try_wait().unwrap(), None, "it has ended too soon");
        thread::sleep(Duration::from_millis(1));
    }
    search
}

/// Runs the search to its end, and returns its notes.
fn ends_with_the_same_bytes(shell: &Shell) -> String {
    let plain = shell.run("nashcert equilibria game.lrs -o plain.cert");
    let resumed = shell.run(SEARCH);
    assert_eq!(resumed.stdout, plain.stdout);
    shell.run("cmp plain.cert resumed.cert && nashcert-check resumed.cert");
    resumed.stderr
}

#[test]
fn a_killed_search_goes_on_to_the_same_bytes_though_a_part_is_damaged() {
    let shell = Shell::new();
    write_random_game(&shell, 20);
    let mut search = under_way(&shell, 4);
    search.kill().unwrap();
    assert_eq!(search.wait().unwrap().signal(), Some(libc::SIGKILL));
    assert!(!shell.path("resumed.cert").exists());
    let parts = kept_parts(&shell);
    let size = |part: &&fs::DirEntry| part.metadata().unwrap().len();
    let damaged = parts.iter().max_by_key(size).unwrap().path();
    let mut bytes = fs::read(&damaged).unwrap();
    *bytes.last_mut().unwrap() ^= 1;
    fs::write(damaged, bytes).unwrap();
    let notes = ends_with_the_same_bytes(&shell);
    assert!(notes.contains("an earlier run had finished"), "{notes}");
    assert!(notes.contains("damaged parts, which were made"), "{notes}");
}

#[test]
fn after_ctrl_c_or_the_time_limit_the_user_learns_how_to_go_on() {
    let shell = Shell::new();
    write_random_game(&shell, 40);
    shell.refuses(3, &format!("{SEARCH} --timeout 0"), GOES_ON);
    let search = under_way(&shell, 1);
    shell.run(&format!("kill -INT {}", search.id()));
    let ended = search.wait_with_output().unwrap();
    assert_eq!(ended.status.signal(), Some(libc::SIGINT));
    assert!(String::from_utf8(ended.stderr).unwrap().contains(GOES_ON));
    let plain = shell.exits(3, "nashcert equilibria game.lrs --timeout 0");
    assert!(!plain.stderr.contains("goes on"));
}

#[test]
fn a_full_disk_loses_only_the_parts_under_way() {
    let shell = Shell::new();
    write_random_game(&shell, 18);
    shell.run(SEARCH);
    let sizes = Vec::from_iter(
        kept_parts(&shell)
            .iter()
            .map(|it| it.metadata().unwrap().len()),
    );
    // All parts fit but the largest. bash counts in blocks of 1,024 bytes.
    let blocks = (sizes.iter().max().unwrap() - 1) / 1024;
    shell.run("rm -r parts resumed.cert");
    let full = format!("trap '' XFSZ; ulimit -f {blocks}; {SEARCH}");
    shell.refuses(3, &full, "parts cannot keep another part");
    let kept = kept_parts(&shell).len();
    assert!((1..sizes.len()).contains(&kept));
    let notes = ends_with_the_same_bytes(&shell);
    assert!(notes.contains(&format!("finished: {kept}\n")), "{notes}");
    assert!(!notes.contains("damaged"), "{notes}");
}

#[test]
fn each_kind_of_search_keeps_its_parts_and_takes_no_others() {
    let shell = Shell::new();
    shell.write("hawks.csv", "-1,2\n0,1\n");
    let searches = [
        "hawks.csv --symmetric",
        "hawks.csv --one-population",
        "fixtures/examples/entry.efg",
        "fixtures/examples/entry.efg --sequential",
    ];
    for (earlier, search) in searches.iter().enumerate() {
        let search = format!("nashcert equilibria {search}");
        let first = shell.run(&format!("{search} --work parts")).stderr;
        assert!(!first.contains("an earlier run"), "{search}: {first}");
        assert_eq!(first.contains("of another game"), earlier > 0, "{first}");
        let again = format!("{search} --work parts -o a.cert && {search} -o b.cert");
        assert!(shell.run(&again).stderr.contains("an earlier run"));
        shell.run("cmp a.cert b.cert");
    }
    let on_a_file = "nashcert equilibria fixtures/examples/entry.nfg --work a.cert";
    shell.refuses(2, on_a_file, "a.cert: cannot keep parts there");
}

const MANIFEST: &str = "[[certificate]]\nfile = 'c.cert'\ncommand = 'equilibria'\n\
    source = 'game.lrs'\nrequire = ['complete']\n";

#[test]
fn each_command_takes_a_streamed_certificate() {
    let shell = Shell::new();
    write_random_game(&shell, 14);
    shell.write("nashcert.toml", MANIFEST);
    let made = shell.run("nashcert equilibria game.lrs -o c.cert").stdout;
    shell.run("nashcert convert c.cert c.json && nashcert convert c.json back.cert");
    shell.run("cmp c.cert back.cert && nashcert gate && nashcert report c.cert -o report.md");
    shell.run("nashcert check c.cert c.json --against game.lrs && cat c.cert | nashcert-check -");
    let first_line = made.lines().next().unwrap();
    assert!(
        shell
            .run("nashcert show c.cert")
            .stdout
            .contains(first_line)
    );
    shell.run("head -c -1 c.cert > short.cert");
    shell.refuses(2, "nashcert-check short.cert", "the file ends early");
}

#[test]
#[cfg(target_os = "linux")]
fn no_command_holds_a_long_certificate_in_memory() {
    let shell = Shell::new();
    write_random_game(&shell, 5);
    shell.write("nashcert.toml", MANIFEST);
    shell.run("nashcert equilibria game.lrs -o c.cert");
    // A true proof of this length would take minutes. These parts are left over, so it is false.
    let path = shell.path("c.cert");
    let mut long = nashcert_checker::request::read(&path).unwrap();
    let padding = vec![Part::InMemory(vec![0; 1 << 20]); 150];
    long.long_trees()[0].parts.extend(padding);
    long.write(&mut fs::File::create(&path).unwrap()).unwrap();
    for (code, job) in [
        (0, "nashcert show c.cert"),
        (0, "nashcert convert c.cert copy.cert"),
        (1, "nashcert check c.cert --against game.lrs"),
        (1, "nashcert-check c.cert"),
        (1, "nashcert report c.cert -o report.md"),
        (1, "nashcert gate"),
        (0, "nashcert equilibria game.lrs -o c.cert"),
    ] {
        shell.exits(code, &format!("ulimit -v 140000; {job} --threads 1"));
    }
    assert!(fs::metadata(shell.path("copy.cert")).unwrap().len() > 150 << 20);
}
