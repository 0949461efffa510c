//! `nashcert report`.

use std::collections::BTreeSet;
use std::fs;

use crate::shell::{Shell, project};

const KEPT: &str = "fixtures/format-1";

fn markdown(shell: &Shell, paths: &str) -> String {
    shell.run(&format!("nashcert report {paths} -o -")).stdout
}

/// A page of every kind of certificate, and so of every claim.
fn page_of_all_kinds(shell: &Shell) -> String {
    markdown(shell, "fixtures/format-[12]/*.cert")
}

#[track_caller]
fn assert_has(page: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(page.contains(piece), "no {piece:?} in\n{page:.9000}");
    }
}

#[test]
fn each_value_stands_beside_the_papers() {
    let shell = Shell::new();
    let page = markdown(
        &shell,
        &format!("{KEPT}/{{table,reduce-no-proof,map}}.cert"),
    );
    assert_has(
        &page,
        &[
            "These are the paper's tables. Of the 432 cubes around the turns, 17 have",
            "| source 2 | 1/9 | at least 1/9 | yes |",
            "| source 2 | 42318 | -1 | -589824 | -589824 | yes |",
            "| sink 3 | 42795 | +1 | +589824 | +589824 | yes |",
            "| δ | Clears the denominators | 32^1760 |",
            "That needs κ ≥ 1902795985, and κ is 1902795989.",
            "| (1/2) | {1, 3, 4, 5} | -1 | -1 |",
            "| probability | 10 | 10 | 88 | 187 |",
            "[picture-3]: data:image/svg+xml",
        ],
    );
    let rows = shell.run("nashcert table --json").json();
    for row in rows["rows"].as_array().unwrap() {
        let missing = row["missing"].to_string().replace(',', " | ");
        let corner = row["corner"].to_string();
        let [corner, missing] = [&corner, &missing].map(|list| list.trim_matches(['[', ']']));
        assert_has(&page, &[&format!("| ({corner}) | {missing} |")]);
    }
}

#[test]
fn a_games_page_has_its_payoffs_equilibria_and_components() {
    let page = markdown(
        &Shell::new(),
        "certificates/{entry-audit,nonregular-solve}.json",
    );
    assert_has(
        &page,
        &[
            "| Strategy | #1 | #2 |",
            "The game is degenerate: when player",
            "| Component | Index | No. | Player 1 | Player 2 | Payoffs | Sets |",
            "It has no index, because",
            "Whether the game has other equilibria.",
        ],
    );
}

#[test]
fn a_page_says_no_more_than_its_certificate_proves() {
    let shell = Shell::new();
    let open = "That the game has no other equilibria";
    let weak = markdown(&shell, &format!("{KEPT}/reduce-no-proof.cert"));
    assert!(
        weak.contains(open) && !weak.contains("and no other") && !weak.contains("main_theorem")
    );
    let strong = markdown(&shell, &format!("{KEPT}/reduce.cert"));
    assert!(!strong.contains(open) && strong.contains("Trusted: that formulas 1 to 3"));
    let variant = "--tables fixtures/turn-tables-variant.json";
    shell.run(&format!(
        "nashcert reduce fixtures/lines/one-edge.csv {variant} -o other.cert"
    ));
    let other = markdown(&shell, "other.cert");
    assert_has(
        &other,
        &["not the paper's coloring", "Trusted: that formulas 1 to 3"],
    );
    assert!(!other.contains("main_theorem") && !other.contains("\nnashcert-lean"));
    shell.run(&format!("nashcert table {variant} -o t.cert"));
    assert_has(
        &markdown(&shell, "t.cert"),
        &["These are not the paper's tables."],
    );
    assert!(!markdown(&shell, &format!("{KEPT}/audit.cert")).contains("- Proved in Lean: that"));
}

#[test]
fn the_commands_of_a_page_check_each_claim_again() {
    let shell = Shell::new();
    let page = page_of_all_kinds(&shell);
    let blocks = page.split("```sh\n").skip(1);
    let script = String::from_iter(blocks.map(|rest| rest.split_once("```").unwrap().0));
    assert_eq!(
        page.matches("\n#### ").count(),
        page.split("```sh\n")
            .skip(1)
            .map(|rest| {
                let first = rest.split_once("\n#").unwrap().0;
                first.matches("--require").count() - first.matches("paper-coloring").count()
            })
            .sum::<usize>()
    );
    let verdicts = shell
        .run(&format!("set -e; nashcert-lean() {{ :; }}\n{script}"))
        .stdout;
    assert_eq!(
        verdicts,
        shell
            .run("nashcert-check fixtures/format-[12]/*.cert")
            .stdout
    );
}

#[test]
fn each_lean_theorem_that_a_page_names_exists() {
    let lean = project().join("lean/Nashcert");
    // A package from crates.io has no Lean.
    if !lean.is_dir() {
        return;
    }
    let page = page_of_all_kinds(&Shell::new());
    let lines = page.lines().filter(|line| line.contains("Lean"));
    let in_brackets = lines.flat_map(|line| line.split("(`").skip(1));
    let names: BTreeSet<_> = in_brackets
        .flat_map(|rest| rest.split_once("`)").unwrap().0.split("`, `"))
        .collect();
    assert!(names.len() >= 11, "{names:?}");
    for name in names {
        let (file, name) = match name.strip_prefix("Theorems.") {
            Some(name) => ("Theorems.lean", name),
            None => ("Section6/Symmetric.lean", name),
        };
        let source = fs::read_to_string(lean.join(file)).unwrap();
        assert!(source.contains(&format!("\ntheorem {name} ")), "{name}");
    }
}

#[test]
fn if_a_certificate_fails_there_is_no_report() {
    let shell = Shell::new();
    let honest = shell.read(&format!("{KEPT}/audit.json"));
    shell.write(
        "false.json",
        honest.replace(r#""index":-1"#, r#""index":1"#),
    );
    shell.run("mkdir empty");
    for (code, paths, verdict) in [
        (1, "false.json", "rejected: false.json"),
        (2, "missing.cert", "unreadable: missing.cert"),
        (2, "empty", "no certificate is found"),
        (3, "--max-work 1", "over-limit:"),
    ] {
        let report = format!("nashcert report {KEPT}/audit.cert {paths} -o");
        shell.refuses(code, &format!("{report} r.html"), verdict);
        assert!(!shell.path("r.html").exists());
        assert_eq!(shell.exits(code, &format!("{report} -")).stdout, "");
    }
    shell.write("old.md", "old");
    shell.refuses(
        1,
        "nashcert report false.json -o old.md --force",
        "the file there is an older one",
    );
    assert_eq!(shell.read("old.md"), "old");
}

#[test]
fn a_report_replaces_a_report_but_no_input() {
    let shell = Shell::new();
    let report = |name| format!("nashcert report {KEPT}/audit.cert -o {name}");
    for name in ["r.md", "r.HTML"] {
        shell.run(&format!(
            "{0} && cp {name} first && {0} && cmp {name} first",
            report(name)
        ));
    }
    shell.run(&format!(
        "cp {KEPT}/table.cert c.md && cp fixtures/examples/entry.nfg g.md"
    ));
    shell.refuses(2, &report("c.md"), "c.md: this file is no report");
    shell.refuses(2, &report("g.md"), "g.md: this file is no report");
    shell.refuses(2, &report("r.pdf"), "ends in .md or .html");
}

#[test]
fn a_files_name_stays_text() {
    let shell = Shell::new();
    let certificate = shell.read(&format!("{KEPT}/solve.json"));
    shell.run("mkdir d");
    shell.write("d/<script>&\"|*a*```[b](c)'$(touch x)`", &certificate);
    shell.write("d/two\n# lines\u{202e}", &certificate);
    shell.run("nashcert report d -o r.html && nashcert report d -o r.md");
    let html = shell.read("r.html");
    assert!(!html.contains("<script") && !html.contains('\u{202e}'));
    assert_has(
        &html,
        &[
            "<code>d/&lt;script&gt;&amp;&quot;|*a*",
            r"d/two\n# lines\u{202e}",
        ],
    );
    let page = shell.read("r.md");
    assert_has(
        &page,
        &[
            "| 1 | ```` d/<script>&\"\\|*a*```[b](c)'$(touch x)` ```` |",
            "## 2. `d/two\\n# lines\\u{202e}`\n",
        ],
    );
    let commands = page
        .split_once("\n````sh\n")
        .unwrap()
        .1
        .split_once("\n````\n")
        .unwrap()
        .0;
    assert!(
        shell
            .run(&format!("nashcert-lean() {{ :; }}\n{commands}"))
            .stdout
            .starts_with("verified: d/<script>")
    );
    assert!(!shell.path("x").exists());
}

#[test]
fn the_html_needs_no_other_file() {
    let shell = Shell::new();
    shell.run("nashcert report certificates/{table,entry-audit,three-points}.json -o r.html");
    let html = shell.read("r.html");
    assert_eq!(html.matches("<svg ").count(), 3);
    for reference in ["src=", "href=", "url(", "@import", "<script"] {
        assert!(!html.contains(reference), "{reference}");
    }
}

#[test]
fn a_long_list_is_cut_and_says_so() {
    let shell = Shell::new();
    let row = |i| Vec::from_iter((0..9).map(|j| if i == j { "1" } else { "0" })).join(",") + "\n";
    shell.write("i.csv", String::from_iter((0..9).map(row)));
    shell.run("nashcert audit i.csv i.csv -o c.cert");
    let page = markdown(&shell, "c.cert");
    assert_has(
        &page,
        &[
            "the first 256 of 511 rows",
            "too large to print",
            "\n| 256 | ",
        ],
    );
    assert!(!page.contains("\n| 257 | "));
}

#[test]
fn a_set_of_equilibria_rests_on_its_own_argument() {
    let shell = Shell::new();
    let page = |arguments: &str| {
        shell.run(&format!(
            "nashcert equilibria fixtures/examples/{arguments} -o c.cert"
        ));
        markdown(&shell, "c.cert")
    };
    let (by_tree, by_sum) = ("a tree of cases", "in a constant-sum game");
    let entry = page("entry.nfg --extreme");
    assert_has(
        &entry,
        &[
            by_tree,
            "| (2/3, 1/3) | (0, 2) | 0, 1 | (1, 0) | (1, 0); (1/2, 1/2) |",
            "| 0 | 0 | 2 |",
        ],
    );
    let hands = page("rock-paper-scissors.csv --zero-sum");
    assert!(hands.contains(by_sum) && !hands.contains(by_tree) && !entry.contains(by_sum));
    assert_has(
        &page("entry.nfg --pure"),
        &[
            "| (1, 0) | (1, 0) | (0, 2) | no |",
            "about mixed equilibria",
        ],
    );
    assert_has(
        &page("rock-paper-scissors.csv --zero-sum --pure"),
        &["The game has none."],
    );
}
