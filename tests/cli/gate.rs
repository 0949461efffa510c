//! `nashcert gate`: each way in which it could pass wrongly, and all that an update must spare.

use serde_json::{Value, json};

use crate::shell::Shell;

const REPOSITORY: &str = r#"
[[certificate]]
file = "certs/table.cert"
command = "table"
require = ["turn-table"]

[[certificate]]
file = "certs/edge.cert"
command = "reduce"
source = "lines/edge.aag"
options = ["--by-theorem"]
require = ["bijection", "paper-coloring"]

[[certificate]]
file = "certs/battle.json"
command = "audit"
source = ["games/a.csv", "games/b.csv"]
require = ["complete", "nondegenerate"]

[coverage]
sources = ["lines/*.aag", "games/**/*.csv"]
certificates = ["certs/*"]
"#;

/// A circuit, a game in two files and the table, with no certificate yet.
fn sources() -> Shell {
    let shell = Shell::new();
    shell.run("mkdir lines games");
    shell.write("lines/edge.aag", "aag 1 1 0 2 0\n2\n1\n0\n");
    shell.write("games/a.csv", "3,0\n0,2\n");
    shell.write("games/b.csv", "2,0\n0,3\n");
    shell.write("nashcert.toml", REPOSITORY);
    shell
}

fn repository() -> Shell {
    let shell = sources();
    shell.run("nashcert gate --update");
    shell
}

/// A manifest with one entry, for the file `c.cert`.
fn entry(command: &str, source: &[&str], options: &str, claim: &str) -> String {
    let options = Value::from_iter(options.split_whitespace());
    let source = match source {
        [] => String::new(),
        files => format!("source = {}\n", json!(files)),
    };
    format!(
        "[[certificate]]\nfile = \"c.cert\"\ncommand = \"{command}\"\n{source}\
         options = {options}\nrequire = [\"{claim}\"]\n"
    )
}

/// Each failure, as its word and its file.
#[track_caller]
fn failures(shell: &Shell, code: i32, arguments: &str) -> Vec<String> {
    let all = shell.exits(code, &format!("nashcert gate --json {arguments}"));
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    (all.json().as_array().unwrap().iter())
        .filter(|item| item["verdict"] != "verified")
        .map(|item| format!("{} {}", text(&item["verdict"]), text(&item["file"])))
        .collect()
}

#[test]
fn an_edited_payoff_fails_the_gate_until_it_is_updated() {
    let shell = repository();
    let passed = shell.run("nashcert gate").stdout;
    assert!(passed.ends_with("passed: 3 certificates verified\n"));
    let hash = || {
        let audit = shell.run("nashcert audit games/a.csv games/b.csv --json");
        audit.json()["problem_sha256"].as_str().unwrap().to_owned()
    };
    let old = hash();
    shell.write("games/b.csv", "2,0\n0,4\n");
    let (new, failed) = (hash(), shell.exits(1, "nashcert gate").stdout);
    assert_eq!(
        failed.lines().nth(2).unwrap(),
        format!(
            "stale: certs/battle.json: it is about the problem {old}, but games/a.csv and \
             games/b.csv give {new}; to mend it: nashcert audit games/a.csv games/b.csv -o \
             certs/battle.json"
        )
    );
    let item = &shell.exits(1, "nashcert gate --json").json()[2];
    let hashes = [&item["problem_sha256"], &item["source_sha256"]];
    assert_eq!(
        (hashes, &item["claims"]),
        ([&json!(old), &json!(new)], &json!([]))
    );
    let updated = shell.run("nashcert gate --update --json").json();
    assert_eq!(
        [0, 1, 2].map(|k| updated[k]["updated"] == true),
        [false, false, true]
    );
    shell.run("nashcert gate");
}

#[test]
fn a_passing_item_has_all_that_check_gives() {
    let shell = repository();
    let gate = shell.run("nashcert gate --json").json();
    let check = shell.run("nashcert check certs/edge.cert --json").json();
    for (field, value) in check[0].as_object().unwrap() {
        assert_eq!(&gate[1][field], value, "{field}");
    }
}

const EDGE: &str = "fixtures/lines/one-edge.csv";
const MAP: &str = "fixtures/maps/three-points.map";
const GAME: &str = "fixtures/examples/coordination.nfg";
const MATRIX: &str = "fixtures/examples/rock-paper-scissors.csv";
const VARIANT: &str = "fixtures/turn-tables-variant.json";

/// An entry that differs from `made` in one thing finds that certificate stale, and its update is the
/// one that its own command writes.
#[track_caller]
fn assert_stale(made: &str, entry: &str, difference: &str) {
    let shell = Shell::new();
    shell.run(&format!("nashcert {made} -o c.cert && cp c.cert old.cert"));
    shell.write("nashcert.toml", entry);
    let item = &shell.exits(1, "nashcert gate --json").json()[0];
    let reason = item["reason"].as_str().unwrap();
    assert!(
        item["verdict"] == "stale" && reason.contains(difference),
        "{item}"
    );
    shell.run(&format!(
        "{} && nashcert gate && mv c.cert mended.cert && mv old.cert c.cert",
        item["mend"].as_str().unwrap()
    ));
    shell.run("nashcert gate --update && cmp c.cert mended.cert");
}

#[test]
fn another_kind_is_stale_though_it_proves_the_claim() {
    let claim = "nondegenerate";
    for (made, command, source, options) in [
        ("reduce --no-proof", "build", EDGE, ""),
        ("build", "reduce", EDGE, "--no-proof"),
        ("reduce --by-theorem", "reduce", EDGE, "--no-proof"),
        ("reduce --no-proof", "reduce", EDGE, "--by-theorem"),
        ("reduce --by-theorem", "reduce", EDGE, ""),
        ("reduce", "build", MAP, ""),
        ("build", "reduce", MAP, ""),
        ("solve", "audit", GAME, ""),
    ] {
        assert_stale(
            &format!("{made} {source}"),
            &entry(command, &[source], options, claim),
            &format!("it is a certificate of `{made}`, and not of `{command}"),
        );
    }
}

#[test]
fn an_entry_of_pivot_needs_a_sink() {
    let of_instance = entry("pivot", &[EDGE], "", "correspondence");
    assert_stale(&format!("build {EDGE}"), &of_instance, "it lists no sink");
    let of_map = entry("pivot", &[MAP], "", "positive-index");
    assert_stale(&format!("solve {GAME}"), &of_map, "it is about the problem");
}

#[test]
fn another_width_thresholds_tables_or_endpoints_are_stale() {
    let tables = format!("--tables {VARIANT}");
    for (made, options, difference) in [
        ("--bits 2", "", "its width is 2, and not 1"),
        ("", "--bits 2", "its width is 1, and not 2"),
        ("", "--thresholds=all", "other thresholds: its game is"),
        ("--thresholds all", "", "other thresholds"),
        ("", tables.as_str(), "another color circuit"),
        (tables.as_str(), "", "another color circuit"),
        ("", "--endpoint 0x1", "other endpoints"),
        ("--endpoint 1", "", "other endpoints"),
    ] {
        let entry = entry("build", &[EDGE], options, "nondegenerate");
        assert_stale(&format!("build {EDGE} {made}"), &entry, difference);
    }
    let table = |source, options| entry("table", source, options, "turn-table");
    assert_stale("table", &table(&[VARIANT], ""), "variant.json gives");
    assert_stale("table", &table(&[], &tables), "variant.json gives");
    assert_stale(
        &format!("table {tables}"),
        &table(&[], ""),
        "the paper's tables give",
    );
}

#[test]
fn a_proof_for_another_width_or_other_tables_is_stale() {
    let shell = Shell::new();
    shell.run("cp fixtures/format-1/prove.cert c.cert");
    let prove = |source, options| entry("prove", source, options, "all-instances");
    shell.write("nashcert.toml", prove(&[], "--bits 1"));
    shell.run("nashcert gate");
    shell.write("nashcert.toml", prove(&[], "--bits 2"));
    shell.refuses(
        1,
        "nashcert gate",
        "stale: c.cert: its width is 1, and not 2",
    );
    shell.write("nashcert.toml", prove(&[VARIANT], "--bits 1"));
    shell.refuses(1, "nashcert gate", "stale: c.cert: it is about the problem");
}

#[test]
fn a_game_is_read_only_as_its_options_say() {
    let solve = |source, options| entry("solve", source, options, "positive-index");
    assert_stale(
        &format!("solve {GAME} --label 1"),
        &solve(&[GAME], "--label 2"),
        "--label 2",
    );
    assert_stale(
        &format!("solve {MATRIX} {MATRIX}"),
        &solve(&[MATRIX], "--zero-sum"),
        "it is about the problem",
    );
    // `check --against` would take one matrix for a zero-sum game, but `solve` does not.
    let shell = Shell::new();
    shell.run(&format!("nashcert solve {MATRIX} --zero-sum -o c.cert"));
    shell.write("nashcert.toml", solve(&[MATRIX], ""));
    shell.refuses(2, "nashcert gate", "--zero-sum");
}

#[test]
fn each_entry_gets_its_verdict_and_the_gravest_is_the_exit_code() {
    let shell = repository();
    assert_eq!(
        failures(&shell, 3, "--max-work 1").last().unwrap(),
        "over-limit certs/battle.json"
    );
    shell.run("mv lines/edge.aag lines/renamed.txt");
    let lost = ["unreadable certs/edge.cert", "unreadable nashcert.toml"];
    assert_eq!(failures(&shell, 2, ""), lost);
    shell.run(r#"rm certs/table.cert && sed -i.old 's/"index":-1/"index":1/' certs/battle.json"#);
    assert_eq!(
        failures(&shell, 1, "--threads 3"),
        [
            "missing certs/table.cert",
            lost[0],
            "rejected certs/battle.json",
            lost[1],
            "unlisted certs/battle.json.old"
        ]
    );
}

#[test]
fn a_forged_hash_does_not_hide_a_stale_certificate() {
    let shell = repository();
    shell.write("games/b.csv", "2,0\n0,4\n");
    let item = &shell.exits(1, "nashcert gate --json").json()[2];
    let [old, new] = ["problem_sha256", "source_sha256"].map(|key| item[key].as_str().unwrap());
    shell.write(
        "certs/battle.json",
        shell.read("certs/battle.json").replace(old, new),
    );
    assert_eq!(failures(&shell, 1, ""), ["rejected certs/battle.json"]);
    shell.refuses(1, "nashcert gate", "the problem's SHA-256");
}

#[test]
fn a_claim_that_is_not_proved_fails_and_no_update_hides_it() {
    let shell = repository();
    let before = shell.read("certs/battle.json");
    shell.write("games/b.csv", "2,2\n0,3\n");
    let absent = "does not prove the required claim nondegenerate";
    shell.refuses(1, "nashcert gate --update", absent);
    assert_eq!(shell.read("certs/battle.json"), before);
    shell.run("nashcert audit games/?.csv -o certs/battle.json");
    shell.refuses(1, "nashcert gate", absent);
    let tables = format!("--tables {VARIANT}");
    shell.write(
        "nashcert.toml",
        entry("build", &[EDGE], &tables, "paper-coloring"),
    );
    shell.refuses(
        1,
        "nashcert gate --update",
        "not the one that the paper's tables give",
    );
    let damaged = "fixtures/turn-tables-damaged.json";
    shell.write(
        "nashcert.toml",
        entry("table", &[damaged], "", "turn-table"),
    );
    shell.refuses(
        1,
        "nashcert gate --update",
        "not updated: Lemma 4.5 does not hold",
    );
    assert!(!shell.path("c.cert").exists());
}

#[test]
fn coverage_sees_every_file() {
    let shell = repository();
    shell.run("touch certs/.gitkeep lines/notes.txt lines/._edge.aag && mkdir certs/empty");
    shell.run(
        "ln -s .. games/up && ln -s ../games lines/games && rm games/up && ln -s . games/again",
    );
    shell.run("nashcert gate");
    shell.run(
        "mkdir -p games/x/y certs/old &&
         touch lines/new.aag games/x/y/c.csv certs/old/a certs/.hidden.cert",
    );
    assert_eq!(
        failures(&shell, 1, "--update"),
        [
            "uncovered lines/new.aag",
            "uncovered games/x/y/c.csv",
            "unlisted certs/.hidden.cert",
            "unlisted certs/old/a"
        ]
    );
}

#[test]
#[cfg(target_os = "linux")]
fn coverage_sees_a_name_that_is_not_utf8() {
    let shell = repository();
    shell.run(r"touch lines/$'\xff'.aag");
    assert_eq!(failures(&shell, 1, ""), ["uncovered lines/\u{fffd}.aag"]);
}

#[test]
fn a_folder_that_cannot_be_listed_is_no_pass() {
    let shell = repository();
    shell.run("mkdir games/closed && chmod 0 games/closed");
    let gate = shell.unprivileged("nashcert gate");
    shell.refuses(
        2,
        &gate,
        "games/closed: the pattern `games/**/*.csv` cannot look here",
    );
    shell.run("rmdir games/closed");
}

#[test]
fn a_slip_in_the_manifest_is_an_error_with_its_place() {
    let shell = repository();
    for (right, wrong, cause) in [
        (
            r#"require = ["turn-table"]"#,
            "",
            "line 2, column 1: missing field `require`",
        ),
        (
            r#"["turn-table"]"#,
            "[]",
            "line 5, column 11: `require` is empty",
        ),
        (
            "turn-table",
            "turntable",
            "line 5, column 12: unknown variant `turntable`",
        ),
        (
            "options",
            "option",
            "line 11, column 1: unknown field `option`",
        ),
        ("[coverage]", "[coverages]", "unknown field `coverages`"),
        ("sources =", "source =", "unknown field `source`"),
        (
            "[[certificate]]",
            "[[certificates]]",
            "unknown field `certificates`",
        ),
        (r#"["certs/*"]"#, "[]", "this list has no pattern"),
        ("certs/*", "", "this pattern is empty"),
        ("certs/*", "certs/[", "this is no pattern"),
        ("certs/*", "cert/*", "the pattern `cert/*` matches no file"),
        (r#""table""#, r#""check""#, "`check` makes no certificate"),
        (
            r#"source = "lines/edge.aag""#,
            "",
            "the `source` of `reduce` must be one file",
        ),
        (r#""lines/edge.aag""#, "3", "`source` is a file's name"),
        (
            r#""games/b.csv""#,
            r#""b", "c""#,
            "one file, or a list of two",
        ),
        ("certs/table.cert", "certs/", "`file` must name a file"),
        (
            "certs/table.cert",
            "lines/../certs/edge.cert",
            "also another entry's `file`",
        ),
        (
            "--by-theorem",
            "--by-theorm",
            "a similar argument exists: '--by-theorem'",
        ),
        ("--by-theorem", "--thresholds", "a value is required"),
        (
            r#""--by-theorem""#,
            r#""--by-theorem", "--no-proof""#,
            "cannot be used with",
        ),
        (
            "--by-theorem",
            "--help",
            "--help and --version have no place",
        ),
        ("--by-theorem", "--tables=-", "cannot read standard input"),
        ("--by-theorem", "-ox.cert", "--output has no place"),
        (
            "--by-theorem",
            "--export-lcp=x",
            "--export-lcp has no place",
        ),
        ("--by-theorem", "--svg=x.svg", "--svg has no place"),
        ("--by-theorem", "--proofs=x", "--proofs has no place"),
        ("--by-theorem", "--json", "--json has no place"),
        (
            r#", "games/b.csv"]"#,
            "]\noptions = [\"games/b.csv\"]",
            "a file belongs in `source`",
        ),
        (
            r#", "games/b.csv"]"#,
            "]\noptions = [\"--max-bases=9\", \"games/b.csv\"]",
            "line 18",
        ),
        (REPOSITORY, "# nothing yet", "no certificate is listed"),
        (REPOSITORY, "", "the file is empty"),
        (
            "certs/",
            &"a/".repeat(100_000),
            "a path has more than 4096 bytes",
        ),
    ] {
        shell.write("nashcert.toml", REPOSITORY.replace(right, wrong));
        shell.refuses(2, "nashcert gate --update", cause);
    }
    shell.run("rm nashcert.toml");
    assert_eq!(
        failures(&shell, 2, "--junit j.xml"),
        ["unreadable nashcert.toml"]
    );
    assert!(
        shell
            .read("j.xml")
            .contains(r#"tests="1" failures="0" errors="1""#)
    );
}

#[test]
fn an_entrys_own_limits_hold_for_it() {
    let shell = Shell::new();
    let audit = |options| entry("audit", &[GAME], options, "complete");
    shell.write("nashcert.toml", audit("--max-bases 2"));
    shell.refuses(
        3,
        "nashcert gate --update",
        "over-limit: c.cert: not updated",
    );
    shell.write("nashcert.toml", audit("--max-work 1000000000"));
    shell.run("nashcert gate --update --max-work 1");
    shell.write("nashcert.toml", audit("--max-work 1"));
    shell.refuses(3, "nashcert gate", "raise --max-work");
}

#[test]
fn a_manifest_gives_the_same_however_it_was_saved() {
    let shell = repository();
    let clean = shell.run("nashcert gate").stdout;
    let windows = format!("\u{feff}{}", REPOSITORY.replace('\n', "\r\n"));
    let wide = Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [windows.into_bytes(), wide] {
        shell.write("nashcert.toml", bytes);
        assert_eq!(shell.run("nashcert gate").stdout, clean);
    }
}

#[test]
fn an_update_replaces_nothing_but_stale_certificates() {
    let shell = repository();
    shell.run(&format!(
        "ln -s games/a.csv link.cert && ln games/b.csv hard.cert && echo draft > notes.cert &&
         cp {VARIANT} tables.json && cp certs/edge.cert built.cert &&
         sed 's/\"index\":-1/\"index\":1/' certs/battle.json > forged.json"
    ));
    let state = || {
        shell
            .run("cksum games/* lines/* *.cert *.json nashcert.toml")
            .stdout
    };
    let audit = entry("audit", &["games/a.csv", "games/b.csv"], "", "complete");
    let build = entry("build", &["built.cert"], "", "nondegenerate");
    let with_tables = entry("build", &[EDGE], "--tables tables.json", "nondegenerate");
    for (entry, file, code, cause) in [
        (&audit, "games/a.csv", 2, "is also a source"),
        (&audit, "link.cert", 2, "is also a source"),
        (&with_tables, "./tables.json", 2, "is also a source"),
        (&build, "built.cert", 2, "is also a source"),
        (&audit, "hard.cert", 2, "unreadable: hard.cert"),
        (&audit, "lines/edge.aag", 2, "unreadable: lines/edge.aag"),
        (&audit, "nashcert.toml", 2, "unreadable: nashcert.toml"),
        (&audit, "notes.cert", 2, "unreadable: notes.cert"),
        (&audit, "forged.json", 1, "rejected: forged.json"),
    ] {
        shell.write(
            "nashcert.toml",
            entry.replace("\"c.cert", &format!("\"{file}")),
        );
        let before = state();
        shell.refuses(code, "nashcert gate --update", cause);
        assert_eq!(state(), before, "{file}");
    }
    shell.write("nashcert.toml", &audit);
    let before = state();
    for output in [
        "nashcert.toml",
        "c.cert",
        "games/a.csv",
        "lines/edge.aag",
        "built.cert",
    ] {
        let line = format!("nashcert gate --update --junit {output}");
        shell.refuses(2, &line, "choose another name");
    }
    assert_eq!(state(), before);
}

#[test]
fn a_pipe_does_not_hang_the_gate() {
    for file in ["certs/table.cert", "games/a.csv", "nashcert.toml"] {
        let shell = repository();
        let line = format!("rm {file} && mkfifo {file} && nashcert gate --update");
        shell.refuses(2, &line, &format!("{file}: this is a pipe"));
    }
}

#[test]
fn the_mending_command_works_for_any_name_from_any_folder() {
    let shell = Shell::new();
    let (folder, source) = ("it's [a] $HOME", "-a b;`c`*.nfg");
    std::fs::create_dir(shell.path(folder)).unwrap();
    shell.write(&format!("{folder}/{source}"), shell.read(GAME));
    for file in ["-o", "new \"folder\"/~é!.cert", "two\nlines\u{202e}'.cert"] {
        let entry = entry("audit", &[source], "", "complete");
        let entry = entry.replace("\"c.cert\"", &json!(file).to_string());
        let coverage = "[coverage]\nsources = [\"*.nfg\"]";
        shell.write(&format!("{folder}/nashcert.toml"), entry + coverage);
        let printed = shell.exits(1, "nashcert gate it*").stdout;
        let [line, _summary] = Vec::from_iter(printed.lines())[..] else {
            panic!("{printed}");
        };
        shell.run(line.split_once("to mend it: ").unwrap().1);
        shell.run("nashcert gate it*/nashcert.toml && cd it* && nashcert gate");
    }
}

#[test]
fn names_stay_text_in_junit_and_in_annotations() {
    let shell = repository();
    shell.write("certs/<a>&\",b:%0A\n::error::\u{1}##[group]", "");
    shell.run("echo junk > certs/table.cert");
    let github = "GITHUB_ACTIONS=true GITHUB_WORKSPACE=$PWD";
    let line = format!("export {github} && cd games && nashcert gate .. --junit ../j.xml");
    let printed = shell.exits(1, &line).stdout;
    let (commands, others): (Vec<_>, Vec<_>) =
        printed.lines().partition(|line| line.starts_with("::"));
    assert!(commands.len() == 2 && others.iter().all(|line| !line.contains("##[")));
    assert_eq!(
        commands[1],
        r#"::error file=certs/<a>&"%2Cb%3A%250A\n%3A%3Aerror%3A%3A\u{1}##[group],title=nashcert gate::unlisted: ../certs/<a>&",b:%250A\n::error::\u{1}##[group]: the manifest does not list this file"#
    );
    let junit = shell.read("j.xml");
    assert!(
        junit.contains(r#"<testsuite name="nashcert gate" tests="4" failures="1" errors="1">"#)
    );
    assert!(
        junit.contains(r#" name="../certs/&lt;a&gt;&amp;&quot;,b:%0A\n::error::\u{1}##[group]" "#)
    );
    let as_json = shell.exits(1, &format!("{github} nashcert gate --json"));
    assert!(
        as_json.json()[3]["file"]
            .as_str()
            .unwrap()
            .ends_with("\u{1}##[group]")
    );
    assert!(as_json.stderr.starts_with("::error file=certs/table.cert,"));
    assert!(!shell.exits(1, "nashcert gate").stdout.contains("\n::"));
}

#[test]
fn a_fresh_repository_is_told_what_to_make() {
    let shell = sources();
    shell.refuses(
        1,
        "nashcert gate",
        "to mend it: mkdir -p certs && nashcert table -o",
    );
    assert!(!shell.path("certs").exists());
    shell.refuses(2, "nashcert gate --update > /dev/full", "standard output");
}

#[test]
fn each_way_to_list_equilibria_is_a_kind_of_its_own() {
    for (made, options, claim) in [
        ("audit", "", "complete"),
        ("equilibria", "--extreme", "complete"),
        ("equilibria --extreme", "--timeout 600", "complete"),
        ("equilibria", "--pure", "pure-complete"),
    ] {
        let entry = entry("equilibria", &[GAME], options, claim);
        let difference = format!("a certificate of `{made}`, and not of `equilibria");
        assert_stale(&format!("{made} {GAME}"), &entry, &difference);
    }
}

#[test]
fn the_options_that_read_a_game_decide_its_problem() {
    let decimals = "fixtures/games/near-third-decimal.nfg";
    for (source, made, options) in [
        (decimals, "", "--round 1"),
        (decimals, "--round 1", "--max-denominator=3"),
        (decimals, "--round 1", ""),
        (
            "fixtures/examples/battle-a.csv",
            "--zero-sum",
            "--symmetric --names both",
        ),
    ] {
        let entry = entry("audit", &[source], options, "complete");
        assert_stale(
            &format!("audit {source} {made}"),
            &entry,
            "it is about the problem",
        );
    }
}

#[test]
fn another_profile_is_stale() {
    let verify = |options| entry("verify", &[GAME], options, "equilibrium");
    let (mixed, rounded) = (
        "--row 1/3,2/3 --column 1/3,2/3",
        "--row 0.33,0.67 --column 0.33,0.67",
    );
    let nearest = format!("{rounded} --nearest");
    for options in [mixed, &nearest] {
        let pure = format!("verify {GAME} --row 1,0 --column 1,0");
        assert_stale(&pure, &verify(options), "another profile");
    }
    let shell = Shell::new();
    shell.run(&format!("nashcert verify {GAME} {mixed} -o c.cert"));
    for options in [
        rounded,
        "--row 1/3,2/3 --column 1,0",
        "--row 1/3,2/3,0 --column 1/3,2/3",
    ] {
        shell.write("nashcert.toml", verify(options));
        shell.refuses(
            1,
            "nashcert gate",
            "stale: c.cert: it is about another profile",
        );
    }
    shell.write("nashcert.toml", verify(rounded));
    shell.refuses(
        1,
        "nashcert gate --update",
        "not updated: the profile is no equilibrium",
    );
    shell.write("nashcert.toml", verify("--row 1,x --column 1,0"));
    shell.refuses(2, "nashcert gate", "--row, number 2");
}

#[test]
fn a_damaged_certificate_is_rejected_and_kept() {
    let shell = Shell::new();
    shell.write(
        "nashcert.toml",
        entry("reduce", &[EDGE], "--no-proof", "indices"),
    );
    shell.run("nashcert gate --update");
    let honest = std::fs::read(shell.path("c.cert")).unwrap();
    let mut rejected = 0;
    // The middle of the file is the color circuit, which the entry decides.
    for place in (honest.len() / 2..).take(8) {
        let mut damaged = honest.clone();
        damaged[place] ^= 1;
        shell.write("c.cert", &damaged);
        let alone = shell.command("nashcert-check c.cert").output().unwrap();
        if let Some(code @ 1) = alone.status.code() {
            assert_eq!(failures(&shell, code, "--update"), ["rejected c.cert"]);
            assert!(std::fs::read(shell.path("c.cert")).unwrap() == damaged);
            rejected += 1;
        }
    }
    assert!(rejected > 0);
}

#[test]
fn an_update_shows_a_counterexample_in_lines() {
    let shell = Shell::new();
    let damaged = "fixtures/turn-tables-damaged.json";
    shell.write(
        "nashcert.toml",
        entry("table", &[damaged], "", "turn-table"),
    );
    let shown = shell
        .exits(1, &format!("nashcert table --tables {damaged}"))
        .stdout;
    let (example, _verdict) = shown.trim_end().rsplit_once('\n').unwrap();
    let printed = shell
        .exits(
            1,
            "GITHUB_ACTIONS=true nashcert gate --update --junit j.xml",
        )
        .stdout;
    let expected = format!(
        "rejected: c.cert: not updated: Lemma 4.5 does not hold for these tables\n  {}\n",
        example.replace('\n', "\n  ")
    );
    assert!(printed.starts_with(&expected), "{printed}");
    assert!(printed.contains("tables%0A  Turn"), "{printed}");
    assert!(!(printed + &shell.read("j.xml")).contains(r"\n"));
}

#[test]
fn each_test_in_junit_has_a_name_of_its_own() {
    let shell = Shell::new();
    let coverage = "[coverage]\nsources = ['*.cert', 'a*', 'b*', 'd*']";
    shell.write(
        "nashcert.toml",
        entry("table", &[], "", "turn-table") + coverage,
    );
    shell.exits(1, "nashcert gate --update --junit j.xml");
    let junit = shell.read("j.xml");
    let cases = junit.split(r#"classname="nashcert gate" name=""#).skip(1);
    assert_eq!(
        Vec::from_iter(cases.map(|case| case.split('"').next().unwrap())),
        [
            "c.cert",
            "c.cert (uncovered)",
            "nashcert.toml",
            "nashcert.toml (unreadable)",
            "nashcert.toml (unreadable, 2)"
        ]
    );
}

#[test]
fn a_pattern_means_what_it_means_to_a_shell() {
    let shell = Shell::new();
    shell.run("touch _draft.nfg game.nfg ^.nfg ].nfg");
    let manifest = |pattern| {
        let coverage = format!("[coverage]\nsources = ['{pattern}']");
        shell.write(
            "nashcert.toml",
            entry("table", &[], "", "turn-table") + &coverage,
        );
    };
    for pattern in [
        "[^_]*.nfg",
        "[!_]*.nfg",
        "[_^]*.nfg",
        "[^]_]*.nf[^x]",
        "[]^]*",
    ] {
        manifest(pattern);
        let matched = shell
            .run(&format!("LC_ALL=C; printf 'uncovered %s\\n' {pattern}"))
            .stdout;
        assert_eq!(
            failures(&shell, 1, "--update"),
            Vec::from_iter(matched.lines())
        );
    }
    manifest("[[:alpha:]]*.nfg");
    shell.refuses(
        2,
        "nashcert gate",
        "classes such as [[:digit:]] are not known",
    );
}

fn with_table(command: &str, source: &[&str], table: &str, claim: &str) -> String {
    entry(command, source, "", claim).replace("options = []", &format!("options = {{ {table} }}"))
}

#[test]
fn options_in_a_table_mean_what_their_words_mean() {
    let variant = format!("tables = '{VARIANT}', endpoint = [1], thresholds = 'used', bits = 2");
    let rounded = "row = '0.3,0.7', column = '0.3,0.7', nearest = true, tolerance = '0.05'";
    for (command, source, table, claim) in [
        (
            "solve",
            &[GAME][..],
            "label = 2, max_work = 1000000",
            "positive-index",
        ),
        (
            "audit",
            &[MATRIX],
            "zero_sum = true, symmetric = false",
            "complete",
        ),
        (
            "equilibria",
            &[GAME],
            "extreme = true, timeout = 600",
            "complete",
        ),
        ("verify", &[GAME], rounded, "equilibrium"),
        ("build", &[EDGE], &variant, "indices"),
    ] {
        assert_stale(
            "table",
            &with_table(command, source, table, claim),
            "of `table`",
        );
    }
    assert_stale(
        "table",
        &with_table("table", &[VARIANT], "", "turn-table"),
        "variant.json gives",
    );
}

#[test]
fn a_slip_in_a_table_of_options_is_named() {
    let shell = Shell::new();
    for (command, source, table, cause) in [
        (
            "solve",
            GAME,
            "lable = 1",
            "`solve` has no option `lable`; try zero_sum",
        ),
        (
            "solve",
            GAME,
            "source = 'x'",
            "`solve` has no option `source`",
        ),
        ("solve", GAME, "label = 'x'", "`label`: invalid type"),
        ("solve", GAME, "max_work = -1", "`max_work`: invalid value"),
        ("solve", GAME, "trace = true", "--trace has no place"),
        ("solve", GAME, "threads = 1", "--threads has no place"),
        ("audit", GAME, "svg = 'x.svg'", "--svg has no place"),
        (
            "audit",
            GAME,
            "round = 1, max_denominator = 3",
            "but not both",
        ),
        (
            "verify",
            GAME,
            "row = '1,0'",
            "`verify` needs the option `column`",
        ),
        ("reduce", EDGE, "tables = '-'", "cannot read standard input"),
        (
            "table",
            VARIANT,
            "tables = 'x'",
            "`tables` is the entry's `source` already",
        ),
    ] {
        shell.write(
            "nashcert.toml",
            with_table(command, &[source], table, "complete"),
        );
        shell.refuses(2, "nashcert gate", cause);
    }
}
