//! Users' files as the commands read them: the options, and the notes.

use crate::shell::Shell;

#[test]
fn against_asks_the_same_questions_and_takes_the_same_options() {
    let shell = Shell::new();
    let file = "fixtures/faults/pandas-header-3x2.csv";
    shell.refuses(
        2,
        &format!("nashcert solve {file} --zero-sum"),
        "`--names columns` reads a 3×2 game",
    );
    let settled = shell.run(&format!(
        "nashcert solve {file} --zero-sum --names columns -o c.cert"
    ));
    assert!(settled.stdout.contains("-11/5") && !settled.stderr.contains("--names"));
    shell.run(&format!(
        "nashcert check c.cert --against {file} --names columns"
    ));
    shell.refuses(
        2,
        &format!("nashcert check c.cert --against {file}"),
        "`--names columns` reads",
    );
    shell.exits(
        1,
        &format!("nashcert check c.cert --against {file} --names none"),
    );
    shell.refuses(2, "nashcert check c.cert --names columns", "--against");
}

#[test]
fn against_takes_no_pairs_for_decimals_unasked() {
    let shell = Shell::new();
    let against = "nashcert check c.cert --against fixtures/tables/pairs.tsv";
    shell.run("nashcert solve fixtures/tables/pairs.tsv --zero-sum -o c.cert");
    shell.refuses(2, against, "`--pairs` reads a 2×2 game");
    shell.run(&format!("{against} --zero-sum"));
    shell.exits(1, &format!("{against} --pairs"));
    // This matrix starts as a file for lrsnash does.
    shell.write("matrix", "3 1\n5 2\n");
    shell.run("nashcert solve matrix --zero-sum -o c.cert");
    shell.run("nashcert check c.cert --against matrix");
}

#[test]
fn rounding_gives_the_game_that_was_meant() {
    let shell = Shell::new();
    let [a, b] = ["A", "B"].map(|player| format!("fixtures/faults/cournot7-float-{player}.csv"));
    let audit = |options| {
        shell.run(&format!(
            "nashcert audit {a} {b} --json -o c.cert {options}"
        ))
    };
    for (options, count, is_noted) in [
        ("", 3, true),
        ("--exact-digits", 1, false),
        ("--round 9", 3, false),
        ("--max-denominator 1000", 3, false),
    ] {
        let audited = audit(options);
        assert_eq!(audited.stderr.contains("restored"), is_noted);
        assert_eq!(
            audited.json()["equilibria"].as_array().unwrap().len(),
            count
        );
    }
    let check = format!("nashcert check c.cert --against {a} --against {b}");
    shell.run(&format!("{check} --max-denominator 1000"));
    shell.run(&check);
    shell.exits(1, &format!("{check} --exact-digits"));
}

#[test]
fn a_failing_comparison_names_exact_digits_only_if_that_passes() {
    let shell = Shell::new();
    let game = "fixtures/faults/penalty.csv";
    let entry = |options: &str| {
        let manifest = format!(
            "[[certificate]]\nfile = \"c.cert\"\ncommand = \"audit\"\nsource = \"{game}\"\n\
             options = [\"--zero-sum\"{options}]\nrequire = [\"complete\"]\n"
        );
        shell.write("nashcert.toml", manifest);
    };
    let check = format!("nashcert check c.cert --against {game}");
    entry("");
    for (made, passes) in [("--round 3", false), ("--exact-digits", true)] {
        shell.run(&format!(
            "nashcert audit {game} --zero-sum {made} -o c.cert"
        ));
        let (checked, gated) = (shell.exits(1, &check), shell.exits(1, "nashcert gate"));
        assert_eq!(checked.stderr.contains("add --exact-digits"), passes);
        assert_eq!(gated.stdout.contains("with --exact-digits among"), passes);
    }
    entry(", \"--exact-digits\"");
    shell.run(&format!("{check} --exact-digits && nashcert gate"));
}

#[test]
fn against_one_matrix_names_symmetric_if_that_would_pass() {
    let shell = Shell::new();
    shell.write("a.csv", "0,3\n1,2\n");
    shell.write("b.csv", "5,0\n0,7\n");
    let check = "nashcert check c.cert --against a.csv";
    shell.run("nashcert solve a.csv b.csv -o c.cert");
    assert!(
        shell
            .exits(1, check)
            .stderr
            .contains("give --against twice")
    );
    shell.run("nashcert solve a.csv --one-population -o c.cert");
    assert!(shell.exits(1, check).stderr.contains("add --symmetric"));
    shell.run(&format!("{check} --symmetric"));
}

#[test]
fn one_game_has_one_certificate_in_every_format() {
    let shell = Shell::new();
    shell.write(
        "long.csv",
        "entrant,incumbent,A,B\nOut,Fight,0,2\nOut,Share,0,2\nIn,Fight,-1,-1\nIn,Share,1,1\n",
    );
    shell.run("nashcert audit fixtures/examples/entry.efg -o entry.cert && nashcert check entry.cert --against long.csv");
    shell.run(
        "nashcert solve fixtures/formats/pandas.xlsx --sheet Ann --sheet Bob -o book.cert &&
         nashcert check book.cert --against fixtures/formats/named.npz",
    );
    shell.write("a.json", "[[3, 0], [5, 1]]");
    shell.write("b.json", "[[3, 5], [0, 1]]");
    shell.run("nashcert solve a.json b.json -o two.cert && nashcert check two.cert --against a.json --symmetric");
}

#[test]
fn instances_and_written_games_have_notes_too() {
    let shell = Shell::new();
    let file = "fixtures/faults/comment-instance.csv";
    for command in [
        format!("reduce {file} --no-proof -o c.cert"),
        format!("check c.cert --against {file}"),
    ] {
        assert!(
            shell
                .run(&format!("nashcert {command}"))
                .stderr
                .contains("is skipped as a comment")
        );
    }
    shell.write("long.lrs", "1 1 1e30 0");
    assert!(
        shell
            .run("nashcert perturb long.lrs -o out.lrs")
            .stderr
            .contains("out.lrs: some numbers have more than 64 bits")
    );
}
