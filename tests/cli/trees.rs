//! Game trees, solved as trees.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;
use serde_json::{Value, json};

use crate::shell::{Shell, rational};

const ENTRY: &str = "fixtures/examples/entry.efg";
const BEER: &str = "fixtures/examples/beer-quiche.efg";

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// The fixture of a model that `expected.json` names, as in `kuhn(5,F(1,10))`.
fn model(case: &Value) -> String {
    let call = case["tree"].as_str().unwrap().replace("F(1,10)", "raked");
    let name = call.replace(['_', '(', ','], "-").replace(')', "");
    format!("fixtures/trees/{}.efg", name.trim_end_matches('-'))
}

fn expected(shell: &Shell) -> Value {
    serde_json::from_str(&shell.read("fixtures/trees/expected.json")).unwrap()
}

/// The expected payoffs have six decimals.
fn lies_between(expected: &Value, low: &Value, high: &Value) -> bool {
    let [low, high] = [low, high].map(|end| rational(end).to_f64().unwrap());
    (low - 1e-6..high + 1e-6).contains(&expected.as_f64().unwrap())
}

#[test]
fn solve_gives_behavior_beliefs_and_the_outcome() {
    let shell = Shell::new();
    let found = shell
        .run(&format!("nashcert solve - --json < {ENTRY}"))
        .json();
    assert_eq!(found["claims"], json!(["equilibrium", "sequential"]));
    let leaf = json!({"leaf": 3, "probability": "1", "path": "In, Share", "payoffs": ["1", "1"]});
    assert_eq!(found["outcome"], json!([leaf]));
    let reply = json!({"label": "", "actions": ["Fight", "Share"], "probabilities": ["0", "1"],
        "reached": "1", "beliefs": ["1"], "trembles": [[1, "1"], [0, "1"]]});
    assert_eq!(found["behavior"][1], json!([reply]));
}

#[test]
fn the_models_have_their_expected_components() {
    let shell = Shell::new();
    // The others take seconds without optimization. The benchmarks run them.
    for case in &items(&expected(&shell)["nash"])[..3] {
        let found = shell
            .run(&format!("nashcert equilibria {} --json", model(case)))
            .json();
        assert_eq!(json!(items(&found["subsets"]).len()), case["subsets"]);
        let mut components = items(&found["components"]).to_vec();
        for (k, payoffs) in items(&case["payoffs"]).iter().enumerate() {
            let fits = |component: &Value| {
                let mut ranges = items(&component["payoff_ranges"])
                    .iter()
                    .zip(items(payoffs));
                ranges.all(|(range, payoff)| lies_between(payoff, &range[0], &range[1]))
                    && component["index"] == case["indices"][k]
                    && json!(!component["sequential"].is_null()) == case["sequential"][k]
            };
            components.remove(components.iter().position(fits).unwrap());
        }
        assert!(components.is_empty(), "{case}");
    }
}

#[test]
fn the_repeated_dilemma_has_one_sequential_outcome() {
    let line = "nashcert equilibria fixtures/trees/repeated-dilemma-2.efg --sequential --json";
    let found = Shell::new().run(line).json();
    assert_eq!(found["claims"], json!(["sequential-complete"]));
    let [only] = items(&found["subsets"]) else {
        panic!("{found}")
    };
    assert_eq!(only["outcome"][0]["path"], "D, D, D, D");
    assert_eq!(only["one_outcome"], true);
}

#[test]
fn a_belief_names_its_node_by_the_moves_that_differ() {
    let text = |name: &str| {
        Shell::new()
            .run(&format!("nashcert solve fixtures/trees/{name}.efg"))
            .stdout
    };
    assert!(text("repeated-dilemma-2").contains("Player 2  after CD  D      D\n"));
    assert!(text("kuhn-3").contains("(0, 1): 1/2, (0, 2): 1/2\n"));
}

#[test]
fn components_are_those_of_the_strategic_form() {
    let shell = Shell::new();
    for name in [
        "beer-quiche",
        "chain-store-2",
        "kuhn-3",
        "soft-reply",
        "three-weathers",
    ] {
        let [as_tree, flattened] = ["", "--strategic-form"].map(|option| {
            let line = format!("nashcert equilibria fixtures/trees/{name}.efg {option} --json");
            let found = shell.run(&line).json();
            let summary = |own: &Value| format!("{} {}", own["index"], own["payoff_ranges"]);
            let mut all = Vec::from_iter(items(&found["components"]).iter().map(summary));
            all.sort();
            all
        });
        assert_eq!(as_tree, flattened, "{name}");
    }
}

#[test]
fn an_empty_threat_is_proved_not_sequential() {
    let (shell, line) = (
        Shell::new(),
        format!("nashcert verify {ENTRY} --row Out --column Fight"),
    );
    let found = shell.run(&format!("{line} --json -o threat.cert")).json();
    assert_eq!(found["claims"], json!(["equilibrium", "not-sequential"]));
    let change = json!({"player": 2, "information_set": 1, "played": [1], "better": [2]});
    assert_eq!(
        (&found["sequential"], &found["deviations"]),
        (&json!(false), &json!([change]))
    );
    shell.run(&format!(
        "nashcert check threat.cert --require not-sequential --against {ENTRY}"
    ));
    shell.refuses(
        1,
        &format!("{line} --sequential -o none.cert"),
        "from Fight to Share",
    );
    assert!(!shell.path("none.cert").exists());
}

#[test]
fn a_behavior_that_is_no_equilibrium_gets_its_regrets_and_a_deviation() {
    let line = format!("nashcert verify {BEER} --row 1,0,0,1 --column 0,1,1,0 --json");
    let found = Shell::new().exits(1, &line).json();
    assert_eq!(
        (&found["equilibrium"], &found["regrets"]),
        (&json!(false), &json!(["1/10", "0"]))
    );
    let change = json!({"player": 1, "information_set": 2, "played": [2], "better": [1]});
    assert_eq!(found["deviations"], json!([change]));
}

#[test]
fn a_behavior_is_read_by_position_by_labels_or_as_json() {
    let shell = Shell::new();
    let line = |column: &str| {
        format!("nashcert verify {BEER} --row 'strong=beer, weak=beer' --column '{column}' --json")
    };
    let results = BTreeSet::from(
        [
            "0,1,0.5,1/2",
            "(0, 1) (1/2, 1/2)",
            "sees beer=pass, sees quiche=duel:1/2, #2=#2:0.5",
            r#"{"sees quiche": {"duel": 0.5, "pass": "1/2"}, "sees beer": "pass"}"#,
            r##"{"#1": [0, 1], "#2": [0.5, 0.5]}"##,
        ]
        .map(|column| shell.run(&line(column)).stdout),
    );
    assert_eq!(results.len(), 1);
    assert!(
        results
            .first()
            .unwrap()
            .contains(r#""beliefs":["1/2","1/2"]"#)
    );
    for (column, cause) in [
        (
            "0,1",
            "it has 2 probabilities, but Bully has 4 actions at 2 information sets",
        ),
        ("0,1,1,1", "at `sees quiche`, the probabilities add up to 2"),
        ("-1,2,0,1", "at `sees beer`, a probability is negative"),
        ("0,1,0,x", "`0` is no probability, and no action"),
        ("pass", "several information sets have the action `pass`"),
        ("sees beer=pass", "at `sees quiche`, no action is given"),
        (
            "beer=pass",
            "there is no information set `beer`; try `sees beer`",
        ),
        ("#1=run", "there is no action `run`"),
        ("#1=pass,#1=pass", "an action is given twice"),
        (r##"{"#1": [1]}"##, "a probability for each"),
    ] {
        shell.refuses(2, &line(column), cause);
    }
}

#[test]
fn sets_and_leaves_keep_their_numbers_behind_a_move_that_chance_never_makes() {
    let shell = Shell::new();
    shell.write(
        "never.efg",
        r#"EFG 2 R "" { "" "" }  c "" 1 "" { "never" 0 "always" 1 } 0
           p "" 2 1 "lost" { "a" "b" } 0  t "" 0  p "" 1 1 "late" { "c" "d" } 0  t "" 0  t "" 0
           p "" 2 2 "kept" { "e" "f" } 0  t "" 0  p "" 1 1 0  t "" 1 "" { 1 1 }  t "" 2 "" { 2 2 }"#,
    );
    let found = shell.run("nashcert solve never.efg --json").json();
    assert_eq!(found["outcome"][0]["leaf"], 6);
    assert_eq!(found["behavior"][0][0]["beliefs"], json!(["0", "1"]));
    assert_eq!(found["behavior"][1][0].get("beliefs"), None);
    assert_eq!(found["behavior"][1][1]["probabilities"], json!(["0", "1"]));
    shell.run("nashcert verify never.efg --row d --column 1,0,0,1 --sequential");
    let found = shell
        .exits(1, "nashcert verify never.efg --row d --column e --json")
        .json();
    assert_eq!(found["deviations"][0]["information_set"], 2);
}

#[test]
fn options_about_matrices_flatten_a_tree_and_those_about_trees_need_one() {
    let shell = Shell::new();
    let flattened = shell.run(&format!("nashcert solve {ENTRY} --strategic-form --json"));
    assert_eq!(flattened.json()["row_names"], json!(["Out", "In"]));
    let pure = shell.run(&format!("nashcert equilibria {ENTRY} --pure"));
    assert!(
        pure.stderr
            .contains("with --pure, the tree is read as its strategic form")
    );
    let both = format!("nashcert equilibria {ENTRY} --sequential --strategic-form");
    shell.refuses(
        2,
        &both,
        "give --sequential or --strategic-form, but not both",
    );
    let matrix = "nashcert solve fixtures/examples/entry.nfg --svg entry.svg";
    shell.refuses(2, matrix, "--svg needs a game tree");
}

#[test]
fn the_gate_and_against_take_certificates_of_a_tree_and_of_its_strategic_form() {
    let shell = Shell::new();
    let entries = [
        ("solve", "", "equilibrium"),
        ("equilibria", "", "complete"),
        ("equilibria", "sequential = true", "sequential-complete"),
        (
            "verify",
            "row = '1,0,1,0', column = '0,1,1,0'",
            "sequential",
        ),
    ];
    let entry = |(k, (command, options, claim))| {
        format!(
            "[[certificate]]\nfile = '{k}.cert'\ncommand = '{command}'\nsource = 'tree.efg'\n\
             options = {{ {options} }}\nrequire = ['{claim}']\n"
        )
    };
    shell.write(
        "nashcert.toml",
        String::from_iter((0..).zip(entries).map(entry)),
    );
    shell.run(&format!(
        "cp {BEER} tree.efg && nashcert gate --update && nashcert gate"
    ));
    shell.run("nashcert equilibria tree.efg --strategic-form -o 1.cert && nashcert gate");
    shell.run("nashcert check ?.cert --against tree.efg");
    shell.run("sed -i 's/{ 3, 1 }/{ 4, 1 }/' tree.efg");
    let verdicts = shell.exits(1, "nashcert gate --json").json();
    assert!(
        items(&verdicts).iter().all(|own| own["verdict"] == "stale"),
        "{verdicts}"
    );
    shell.refuses(
        1,
        "nashcert check 0.cert --against tree.efg",
        "another problem",
    );
}

#[test]
fn each_kind_is_shown_and_reported_and_a_false_one_says_why_it_is_not_shown() {
    let shell = Shell::new();
    for name in [
        "solve-tree",
        "verify-tree",
        "tree-equilibria",
        "sequential-equilibria",
    ] {
        let shown = shell
            .run(&format!("nashcert show fixtures/format-3/{name}.cert"))
            .stdout;
        assert!(
            shown.contains("player 1 at #1") && shown.contains("What happens"),
            "{shown}"
        );
        shell.run(&format!(
            "nashcert report fixtures/format-3/{name}.cert -o {name}.html"
        ));
        assert!(shell.read(&format!("{name}.html")).contains("What happens"));
    }
    let honest = shell.read("fixtures/format-3/solve-tree.json");
    shell.write(
        "false.json",
        honest.replacen(r#""order":2"#, r#""order":0"#, 1),
    );
    let shown = shell.run("nashcert show false.json").stdout;
    assert!(
        shown.contains("cannot be shown: player 1's probabilities"),
        "{shown}"
    );
}

#[test]
fn a_picture_keeps_labels_as_text_and_a_large_tree_is_refused_before_the_work() {
    let shell = Shell::new();
    shell.write("marked.efg", shell.read(BEER).replace("duel", "<b>&"));
    shell.run("nashcert equilibria marked.efg --svg marked.svg");
    let picture = shell.read("marked.svg");
    assert!(picture.contains("&lt;b&gt;&amp;: ") && !picture.contains("<b>"));
    let large = "nashcert equilibria fixtures/trees/repeated-dilemma-4.efg --svg large.svg";
    shell.refuses(3, large, "511 nodes is too large to draw");
}

#[test]
fn a_tree_of_three_players_or_without_perfect_recall_is_refused() {
    let shell = Shell::new();
    shell.write(
        "three.efg",
        shell.read(ENTRY).replace("\"Incumbent\"", "\"A\" \"B\""),
    );
    shell.refuses(2, "nashcert solve three.efg", "the game has 3 player(s)");
    shell.write(
        "forgets.efg",
        shell
            .read(BEER)
            .replace("p \"\" 2", "p \"\" 1")
            .replace(" 1 \"sees", " 3 \"sees")
            .replace(" 2 \"sees", " 4 \"sees"),
    );
    shell.refuses(2, "nashcert equilibria forgets.efg", "lacks perfect recall");
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let shell = Shell::new();
    let turn = |depth: usize| {
        let (player, set) = (1 + depth % 2, 1 + depth / 2);
        format!("p \"\" {player} {set} \"\" {{ \"stop\" \"go\" }} 0 t \"\" 0\n")
    };
    let turns = String::from_iter((0..10_000).map(turn));
    shell.write(
        "deep.efg",
        format!("EFG 2 R \"\" {{ \"\" \"\" }} {turns} t \"\" 1 \"\" {{ 1 1 }}"),
    );
    let found = shell
        .run("ulimit -s 512 && nashcert solve deep.efg -o deep.cert --json")
        .json();
    assert_eq!(found["outcome"][0]["leaf"], 10_001);
    let shown = shell.run("nashcert check deep.cert --against deep.efg && nashcert show deep.cert");
    assert!(shown.stdout.contains("and 9900 more, which --full lists"));
}
