//! Results that a person can read, and tables that go into a paper.

use serde_json::json;

use crate::shell::Shell;

const ENTRY: &str = "fixtures/examples/entry.nfg";
const ODD_NAMES: [&str; 4] = ["=SUM(A1)", "a_b, 50%", "[x] \"q\" & \\y", "-c|d"];

fn write_game(shell: &Shell, names: &[String], payoff: impl Fn(usize, usize) -> usize) {
    let all = || 0..names.len();
    let matrix = |of: &dyn Fn(usize, usize) -> usize| {
        Vec::from_iter(all().map(|row| Vec::from_iter(all().map(|column| of(row, column)))))
    };
    let game = json!({"A": matrix(&payoff), "B": matrix(&|row, column| payoff(column, row)),
                      "strategies": [names, names]});
    shell.write("game.json", game.to_string());
}

fn write_demands(shell: &Shell, count: usize) {
    let names = Vec::from_iter((0..count).map(|own| own.to_string()));
    write_game(shell, &names, |a, b| if a + b < count { a } else { 0 });
}

fn write_coordination(shell: &Shell, names: &[&str]) {
    let names = Vec::from_iter(names.iter().map(|&name| name.to_owned()));
    write_game(shell, &names, |a, b| usize::from(a == b));
}

#[track_caller]
fn assert_has(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in\n{text:.9000}");
    }
}

#[test]
fn a_long_list_opens_with_a_summary_and_is_cut() {
    let shell = Shell::new();
    write_demands(&shell, 9);
    let text = shell.run("nashcert equilibria game.json").stdout;
    insta::assert_snapshot!(text);
    let full = shell.run("nashcert equilibria game.json --full").stdout;
    let found = shell.run("nashcert equilibria game.json --json").json();
    let is_listed =
        |line: &&str| line.starts_with("Component ") || line.starts_with("Equilibrium ");
    let rows = full
        .lines()
        .filter(|line| is_listed(line) || line.contains("regular  "));
    assert!(!full.contains("--full"));
    assert_eq!(rows.count(), found["components"].as_array().unwrap().len());
    let audit = shell.run("nashcert audit game.json").stdout;
    assert!(audit.lines().count() < 120 && audit.contains("which --full lists"));
}

#[test]
fn an_example_is_simple_and_is_the_certificates_own() {
    let shell = Shell::new();
    let paid = |of: fn(usize) -> usize| {
        let row =
            |offer| Vec::from_iter((0..12).map(|least| if offer >= least { of(offer) } else { 0 }));
        Vec::from_iter((0..11).map(row))
    };
    let game = json!({"A": paid(|offer| 10 - offer), "B": paid(|offer| offer)});
    shell.write("game.json", game.to_string());
    let found = shell
        .run("nashcert equilibria game.json -o c.cert > /dev/null; nashcert show c.cert --json");
    for subset in found.json()["subsets"].as_array().unwrap() {
        let mut all = subset["column"].as_array().unwrap().iter();
        assert!(all.all(|own| own.as_str().unwrap().len() <= 6), "{subset}");
    }
}

#[test]
fn a_name_with_a_comma_is_quoted_and_stays_on_its_line() {
    let shell = Shell::new();
    let names =
        Vec::from_iter((0..4).map(|own| format!("first bid {own}, then wait, and then bid again")));
    write_game(&shell, &names, |a, b| usize::from(a == b));
    let text = shell.run("nashcert equilibria game.json --full").stdout;
    assert_has(
        &text,
        &["\"first bid 3, then wait, and then bid again\": 1/4"],
    );
    assert!(
        text.lines()
            .all(|line| line.matches('"').count() % 2 == 0 && line.len() <= 110)
    );
}

#[test]
fn verify_takes_names_as_results_print_them() {
    let shell = Shell::new();
    let row = |given: &str| {
        let command =
            format!("nashcert verify game.json --row '{given}' --column '{given}' --json");
        shell.run(&command).json()["row"].clone()
    };
    write_coordination(&shell, &["a, b", "10", "c:d", "0"]);
    assert_eq!(row("a, b"), json!(["1", "0", "0", "0"]));
    assert_eq!(row("10"), json!(["0", "1", "0", "0"]));
    assert_eq!(row("c:d"), json!(["0", "0", "1", "0"]));
    assert_eq!(row("#4"), json!(["0", "0", "0", "1"]));
    assert_eq!(
        row(r#""a, b": 1/2, "c:d": 0.5"#),
        json!(["1/2", "0", "1/2", "0"])
    );
    assert_eq!(row("0=1/2,10=1/2"), json!(["0", "1/2", "0", "1/2"]));
    assert_eq!(row("0,0,1,0"), json!(["0", "0", "1", "0"]));
    let rounded = "--row '10:0.33,0:0.33,#1:0.33' --column '1/3 1/3 0 1/3' --nearest";
    shell.run(&format!("nashcert verify game.json {rounded}"));
    write_coordination(&shell, &["same", "same", "other"]);
    assert_eq!(row("same #2"), json!(["0", "1", "0"]));
    for (given, cause) in [
        ("same", "several strategies of player 1 are called `same`"),
        (
            "Other",
            "no strategy of player 1, who has same #1, same #2, other",
        ),
        ("other,#1", "other needs a probability"),
        ("other:1/2,#3:1/2", "other is given twice"),
        ("other:1/2", "1/2"),
    ] {
        shell.refuses(
            2,
            &format!("nashcert verify game.json --row '{given}' --column other"),
            cause,
        );
    }
}

#[test]
fn a_table_keeps_names_as_text_in_each_format() {
    let shell = Shell::new();
    write_coordination(&shell, &ODD_NAMES);
    let table = |name: &str| {
        shell.run(&format!(
            "nashcert equilibria game.json --pure --table {name}"
        ));
        shell.read(name)
    };
    insta::assert_snapshot!(["t.csv", "t.md", "t.tex"].map(table).join("\n"));
}

#[test]
fn each_job_has_a_table() {
    let shell = Shell::new();
    let tree = "fixtures/examples/beer-quiche.efg";
    let tables = [
        format!("solve {ENTRY}"),
        format!("equilibria {ENTRY}"),
        format!("equilibria {ENTRY} --extreme --approximate"),
        format!("audit {ENTRY}"),
        format!("best {ENTRY} --worst --for row"),
        "solve fixtures/examples/coordination.nfg --one-population".to_owned(),
        "equilibria fixtures/examples/coordination.nfg --one-population".to_owned(),
        format!("solve {tree}"),
        format!("equilibria {tree}"),
        format!("equilibria {tree} --sequential"),
    ];
    let table = |job: String| {
        shell.run(&format!(
            "nashcert {job} --table t.md && nashcert {job} --table t.csv"
        ));
        shell.read("t.md") + "\n" + shell.read("t.csv").trim_start_matches('\u{feff}')
    };
    insta::assert_snapshot!(tables.map(table).join("\n"));
}

#[test]
fn a_table_replaces_only_a_table() {
    let shell = Shell::new();
    let solve = |name: &str| format!("nashcert solve {ENTRY} --table {name}");
    for name in ["t.csv", "t.md", "t.tex"] {
        shell.write(name, "my own work\n");
        shell.refuses(2, &solve(name), "no table that nashcert wrote");
        assert_eq!(shell.read(name), "my own work\n");
        shell.run(&format!("{0} --force && {0}", solve(name)));
    }
    shell.refuses(
        2,
        &(solve("t.xlsx") + " -o c.cert"),
        "ends in .csv, .md or .tex",
    );
    assert!(!shell.path("c.cert").exists());
    let before = shell.read("t.md");
    let cut_short = format!("nashcert equilibria {ENTRY} --timeout 0 --table t.md");
    shell.refuses(3, &cut_short, "no table is written");
    assert_eq!(shell.read("t.md"), before);
}

#[test]
fn a_report_against_its_source_has_the_sources_words() {
    let shell = Shell::new();
    let report = |source: &str| {
        shell.run(&format!(
            "nashcert equilibria {source} -o c.cert && nashcert report c.cert --against {source} -o r.md"
        ));
        shell.read("r.md")
    };
    let page = report(ENTRY);
    assert!(page.starts_with("# Market entry: report on 1 certificate\n"));
    assert_has(
        &page,
        &[
            "| Strategy | Fight | Yield |",
            "Fight ≥ 1/2",
            "but are not checked",
        ],
    );
    assert!(!page.contains("PPADS") && !page.contains("color circuit") && !page.contains("| #1"));
    shell.run(
        page.lines()
            .find(|line| line.starts_with("nashcert check "))
            .unwrap(),
    );
    assert_has(&report("fixtures/examples/beer-quiche.efg"), &["quiche"]);
    write_coordination(&shell, &["`a`", "<b>"]);
    assert_has(&report("game.json"), &[r"| Strategy | \`a\` | \<b> |"]);
    let other = format!("nashcert report c.cert --against {ENTRY} -o new.md");
    shell.refuses(1, &other, "another problem");
    assert!(!shell.path("new.md").exists());
}

#[test]
fn one_population_of_three_strategies_is_drawn() {
    let shell = Shell::new();
    let drawn = |matrix: &str| {
        shell.write("a.csv", matrix);
        shell.run("nashcert equilibria a.csv --one-population --svg p.svg");
        shell.read("p.svg")
    };
    // How far each path of the flow starts and ends from the middle of the triangle.
    let comes_nearer = |svg: &str| {
        let distance = |point: &str| {
            let (x, y) = point.split_once(',').unwrap();
            (x.parse::<f64>().unwrap() - 350.0).hypot(y.parse::<f64>().unwrap() - 367.1)
        };
        let paths = svg
            .lines()
            .filter_map(|line| line.strip_prefix("<polyline points=\""));
        let paths = paths.map(|rest| Vec::from_iter(rest.split('"').next().unwrap().split(' ')));
        let longest = paths.max_by_key(Vec::len).unwrap();
        distance(longest[longest.len() - 1]) < distance(longest[0])
    };
    let stable = drawn("0,-1,2\n2,0,-1\n-1,2,0\n");
    assert!(stable.contains("index +1; evolutionarily stable") && comes_nearer(&stable));
    let unstable = drawn("0,-2,1\n1,0,-2\n-2,1,0\n");
    assert!(unstable.contains("index +1; not evolutionarily stable") && !comes_nearer(&unstable));
    assert_has(
        &drawn("0,0,0\n0,0,0\n0,0,0\n"),
        &["any mixture of the corners"],
    );
    let two = "nashcert equilibria fixtures/examples/coordination.nfg --one-population --svg q.svg";
    shell.refuses(2, two, "three strategies, and this one has 2");
}
